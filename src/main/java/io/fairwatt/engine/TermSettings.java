package io.fairwatt.engine;

import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.valuation.Horizon;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the settings say of the term and the valuation date. The lake's curves decide the rest.
 *
 * @param start null is the month after the valuation date, and 2026-01 at the earliest
 * @param end null is 60 months on
 * @param valuationDate null is the date of the newest curve
 */
public record TermSettings(
    @Nullable YearMonth start, @Nullable YearMonth end, @Nullable LocalDate valuationDate)
    implements Serializable {
  private static final YearMonth EARLIEST_DEFAULT_START = YearMonth.of(2026, 1);
  private static final int DEFAULT_MONTHS = 60;
  private static final int MAX_MONTHS = 600;

  /** Scripts that set only {@code first-year} rely on the term ending here. */
  private static final YearMonth END_AFTER_FIRST_YEAR = YearMonth.of(2030, 12);

  /** One term and valuation date for a run, and the date of each asset's own curve. */
  public record RunDates(Horizon horizon, Map<String, LocalDate> curveDates)
      implements Serializable {
    public RunDates over(YearMonth start, YearMonth end) {
      return new RunDates(
          new Horizon(start, end, horizon.valuationDate(), horizon.curveDate()), curveDates);
    }

    public Horizon of(String asset) {
      return new Horizon(
          horizon.start(),
          horizon.end(),
          horizon.valuationDate(),
          curveDates.getOrDefault(asset, horizon.valuationDate()));
    }
  }

  public static TermSettings of(Settings settings) {
    Settings valuation = settings.in("valuation");
    YearMonth start = month(valuation, "start", "first-year", 1);
    YearMonth end = month(valuation, "end", "last-year", 12);
    if (end == null
        && start != null
        && !valuation.has("start")
        && start.isBefore(END_AFTER_FIRST_YEAR)) {
      end = END_AFTER_FIRST_YEAR;
    }
    TermSettings termSettings =
        new TermSettings(
            start, end, valuation.optional("hourly.valuation-date", valuation::date).orElse(null));
    if (start != null && end != null) {
      valuation.require(
          valuation.has("end") ? "end" : "last-year",
          !end.isBefore(start) && end.isBefore(start.plusMonths(MAX_MONTHS)),
          "must end a term of 1 month to 50 years from " + start);
    }
    YearMonth last = end != null || start == null ? end : start.plusMonths(DEFAULT_MONTHS - 1);
    valuation.require(
        "hourly.valuation-date",
        termSettings.valuationDate == null
            || last == null
            || !termSettings.valuationDate.isAfter(last.atEndOfMonth()),
        "must not be after the term, which would leave no level risk");
    return termSettings;
  }

  /** The dates of a run over these assets. Warns of months that are over. */
  RunDates dates(Run run, Map<String, LocalDate> curveDates, List<AssetRow> assets) {
    Horizon horizon = horizon(curveDates.values().stream().max(Comparator.naturalOrder()));
    int over = horizon.monthsOverOn(horizon.valuationDate());
    int overToday = horizon.monthsOverOn(LocalDate.now(ZoneOffset.UTC).minusDays(1));
    String months = " of the term's " + horizon.months() + " months are already over";
    if (over > 0) {
      run.warn(
          Warning.of(
              "%s%s on the valuation date, %s. They are simulated like the others. Set valuation.start to leave them out.",
              over, months, horizon.valuationDate()));
    } else if (overToday > 0 && !assets.stream().allMatch(AssetRow::isSynthetic)) {
      run.warn(
          Warning.of(
              "The valuation date is %s, and by today %s%s. For a price to sign now, load a current curve.",
              horizon.valuationDate(), overToday, months));
    }
    return new RunDates(horizon, valuationDate == null ? curveDates : Map.of());
  }

  /** The day from which these curves are seen, for a command that has a term of its own. */
  public RunDates seen(Map<String, LocalDate> curveDates) {
    return new RunDates(
        new TermSettings(null, null, valuationDate)
            .horizon(curveDates.values().stream().max(Comparator.naturalOrder())),
        valuationDate == null ? curveDates : Map.of());
  }

  /** The term as seen from the date of a curve, if there is one. */
  public Horizon horizon(Optional<LocalDate> curveDate) {
    YearMonth undatedStart =
        start != null && start.isBefore(EARLIEST_DEFAULT_START) ? start : EARLIEST_DEFAULT_START;
    LocalDate date =
        valuationDate != null
            ? valuationDate
            : curveDate.orElse(undatedStart.atDay(1).minusDays(1));
    YearMonth first =
        start != null
            ? start
            : Collections.max(List.of(EARLIEST_DEFAULT_START, YearMonth.from(date).plusMonths(1)));
    YearMonth last = end != null ? end : first.plusMonths(DEFAULT_MONTHS - 1);
    if (last.isBefore(first) || !last.isBefore(first.plusMonths(MAX_MONTHS))) {
      throw BadInputException.of(
          "The term would run from %s to %s, but must last 1 month to 50 years. The valuation date is %s. Set valuation.start and valuation.end.",
          first, last, date);
    }
    return new Horizon(first, last, date, date);
  }

  private static @Nullable YearMonth month(
      Settings valuation, String key, String yearKey, int monthOfYear) {
    Optional<Integer> year =
        valuation.optional(yearKey, unused -> valuation.integer(yearKey, 1970, 2199));
    if (!valuation.has(key)) {
      return year.map(number -> YearMonth.of(number, monthOfYear)).orElse(null);
    }
    YearMonth month = monthOfYear == 12 ? valuation.lastMonth(key) : valuation.month(key);
    valuation.require(
        key,
        year.orElse(month.getYear()) == month.getYear(),
        "must lie in the year that valuation." + yearKey + " names");
    return month;
  }
}
