package io.fairwatt.files.table;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The months that a forward covers: one month, the balance of one, or a strip of several.
 *
 * @param firstDay the 1st, except for the balance of a month
 */
public record Delivery(LocalDate firstDay, int months) implements Serializable {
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

  private static final Pattern HALF = Pattern.compile("(?:h([12])|([12])h)" + GAP + YEAR);
  private static final Pattern RANGE =
      Pattern.compile(
          "(?<a>[a-z]{3,9})(?:"
              + GAP
              + "(?<x>\\d{4}|\\d{2}))? *(?:-|/|to|thru|through) *(?<b>[a-z]{3,9})"
              + GAP
              + YEAR
              + "(?:/(?<z>\\d{4}|\\d{2}))?");

  public Delivery(YearMonth first, int months) {
    this(first.atDay(1), months);
  }

  /** From one month to another, both included; empty if they are the wrong way round. */
  public static Optional<Delivery> between(YearMonth first, YearMonth last) {
    return last.isBefore(first)
        ? Optional.empty()
        : Optional.of(new Delivery(first, 1 + (int) first.until(last, ChronoUnit.MONTHS)));
  }

  public boolean isBalance() {
    return firstDay.getDayOfMonth() > 1;
  }

  public YearMonth first() {
    return YearMonth.from(firstDay);
  }

  public YearMonth last() {
    return first().plusMonths(months - 1L);
  }

  /** Reads a label that names no day. So {@code Jan-26} is always January 2026. */
  public static Optional<Delivery> parse(String label) {
    String text = DateParser.plain(label);
    Matcher calendar = CALENDAR.matcher(text);
    if (calendar.matches()) {
      return of(calendar, 1, 12);
    }
    Matcher half = HALF.matcher(text);
    if (half.matches()) {
      return of(half, "1".equals(half.group(1)) || "1".equals(half.group(2)) ? 1 : 7, 6);
    }
    Matcher range = RANGE.matcher(text);
    if (range.matches()) {
      return ofRange(range);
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
            Character.isDigit(name.charAt(0))
                ? Integer.parseInt(name)
                : DateParser.monthNumber(name),
            1);
      }
    }
    return Optional.empty();
  }

  /**
   * Reads Jan-Feb 26, Nov 26 - Mar 27 or Nov-Mar 26/27. Nov-Mar 26 gives nothing, since it could be
   * either winter.
   */
  private static Optional<Delivery> ofRange(Matcher range) {
    int from = DateParser.monthNumber(range.group("a"));
    int to = DateParser.monthNumber(range.group("b"));
    return from * to == 0
        ? Optional.empty()
        : between(
            YearMonth.of(
                DateParser.year(Objects.requireNonNullElse(range.group("x"), range.group("y"))),
                from),
            YearMonth.of(
                DateParser.year(Objects.requireNonNullElse(range.group("z"), range.group("y"))),
                to));
  }

  private static Optional<Delivery> of(Matcher match, int month, int months) {
    int year = DateParser.year(match.group("y"));
    return month < 1 || month > 12 || year < 1970 || year > 2199
        ? Optional.empty()
        : Optional.of(new Delivery(YearMonth.of(year, month), months));
  }
}
