package io.fairwatt.model.offtake.ppa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.offtake.scenario.PeriodScenarios;
import io.fairwatt.model.offtake.scenario.SpotPrice;
import io.fairwatt.model.offtake.scenario.YearScenarios;
import io.fairwatt.testing.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrategyTest {
  private static final Negotiation USUAL = new Negotiation(new RiskAppetite(0.9, 4), 0.5, 0.8, 1.2);

  @Test
  void reachesTheReferenceGridOrBetter() throws InfeasibleException {
    var rows = Reference.expected("contract_scenarios");
    YearScenarios period =
        year(
            List.of(
                new PeriodScenarios(
                    rows.stream().mapToDouble(row -> number(row, "gen")).toArray(),
                    rows.stream().mapToDouble(row -> number(row, "spot")).toArray())));
    var optima = Reference.expected("contract_optima");
    assertThat(optima).hasSize(3);
    for (Map<String, String> optimum : optima) {
      Negotiation negotiation =
          new Negotiation(
              new RiskAppetite(number(optimum, "beta"), number(optimum, "mu")),
              number(optimum, "buyer"),
              number(optimum, "low"),
              number(optimum, "high"));
      ContractOutcome.PeriodOutcome found =
          ContractOutcome.of(Strategy.S2.design(period, negotiation, 1), period).year();
      // The reference is written to ten digits.
      assertThat(negotiation.seller().objective(found.revenue()))
          .isLessThanOrEqualTo(number(optimum, "objective") * (1 - 1e-9));
      assertThat(found.buyerNoRegret()).isGreaterThanOrEqualTo(negotiation.buyerConfidence());
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void monthlyPricesAreNeverWorseThanOnePrice(long seed) throws InfeasibleException {
    YearScenarios scenarios = year(months(seed));
    var one = MonthlyPricesDesign.best(scenarios, USUAL, 1);
    var free = MonthlyPricesDesign.best(scenarios, USUAL, 2);
    assertThat(one.prices()).containsOnly(one.prices().get(0));
    assertThat(ContractOutcome.of(free, scenarios).monthlyRiskObjective(USUAL.seller()))
        .isLessThanOrEqualTo(
            ContractOutcome.of(one, scenarios).monthlyRiskObjective(USUAL.seller()));
    assertThat(ContractOutcome.of(free, scenarios).year().buyerNoRegret())
        .isGreaterThanOrEqualTo(0.5);
    assertThat(free.prices()).allMatch(price -> price >= free.excessPrice());
  }

  @Test
  void monthlySettlementSatisfiesTheBuyerInEveryMonth() throws InfeasibleException {
    YearScenarios scenarios = year(months(4));
    ContractOutcome outcome =
        ContractOutcome.of(Strategy.S3.design(scenarios, USUAL, 1), scenarios);
    assertThat(outcome.months()).allMatch(month -> month.buyerNoRegret() >= 0.5);
  }

  @Test
  void contractsSettleAsWritten() {
    // Two months, 100 MWh at $20 and 50 MWh at $50: 150 MWh at a weighted $30.
    YearScenarios once = year(List.of(certain(100, 20), certain(50, 50)));
    assertThat(new Contract.Annual(new PeriodTerms(40, 120, 10)).payments(once))
        .isDeepEqualTo(new double[][] {{4000}, {40 * 120 + 10 * 30 - 4000}});
    assertThat(new Contract.Annual(new PeriodTerms(40, 200, 10)).payments(once))
        .isDeepEqualTo(new double[][] {{4000}, {40 * 200 - 30 * 50 - 4000}});
    assertThat(new Contract.MonthlyPrices(List.of(30.0, 50.0), 120, 10).payments(once))
        .isDeepEqualTo(new double[][] {{3000}, {2500 + (10 - 40) * 30}});
    ContractOutcome outcome =
        ContractOutcome.of(new Contract.Annual(new PeriodTerms(40, 120, 10)), once);
    assertThat(outcome.year().buyerSurplus() + outcome.year().sellerSurplus(12))
        .isCloseTo(4500 - 12 * 150, within(1e-9));
  }

  @Test
  void anInfeasibleRequestNamesItsConstraint() throws InfeasibleException {
    assertThatThrownBy(() -> Strategy.S2.design(year(List.of(certain(100, -5))), USUAL, 1))
        .hasMessageContaining("chance constraint");
    assertThatThrownBy(() -> Strategy.S3.design(year(List.of(certain(0, 5))), USUAL, 1))
        .hasMessageContaining("quantity band");
    Contract partly = Strategy.S3.design(year(List.of(certain(9, -5), certain(9, 5))), USUAL, 1);
    assertThat(((Contract.Monthly) partly).failures()).containsOnlyKeys(0);
  }

  /** The marks of the dissertation's Table 4-10, given as the measures, are their own shares. */
  @Test
  void scorecardMatchesThePublishedTotals() {
    List<Scorecard> cards =
        Scorecard.of(
            List.of(
                new Scorecard.Entry(Strategy.S1, 25.064, 24.716, 14.801, 19.940),
                new Scorecard.Entry(Strategy.S2, 25.128, 24.971, 14.907, 18.899),
                new Scorecard.Entry(Strategy.S3, 24.845, 25.232, 35.482, 29.911),
                new Scorecard.Entry(Strategy.S4, 24.964, 25.080, 34.810, 31.250)));
    assertThat(cards.stream().mapToDouble(card -> card.total(0.3)).toArray())
        .containsExactly(new double[] {68.17, 66.73, 87.83, 87.27}, within(0.01));
  }

  private static List<PeriodScenarios> months(long seed) {
    Random random = new Random(seed);
    List<PeriodScenarios> months = new ArrayList<>();
    for (int month = 0; month < 12; month++) {
      PeriodScenarios period = PeriodScenarios.blank(100);
      for (int i = 0; i < period.size(); i++) {
        period.genMwh()[i] = (1000 + 50 * month) * (1 + 0.15 * random.nextGaussian());
        period.spot()[i] = (60 - 2 * month) * Math.exp(0.3 * random.nextGaussian());
      }
      months.add(period);
    }
    return months;
  }

  private static PeriodScenarios certain(double mwh, double spot) {
    return new PeriodScenarios(new double[] {mwh}, new double[] {spot});
  }

  private static YearScenarios year(List<PeriodScenarios> months) {
    return new YearScenarios(months, SpotPrice.WEIGHTED);
  }

  private static double number(Map<String, String> row, String name) {
    return Double.parseDouble(row.get(name));
  }
}
