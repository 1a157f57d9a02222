package io.fairwatt.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WarningKindsTest {
  @Test
  void twentyAssetsWithThreeFaultsGetThreeWarnings() {
    List<String> all =
        IntStream.range(0, 20)
            .boxed()
            .flatMap(
                i ->
                    Stream.of(
                        "p" + i + ": 2 series without any value: rt_hub, rt_busbar.",
                        "p" + i + ": 4 products are not valued.",
                        "p" + i + ": " + (i + 1) + " hours without a row."))
            .toList();
    assertThat(WarningKinds.grouped(all))
        .containsExactly(
            "p0, p1, p2, p3, p4 and 15 more: 2 series without any value: rt_hub, rt_busbar.",
            "p0, p1, p2, p3, p4 and 15 more: 4 products are not valued.",
            "p0, p1, p2, p3, p4 and 15 more have this warning, each with its own figures. p0: 1 hours without a row.");
  }

  @Test
  void fewSubjectsAndOtherWordsStayApart() {
    List<String> all =
        List.of(
            "a: 1 gap.", "a: 2 gap.", "b: 1 gap.", "c: 1 gap.", "d: 1 duplicate.", "No subject.");
    assertThat(WarningKinds.grouped(all)).isEqualTo(all);
  }
}
