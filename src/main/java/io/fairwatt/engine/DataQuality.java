package io.fairwatt.engine;

import static java.util.stream.Collectors.joining;

import io.fairwatt.lake.DataQualityRow;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.lake.asset.StoredAsset;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.pricing.Diagnostics;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The {@code data_quality} rows of an asset, from what the lake holds. Every check has a row. */
public final class DataQuality {
  /**
   * Output above this multiple of the capacity is reported. Plants do run a little over their
   * nameplate.
   */
  private static final double MAX_OF_CAPACITY = 1.2;

  /**
   * Solar output at night is reported above this share of the highest hour. Less is meter noise.
   */
  private static final double NIGHT_SHARE = 0.05;

  /** The error that a typical year has on real plants, as {@code TypicalYearTest} measures it. */
  private static final Map<Technology, String> TYPICAL_YEAR_ERROR =
      Map.of(
          Technology.WIND,
          "6% on average, and by up to 14% in a single year. For a price to sign, give the site's modelled output for the same years as a history",
          Technology.SOLAR,
          "3% on average");

  /**
   * The checks that only describe the data. Any other counts as major, so none is hidden by
   * mistake.
   */
  private static final Set<String> MINOR_CHECKS =
      Set.of(
          "duplicates",
          "clipped_generation",
          "peak_flag_mismatches",
          "additive_shocks",
          "strip_forwards");

  private DataQuality() {}

  public static List<DataQualityRow> of(
      StoredAsset stored,
      Market market,
      LocalDate latestCurve,
      Horizon term,
      boolean extendsCurve) {
    History history = stored.hours().history();
    List<DataQualityRow> rows = new ArrayList<>();
    Check check =
        (name, count, detail) ->
            rows.add(
                new DataQualityRow(
                    stored.row().asset(), name, count, count == 0 ? "" : detail.get()));
    int size = history.size();
    int[] hours = history.epochHours();
    check.add("hours", size, () -> history.date(0) + " to " + history.date(size - 1));
    check.add(
        "gaps",
        size == 0 ? 0 : hours[size - 1] - hours[0] + 1 - size,
        () ->
            "hours without a row, the first after "
                + first(history, i -> hours[i + 1] > hours[i] + 1));
    byte[] marks = stored.hours().marks();
    check.add(
        "duplicates",
        stored.hours().count(Hours.DUPLICATED),
        () ->
            "hours given more than once and kept once, the first "
                + first(history, i -> (marks[i] & Hours.DUPLICATED) != 0));
    check.add(
        "clipped_generation",
        stored.hours().count(Hours.CLIPPED),
        () ->
            "hours of negative generation set to zero, the first "
                + first(history, i -> (marks[i] & Hours.CLIPPED) != 0));
    Map<String, Integer> missing = new LinkedHashMap<>();
    List<String> absent = new ArrayList<>();
    for (Quantity quantity : Quantity.values()) {
      int count = size - Statistics.present(history.series(quantity)).length;
      if (count == size) {
        absent.add(quantity.label());
      } else if (count > 0) {
        missing.put(quantity.label(), count);
      }
    }
    check.add(
        "missing_values",
        missing.values().stream().mapToInt(Integer::intValue).sum(),
        () ->
            "empty cells: "
                + missing.entrySet().stream()
                    .map(entry -> entry.getValue() + " " + entry.getKey())
                    .collect(joining(", ")));
    check.add(
        "missing_series",
        absent.size(),
        () -> "series without any value: " + String.join(", ", absent));
    plausibility(check, stored.row(), history);
    check.add(
        "typical_year",
        stored.row().typicalYear() ? size : 0,
        () ->
            "hours have a typical year's output, dealt out to follow the prices. On real plants, the capture price was then still off by "
                + TYPICAL_YEAR_ERROR.get(stored.row().technology()));

    boolean[] byRule = History.peakByRule(market, history.epochDays(), history.hoursEnding());
    IntPredicate differs = i -> history.peak()[i] != byRule[i];
    check.add(
        "peak_flag_mismatches",
        (int) IntStream.range(0, size).filter(differs).count(),
        () ->
            "hours whose own peak flag is used though "
                + market.name()
                + "'s rule differs, the first "
                + first(history, differs));
    List<Month> empty = monthsWithoutHistory(history);
    check.add(
        "months_without_history",
        empty.size(),
        () ->
            "months without generation in any year: "
                + empty.stream()
                    .map(month -> month.getDisplayName(TextStyle.FULL, Locale.ENGLISH))
                    .collect(joining(", ")));
    forwards(check, stored.curve(latestCurve), term, extendsCurve);
    return rows;
  }

  private static void forwards(
      Check check, List<ForwardRow> curve, Horizon term, boolean extendsCurve) {
    check.add("forwards", curve.size(), () -> "quotes as of " + curve.get(0).asOf());
    List<ForwardRow> zero = curve.stream().filter(row -> row.price() == 0).toList();
    check.add(
        "zero_forwards",
        zero.size(),
        () ->
            "forwards are exactly zero and are used as prices, from "
                + zero.get(0).month()
                + ". Empty the cells that mean no quote");
    YearMonth last =
        curve.stream()
            .map(row -> row.month().plusMonths(row.months() - 1))
            .max(Comparator.naturalOrder())
            .orElse(term.end());
    List<YearMonth> uncovered = uncovered(curve, term);
    long extended = extendsCurve ? uncovered.stream().filter(last::isBefore).count() : 0;
    List<YearMonth> inStrips =
        new ArrayList<>(uncovered(curve.stream().filter(row -> row.months() == 1).toList(), term));
    inStrips.removeAll(uncovered);
    check.add(
        "strip_forwards",
        inStrips.size(),
        () ->
            "months have no quote of their own, from "
                + inStrips.get(0)
                + ". Their quarter's or year's price is spread by the curve's earlier months, or else by the history's usual seasons");
    check.add(
        "forwards_missing",
        uncovered.size(),
        () ->
            "of the term's "
                + term.months()
                + " months lack a peak or off-peak forward, from "
                + uncovered.get(0)
                + (extended == 0
                    ? ""
                    : ". After " + last + " the curve is extended from its last twelve months")
                + (extended == uncovered.size()
                    ? ""
                    : ". The history's seasonal mean stands in"
                        + (extended == 0 ? "" : " before that")));
  }

  /** Whether a check would mislead on a few days without their forwards. */
  public static boolean needsAllOfAnAsset(String check) {
    return check.contains("forwards")
        || Set.of("months_without_history", "unmeasured_clock_hours").contains(check);
  }

  /** The rows that should reach the reader of the prices. */
  public static List<Warning> warnings(List<DataQualityRow> rows) {
    return rows.stream()
        .filter(row -> row.count() > 0 && !Set.of("hours", "forwards").contains(row.check()))
        .map(
            row ->
                new Warning(
                    row.check(),
                    row.asset(),
                    MINOR_CHECKS.contains(row.check())
                        ? Warning.Weight.MINOR
                        : Warning.Weight.MAJOR,
                    row.count() + " " + row.detail() + "."))
        .toList();
  }

  /** Checks for histories that read cleanly, but would give a wrong volume or shape. */
  private static void plausibility(Check check, AssetRow asset, History history) {
    double[] gen = history.series(Quantity.GEN);
    double[] typical = Diagnostics.byMonthAndHour(history, Quantity.GEN);
    List<Month> empty = monthsWithoutHistory(history);
    int[] unmeasured =
        IntStream.range(0, typical.length)
            .filter(cell -> Double.isNaN(typical[cell]) && !empty.contains(Month.of(cell / 24 + 1)))
            .toArray();
    check.add(
        "unmeasured_clock_hours",
        unmeasured.length,
        () ->
            "of the 288 pairs of month and clock hour never have a generation value, the first HE "
                + (unmeasured[0] % 24 + 1)
                + " in "
                + Month.of(unmeasured[0] / 24 + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH)
                + ". The plant is taken to produce then as in its other hours. If it is idle then, as solar is at night, volume and price are wrong: write 0 in those hours");

    Double capacity = asset.capacityMw();
    IntPredicate over = i -> capacity != null && gen[i] > MAX_OF_CAPACITY * capacity;
    check.add(
        "above_capacity",
        (int) IntStream.range(0, gen.length).filter(over).count(),
        () ->
            "hours have generation well above the capacity of "
                + capacity
                + " MW, the first "
                + first(history, over)
                + ". Check the unit and the capacity");

    double highest = Arrays.stream(Statistics.present(gen)).max().orElse(0);
    IntPredicate atNight =
        i ->
            asset.technology() == Technology.SOLAR
                && history.isNight(i)
                && gen[i] > NIGHT_SHARE * highest;
    check.add(
        "solar_at_night",
        (int) IntStream.range(0, gen.length).filter(atNight).count(),
        () ->
            "hours have solar output between 22:00 and 03:00, the first "
                + first(history, atNight)
                + ". Check ingest.time-zone and the technology");
  }

  private interface Check {
    void add(String name, int count, Supplier<String> detail);
  }

  private static String first(History history, IntPredicate test) {
    int i = IntStream.range(0, history.size()).filter(test).findFirst().orElseThrow();
    return history.date(i) + " HE " + history.hoursEnding()[i];
  }

  private static List<Month> monthsWithoutHistory(History history) {
    boolean[] seen = new boolean[12];
    int[] buckets = history.buckets();
    for (int i = 0; i < buckets.length; i++) {
      seen[buckets[i] / 2] |= !Double.isNaN(history.series(Quantity.GEN)[i]);
    }
    return Arrays.stream(Month.values()).filter(month -> !seen[month.ordinal()]).toList();
  }

  private static List<YearMonth> uncovered(List<ForwardRow> curve, Horizon term) {
    Map<YearMonth, Set<Period>> covered = new HashMap<>();
    for (ForwardRow row : curve) {
      for (int i = 0; i < row.months(); i++) {
        covered
            .computeIfAbsent(row.month().plusMonths(i), unused -> EnumSet.noneOf(Period.class))
            .add(row.period());
      }
    }
    return IntStream.range(0, term.months())
        .mapToObj(term::month)
        .filter(month -> covered.getOrDefault(month, Set.of()).size() < 2)
        .toList();
  }
}
