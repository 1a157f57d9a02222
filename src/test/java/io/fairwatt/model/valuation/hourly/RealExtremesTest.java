package io.fairwatt.model.valuation.hourly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Holidays;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.pricing.Backtest;
import io.fairwatt.testing.Fixtures;
import io.fairwatt.testing.Reference;
import java.io.IOException;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Storms, negative prices and single plants, against what really happened. */
class RealExtremesTest {
  private static final HourlyTerms HOURLY = Fixtures.hourly("");
  private static final Terms YEAR = Fixtures.terms(2026, Denominator.INCLUSIVE);

  private static Plant ercot(String technology) throws IOException {
    Plant fleet = Reference.plant("fleets/ercot-" + technology, Fixtures.ERCOT);
    return new Plant(fleet.asset(), fleet.history(), Fixtures.flatForwards(60, 45));
  }

  private static Backtest.Prediction predicted(Plant plant, int year) {
    return new Backtest(
            Backtest.Mode.WALK_FORWARD, 1, Backtest.KnownAverages.BOTH, false, YEAR, HOURLY, 500)
        .run(plant, year, List.of(ModelName.HOURLY))
        .get(0);
  }

  private static IntStream february2021(History history) {
    return IntStream.range(0, history.size())
        .filter(i -> YearMonth.from(history.date(i)).equals(YearMonth.of(2021, 2)));
  }

  @Test
  void aFullBaseloadSwapsWorstFebruaryIsThatOf2021() throws IOException {
    Plant plant = ercot("wind");
    HourlyScenarios scenarios = new HourlyScenarios(Plan.of(plant, YEAR), HOURLY);
    DeliveryMonth month = scenarios.months().get(1);
    double mw = month.mwh() / month.hours();
    double strike = month.baseload(Product.DA_HUB);
    Settlement settlement = new Settlement(scenarios, month, scenarios.draws(0, 5000).get(1));
    double[] revenue = settlement.sales(Product.DA_HUB).takeAll().revenue();
    Vectors.add(revenue, -mw, settlement.oneMw(Product.DA_HUB));
    History past = plant.history();
    double real =
        february2021(past)
            .mapToDouble(
                i ->
                    (past.series(Quantity.GEN)[i] - mw) * past.series(Quantity.DA_HUB)[i]
                        + mw * strike)
            .sum();

    assertThat(real).isLessThan(-20e6);
    assertThat(Sample.of(revenue).cvar(0.99) + mw * strike * month.hours())
        .isCloseTo(real, withinPercentage(10));
  }

  @Test
  void restatingFebruary2021InventsNoNegativeHours() throws IOException {
    Plant plant = ercot("wind");
    History restated =
        RestatedHistory.of(Plan.of(plant, YEAR), Fixtures.hourly("capture-drift = 0"));
    ToLongFunction<History> negative =
        history ->
            february2021(history).filter(i -> history.series(Quantity.DA_HUB)[i] < 0).count();

    assertThat(negative.applyAsLong(plant.history())).isEqualTo(4);
    assertThat(negative.applyAsLong(restated)).isLessThanOrEqualTo(4);
  }

  @Test
  void stoppingErcotsSolarIn2024IsWorthCents() throws IOException {
    Backtest.Prediction outcome = predicted(ercot("solar"), 2024);

    assertThat(outcome.predictedStopping())
        .isCloseTo(outcome.actualNoTake() - outcome.actual(), within(0.2));
  }

  @Test
  void nineOntarioPlantsArePredictedAYearAhead() throws IOException {
    Market ontario =
        new Market("IESO", ZoneOffset.ofHours(-5), Fixtures.ERCOT.peakDays(), 8, 23, Holidays.NERC);
    List<Double> errors = new ArrayList<>();
    for (String name :
        List.of(
            "solar-grand",
            "solar-kingston",
            "solar-southgate",
            "wind-amaranth",
            "wind-comber",
            "wind-grand",
            "wind-k2",
            "wind-prince",
            "wind-underwood")) {
      Plant plant = Reference.plant("plants/" + name, ontario);
      for (int year : new int[] {2021, 2022}) {
        Backtest.Prediction outcome = predicted(plant, year);
        errors.add(Math.abs(outcome.predicted() / outcome.actual() - 1));
      }
    }

    assertThat(errors.stream().mapToDouble(error -> error).average().orElseThrow())
        .isLessThanOrEqualTo(0.045);
  }
}
