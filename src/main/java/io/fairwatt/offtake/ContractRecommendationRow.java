package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.offtake.ppa.Negotiation;
import io.fairwatt.model.offtake.ppa.Strategy;
import io.fairwatt.model.offtake.ppa.Trial;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

@Table(
    name = "contract_recommendations",
    key = "case",
    about =
        "The best contract that the buyer accepts, by the seller's CVaR plus `mu` times mean revenue. A case without a feasible contract has no row.")
record ContractRecommendationRow(
    String Case,
    Strategy strategy,
    @Meaning("False where the seller does better by staying merchant.") boolean beatsMerchant)
    implements Serializable {

  /**
   * The best of one case's contracts by the seller's own objective, which no other beats on both
   * revenue and CVaR. The scorecard is not used, since it also rewards ease and the buyer's
   * comfort.
   */
  static Optional<ContractRecommendationRow> choose(
      List<ContractOutcomeRow> ofCase, Negotiation negotiation) {
    RiskAppetite seller = negotiation.seller();
    return ofCase.stream()
        .filter(row -> row.month() == null && row.trial() == Trial.FITTED)
        // S1 is designed without the buyer's chance constraint, so the buyer may refuse it.
        .filter(
            year ->
                year.strategy() != Strategy.S1
                    || year.gains().buyerNoRegret() >= negotiation.buyerConfidence())
        .min(
            Comparator.comparingDouble((ContractOutcomeRow year) -> objective(year, seller))
                .thenComparing(ContractOutcomeRow::strategy))
        .map(
            year ->
                new ContractRecommendationRow(
                    year.Case(), year.strategy(), !merchantIsBetter(year, seller)));
  }

  /** Merchant must win by more than one unit of money, so that rounding does not decide. */
  private static boolean merchantIsBetter(ContractOutcomeRow year, RiskAppetite seller) {
    return seller.objective(year.merchantCvar(), year.seller().merchantRevenue())
        < objective(year, seller) - 1;
  }

  private static double objective(ContractOutcomeRow year, RiskAppetite seller) {
    return seller.objective(year.seller().cvar(), year.seller().revenue());
  }
}
