package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.offtake.hybrid.Offtake;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Table(
    name = "hybrid_recommendations",
    key = {"case", "month"},
    about = "How to sell each month that has feasible terms.")
record HybridRecommendationRow(
    String Case,
    @Meaning("The calendar month. It is empty for a scenario file without months.")
        @Nullable Integer month,
    @Meaning(
            "`ppa` for the contract alone, or `hybrid_fixed` where fixed bids beside it improve the objective by more than 0.1%.")
        Offtake offtake)
    implements Serializable {
  /** Bids that improve the objective by less than this share are noise of the search. */
  private static final double MATERIAL = 0.001;

  /** A row for each of one case's months that has feasible terms. */
  static List<HybridRecommendationRow> choose(List<HybridTermsRow> ofCase) {
    Map<Optional<Integer>, HybridTermsRow> best = new LinkedHashMap<>();
    for (Offtake offtake : List.of(Offtake.PPA, Offtake.HYBRID_FIXED)) {
      ofCase.stream()
          .filter(row -> row.offtake() == offtake && !Double.isNaN(row.expected().objective()))
          .forEach(
              row ->
                  best.merge(
                      Optional.ofNullable(row.month()), row, HybridRecommendationRow::better));
    }
    return best.values().stream()
        .map(row -> new HybridRecommendationRow(row.Case(), row.month(), row.offtake()))
        .toList();
  }

  private static HybridTermsRow better(HybridTermsRow contractAlone, HybridTermsRow withBids) {
    double alone = contractAlone.expected().objective();
    return withBids.expected().objective() < alone - MATERIAL * Math.abs(alone)
        ? withBids
        : contractAlone;
  }
}
