package io.fairwatt.model.finance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LoanTest {
  private static final List<Double> MACRS = List.of(0.2, 0.32, 0.192, 0.1152, 0.1152, 0.0576);

  private static Project project(
      double tax,
      double maxShare,
      double downsideDscr,
      double contracted,
      int building,
      double keptCapacity) {
    return new Project(
        100,
        756,
        0.035,
        0.015,
        0.07,
        new Project.Ageing(
            15, 0.0195, 0.01, 0.7, 0.99, new Project.Augmentation(keptCapacity, 0.5, 0.03)),
        new Project.Taxes(Conventions.STANDARD, 0.3, tax, 0.0225, 0.2, MACRS, TaxRules.US),
        new Project.Debt(
            maxShare, 0.055, 12, 6, new Project.Sculpting(1.3, 2, downsideDscr, contracted, 0.4)),
        building);
  }

  private static double presentValue(CashFlows flows) {
    return IntStream.rangeClosed(1, 15)
        .mapToDouble(year -> flows.year(year).debt().total() / Math.pow(1.055, year))
        .sum();
  }

  @Property(tries = 50)
  void sculptedDebtMeetsItsTargetInEveryYearAndIsWorthItsService(
      @ForAll @IntRange(max = 100) int percentContracted,
      @ForAll @IntRange(max = 3) int building,
      @ForAll @IntRange(min = 8, max = 30) int millions) {
    double share = percentContracted / 100.0;
    CashFlows flows = CashFlows.of(project(0.28, 99, 0, share, building, 0.9), millions * 1e6);
    assertThat(flows.dscr().toArray()).hasSize(12);
    flows
        .dscr()
        .forEach(
            cover -> assertThat(1 / cover).isCloseTo(share / 1.3 + (1 - share) / 2, within(1e-10)));
    assertThat(flows.year(0).debt().balance())
        .isCloseTo(presentValue(flows), withinPercentage(1e-10));
    assertThat(Arrays.stream(flows.series(year -> year.debt().principal())).sum())
        .isCloseTo(presentValue(flows), withinPercentage(1e-10));
    // The lender earns its rate from the first draw on, and the reserve all comes back.
    assertThat(Irr.of(flows.series(year -> year.debt().total() - year.funding().borrowed())).rate())
        .isCloseTo(0.055, within(1e-10));
    assertThat(Arrays.stream(flows.series(year -> year.reserve().added())).sum())
        .isCloseTo(0, within(1e-6));
  }

  @Test
  void theDownsideOrTheShareCanBindInstead() {
    Project project = project(0.28, 0.99, 1.2, 0, 0, 0);
    Loan loan = CashFlows.of(project, 12e6).loan();
    assertThat(loan.limit()).isEqualTo(Loan.Limit.DOWNSIDE);
    assertThat(
            CashFlows.of(List.of(project), Sales.ofBattery(project, year -> 0.6 * 12e6), loan)
                .dscr()
                .min()
                .orElseThrow())
        .isCloseTo(1.2, within(1e-9));
    assertThat(CashFlows.of(project, 12e6).dscr().min().orElseThrow())
        .isGreaterThanOrEqualTo(2 - 1e-9);

    Loan capped = CashFlows.of(project(0.28, 0.3, 0, 0, 0, 0), 12e6).loan();
    assertThat(capped.limit()).isEqualTo(Loan.Limit.SHARE);
    assertThat(capped.amount()).isCloseTo(0.3 * 0.7 * 75.6e6, within(1e-6));
  }

  @Test
  void aProjectThatEarnsNoCashGetsNoLoan() {
    CashFlows flows = CashFlows.of(project(0.28, 0.8, 1, 0, 1, 0), 1e6);
    assertThat(flows.loan().amount()).isZero();
    assertThat(flows.dscr()).isEmpty();
  }

  @Test
  void theReserveMeetsABadYearBeforeTheOwnersDo() {
    Project project = project(0, 0.99, 0, 0, 0, 0);
    CashFlows base = CashFlows.of(project, 12e6);
    double due = base.year(3).debt().total();
    for (double shortfall : new double[] {0.4, 0.7}) {
      Sales sales = Sales.ofBattery(project, year -> 12e6);
      sales.merchant()[2] -= (1 + shortfall) * due;
      CashFlows flows = CashFlows.of(List.of(project), sales, base.loan());
      assertThat(flows.year(3).dscr()).isCloseTo(1 - shortfall, within(1e-12));
      assertThat(flows.year(3).equityCash())
          .isCloseTo(Math.min(0, 0.5 - shortfall) * due, within(1e-6));
      assertThat(flows.year(3).needsOwners()).isEqualTo(shortfall > 0.5);
      assertThat(flows.year(4).reserve().balance())
          .isCloseTo(base.year(5).debt().total() / 2, within(1e-6));
    }
  }

  @Test
  void buildingForTwoYearsPaysEarlyAndEarnsLate() {
    double atOnce = CashFlows.of(project(0.28, 0.8, 0, 0, 0, 0), 12e6).npv();
    assertThat(CashFlows.of(project(0.28, 0.8, 0, 0, 2, 0), 12e6).npv())
        .isCloseTo((atOnce + 75.6e6) / 1.07 / 1.07 - 37.8e6 * (1 + 1 / 1.07), within(1e-5));
  }

  /** 0.9805^5 is 0.906, so the seventh year is the first to need cells. */
  @Test
  void augmentationBuysWhatFadeTakesBelowTheKeptCapacity() {
    CashFlows flows = CashFlows.of(project(0.28, 0.8, 0, 0, 0, 0.9), 12e6);
    assertThat(flows.year(6).costs().augmentation()).isZero();
    assertThat(flows.year(7).costs().augmentation())
        .isCloseTo((0.9 - Math.pow(0.9805, 6)) * 37.8e6 * Math.pow(0.97, 6), within(1e-6));
    assertThat(flows.year(9).costs().augmentation())
        .isCloseTo(0.9 * 0.0195 * 37.8e6 * Math.pow(0.97, 8), within(1e-6));
    assertThat(flows.year(9).revenue())
        .isCloseTo(12e6 * 0.99 * 0.9 * Math.pow(1.015 * 0.99, 8), within(1e-6));
  }
}
