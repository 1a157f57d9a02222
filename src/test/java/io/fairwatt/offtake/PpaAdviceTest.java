package io.fairwatt.offtake;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.offtake.ppa.Negotiation;
import io.fairwatt.model.offtake.ppa.Strategy;
import io.fairwatt.model.offtake.ppa.Trial;
import io.fairwatt.report.parts.Currency;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PpaAdviceTest {
  private static final List<ContractOutcomeRow> YEARS =
      List.of(
          year(Strategy.S1, 120, 110, 0.3),
          year(Strategy.S2, 100, 95, 0.5),
          year(Strategy.S3, 90, 85, 0.9),
          year(Strategy.S4, 102, 70, 0.5));

  /** The merchant earns 104, with a CVaR of 40. */
  private static ContractOutcomeRow year(
      Strategy strategy, double revenue, double cvar, double noRegret) {
    return new ContractOutcomeRow(
        "a",
        Trial.FITTED,
        strategy,
        2026,
        null,
        new ContractOutcomeRow.SellerOutcome(1, revenue, cvar, 104),
        new ContractOutcomeRow.Gains(noRegret, 104 - revenue, revenue),
        40);
  }

  @ParameterizedTest
  @CsvSource({
    "0, accepts has one optimised price",
    "4, accepts has one optimised price",
    "13, accepts has a price for each month",
    "20, stay merchant"
  })
  void followsTheSellersAppetiteAmongWhatTheBuyerAccepts(double mu, String advice) {
    ContractRecommendationRow recommended =
        ContractRecommendationRow.choose(
                YEARS, new Negotiation(new RiskAppetite(0.9, mu), 0.5, 0.5, 1))
            .orElseThrow();
    assertThat(new PpaAdvice(recommended, YEARS).text(Currency.DOLLAR)).contains(advice);
  }
}
