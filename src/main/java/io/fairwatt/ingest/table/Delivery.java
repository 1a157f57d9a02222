package io.fairwatt.ingest.table;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The months that a forward covers: one month, a quarter or a calendar year. */
public record Delivery(YearMonth first, int months) {
  private static final String GAP = "[-/. _'’]*";
  private static final String YEAR = "(?<y>\\d{4}|\\d{2})";
  private static final List<Pattern> MONTH =
      Stream.of(
              "(?<m>[a-z]+)" + GAP + YEAR,
              YEAR + GAP + "(?<m>[a-z]+)",
              "(?<y>\\d{4})(?:[-/. ]|m)(?<m>\\d{1,2})",
              "(?<y>20\\d{2})(?<m>\\d{2})",
              "(?<m>\\d{1,2})[-/. ](?<y>\\d{4})",
              "(?<m>\\d{1,2})[-/](?<y>[2-6]\\d)")
          .map(Pattern::compile)
          .toList();
  private static final List<Pattern> QUARTER =
      Stream.of(
              "q(?<m>[1-4])" + GAP + YEAR, "(?<m>[1-4])q" + GAP + YEAR, YEAR + GAP + "q(?<m>[1-4])")
          .map(Pattern::compile)
          .toList();
  private static final Pattern CALENDAR =
      Pattern.compile("(?:(?:cal|calendar|cy)" + GAP + "|(?=20\\d\\d$))" + YEAR);

  /** Reads a label that names no day. So {@code Jan-26} is always January 2026. */
  public static Optional<Delivery> parse(String label) {
    String text = Dates.plain(label);
    Matcher calendar = CALENDAR.matcher(text);
    if (calendar.matches()) {
      return of(calendar, 1, 12);
    }
    for (Pattern form : QUARTER) {
      Matcher quarter = form.matcher(text);
      if (quarter.matches()) {
        return of(quarter, 3 * Integer.parseInt(quarter.group("m")) - 2, 3);
      }
    }
    for (Pattern form : MONTH) {
      Matcher month = form.matcher(text);
      if (month.matches()) {
        String name = month.group("m");
        return of(
            month,
            Character.isDigit(name.charAt(0)) ? Integer.parseInt(name) : Dates.monthNumber(name),
            1);
      }
    }
    return Optional.empty();
  }

  private static Optional<Delivery> of(Matcher match, int month, int months) {
    int year = Dates.year(match.group("y"));
    return month < 1 || month > 12 || year < 1970 || year > 2199
        ? Optional.empty()
        : Optional.of(new Delivery(YearMonth.of(year, month), months));
  }
}
