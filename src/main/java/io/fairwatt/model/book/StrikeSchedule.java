package io.fairwatt.model.book;

import java.io.Serializable;
import java.time.YearMonth;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Strikes by calendar year or by month, as in {@code 2026=40; 2027=42; 2027-08=55}. A month's own
 * strike wins over its year's.
 */
public record StrikeSchedule(SortedMap<String, Double> strikes) implements Serializable {
  private static final Pattern ENTRY =
      Pattern.compile("\\s*(\\d{4}(?:-(?:0[1-9]|1[0-2]))?)\\s*[=:]\\s*(-?\\d+(?:\\.\\d+)?)\\s*");

  /** Refuses a text of another form, with a message that has no full stop. */
  public static StrikeSchedule parse(String text) {
    SortedMap<String, Double> strikes = new TreeMap<>();
    for (String entry : text.split("[;|\\n]|,\\s*(?=\\d{4}\\D)", -1)) {
      Matcher parts = ENTRY.matcher(entry);
      if (entry.isBlank()) {
        continue;
      }
      if (!parts.matches()) {
        throw new IllegalArgumentException(
            "write a schedule of strikes as 2026=40.5; 2027=42, or by month as 2026-01=40.5");
      }
      if (strikes.put(parts.group(1), Double.valueOf(parts.group(2))) != null) {
        throw new IllegalArgumentException("the schedule has " + parts.group(1) + " twice");
      }
    }
    return new StrikeSchedule(strikes);
  }

  /** A month's strike, or NaN if it has none. */
  public double in(YearMonth month) {
    return strikes.getOrDefault(
        month.toString(), strikes.getOrDefault(String.valueOf(month.getYear()), Double.NaN));
  }

  /** The strike of a contract on these days. Refuses a schedule that lacks one of their months. */
  public TermSheet.Strike over(TermSheet.DeliveryDays days, double escalator) {
    for (YearMonth month : days.months()) {
      if (Double.isNaN(in(month))) {
        throw new IllegalArgumentException("the schedule has no strike for " + month);
      }
    }
    return new TermSheet.Strike(
        in(YearMonth.from(days.start())),
        escalator,
        strikes.entrySet().stream()
            .map(entry -> entry.getKey() + "=" + MwTable.plain(entry.getValue()))
            .collect(Collectors.joining("; ")));
  }
}
