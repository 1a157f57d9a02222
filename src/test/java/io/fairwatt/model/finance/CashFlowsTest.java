package io.fairwatt.model.finance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.model.storage.Battery;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CashFlowsTest {
  private static final List<Double> MACRS = List.of(0.2, 0.32, 0.192, 0.1152, 0.1152, 0.0576);

  private static Project project(Conventions conventions) {
    return new Project(
        100,
        756,
        0.035,
        0.015,
        0.07,
        new Project.Ageing(15, 0.0195, 0.01, 0.7, conventions == Conventions.PUBLISHED ? 1 : 0.99),
        new Project.Taxes(conventions, 0.3, 0.28, 0.0225, 0.2, MACRS, TaxRules.US),
        new Project.Debt(0.65, 0.055, 10));
  }

  @ParameterizedTest
  @CsvSource({
    "base, 8941265, 4.93, 6.0",
    "da_rt, 14682303, 16.12, 31.7",
    "capex_optimistic, 8941265, 15.46, 30.1",
    "capex_conservative, 8941265, 2.69, 1.3",
    "efficiency_95, 9146811, 5.40, 7.0",
    "efficiency_91, 8735719, 4.45, 5.0"
  })
  void reproducesThePublishedSensitivities(
      String name, double revenue, double projectPercent, double equityPercent) {
    Battery battery = new Battery(2, 0.95, 0.93, 0.06, 0);
    RevenueSource given =
        new RevenueSource.Given(
            battery, 8_941_265, OptionalDouble.of(14_682_303), OptionalDouble.of(7_071_878));
    Sensitivities.Case found =
        new Sensitivities(473, 844, List.of(0.8, 0.65), List.of(0.95, 0.91), 20, 0.015, 0.5, 0.01)
            .cases(project(Conventions.PUBLISHED), battery, given).stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    assertThat(found.firstYearRevenue()).isCloseTo(revenue, within(1.0));
    assertThat(100 * found.cashFlows().projectIrr().rate()).isCloseTo(projectPercent, within(0.25));
    assertThat(100 * found.cashFlows().equityIrr().rate()).isCloseTo(equityPercent, within(0.5));
  }

  @Test
  void standardConventionsMatchAccountsWorkedByFormula() {
    CashFlows flows = CashFlows.of(project(Conventions.STANDARD), 12e6);
    CashYear second = flows.years().get(2);
    assertThat(second.revenue()).isCloseTo(12e6 * 0.99 * 1.015 * 0.9805 * 0.99, within(0.01));
    assertThat(second.costs().opex()).isCloseTo(75.6e6 * 0.035 * 1.015, within(0.01));
    assertThat(second.costs().depreciation()).isCloseTo(75.6e6 * 0.85 * 0.32, within(0.01));
    assertThat(second.projectTax()).isZero();
    double loan = 75.6e6 * 0.7 * 0.65;
    assertThat(second.dscr())
        .isCloseTo(
            (second.revenue() - second.costs().opex() - 75.6e6 * 14 / 15 * 0.0225)
                / (loan / 10 + 0.9 * loan * 0.055),
            within(1e-9));
    // Every early loss is used in the end, so lifetime tax is the rate on lifetime profit.
    double profit = Arrays.stream(flows.series(CashYear::ebitda)).sum() - 75.6e6 * 0.85;
    assertThat(Arrays.stream(flows.series(CashYear::projectTax)).sum())
        .isCloseTo(0.28 * profit, within(0.01));
  }

  @Test
  void theFloorEndsTheProjectAndTheLoanWithIt() {
    Project base = project(Conventions.STANDARD);
    // 0.95^6 is 0.735 and 0.95^7 is 0.698, so the eighth year does not start.
    CashFlows flows = CashFlows.of(base.with(base.ageing().with(20, 0.05)), 9e6);
    assertThat(flows.years()).hasSize(1 + 7);
    assertThat(Arrays.stream(flows.series(each -> each.debt().principal())).sum())
        .isCloseTo(flows.years().get(0).funding().borrowed(), within(0.01));
  }

  @Test
  void atBreakEvenCapexTheIrrIsTheDiscountRate() {
    Project base = project(Conventions.STANDARD);
    double capex = CashFlows.breakEvenCapexPerKw(base, 9e6);
    assertThat(CashFlows.of(base.withCapexPerKw(capex), 9e6).projectIrr().rate())
        .isCloseTo(0.07, within(1e-9));
  }

  @Test
  void aProjectThatNeverEarnsHasNoIrrAndNoPayback() {
    CashFlows flows = CashFlows.of(project(Conventions.STANDARD), 1e6);
    assertThat(flows.projectIrr().status()).isEqualTo(Irr.IrrStatus.NONE);
    assertThat(flows.projectIrr().rate()).isNaN();
    assertThat(flows.projectPaybackYears()).isEmpty();
  }

  @Test
  void twoRootsAreReportedAsSeveral() {
    Irr irr = Irr.of(new double[] {-100, 230, -132});
    assertThat(irr.status()).isEqualTo(Irr.IrrStatus.SEVERAL);
    assertThat(irr.rate()).isCloseTo(0.2, within(1e-9));
  }

  @Test
  void standardPropertyTaxLastsAsLongAsThePlant() {
    double[] tax =
        CashFlows.of(project(Conventions.STANDARD), 12e6)
            .series(year -> year.costs().propertyTax());
    assertThat(tax[1]).isCloseTo(1_701_000, within(0.01));
    assertThat(tax[7]).isCloseTo(0.6 * 1_701_000, within(0.01));
    assertThat(tax[15]).isCloseTo(0.2 * 1_701_000, within(0.01));
  }
}
