package io.fairwatt.model.finance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.book.ContractedPlant;
import io.fairwatt.model.book.NegativePrices;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
    return SimulatedSales.of(
        new ContractedPlant(
            scenarios(hourly),
            Policy.NO_TAKE,
            Arrays.stream(contracts).map(TermSheet::contract).toList(),
            Double.POSITIVE_INFINITY),
        2100);
  }

  private static HourlyScenarios scenarios(String hourly) {
    Plant plant =
        Fixtures.plant(
            2023, 2024, at -> new double[] {10, 200, 200, 200, 200}, Fixtures.flatForwards(40, 40));
    return new HourlyScenarios(
        Plan.of(plant, Fixtures.terms(2027, Denominator.INCLUSIVE)),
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
        SimulatedSales.of(new ContractedPlant(scenarios, Policy.NO_TAKE, List.of(), 6), 3);
    // The plan spreads the history's leap day and weekdays over each month, so an hour is not quite
    // 10 MWh.
    for (int year = 0; year < 2; year++) {
      assertThat(sales.revenue()[year][2]).isCloseTo(6 * 8760 * 40, withinPercentage(0.1));
      assertThat(sales.credit()[year][2]).isCloseTo(6 * 8760 * 5, withinPercentage(0.1));
    }
    assertThat(sales.firstMonths()[0][2]).isCloseTo(6 * 744 * 40, withinPercentage(2));
  }
}
