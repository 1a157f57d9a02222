package io.fairwatt.report;

import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sorts a report's lead and its run's warnings into what a reader sees at once and what folds away.
 *
 * @param warnings those that may change the answer, as far as there is room
 * @param moreWarnings those of that kind for which there is none
 * @param remarks warnings that leave the answer as it is
 */
record FirstScreen(
    List<ReportPart> answer,
    List<Text> warnings,
    List<Text> moreWarnings,
    List<ReportPart> figures,
    List<ReportPart> folded,
    List<Text> remarks) {
  private static final int OPEN_WARNINGS = 3;

  /** A warning counts as weighty unless it has one of these, so a new one is never hidden. */
  private static final List<String> HARMLESS =
      List.of(
          "given more than once and kept once",
          "negative generation set to zero",
          "whose own peak flag is used",
          "take additive shocks in the bootstrap",
          "demo-... assets are left out");

  static FirstScreen of(Report report, List<String> runWarnings) {
    List<ReportPart> rest = new ArrayList<>(report.leadParts());
    List<ReportPart> answer = take(rest, part -> is(part, Text.Tone.ANSWER), Integer.MAX_VALUE);
    Map<Boolean, List<Text>> harmless =
        Stream.concat(
                take(rest, part -> is(part, Text.Tone.WARNING), Integer.MAX_VALUE).stream()
                    .map(Text.class::cast),
                runWarnings.stream().map(Text::warning))
            .collect(
                Collectors.partitioningBy(
                    text -> HARMLESS.stream().anyMatch(text.content()::contains)));
    List<Text> weighty = harmless.getOrDefault(false, List.of());
    int open = Math.min(OPEN_WARNINGS, weighty.size());
    List<ReportPart> figures = take(rest, Chart.class::isInstance, 1);
    if (figures.isEmpty()) {
      report.sections().stream()
          .flatMap(
              section ->
                  section.parts().stream()
                      .filter(Chart.class::isInstance)
                      .map(chart -> ((Chart) chart).of(section.title())))
          .findFirst()
          .ifPresent(figures::add);
    }
    figures.addAll(take(rest, Grid.class::isInstance, 1));
    figures.addAll(
        take(rest, part -> is(part, Text.Tone.PLAIN) || part instanceof Grid, Integer.MAX_VALUE));
    return new FirstScreen(
        answer,
        weighty.subList(0, open),
        weighty.subList(open, weighty.size()),
        figures,
        rest,
        harmless.getOrDefault(true, List.of()));
  }

  private static boolean is(ReportPart part, Text.Tone tone) {
    return part instanceof Text text && text.tone() == tone;
  }

  /** Removes the first parts that pass a test, and gives them. */
  private static List<ReportPart> take(
      List<ReportPart> parts, Predicate<ReportPart> test, int most) {
    List<ReportPart> taken = new ArrayList<>();
    parts.removeIf(part -> taken.size() < most && test.test(part) && taken.add(part));
    return taken;
  }
}
