package io.fairwatt.model.finance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.model.book.ContractedPlant;
import io.fairwatt.model.book.NegativePrices;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.hourly.BlockHours;
import io.fairwatt.model.valuation.hourly.DeliveryMonth;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import io.fairwatt.storage.BatterySettings;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.api.Test;

class PlantProjectTest {
  /** The mean of a common year and a leap year, two years older. */
  private static final double MWH = 10 * 8772 * Math.pow(0.993, 2);

  private static final Project RATES =
      new Project(
          1,
          1,
          0,
          0,
          0.07,
          new Project.Ageing(5, 0, 0, 0, 1),
          new Project.Taxes(Conventions.STANDARD, 0.3, 0, 0, 0, List.of(1.0), TaxRules.US),
          new Project.Debt(9, 0.05, 2, 0, new Project.Sculpting(1.25, 2, 0, 0, 0)));

  /** 10 MW in every hour, on a curve of 40. */
  private static SimulatedSales sales(String hourly, TermSheet... contracts) {
    return plant(scenarios(hourly), false, contracts).simulate(2100);
  }

  private static PlantSales plant(
      HourlyScenarios scenarios, boolean certificates, TermSheet... contracts) {
    return new PlantSales(
        new ContractedPlant(
            scenarios,
            Policy.NO_TAKE,
            Arrays.stream(contracts).map(TermSheet::contract).toList(),
            Double.POSITIVE_INFINITY),
        certificates);
  }

  private static HourlyScenarios scenarios(String hourly) {
    return scenarios(hourly, 2027);
  }

  private static HourlyScenarios scenarios(String hourly, int lastYear) {
    Plant plant =
        Fixtures.plant(
            2023, 2024, at -> new double[] {10, 200, 200, 200, 200}, Fixtures.flatForwards(40, 40));
    return new HourlyScenarios(
        Plan.of(plant, Fixtures.terms(lastYear, Denominator.INCLUSIVE)),
        Fixtures.hourly(Fixtures.STEADY + hourly));
  }

  private static TermSheet sold(Structure structure, double share, double strike) {
    return new TermSheet(
        structure,
        TermSheet.Side.SELL,
        new TermSheet.DeliveryDays(LocalDate.of(2026, 1, 1), LocalDate.of(2026, 12, 31)),
        new TermSheet.Strike(strike, 0, null),
        new TermSheet.Volume(share, Double.NaN, null),
        new TermSheet.Floating(null, NegativePrices.PAY),
        TermSheet.Extras.NONE,
        TermSheet.Energy.UNSTATED);
  }

  private static PlantProject project(SimulatedSales sales, PlantTerms.TaxCredit credit) {
    return new PlantProject(
        new PlantTerms("test", 600, 0, 2, credit, false, null)
            .parts(10, credit == PlantTerms.TaxCredit.INVESTMENT ? 0.3 : 0, RATES),
        sales,
        Sales.NONE,
        false);
  }

  @Test
  void contractedCashCarriesMoreDebtThanMerchantCash() {
    PlantProject project =
        project(
            sales("", sold(Structure.PAP_HUB, 0.5, 50), sold(Structure.FLOOR, 0.25, 30)),
            PlantTerms.TaxCredit.INVESTMENT);
    Loan loan = Loan.of(project.parts(), project.base(), project.downside(0.99));
    double contracted = (0.5 * 50 + 0.25 * 30) * MWH;
    assertThat(loan.service())
        .containsExactly(
            new double[] {contracted / 1.25 + (45 * MWH - contracted) / 2, 40 * MWH * 0.993 / 2},
            within(1e-3));
  }

  @Test
  void theProductionCreditReplacesTheInvestmentCreditAndCarriesNoDebt() {
    PlantProject project =
        project(sales(", credit { price = 30, end = 2026-12 }"), PlantTerms.TaxCredit.PRODUCTION);
    CashFlows flows =
        CashFlows.of(
            project.parts(),
            project.base(),
            Loan.of(project.parts(), project.base(), project.base()));
    assertThat(flows.series(CashYear::projectCash))
        .containsExactly(new double[] {-6e6, 70 * MWH, 40 * MWH * 0.993}, within(1e-3));
    assertThat(flows.year(1).debt().total()).isCloseTo(20 * MWH, within(1e-3));
  }

  /** Without costs or tax, a year's DSCR is its revenue over half its mean. */
  @Test
  void theLoanStaysAsSignedWhileRevenueVaries() {
    SimulatedSales sales = sales(", level-volatility = 0.6");
    PlantProject project = project(sales, PlantTerms.TaxCredit.INVESTMENT);
    PlantProject.ProjectRisk risk =
        project.risk(Loan.of(project.parts(), project.base(), project.base()));
    double[] means =
        Arrays.stream(sales.revenue())
            .mapToDouble(year -> Arrays.stream(year).average().orElseThrow())
            .toArray();
    double[] lowest =
        IntStream.range(0, 2100)
            .mapToDouble(
                s ->
                    2
                        * Math.min(
                            sales.revenue()[0][s] / means[0], sales.revenue()[1][s] / means[1]))
            .toArray();
    assertThat(risk.minDscr().quantile(0.5))
        .isCloseTo(new Median().evaluate(lowest), within(1e-9))
        .isLessThan(2);
    assertThat(risk.uncovered())
        .isPositive()
        .isEqualTo(Arrays.stream(lowest).filter(cover -> cover < 1).count() / 2100.0)
        .isEqualTo(risk.needsOwners());
    // Two years' cash for an outlay of 4.2 million is a quadratic in the rate.
    double[] rates =
        IntStream.range(0, 2100)
            .mapToDouble(
                s -> {
                  double first = sales.revenue()[0][s];
                  return (first + Math.sqrt(first * first + 4 * 4.2e6 * sales.revenue()[1][s]))
                          / (2 * 4.2e6)
                      - 1;
                })
            .toArray();
    assertThat(risk.projectIrr().quantile(0.5))
        .isCloseTo(new Median().evaluate(rates), within(1e-9));
  }

  @Test
  void aNarrowConnectionCostsRevenueAndCreditInEveryYear() {
    HourlyScenarios scenarios = scenarios(", credit { price = 5, bundled = false }");
    SimulatedSales sales =
        new PlantSales(new ContractedPlant(scenarios, Policy.NO_TAKE, List.of(), 6), false)
            .simulate(3);
    // The plan spreads the history's leap day and weekdays over each month, so an hour is not quite
    // 10 MWh.
    for (int year = 0; year < 2; year++) {
      assertThat(sales.revenue()[year][2]).isCloseTo(6 * 8760 * 40, withinPercentage(0.1));
      assertThat(sales.credit()[year][2]).isCloseTo(6 * 8760 * 5, withinPercentage(0.1));
    }
    assertThat(
            EnergyExceedance.of(
                    new PlantSales(
                        new ContractedPlant(scenarios, Policy.NO_TAKE, List.of(), 6), false),
                    3)
                .get(0)
                .mwh())
        .isCloseTo(6 * 8760, within(1e-6));
    assertThat(sales.firstMonths()[0][2]).isCloseTo(6 * 744 * 40, withinPercentage(2));
  }

  @Test
  void certificatesAreRevenueThatCarriesDebtBesideTheInvestmentCredit() {
    PlantTerms terms =
        new PlantTerms("test", 600, 0, 2, PlantTerms.TaxCredit.CERTIFICATES, false, null);
    BatteryProject defaults = BatterySettings.of(SettingsLoader.load(ConfigFactory.empty()));
    List<Project> parts = terms.parts(10, terms.investmentCredit(defaults, 2026), RATES);
    Sales sales =
        plant(scenarios(", credit { price = 30, end = 2026-12 }"), true).simulate(3).mean();
    CashFlows flows = CashFlows.of(parts, sales, Loan.of(parts, sales, sales));
    assertThat(flows.series(CashYear::projectCash))
        .containsExactly(new double[] {-0.7 * 6e6, 70 * MWH, 40 * MWH * 0.993}, within(1e-3));
    assertThat(flows.year(1).funding().taxCredit()).isZero();
    assertThat(flows.year(1).debt().total()).isCloseTo(70 * MWH / 2, within(1e-3));
  }

  /**
   * A year is lognormal. Its variance is the weather's, and half as much again for two years of
   * history.
   */
  @Test
  void outputIsExceededAsItsLognormalSays() {
    List<EnergyExceedance> levels =
        EnergyExceedance.of(plant(scenarios(", volume-risk.wind = 0.06", 2037), false), 20_000);
    assertThat(levels)
        .extracting(level -> level.years() + " P" + level.percent())
        .containsExactly("1 P50", "1 P90", "1 P99", "10 P50", "10 P90", "10 P99");
    for (EnergyExceedance level : levels) {
      double variance = 0.06 * 0.06 * (1.0 / level.years() + 1.0 / 2);
      double z = new NormalDistribution().inverseCumulativeProbability(1 - level.percent() / 100.0);
      double mean = MWH * (1 - Math.pow(0.993, level.years())) / (0.007 * level.years());
      assertThat(level.mwh())
          .isCloseTo(
              mean * Math.exp(z * Math.sqrt(variance) - variance / 2), withinPercentage(0.5));
    }
  }

  @Test
  void aPoorYearCostsTheContractsPriceAsProducedAndTheMarketsWithout() {
    PlantSales plant =
        plant(scenarios(", volume-risk.wind = 0.06"), false, sold(Structure.PAP_HUB, 1, 55));
    EnergyExceedance p99 = EnergyExceedance.of(plant, 4000).get(2);
    double lost = (1 - p99.shareOfMean()) * MWH;
    assertThat(lost).isGreaterThan(0.1 * MWH);
    assertThat(p99.change().contracted())
        .containsExactly(new double[] {-55 * lost, 0}, within(0.01 * 55 * lost));
    assertThat(p99.change().merchant())
        .containsExactly(new double[] {0, -40 * 0.993 * lost}, within(0.01 * 40 * lost));
  }

  /** A poor year takes more from hours of middling wind, which sell above the capture price. */
  @Test
  void aPoorYearCostsWhatItsHoursLoseAtTheirOwnPrices() {
    HourlyScenarios scenarios =
        new HourlyScenarios(
            Plan.of(Fixtures.plant("mesa", 1), Fixtures.terms(2026, Denominator.INCLUSIVE)),
            Fixtures.hourly(""));
    EnergyExceedance p90 = EnergyExceedance.of(plant(scenarios, false), 100).get(1);
    List<MonthDraws> draws = scenarios.draws(0, 100);
    double change = 0;
    for (int m = 0; m < 12; m++) {
      for (int s = 0; s < 100; s++) {
        DeliveryMonth month = scenarios.months().get(m);
        change +=
            revenue(month.hours(draws.get(m).withVolumeTimes(p90.shareOfMean()), s))
                - revenue(month.hours(draws.get(m), s));
      }
    }
    assertThat(p90.change().merchant()[0])
        .isNegative()
        .isCloseTo(change / 100, withinPercentage(0.5));
  }

  private static double revenue(List<BlockHours> blocks) {
    double sum = 0;
    for (BlockHours block : blocks) {
      for (int h = 0; h < block.mwh().length; h++) {
        sum +=
            block.price(Product.RT_BUSBAR)[h] < 0
                ? 0
                : block.mwh()[h] * block.salePrice(Product.RT_BUSBAR)[h];
      }
    }
    return sum;
  }
}
