package io.fairwatt.report.parts;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Helpers that several reports share. */
public final class Pages {
  public static final List<String> HOURS =
      IntStream.rangeClosed(1, 24).mapToObj(String::valueOf).toList();
  private static final int MAX_CASES = 12;

  private Pages() {}

  /** The first cases, which each get a section. Adds a note to the report if some are left out. */
  public static List<String> shown(List<String> cases, Report report) {
    if (cases.size() <= MAX_CASES) {
      return cases;
    }
    report.lead(
        Text.note(
            format("Showing %d of %,d. The tables hold all of them.", MAX_CASES, cases.size())));
    return cases.subList(0, MAX_CASES);
  }

  public static String month(@Nullable Integer number) {
    return number == null ? "All" : Month.of(number).getDisplayName(TextStyle.SHORT, Locale.US);
  }

  public static <R> List<R> where(List<R> rows, Predicate<R> test) {
    return rows.stream().filter(test).toList();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String format, @Nullable Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }
}
