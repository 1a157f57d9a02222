package io.fairwatt.report;

import io.fairwatt.lake.RunRow;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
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

  static FirstScreen of(Report report, RunRow run) {
    List<ReportPart> rest = new ArrayList<>(report.leadParts());
    List<ReportPart> answer = take(rest, part -> is(part, Text.Tone.ANSWER), Integer.MAX_VALUE);
    List<Text> weighty =
        Stream.concat(
                take(rest, part -> is(part, Text.Tone.WARNING), Integer.MAX_VALUE).stream()
                    .map(Text.class::cast),
                run.warnings().stream().filter(each -> !run.isMinor(each)).map(Text::warning))
            .toList();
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
        run.warnings().stream().filter(run::isMinor).map(Text::warning).toList());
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
