package io.fairwatt.model.valuation.hourly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.files.asset.AssetFiles;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.ForwardCurve;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Series;
import io.fairwatt.model.valuation.SeriesKey;
import io.fairwatt.testing.Fixtures;
import io.fairwatt.testing.Reference;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The model's bands against what the real ERCOT plant did. */
class RealRisksTest {
  private static Plant plant;

  @BeforeAll
  static void read() {
    ParsedTable piece = AssetFiles.pieces(Reference.workbook(), "").get(0);
    plant =
        new Plant(
            new Asset("ERCOT", Fixtures.ERCOT, Technology.WIND, null),
            piece.measured().hours().history(),
            List.of());
  }

  @Test
  void theBasisOf2024IsWithinWhatEarlierYearsAllow() {

    History known = plant.history().inYears(year -> year < 2024);
    History held = plant.history().inYears(year -> year == 2024);
    Plan plan =
        Plan.of(
            new Plant(plant.asset(), known, List.of()),
            ForwardCurve.realised(held, auction -> auction),
            Fixtures.terms(2030, Denominator.INCLUSIVE).over(Horizon.ofYears(2024, 2024)));
    List<Series> series =
        new HourlyModel(plan, Fixtures.hourly("level-volatility = 0")).simulate(0, 5000);
    Sample basis =
        Sample.of(
            Vectors.minus(
                Fixtures.values(series, SeriesKey.price(Policy.TAKE_ALL, Product.RT_BUSBAR)),
                Fixtures.values(series, SeriesKey.price(Policy.TAKE_ALL, Product.RT_HUB))));

    assertThat(-13.0).isBetween(basis.quantile(0.01), basis.quantile(0.99));
  }

  @Test
  void fiveYearsOfVolumeVaryAsTheAssumptionsImply() {
    double weeks = volumeSpread(Fixtures.STEADY);
    // Besides the weeks: five years' own weather, and the error in the mean of three.
    assertThat(volumeSpread("level-volatility = 0"))
        .isCloseTo(Math.hypot(weeks, 0.05 * Math.sqrt(1 / 5.0 + 1 / 3.0)), within(0.004));
  }

  private static double volumeSpread(String settings) {
    List<Series> series =
        new HourlyModel(
                Plan.of(plant, Fixtures.terms(2030, Denominator.INCLUSIVE)),
                Fixtures.hourly(settings))
            .simulate(0, 5000);
    Sample mwh =
        Sample.of(
            Fixtures.values(
                series,
                new SeriesKey(
                    Measure.VOLUME, Policy.TAKE_ALL, Product.RT_BUSBAR, SeriesKey.WHOLE_TERM)));
    return mwh.standardDeviation() / mwh.mean();
  }

  @Test
  void stoppingAtTheBusbarIsWorthWhatItWasInThePastYears() {
    History history = plant.history();
    double[] gen = history.series(Quantity.GEN);
    double[] prices = history.series(Quantity.RT_BUSBAR);
    double[] past =
        IntStream.of(history.years())
            .mapToObj(
                year ->
                    IntStream.range(0, gen.length)
                        .filter(
                            i ->
                                history.date(i).getYear() == year
                                    && !Double.isNaN(gen[i] + prices[i]))
                        .toArray())
            .mapToDouble(
                hours ->
                    IntStream.of(hours).mapToDouble(i -> gen[i] * Math.max(0, -prices[i])).sum()
                        / IntStream.of(hours).mapToDouble(i -> gen[i]).sum())
            .sorted()
            .toArray();
    List<Series> series =
        new HourlyModel(
                Plan.of(
                    new Plant(plant.asset(), history, Fixtures.flatForwards(60, 45)),
                    Fixtures.terms(2030, Denominator.INCLUSIVE)),
                Fixtures.hourly(""))
            .simulate(0, 1000);

    assertThat(
            Statistics.mean(
                Vectors.minus(
                    Fixtures.values(series, SeriesKey.price(Policy.NO_TAKE, Product.RT_BUSBAR)),
                    Fixtures.values(series, SeriesKey.price(Policy.TAKE_ALL, Product.RT_BUSBAR)))))
        .isBetween(past[0], past[2]);
  }
}
