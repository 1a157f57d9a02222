package io.fairwatt.offtake;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.model.offtake.hybrid.Offtake;
import java.util.List;
import org.junit.jupiter.api.Test;

class HybridRecommendationRowTest {
  private static HybridTermsRow terms(int month, Offtake offtake, double objective) {
    return new HybridTermsRow(
        "a",
        offtake,
        month,
        new HybridTermsRow.Agreed(40, 100, 20),
        new HybridTermsRow.ExpectedDay(objective, 1, 1, 1, 0),
        "");
  }

  @Test
  void bidsMustBeFixedAndGainMoreThanATenthOfAPercent() {
    List<HybridTermsRow> terms =
        List.of(
            terms(1, Offtake.HYBRID, -2000),
            terms(1, Offtake.HYBRID_FIXED, -1000.5),
            terms(1, Offtake.PPA, -1000),
            terms(2, Offtake.HYBRID_FIXED, -1002),
            terms(2, Offtake.PPA, -1000),
            terms(3, Offtake.PPA, Double.NaN));
    assertThat(HybridRecommendationRow.choose(terms))
        .containsExactly(
            new HybridRecommendationRow("a", 1, Offtake.PPA),
            new HybridRecommendationRow("a", 2, Offtake.HYBRID_FIXED));
  }
}
