package io.fairwatt.model.market;

import io.fairwatt.model.BadInputException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A history grouped into its 24 seasonal buckets, see {@link Period#bucket}.
 *
 * @param series the quantities that have values in every bucket
 * @param pools for each bucket, the positions of the hours that have all those prices
 * @param means by quantity and bucket: prices over the pool, generation over its own hours
 * @param mwh for each bucket, the output of an average history year
 * @param baseYear the last year with generation, from which degradation counts
 */
public record Seasons(
    Set<Quantity> series, int[][] pools, double[][] means, double[] mwh, int baseYear)
    implements Serializable {

  /** A seasonal mean under this many $/MWh is too small to divide by. */
  public static final double NEAR_ZERO_PRICE = 5;

  /**
   * Groups a history.
   *
   * @throws BadInputException when a bucket has no generation or no hub price, or the plant never
   *     produces
   */
  public static Seasons of(Asset asset, History history) {
    int[] buckets = history.buckets();
    Set<Quantity> series = EnumSet.noneOf(Quantity.class);
    int[][] counts = new int[Quantity.COUNT][Period.BUCKETS];
    for (Quantity quantity : Quantity.values()) {
      double[] values = history.series(quantity);
      int[] count = counts[quantity.ordinal()];
      for (int i = 0; i < values.length; i++) {
        count[buckets[i]] += Double.isNaN(values[i]) ? 0 : 1;
      }
      if (Arrays.stream(count).allMatch(hours -> hours > 0)) {
        series.add(quantity);
      }
    }
    requireAll(asset, "generation", counts[Quantity.GEN.ordinal()]);
    requireNights(asset, history);
    if (!series.contains(Quantity.DA_HUB)) {
      requireAll(asset, "hub prices", counts[Quantity.RT_HUB.ordinal()]);
    }
    for (MarketRun run : MarketRun.values()) {
      if (!series.contains(run.hub())) {
        series.remove(run.busbar());
      }
    }
    int[][] pools = pools(history, buckets, series);
    requireAll(
        asset, "hour with all its prices", Arrays.stream(pools).mapToInt(p -> p.length).toArray());

    double[][] means = new double[Quantity.COUNT][Period.BUCKETS];
    for (Quantity quantity : Quantity.values()) {
      for (int bucket = 0; bucket < Period.BUCKETS; bucket++) {
        means[quantity.ordinal()][bucket] =
            series.contains(quantity) ? mean(history.series(quantity), pools[bucket]) : Double.NaN;
      }
    }
    double[] gen = history.series(Quantity.GEN);
    double[] total = new double[Period.BUCKETS];
    int last = 0;
    for (int i = 0; i < gen.length; i++) {
      if (!Double.isNaN(gen[i])) {
        total[buckets[i]] += gen[i];
        last = i;
      }
    }
    double[] observed = timesObserved(asset.market(), history, buckets);
    double[] mwh = new double[Period.BUCKETS];
    for (int bucket = 0; bucket < Period.BUCKETS; bucket++) {
      mwh[bucket] = total[bucket] / observed[bucket];
      means[Quantity.GEN.ordinal()][bucket] = total[bucket] / counts[0][bucket];
    }
    if (Arrays.stream(mwh).sum() <= 0) {
      throw BadInputException.of("Asset '%s' generates nothing in its history.", asset.name());
    }
    return new Seasons(series, pools, means, mwh, history.date(last).getYear());
  }

  public double mean(Quantity quantity, int bucket) {
    return means[quantity.ordinal()][bucket];
  }

  /** The products that this history can price. */
  public List<Product> products() {
    return Arrays.stream(Product.values()).filter(product -> product.pricedBy(series)).toList();
  }

  /** Real time, unless the history has day-ahead prices only. */
  public MarketRun mainRun() {
    return series.contains(Quantity.RT_HUB) ? MarketRun.RT : MarketRun.DA;
  }

  private static int[][] pools(History history, int[] buckets, Set<Quantity> series) {
    boolean[] incomplete = new boolean[buckets.length];
    for (Quantity quantity : series) {
      double[] values = history.series(quantity);
      for (int i = 0; quantity != Quantity.GEN && i < values.length; i++) {
        incomplete[i] |= Double.isNaN(values[i]);
      }
    }
    int[] sizes = new int[Period.BUCKETS];
    for (int i = 0; i < buckets.length; i++) {
      sizes[buckets[i]] += incomplete[i] ? 0 : 1;
    }
    int[][] pools = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = buckets.length - 1; i >= 0; i--) {
      if (!incomplete[i]) {
        pools[buckets[i]][--sizes[buckets[i]]] = i;
      }
    }
    return pools;
  }

  /** Counts a month with gaps as the share of its hours that have generation. */
  private static double[] timesObserved(Market market, History history, int[] buckets) {
    double[] gen = history.series(Quantity.GEN);
    double[] observed = new double[Period.BUCKETS];
    for (int i = 0; i < gen.length; ) {
      YearMonth month = YearMonth.from(history.date(i));
      int[] measured = new int[2];
      int[] total = new int[2];
      int end = market.firstHour(month.plusMonths(1).atDay(1));
      // Hours in the history count under their own peak flag, absent ones under the rule.
      for (int hour = market.firstHour(month.atDay(1)); hour < end; hour++) {
        if (i < gen.length && history.epochHours()[i] == hour) {
          measured[buckets[i] % 2] += Double.isNaN(gen[i]) ? 0 : 1;
          total[buckets[i++] % 2]++;
        } else {
          var start = market.localStart(hour);
          LocalDate date = start.toLocalDate();
          total[Period.of(market.isPeak(date, start.getHour() + 1)).ordinal()]++;
        }
      }
      if (i < gen.length && !YearMonth.from(history.date(i)).isAfter(month)) {
        throw BadInputException.of(
            "The history's local dates do not fit the time zone of market %s (%s). Ingest it again.",
            market.name(), market.zone());
      }
      for (Period period : Period.values()) {
        observed[period.bucket(month.getMonthValue())] +=
            measured[period.ordinal()] / Math.max(1.0, total[period.ordinal()]);
      }
    }
    return observed;
  }

  private static double mean(double[] values, int[] positions) {
    double sum = 0;
    for (int position : positions) {
      sum += values[position];
    }
    return sum / positions.length;
  }

  /**
   * Gaps are filled from the hours that were measured, which would make the sun shine all night.
   */
  private static void requireNights(Asset asset, History history) {
    double[] gen = history.series(Quantity.GEN);
    if (asset.technology() == Technology.SOLAR
        && IntStream.range(0, gen.length)
            .noneMatch(i -> history.isNight(i) && !Double.isNaN(gen[i]))) {
      throw BadInputException.of(
          "Solar asset '%s' has no generation value at night. An empty cell or an absent row is unknown, not zero: give those hours their prices and a generation of 0.",
          asset.name());
    }
  }

  private static void requireAll(Asset asset, String what, int[] counts) {
    List<String> empty = new ArrayList<>();
    for (Month month : Month.values()) {
      boolean peak = counts[Period.PEAK.bucket(month.getValue())] == 0;
      boolean offpeak = counts[Period.OFFPEAK.bucket(month.getValue())] == 0;
      if (peak || offpeak) {
        empty.add(
            month.getDisplayName(TextStyle.FULL, Locale.ENGLISH)
                + (peak == offpeak ? "" : peak ? " (peak)" : " (off-peak)"));
      }
    }
    if (!empty.isEmpty()) {
      throw BadInputException.of(
          "Asset '%s' has no %s in %s. A valuation needs history for every calendar month.",
          asset.name(), what, String.join(", ", empty));
    }
  }
}
