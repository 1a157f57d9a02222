package io.fairwatt.files.asset;

import io.fairwatt.files.table.Delivery;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the labels of a month's balance, and tells a balance from the month's last week or day. */
final class MonthBalances {
  private static final String GAP = "[-_/. ']*";
  private static final String BALANCE =
      "(?:bom|(?:bal(?:ance)?|rest)(?:" + GAP + "of(?: the)?)?(?:" + GAP + "mo(?:nth)?)?)";
  private static final Pattern ALONE =
      Pattern.compile("(?i)(?=.*m)" + BALANCE + "\\.?(?: *\\(bom\\))?");
  private static final List<Pattern> WITH_MONTH =
      List.of(
          Pattern.compile("(?i)" + BALANCE + GAP + "(.+)"),
          Pattern.compile("(?i)(.+?)" + GAP + "\\(?" + BALANCE + "\\)?"));

  private MonthBalances() {}

  /** Whether a label is one such as BOM, BalMo, Balance of month or Bal Dec-22. */
  static boolean isLabel(String label) {
    return ALONE.matcher(label).matches() || month(label, 2000).isPresent();
  }

  /** The month that a balance's label names, in the given year unless it names its own. */
  static Optional<YearMonth> month(String label, int year) {
    return WITH_MONTH.stream()
        .map(form -> form.matcher(label))
        .filter(Matcher::matches)
        .map(match -> match.group(1))
        .flatMap(name -> Delivery.parse(name).or(() -> Delivery.parse(name + " " + year)).stream())
        .filter(named -> named.months() == 1 && label.matches(".*(\\p{Alpha}{3}.*){2}|.*\\d{4}.*"))
        .map(Delivery::first)
        .findFirst();
  }

  /**
   * Of each month's quotes that run to its end, keeps those that start nearest to the day after
   * their curve. The others are its last week or days.
   */
  static List<ParsedTable.ParsedQuote> nearest(List<ParsedTable.ParsedQuote> quotes) {
    Map<List<Object>, ParsedTable.ParsedQuote> nearest = new HashMap<>();
    quotes.stream()
        .filter(quote -> quote.delivery().isBalance() && leavesNoGap(quote))
        .forEach(
            quote ->
                nearest.merge(
                    monthOfCurve(quote),
                    quote,
                    BinaryOperator.minBy(
                        Comparator.comparingLong(MonthBalances::daysOff)
                            .thenComparing(each -> each.delivery().firstDay()))));
    return quotes.stream()
        .filter(
            quote ->
                !quote.delivery().isBalance()
                    || Optional.ofNullable(nearest.get(monthOfCurve(quote)))
                        .filter(kept -> kept.delivery().equals(quote.delivery()))
                        .isPresent())
        .toList();
  }

  /** Some exchanges trade the next weekday by itself, and start the balance after it. */
  private static boolean leavesNoGap(ParsedTable.ParsedQuote quote) {
    LocalDate asOf = quote.asOf();
    LocalDate start = quote.delivery().firstDay();
    return asOf == null
        || !asOf.isBefore(start)
        || asOf.plusDays(1)
                .datesUntil(start)
                .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0)
                .count()
            <= 1;
  }

  private static long daysOff(ParsedTable.ParsedQuote quote) {
    LocalDate asOf = quote.asOf();
    return asOf == null
        ? 0
        : Math.abs(ChronoUnit.DAYS.between(asOf.plusDays(1), quote.delivery().firstDay()));
  }

  private static List<Object> monthOfCurve(ParsedTable.ParsedQuote quote) {
    return List.of(Optional.ofNullable(quote.asOf()), quote.delivery().first(), quote.block());
  }
}
