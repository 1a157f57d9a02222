package io.fairwatt.model.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.model.market.Estimates;
import io.fairwatt.model.market.Life;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.gaussian.GaussianModel;
import io.fairwatt.model.valuation.hourly.BlockHours;
import io.fairwatt.model.valuation.hourly.DeliveryMonth;
import io.fairwatt.model.valuation.hourly.HourlyModel;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.HourlyTerms;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import io.fairwatt.model.valuation.hourly.Settlement;
import io.fairwatt.model.valuation.pricing.Backtest;
import io.fairwatt.model.valuation.pricing.Models;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LifeTest {
  private static final Terms TERMS = Fixtures.terms(2028, Denominator.INCLUSIVE);
  private static final Plant MESA = Fixtures.plant("mesa", 3);

  /** Two MW in every hour, with 2024's leap day. */
  private static final Plant FLAT =
      Fixtures.plant(
          2024, 2024, time -> new double[] {2, 30, 34, 25, 31}, Fixtures.flatForwards(50, 30));

  private static Plant living(Plant plant, String online, String offline, String outages) {
    return plant.with(
        plant
            .asset()
            .with(
                new Life(
                    online.isEmpty() ? null : LocalDate.parse(online),
                    offline.isEmpty() ? null : LocalDate.parse(offline),
                    Life.Outage.parse(outages),
                    Life.Status.OPERATING)));
  }

  private static Plant studied(Plant plant, @Nullable Double p50Mwh, @Nullable Double basis) {
    return plant.with(plant.asset().with(new Estimates(p50Mwh, basis, false)));
  }

  private static double mwh(Plan plan, String first, int months) {
    return IntStream.range(0, months)
        .mapToObj(YearMonth.parse(first)::plusMonths)
        .mapToDouble(month -> plan.mwh(month, Period.PEAK) + plan.mwh(month, Period.OFFPEAK))
        .sum();
  }

  @Test
  void plansTheHoursInWhichThePlantOperates() {
    Plan plan = Plan.of(living(FLAT, "2027-07-26", "2028-10-01", "2027-08-01..2027-08-31"), TERMS);
    assertThat(mwh(plan, "2026-01", 18)).isZero();
    // July has 22 working days in 2024, and 21 in 2027, of which five are from the 26th on.
    assertThat(plan.mwh(YearMonth.of(2027, 7), Period.PEAK))
        .isCloseTo(2 * 16 * 22 * 5.0 / 21, within(1e-9));
    assertThat(mwh(plan, "2027-08", 1)).isZero();
    assertThat(mwh(plan, "2027-09", 1)).isCloseTo(2 * 720, within(1e-9));
    assertThat(mwh(plan, "2028-09", 1)).isCloseTo(2 * 720 * 0.993, within(1e-9));
    assertThat(mwh(plan, "2028-10", 3)).isZero();
  }

  @Test
  void agesAStudyFromTheDayOnlineAndARunningPlantFromItsHistory() {
    Plan built = Plan.of(studied(living(FLAT, "2027-04-01", "", ""), 15_000.0, null), TERMS);
    assertThat(mwh(built, "2027-04", 12)).isCloseTo(15_000, within(1e-6));
    assertThat(mwh(built, "2029-04", 12)).isCloseTo(15_000 * 0.993 * 0.993, within(1e-6));
    Plant old = living(FLAT, "2016-01-01", "", "");
    assertThat(mwh(Plan.of(old, TERMS), "2026-01", 12))
        .isCloseTo(2 * 8784 * 0.993 * 0.993, within(1e-6));
    assertThat(mwh(Plan.of(studied(old, 15_000.0, null), TERMS), "2026-01", 12))
        .isCloseTo(15_000 * Math.pow(0.993, 10), within(1e-6));
  }

  @Test
  void doesNotPlanOnThePastsIdleDays() {
    Plant metered =
        Fixtures.plant(
            2023,
            2024,
            time ->
                new double[] {
                  time.getYear() == 2023 && time.getMonthValue() < 7 ? 0 : 2, 30, 34, 25, 31
                },
            List.of());
    Plant plant = living(metered, "2023-07-01", "", "");
    Plan plan = Plan.of(plant, TERMS);
    assertThat(mwh(plan, "2026-04", 1)).isCloseTo(2 * 720 * 0.993 * 0.993, within(1e-6));
    assertThat(plan.measured()).isSameAs(metered.history());
    Life past = plant.asMeasured().asset().life();
    assertThat(past.operates(LocalDate.of(2023, 6, 30))).isFalse();
    assertThat(past.operates(LocalDate.of(2023, 7, 1))).isTrue();
  }

  @ParameterizedTest
  @EnumSource(ModelName.class)
  void datesOutsideTheTermChangeNoBit(ModelName model) {
    Plant dated = living(MESA, "2015-03-01", "2040-01-01", "2035-01-01..2035-02-01");
    assertThat(Models.of(model, Plan.of(dated, TERMS), Fixtures.hourly("")).simulate(0, 5))
        .usingRecursiveComparison()
        .isEqualTo(Models.of(model, Plan.of(MESA, TERMS), Fixtures.hourly("")).simulate(0, 5));
  }

  @Test
  void simulatesOutputOnOperatingDaysAloneAndLeavesTheMarketAsItIs() {
    Plant plant = living(MESA, "2026-03-12", "2026-05-20", "2026-04-03..2026-04-09");
    Plan plan = Plan.of(plant, TERMS);
    HourlyScenarios scenarios = new HourlyScenarios(plan, Fixtures.hourly(""));
    HourlyScenarios always = new HourlyScenarios(Plan.of(MESA, TERMS), Fixtures.hourly(""));
    for (int m = 1; m < 6; m++) {
      DeliveryMonth month = scenarios.months().get(m);
      MonthDraws draws = scenarios.draws(0, 1).get(m);
      List<BlockHours> blocks = month.hours(draws, 0);
      List<BlockHours> market = always.months().get(m).hours(always.draws(0, 1).get(m), 0);
      double[] byDay = new double[32];
      double revenue = 0;
      for (int b = 0; b < blocks.size(); b++) {
        BlockHours hours = blocks.get(b);
        assertThat(hours.price(Product.RT_BUSBAR))
            .isEqualTo(market.get(b).price(Product.RT_BUSBAR));
        for (int h = 0; h < hours.mwh().length; h++) {
          byDay[hours.block().dayOfMonth(h)] += hours.mwh()[h];
          revenue += hours.mwh()[h] * hours.salePrice(Product.RT_BUSBAR)[h];
        }
      }
      for (int day = 1; day <= month.month().lengthOfMonth(); day++) {
        boolean runs =
            (m == 2 && day >= 12) || (m == 3 && (day < 3 || day > 9)) || (m == 4 && day < 20);
        assertThat(byDay[day] > 0).as("%s", month.month().atDay(day)).isEqualTo(runs);
      }
      assertThat(month.mwh()).isCloseTo(mwh(plan, month.month().toString(), 1), within(1e-6));
      assertThat(
              new Settlement(scenarios, month, draws)
                  .sales(Product.RT_BUSBAR)
                  .takeAll()
                  .revenue()[0])
          .isCloseTo(revenue, within(1e-4));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"HOURLY", "BOOTSTRAP"})
  void pricesALatePlantOnItsOwnMonths(ModelName name) {
    HourlyTerms hourly = Fixtures.hourly(Fixtures.STEADY);
    Plant late = living(MESA, "2028-01-01", "", "");
    Terms ownYear = TERMS.over(Horizon.ofYears(2028, 2028));
    CaptureModel whole = (CaptureModel) Models.of(name, Plan.of(late, TERMS), hourly);
    CaptureModel alone = (CaptureModel) Models.of(name, Plan.of(late, ownYear), hourly);
    assertThat(whole.expectedPrice(Product.RT_BUSBAR))
        .isCloseTo(alone.expectedPrice(Product.RT_BUSBAR), within(1e-9));
    assertThat(Plan.of(late, TERMS).baseloadPrice(Product.RT_HUB))
        .isCloseTo(Plan.of(MESA, ownYear).baseloadPrice(Product.RT_HUB), within(1e-9));
    assertThat(whole.simulate(0, 20))
        .allSatisfy(
            series -> assertThat(Arrays.stream(series.values())).allMatch(Double::isFinite));
  }

  @Test
  void weighsTheGaussianMonthsByTheirOutput() {
    double[] weights = GaussianModel.weights(Plan.of(living(FLAT, "2028-11-01", "", ""), TERMS));
    // November has 721 hours, with the one that the clock repeats.
    assertThat(weights[70] + weights[71]).isCloseTo(744.0 / (744 + 721), within(1e-12));
    assertThat(Arrays.copyOf(weights, 68)).containsOnly(0);
  }

  @ParameterizedTest
  @CsvSource({"HOURLY,true", "HOURLY,false", "BOOTSTRAP,true", "BOOTSTRAP,false"})
  void sellsAtTheHubsPricePlusAnAssumedBasis(ModelName name, boolean withNode) {
    Plant plant =
        withNode
            ? MESA
            : MESA.withHistories(hours -> hours.keeping(List.of(Quantity.RT_HUB, Quantity.DA_HUB)));
    HourlyTerms hourly = Fixtures.hourly("");
    CaptureModel model =
        (CaptureModel) Models.of(name, Plan.of(studied(plant, null, -3.5), TERMS), hourly);
    double hub =
        ((CaptureModel) Models.of(name, Plan.of(plant, TERMS), hourly))
            .expectedPrice(Product.RT_HUB);
    assertThat(model.expectedPrice(Product.RT_HUB)).isEqualTo(hub);
    assertThat(model.expectedPrice(Product.RT_BUSBAR)).isCloseTo(hub - 3.5, within(1e-9));
    double[] simulated =
        Fixtures.values(
            model.simulate(0, 4000), SeriesKey.price(Policy.TAKE_ALL, Product.RT_BUSBAR));
    double[] atHub =
        Fixtures.values(model.simulate(0, 4000), SeriesKey.price(Policy.TAKE_ALL, Product.RT_HUB));
    assertThat(Vectors.mean(simulated) - Vectors.mean(atHub)).isCloseTo(-3.5, within(0.15));
  }

  @Test
  void meetsAGivenCaptureRateAsAWholeYearWould() {
    HourlyTerms hourly = Fixtures.hourly("capture-rates { 2026 = 0.8 }");
    HourlyModel late = new HourlyModel(Plan.of(living(MESA, "2027-07-01", "", ""), TERMS), hourly);
    assertThat(late.captureRates().get(2026)).isNaN();
    assertThat(late.captureRates().get(2028)).isCloseTo(0.8, within(1e-9));
  }

  @Test
  void refusesATermWithoutOutputAndAStudyBeyondTheCapacity() {
    assertThatThrownBy(() -> Plan.of(living(MESA, "2029-01-01", "", ""), TERMS).requireOutput())
        .hasMessageContaining(
            "no output from 2026-01 to 2028-12, because it is online from 2029-01-01");
    assertThatThrownBy(
            () ->
                new HourlyScenarios(
                    Plan.of(studied(MESA, 800_000.0, null), TERMS), Fixtures.hourly("")))
        .hasMessageContaining("p50-mwh of 800,000");
  }

  /**
   * The plant stood still in the dear July of 2024, and its dates ahead are no part of the test.
   */
  @Test
  void aBacktestStandsStillWhereThePlantDid() {
    Plant metered =
        Fixtures.plant(
            2023,
            2024,
            time -> {
              boolean dear = time.getYear() == 2024 && time.getMonthValue() == 7;
              double price = dear ? 200 : 30;
              return new double[] {dear ? 0 : 2, price, price, price, price};
            },
            List.of());
    Plant plant =
        studied(living(metered, "", "2026-01-01", "2024-07-01..2024-07-31"), 9000.0, -4.0);
    Backtest backtest =
        new Backtest(
            Backtest.Mode.LEAVE_ONE_OUT,
            1,
            Backtest.KnownAverages.BOTH,
            false,
            TERMS,
            Fixtures.hourly(Fixtures.STEADY),
            20);
    assertThat(backtest.run(plant, 2024, List.of(ModelName.HOURLY, ModelName.BOOTSTRAP)))
        .hasSize(12)
        .allSatisfy(year -> assertThat(year.predicted()).isCloseTo(30, within(1e-9)));
  }
}
