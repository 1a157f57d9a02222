package io.fairwatt.ingest.table;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates and times in their usual spellings, and workbook serials. */
final class Dates {
  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");
  private static final Pattern TIMED =
      Pattern.compile(
          "(.+?)(?:t|,? +)(\\d{1,2}):(\\d{2})(?::(\\d{2})(?:[.,]\\d+)?)? *(am|pm)? *(z|utc|gmt|[ecmp][sd]t|(?:utc|gmt)?[-+]\\d{2}(?::?\\d{2})?)?");
  private static final Pattern WEEKDAY =
      Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +");
  private static final Pattern PARTS =
      Pattern.compile(
          "([a-z]+|\\d{1,4})(?:st|nd|rd|th)?[-/., ]+([a-z]+|\\d{1,2})(?:st|nd|rd|th)?[-/., ]+(\\d{1,4})");
  private static final Pattern COMPACT =
      Pattern.compile("(\\d{4})(\\d{2})(\\d{2})|(\\d{1,2})([a-z]{3})(\\d{2}|\\d{4})");
  private static final Pattern SERIAL = Pattern.compile("\\d{5}([.,]\\d+)?");
  private static final int FIRST_YEAR = 1970;
  private static final int LAST_YEAR = 2199;

  private final LocalDate serialZero;
  private @Nullable Object last;
  private Optional<Stamp> lastStamp = Optional.empty();

  Dates(boolean date1904) {
    serialZero = date1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
  }

  /** Remembers the last cell, because a date stands in many rows running. */
  Optional<Stamp> parse(@Nullable Object cell) {
    if (!Objects.equals(cell, last)) {
      last = cell;
      Optional<Stamp> stamp =
          cell instanceof Double number
              ? ofNumber(number)
              : cell instanceof String text && text.length() < 64
                  ? ofText(plain(text))
                  : Optional.empty();
      lastStamp =
          stamp.filter(
              s ->
                  s.year() >= FIRST_YEAR
                      && s.year() <= LAST_YEAR
                      && (s.isValid(true) || s.isValid(false)));
    }
    return lastStamp;
  }

  /** Lower case, with ordinary spaces and hyphens. */
  static String plain(String text) {
    return text.toLowerCase(Locale.ROOT)
        .replace('\u00a0', ' ')
        .replace('\u202f', ' ')
        .replace('\u2212', '-')
        .replace('\u2013', '-')
        .replace('\u2011', '-');
  }

  /** From 1, or 0 for any other word. */
  static int monthNumber(String word) {
    for (int month = 0; word.length() >= 3 && month < 12; month++) {
      if (MONTHS.get(month).startsWith(word)) {
        return month + 1;
      }
    }
    return 0;
  }

  static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() != 2 ? year : year + (year < 70 ? 2000 : 1900);
  }

  private Optional<Stamp> ofNumber(double number) {
    if (number > 1e7 && number < 1e8 && number == Math.rint(number)) {
      return ofDate(String.valueOf((long) number), Stamp.NONE, Stamp.NONE);
    }
    if (!(number > 0 && number < 1e6)) {
      return Optional.empty();
    }
    long minutes = Math.round(number * 1440);
    LocalDate date = serialZero.plusDays(minutes / 1440);
    return Optional.of(
        new Stamp(
            date.getYear(),
            date.getMonthValue(),
            date.getDayOfMonth(),
            false,
            minutes % 1440 == 0 ? Stamp.NONE : (int) (minutes % 1440),
            Stamp.NONE));
  }

  private Optional<Stamp> ofText(String text) {
    if (SERIAL.matcher(text).matches()) {
      return ofNumber(Double.parseDouble(text.replace(',', '.')));
    }
    Matcher timed = TIMED.matcher(text);
    if (!timed.matches()) {
      return ofDate(text, Stamp.NONE, Stamp.NONE);
    }
    int minute = HourLabel.minutes(timed.group(2), timed.group(3), timed.group(4), timed.group(5));
    return minute < 0 || minute > 1440
        ? Optional.empty()
        : ofDate(timed.group(1), minute, offset(timed.group(6)));
  }

  private static int offset(@Nullable String zone) {
    if (zone == null) {
      return Stamp.NONE;
    }
    if (zone.matches("[ecmp][sd]t")) {
      return -60 * (5 + "ecmp".indexOf(zone.charAt(0)) - (zone.charAt(1) == 'd' ? 1 : 0));
    }
    String digits = (zone.replaceAll("\\D", "") + "0000").substring(0, 4);
    return (zone.contains("-") ? -1 : 1)
        * (60 * Integer.parseInt(digits.substring(0, 2)) + Integer.parseInt(digits.substring(2)));
  }

  private static Optional<Stamp> ofDate(String written, int minute, int offset) {
    String text = WEEKDAY.matcher(written).replaceFirst("");
    Matcher compact = COMPACT.matcher(text);
    Matcher parts =
        PARTS.matcher(
            !compact.matches()
                ? text
                : compact.group(1) != null
                    ? compact.replaceFirst("$1-$2-$3")
                    : compact.replaceFirst("$4-$5-$6"));
    if (!parts.matches()) {
      return Optional.empty();
    }
    String first = parts.group(1);
    String second = parts.group(2);
    String third = parts.group(3);
    boolean namedFirst = Character.isLetter(first.charAt(0));
    boolean namedSecond = Character.isLetter(second.charAt(0));
    if (namedFirst) {
      return namedSecond
          ? Optional.empty()
          : Optional.of(
              new Stamp(
                  year(third),
                  monthNumber(first),
                  Integer.parseInt(second),
                  false,
                  minute,
                  offset));
    }
    int middle = namedSecond ? monthNumber(second) : Integer.parseInt(second);
    if (first.length() == 4) {
      return Optional.of(
          new Stamp(year(first), middle, Integer.parseInt(third), false, minute, offset));
    }
    // Nobody writes the month first with dots.
    return Optional.of(
        namedSecond || (text.contains(".") && middle <= 12)
            ? new Stamp(year(third), middle, Integer.parseInt(first), false, minute, offset)
            : new Stamp(year(third), Integer.parseInt(first), middle, true, minute, offset));
  }
}
