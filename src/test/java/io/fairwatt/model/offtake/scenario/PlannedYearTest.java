package io.fairwatt.model.offtake.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.market.Estimates;
import io.fairwatt.model.market.Life;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.offtake.bid.Bid;
import io.fairwatt.model.offtake.bid.Bidder;
import io.fairwatt.model.offtake.ppa.Contract;
import io.fairwatt.model.offtake.ppa.InfeasibleException;
import io.fairwatt.model.offtake.ppa.Negotiation;
import io.fairwatt.model.offtake.ppa.Strategy;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannedYearTest {
  private static final Horizon FROM_APRIL =
      new Horizon(
          YearMonth.of(2027, 4),
          YearMonth.of(2028, 3),
          LocalDate.of(2026, 12, 31),
          LocalDate.of(2026, 12, 31));

  private static PlannedYear planned(Plant plant, double floorPrice, String hourly) {
    return new PlannedYear(
        new Site(plant, null, true, false, floorPrice),
        Fixtures.terms(2030, Denominator.INCLUSIVE).over(FROM_APRIL),
        Fixtures.hourly(hourly));
  }

  /** 10 MW in every hour, at a price that was 200 and of a curve that is flat. */
  private static Plant steady(double forward) {
    return Fixtures.plant(
        2023,
        2024,
        at -> new double[] {10, 200, 200, 200, 200},
        Fixtures.flatForwards(forward, forward));
  }

  @ParameterizedTest
  @CsvSource({"40, 0, 0, 40", "-10, -Infinity, 0, -10", "-10, 0, 0, 0", "-10, 0, 25, 15"})
  void aContractYearIsWorthTheForwardToAMerchantWhoCanStop(
      double forward, double floor, double credit, double worth) {
    YearScenarios years =
        planned(steady(forward), floor, Fixtures.STEADY + ", credit.price = " + credit)
            .years(SpotPrice.WEIGHTED, 0, 3);
    assertThat(years.whole().spot())
        .containsExactly(new double[] {worth, worth, worth}, within(1e-9));
    assertThat(years.months().get(0).genMwh()[0])
        .as("April 2027, three years older")
        .isCloseTo(10 * 24 * 30 * Math.pow(0.993, 3), within(1e-6));
  }

  @Test
  void theHeldOutYearKnowsNoForwards() {
    assertThat(
            planned(steady(40), 0, Fixtures.STEADY)
                .heldOut(2024)
                .years(SpotPrice.WEIGHTED, 0, 1)
                .whole()
                .spot()[0])
        .isCloseTo(200, within(1e-9));
  }

  @Test
  void bidsSeeTheHistoryAtTheForwardsAndTheValuationsCapturePrice() {
    Plant wind = Fixtures.plant("mesa", 1);
    PlannedYear year =
        planned(
            new Plant(wind.asset(), wind.history(), Fixtures.flatForwards(90, 90)),
            HourScenarios.NO_FLOOR,
            "level-volatility = 0");
    HourScenarios atHub =
        new PlannedYear(year.site().atHub(), year.terms(), year.hourly()).hours().hours();
    assertThat(Statistics.mean(atHub.da()))
        .isCloseTo(Statistics.mean(atHub.rt()), withinPercentage(5));
    assertThat(Statistics.mean(atHub.rt())).isCloseTo(90, within(1e-6));

    HourScenarios hours = year.hours().hours();
    double captured =
        IntStream.range(0, hours.size()).mapToDouble(i -> hours.revenue(i, 0)).sum()
            / Arrays.stream(hours.genMwh()).sum();
    PeriodScenarios simulated = year.years(SpotPrice.WEIGHTED, 0, 4000).whole();
    assertThat(captured)
        .isCloseTo(
            Statistics.mean(simulated.marketValue()) / Statistics.mean(simulated.genMwh()),
            withinPercentage(1));
  }

  /** The yearly contracts settle on the sums, and spot and the hybrid on the hours. */
  @Test
  void theSimulatedHoursAddUpToTheSimulatedMonths() {
    Plant wind = Fixtures.plant("mesa", 1);
    PlannedYear year =
        planned(new Plant(wind.asset(), wind.history(), Fixtures.flatForwards(20, 10)), 0, "");
    int november = 7;
    PeriodScenarios summed = year.years(SpotPrice.WEIGHTED, 40, 5).months().get(november);
    List<PlantHours> simulated = year.simulatedHours(november, 40, 5).toList();
    assertThat(simulated).allSatisfy(month -> assertThat(month.wholeDays()).hasSize(30));
    assertThat(
            simulated.stream()
                .mapToDouble(
                    month ->
                        IntStream.range(0, 721)
                            .mapToDouble(hour -> month.hours().revenue(hour, 0))
                            .sum())
                .toArray())
        .containsExactly(summed.marketValue(), within(1e-5));
  }

  @Test
  void bidsAndContractsFollowAPlantsLifeAndItsStudy() throws InfeasibleException {
    Plant flat = steady(40);
    Life life =
        new Life(
            LocalDate.of(2027, 4, 1),
            null,
            Life.Outage.parse("2027-06-01..2027-07-10"),
            Life.Status.PROSPECT);
    // The history's average year has 8,772 hours of 10 MW, and the study expects 8 MW.
    Plant plant = flat.with(flat.asset().with(life).with(new Estimates(8.0 * 8772, null, false)));
    PlannedYear year = planned(plant, 0, Fixtures.STEADY);
    Bidder bidder =
        new Bidder(year.hours(), new Sampling(ScenarioSource.SourceKind.HISTORY, 100, 1), life);
    HourScenarios idle = bidder.forecast(Fixtures.ERCOT.firstHour(LocalDate.of(2027, 7, 10)));
    assertThat(Bid.best(idle, new RiskAppetite(0.9, 1)).mwh()).isZero();
    assertThat(idle.genMwh()).containsOnly(0);
    assertThat(
            Statistics.mean(
                bidder.forecast(Fixtures.ERCOT.firstHour(LocalDate.of(2027, 7, 11))).genMwh()))
        .isCloseTo(8, within(1e-9));

    YearScenarios years = year.years(SpotPrice.WEIGHTED, 0, 50);
    assertThat(years.months().get(1).genMwh()[0]).isCloseTo(8 * 744, within(1e-6));
    assertThat(years.months().get(2).genMwh()).containsOnly(0);
    Negotiation negotiation = new Negotiation(new RiskAppetite(0.9, 1), 0.8, 0.5, 1.2);
    List<Double> prices =
        ((Contract.MonthlyPrices) Strategy.S4.design(years, negotiation, 2)).prices();
    assertThat(prices.get(2))
        .as("a month without output has the mean price")
        .isCloseTo(
            prices.stream().mapToDouble(price -> price).average().orElseThrow(), within(1e-9));
  }
}
