package io.fairwatt.files.table;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell of an hour column, such as {@code 1}, {@code 01:00}, {@code HE01}, {@code 2*} or {@code
 * 24:00}.
 *
 * @param minutes the label as minutes after midnight; for a bare number, that many hours
 * @param bare whether it was a number alone, which in a workbook may be a fraction of a day
 * @param repeated whether it is marked as autumn's second hour
 * @param ending whether the label itself marks the end of an interval, as HE01 does
 */
public record HourLabel(double minutes, boolean bare, boolean repeated, boolean ending) {
  private static final Pattern LABEL =
      Pattern.compile(
          "(he|h|hr|hour)?[ _]*(\\d{1,2})(?:[.,]0+|:?(\\d{2})(?::(\\d{2})(?:\\.\\d+)?)?)? *(am|pm)? *(\\*|x|b|r|dst|\\(?dst\\)?)?");
  private static final Pattern RANGE =
      Pattern.compile("\\d{1,2}(?::\\d{2})? *- *(\\d{1,2}(?::\\d{2})?)");

  public static Optional<HourLabel> parse(@Nullable Object cell) {
    if (cell instanceof Double number) {
      // 100 to 2400 is military time.
      double hours = number >= 100 && number % 100 == 0 ? number / 100 : number;
      return hours >= 0 && hours <= 25
          ? Optional.of(new HourLabel(60 * hours, true, false, false))
          : Optional.empty();
    }
    if (!(cell instanceof String written) || written.length() > 32) {
      return Optional.empty();
    }
    if (written.length() <= 2
        && !written.isEmpty()
        && written.chars().allMatch(c -> c >= '0' && c <= '9')) {
      // Most files have this on every row, and the patterns cost more than the rest of the row.
      int hour = Integer.parseInt(written);
      return hour > 25
          ? Optional.empty()
          : Optional.of(new HourLabel(60 * hour, false, false, false));
    }
    Matcher range = RANGE.matcher(DateParser.plain(written));
    Matcher label =
        LABEL.matcher(
            range.matches()
                ? range.group(1).replaceFirst("^0?0(:00)?$", "24")
                : DateParser.plain(written));
    if (!label.matches()) {
      return Optional.empty();
    }
    int minutes = minutes(label.group(2), label.group(3), label.group(4), label.group(5));
    return minutes < 0 || minutes > 25 * 60
        ? Optional.empty()
        : Optional.of(
            new HourLabel(
                minutes,
                false,
                label.group(6) != null,
                range.matches() || "he".equals(label.group(1))));
  }

  /** A clock time to the nearest minute, or -1 if there is no such time. */
  static int minutes(
      String hours, @Nullable String minutes, @Nullable String seconds, @Nullable String half) {
    int hour = Integer.parseInt(hours);
    int minute = minutes == null ? 0 : Integer.parseInt(minutes);
    int second = seconds == null ? 0 : Integer.parseInt(seconds);
    if (minute > 59 || second > 59 || (half != null && hour > 12)) {
      return -1;
    }
    return 60 * (half == null ? hour : hour % 12 + (half.equals("pm") ? 12 : 0))
        + minute
        + (second >= 30 ? 1 : 0);
  }
}
