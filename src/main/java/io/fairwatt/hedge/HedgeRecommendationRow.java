package io.fairwatt.hedge;

import io.fairwatt.lake.Table;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.hedge.Appraisal.Verdict;
import io.fairwatt.model.offtake.RiskAppetite;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/** The hedge to sign for an asset or the portfolio, which is {@code merchant} where none pays. */
@Table(name = "hedge_recommendations", key = "asset")
public record HedgeRecommendationRow(
    String asset, Structure structure, double hedgeRatio, double strike) implements Serializable {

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
    return new HedgeRecommendationRow(
        best.asset(), best.structure(), best.best().hedgeRatio(), best.best().strike());
  }
}
