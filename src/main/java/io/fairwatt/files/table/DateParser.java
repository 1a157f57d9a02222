package io.fairwatt.files.table;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates and times in their usual spellings, and workbook serials. */
final class DateParser {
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
          "(.+?)(?:t|,? +)(\\d{1,2})(?::(\\d{2})(?::(\\d{2})([.,]\\d+)?)?)? *(am|pm)? *\\(?(z|utc|gmt|[a-z]{2,3}t|(?:utc|gmt)? ?[-+]\\d{2}(?::?\\d{2})?)?\\)?");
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
  private final boolean yearFirst;
  private @Nullable Object last;
  private Optional<ParsedTime> lastStamp = Optional.empty();

  DateParser(boolean date1904, boolean yearFirst) {
    this.yearFirst = yearFirst;
    serialZero = date1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
  }

  /** Parses a cell. The last result is cached, because many consecutive rows have the same date. */
  Optional<ParsedTime> parse(@Nullable Object cell) {
    if (!Objects.equals(cell, last)) {
      last = cell;
      Optional<ParsedTime> stamp =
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

  /** The number of a named month from 1, or 0 for any other word. */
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

  private Optional<ParsedTime> ofNumber(double number) {
    if (number > 1e7 && number < 1e8 && number == Math.rint(number)) {
      return ofDate(String.valueOf((long) number));
    }
    if (!(number > 0 && number < 1e6)) {
      return Optional.empty();
    }
    long minutes = Math.round(number * 1440);
    LocalDate date = serialZero.plusDays(minutes / 1440);
    return Optional.of(
        ParsedTime.of(date.getYear(), date.getMonthValue(), date.getDayOfMonth(), false)
            .at(
                minutes % 1440 == 0 ? ParsedTime.NONE : (int) (minutes % 1440),
                ParsedTime.NONE,
                (int) Math.round((minutes - number * 1440) * 60_000)));
  }

  private Optional<ParsedTime> ofText(String text) {
    if (SERIAL.matcher(text).matches()) {
      return ofNumber(Double.parseDouble(text.replace(',', '.')));
    }
    Matcher timed = TIMED.matcher(text);
    if (!timed.matches() || (timed.group(3) == null && timed.group(6) == null)) {
      return ofDate(text);
    }
    int minute = HourLabel.minutes(timed.group(2), timed.group(3), timed.group(4), timed.group(6));
    double seconds =
        timed.group(4) == null
            ? 0
            : Double.parseDouble(
                timed.group(4) + Objects.requireNonNullElse(timed.group(5), "").replace(',', '.'));
    String zone = timed.group(7);
    Optional<Integer> offset =
        zone == null ? Optional.of(ParsedTime.NONE) : NamedZone.offsetMinutes(zone);
    return minute < 0 || minute > 1440 || offset.isEmpty()
        ? Optional.empty()
        : ofDate(timed.group(1))
            .map(
                date ->
                    date.at(
                        minute,
                        offset.get(),
                        seconds < 30
                            ? (int) (-1000 * seconds)
                            : (int) Math.ceil(1000 * (60 - seconds))));
  }

  private Optional<ParsedTime> ofDate(String written) {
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
              ParsedTime.of(year(third), monthNumber(first), Integer.parseInt(second), false));
    }
    int middle = namedSecond ? monthNumber(second) : Integer.parseInt(second);
    ParsedTime fromYear = ParsedTime.of(year(first), middle, Integer.parseInt(third), false);
    boolean twoDigits = first.length() == 2 && third.length() == 2;
    if (first.length() == 4 || (yearFirst && twoDigits)) {
      return Optional.of(fromYear);
    }
    // Nobody writes the month first with dots.
    ParsedTime stamp =
        namedSecond || (text.contains(".") && middle <= 12)
            ? ParsedTime.of(year(third), middle, Integer.parseInt(first), false)
            : ParsedTime.of(year(third), Integer.parseInt(first), middle, true);
    return Optional.of(
        twoDigits && fromYear.isValid(false) ? stamp.or(fromYear.date(false)) : stamp);
  }
}
