package io.fairwatt.hedge;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.hedge.Appraisal.Verdict;
import io.fairwatt.model.offtake.RiskAppetite;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Table(
    name = "hedge_recommendations",
    key = "asset",
    about =
        "The hedge to sign for each asset and the portfolio: of your offers, or else of all structures, the one with the highest CVaR plus `mu` times mean revenue.")
record HedgeRecommendationRow(
    String asset,
    @Meaning("The structure to sign, or `merchant` where no hedge is worth its cost.")
        Structure structure,
    @Meaning("The share of the offer to sign.") double hedgeRatio,
    @Meaning("The quote, or else the fair strike less the margin.") double strike,
    @Meaning("The name of the offer to sign, where you gave offers.") @Nullable String offer)
    implements Serializable {

  /**
   * Of one asset's structures that are not declined, the one with the best objective. Merchant wins
   * a tie.
   */
  static HedgeRecommendationRow choose(List<HedgeRow> ofAsset, RiskAppetite appetite) {
    HedgeRow best =
        ofAsset.stream()
            .filter(row -> row.verdict() != Verdict.DECLINE)
            .min(
                Comparator.comparingDouble(
                        (HedgeRow row) ->
                            appetite.objective(row.best().cvar(), row.best().meanRevenue()))
                    .thenComparing(HedgeRow::structure))
            .orElseThrow();
    return of(best, null);
  }

  static HedgeRecommendationRow of(HedgeRow best, @Nullable String offer) {
    return new HedgeRecommendationRow(
        best.asset(), best.structure(), best.best().hedgeRatio(), best.best().strike(), offer);
  }
}
