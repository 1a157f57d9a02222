package io.fairwatt.model.valuation.hourly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Series;
import io.fairwatt.model.valuation.SeriesKey;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HourlyModelTest {
  private static final Plant PLANT = Fixtures.plant("mesa", 3);

  @ParameterizedTest
  @CsvSource({"0,INCLUSIVE", "-4,INCLUSIVE", "12,EXCLUSIVE", "0,EXCLUSIVE"})
  void agreesWithAPlainLoopOverTheHours(double floor, Denominator denominator) {
    Plan plan = Plan.of(PLANT, Fixtures.terms(2027, denominator));
    HourlyTerms hourly = Fixtures.hourly(floor, 0.3);
    HourlyScenarios scenarios = new HourlyScenarios(plan, hourly);
    List<Series> fast = new HourlyModel(plan, hourly).simulate(5, 3);
    List<MonthDraws> draws = scenarios.draws(5, 3);
    double credit = Math.max(0, -floor);
    for (int s = 0; s < 3; s++) {
      for (Product product : Product.values()) {
        double mwh = 0;
        double takenMwh = 0;
        double deliveredMwh = 0;
        double lostMwh = 0;
        double revenue = 0;
        double takenRevenue = 0;
        double undiscounted = 0;
        for (BlockHours hours : hours(scenarios, draws, s)) {
          LocalDate start = hours.block().start();
          double discount =
              Math.pow(1.07, -(start.getYear() - 2026 + start.getMonthValue() / 12.0));
          for (int h = 0; h < hours.mwh().length; h++) {
            double gen = hours.mwh()[h];
            double price = hours.price(product)[h];
            double sold = hours.salePrice(product)[h];
            boolean anyTaken = denominator == Denominator.INCLUSIVE;
            for (Product other : Product.values()) {
              anyTaken |= hours.price(other)[h] >= floor;
            }
            mwh += discount * gen;
            takenMwh += anyTaken ? discount * gen : 0;
            lostMwh += price < floor ? gen : 0;
            revenue += discount * gen * (sold + credit);
            takenRevenue += price < floor ? 0 : discount * gen * (sold + credit);
            deliveredMwh += price < floor ? 0 : discount * gen;
            undiscounted += price < floor ? 0 : gen * (sold + credit);
          }
        }
        assertThat(Fixtures.values(fast, SeriesKey.price(Policy.TAKE_ALL, product))[s])
            .isCloseTo(revenue / mwh, within(1e-9));
        assertThat(Fixtures.values(fast, SeriesKey.price(Policy.NO_TAKE, product))[s])
            .isCloseTo(takenRevenue / takenMwh, within(1e-9));
        assertThat(Fixtures.values(fast, SeriesKey.deliveredPrice(product))[s])
            .isCloseTo(takenRevenue / deliveredMwh, within(1e-9));
        assertThat(
                Fixtures.values(
                    fast, new SeriesKey(Measure.LOST_VOLUME, Policy.NO_TAKE, product, 0))[s])
            .isPositive()
            .isCloseTo(lostMwh, within(1e-6));
        if (product == Product.RT_BUSBAR) {
          assertThat(
                  Fixtures.values(fast, new SeriesKey(Measure.REVENUE, Policy.NO_TAKE, product, 0))[
                      s])
              .isCloseTo(undiscounted, within(1e-4));
        }
      }
    }
  }

  /** The history's mean is moved too, so that it is near zero or negative in two of the cases. */
  @ParameterizedTest
  @CsvSource({"0,55,30", "0,0.01,-12", "-36,55,30", "-70,20,0"})
  void averagesToEachMonthsForward(double historyShift, double peak, double offpeak) {
    History history = PLANT.history().inYears(year -> true);
    double[] hub = history.series(Quantity.RT_HUB);
    Arrays.setAll(hub, i -> hub[i] + historyShift);
    Plan plan =
        Plan.of(
            new Plant(PLANT.asset(), history, Fixtures.flatForwards(peak, offpeak)),
            Fixtures.terms(2026, Denominator.INCLUSIVE));
    HourlyScenarios scenarios = new HourlyScenarios(plan, Fixtures.hourly(0, 0.3));
    int count = 4000;
    List<MonthDraws> draws = scenarios.draws(0, count);
    for (int m = 0; m < 12; m++) {
      DeliveryMonth month = scenarios.months().get(m);
      Settlement settlement = new Settlement(scenarios, month, draws.get(m));
      for (Period period : Period.values()) {
        double[] value =
            settlement
                .of(Strip.of(1, 31, Strip.VolumeProfile.valueOf(period.name())))
                .sales(Product.RT_HUB)
                .takeAll()
                .revenue();
        int hours = month.subperiod(period).hours();
        assertThat(Statistics.mean(value) / hours)
            .isCloseTo(
                period == Period.PEAK ? peak : offpeak,
                within(4 * Statistics.standardDeviation(value) / hours / Math.sqrt(count)));
        double plain =
            month.hours(draws.get(m), 9).stream()
                .mapToDouble(
                    laid ->
                        IntStream.range(0, laid.mwh().length)
                            .filter(h -> Period.of(laid.block().peak()[h]) == period)
                            .mapToDouble(h -> laid.price(Product.RT_HUB)[h])
                            .sum())
                .sum();
        assertThat(value[9]).isCloseTo(plain, within(1e-7));
      }
    }
  }

  @Test
  void aLevelFactorGivesTheSalesOfTheCurveThatItMoves() {
    int count = 4000;
    MonthDraws unmoved =
        new MonthDraws(
            0,
            Vectors.filled(count, 1),
            Vectors.filled(count, -0.03),
            Vectors.filled(count, 0.4),
            Vectors.filled(count, -0.1),
            Vectors.filled(count, 1));
    HourlyScenarios high = onCurve(50, 30);
    HourlyScenarios low = onCurve(35, 21);
    Settlement moved =
        new Settlement(high, high.months().get(3), unmoved.withLevel(Vectors.filled(count, 0.7)));
    Settlement lower = new Settlement(low, low.months().get(3), unmoved);

    for (Product product : Product.values()) {
      for (double[] gaps :
          List.of(
              Vectors.minus(
                  moved.sales(product).takeAll().revenue(),
                  lower.sales(product).takeAll().revenue()),
              Vectors.minus(moved.oneMw(product.hub()), lower.oneMw(product.hub())))) {
        assertThat(Statistics.mean(gaps))
            .isCloseTo(0, within(4 * Statistics.standardDeviation(gaps) / Math.sqrt(count)));
      }
    }
  }

  private static HourlyScenarios onCurve(double peak, double offpeak) {
    return scenarios(
        new Plant(PLANT.asset(), PLANT.history(), Fixtures.flatForwards(peak, offpeak)), 2026);
  }

  static List<BlockHours> hours(HourlyScenarios scenarios, List<MonthDraws> draws, int position) {
    return IntStream.range(0, draws.size())
        .boxed()
        .flatMap(m -> scenarios.months().get(m).hours(draws.get(m), position).stream())
        .toList();
  }

  @Test
  void laysEveryTrueHourOfTheTermOnce() {
    List<Block> blocks =
        scenarios(PLANT, 2028).months().stream().flatMap(month -> month.blocks().stream()).toList();
    assertThat(blocks.stream().mapToInt(Block::hours).sum()).isEqualTo(8760 + 8760 + 8784);
    assertThat(blocks)
        .allSatisfy(
            block ->
                assertThat(Arrays.stream(block.sources()).mapToObj(LocalDate::ofEpochDay))
                    .allMatch(day -> day.getDayOfWeek() == block.start().getDayOfWeek()));
  }

  @Test
  void assetsDrawTheSameDatesAsFarAsTheirHistoriesAllow() {
    HourlyScenarios whole = scenarios(PLANT, 2026);
    HourlyScenarios other = scenarios(Fixtures.plant("other", 4), 2026);
    HourlyScenarios shorter =
        scenarios(
            new Plant(
                PLANT.asset(), PLANT.history().inYears(year -> year > 2022), PLANT.forwards()),
            2026);
    int[] dates = dates(whole);
    int[] fewer = dates(shorter);
    assertThat(dates(other)).isEqualTo(dates);
    int[] shared =
        IntStream.range(0, dates.length)
            .filter(s -> LocalDate.ofEpochDay(dates[s]).getYear() > 2022)
            .toArray();
    // The three years count 1, 2 and 4.
    assertThat(shared.length).isCloseTo(6000 / 7, within(40));
    assertThat(Arrays.stream(shared)).allMatch(s -> fewer[s] == dates[s]);
  }

  @Test
  void seesThatAPlantRunsWhenPricesAreLow() {
    Plant plant =
        Fixtures.plant(
            2023,
            2024,
            time ->
                time.getHour() % 2 == 0
                    ? new double[] {3, 20, 20, 20, 20}
                    : new double[] {1, 60, 60, 60, 60},
            Fixtures.flatForwards(40, 40));
    HourlyModel model =
        new HourlyModel(
            Plan.of(plant, Fixtures.terms(2026, Denominator.INCLUSIVE)),
            Fixtures.hourly(Fixtures.STEADY));
    assertThat(model.expectedPrice(Product.RT_HUB)).isCloseTo((3 * 20 + 60) / 4.0, within(0.02));
  }

  @Test
  void theLevelFactorHasMeanOneAndTheStatedSpreadMemoryAndCorrelation() {
    LevelRisk risk = new LevelRisk(0.2, 0.3, 0.6);
    LocalDate date = LocalDate.of(2025, 1, 15);
    Terms terms =
        Fixtures.terms(2027, Denominator.INCLUSIVE)
            .over(new Horizon(YearMonth.of(2026, 1), YearMonth.of(2027, 12), date, date));
    double[][] ercot = risk.factors(terms, "ERCOT", 0, 40_000);
    double[] first = logs(ercot[0]);
    double[] second = logs(ercot[12]);
    double afterOneYear = 0.04 * (1 - Math.exp(-0.6)) / 0.6;
    double afterTwoYears = 0.04 * (1 - Math.exp(-1.2)) / 0.6;
    assertThat(Statistics.mean(ercot[23])).isCloseTo(1, within(0.005));
    assertThat(Statistics.standardDeviation(second))
        .isCloseTo(Math.sqrt(afterTwoYears), withinPercentage(1.5));
    assertThat(Statistics.correlation(first, second))
        .isCloseTo(Math.exp(-0.3) * Math.sqrt(afterOneYear / afterTwoYears), within(0.015));
    assertThat(Statistics.correlation(second, logs(risk.factors(terms, "MISO", 0, 40_000)[12])))
        .isCloseTo(0.6, within(0.015));
  }

  private static double[] logs(double[] values) {
    return Arrays.stream(values).map(Math::log).toArray();
  }

  private static HourlyScenarios scenarios(Plant plant, int lastYear) {
    return new HourlyScenarios(
        Plan.of(plant, Fixtures.terms(lastYear, Denominator.INCLUSIVE)), Fixtures.hourly(0, 0));
  }

  private static int[] dates(HourlyScenarios scenarios) {
    Block block = scenarios.months().get(6).blocks().get(1);
    return Arrays.stream(block.choices(7, 0, 1000))
        .map(source -> block.sources()[source])
        .toArray();
  }
}
