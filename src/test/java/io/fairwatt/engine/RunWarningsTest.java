package io.fairwatt.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.model.Warning;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RunWarningsTest {
  @Test
  void twentyAssetsWithThreeFaultsGetThreeWarnings() {
    List<Warning> all =
        IntStream.range(0, 20)
            .boxed()
            .flatMap(
                i ->
                    Stream.of(
                        Warning.about("p" + i, "2 series without any value: rt_hub, rt_busbar."),
                        Warning.about("p" + i, "%d products are not valued.", 4).minor(),
                        Warning.about("p" + i, "%d hours without a row.", i + 1)))
            .toList();
    assertThat(RunWarnings.grouped(all))
        .extracting(Warning::message)
        .containsExactly(
            "p0, p1, p2, p3, p4 and 15 more: 2 series without any value: rt_hub, rt_busbar.",
            "p0, p1, p2, p3, p4 and 15 more: 4 products are not valued.",
            "p0, p1, p2, p3, p4 and 15 more have this warning, each with its own figures. p0: 1 hours without a row.");
    assertThat(RunWarnings.grouped(all))
        .extracting(Warning::weight)
        .containsExactly(Warning.Weight.MAJOR, Warning.Weight.MINOR, Warning.Weight.MAJOR);
  }

  @Test
  void fewSubjectsAndOtherKindsStayApart() {
    List<Warning> all =
        List.of(
            Warning.about("a", "%d gap.", 1),
            Warning.about("a", "%d gap.", 2),
            Warning.about("b", "%d gap.", 1),
            Warning.about("c: with a colon", "%d gap.", 1),
            Warning.about("d", "%d duplicate.", 1),
            Warning.of("No subject."));
    assertThat(RunWarnings.grouped(all)).isEqualTo(all);
  }
}
