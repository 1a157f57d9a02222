package io.fairwatt.model.market;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.risk.Vectors;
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
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * A history grouped into its 24 seasonal buckets, see {@link Period#bucket}.
 *
 * @param series the quantities that have values in every bucket
 * @param pools for each bucket, the hours that have all those prices, in time order
 * @param means by quantity and bucket: prices over the pool, generation over its own hours
 * @param mwh for each bucket, the output of an average history year
 * @param baseYear the year from which degradation counts: that of the last twelve months with
 *     generation, with a fraction where they end within a year
 */
public record Seasons(
    Set<Quantity> series, List<History> pools, double[][] means, double[] mwh, double baseYear)
    implements Serializable {

  /** A seasonal mean under this many $/MWh is too small to divide by. */
  public static final double NEAR_ZERO_PRICE = 5;

  /** Groups a history without Spark, for one that is only a part of the lake's or not yet in it. */
  public static Seasons of(Asset asset, History history) {
    return of(
        asset,
        history,
        SeasonalSum.of(asset.name(), history),
        Arrays.stream(history.positionsByBucket()).map(history::select).toList());
  }

  /**
   * Builds the seasons from a history's sums, and its hours by bucket.
   *
   * @throws BadInputException when a bucket has no generation or no hub price, or the plant never
   *     produces
   */
  public static Seasons of(
      Asset asset, History history, List<SeasonalSum> sums, List<History> byBucket) {
    List<List<SeasonalSum>> all =
        IntStream.range(0, Period.BUCKETS)
            .mapToObj(bucket -> sums.stream().filter(sum -> sum.bucket() == bucket).toList())
            .toList();
    Set<Quantity> series = series(asset, history, all);
    int needed =
        series.stream()
            .filter(quantity -> quantity != Quantity.GEN)
            .mapToInt(quantity -> 1 << quantity.ordinal())
            .sum();
    List<History> pools = byBucket.stream().map(hours -> withPrices(hours, needed)).toList();
    requireAll(
        asset,
        "hour with all its prices",
        howToLoadPrices(asset),
        bucket -> pools.get(bucket).size());
    double[] observed = timesObserved(asset.market(), history, history.buckets());
    double[][] means = new double[Quantity.COUNT][Period.BUCKETS];
    double[] mwh = new double[Period.BUCKETS];
    for (int bucket = 0; bucket < Period.BUCKETS; bucket++) {
      List<SeasonalSum> pooled =
          all.get(bucket).stream().filter(sum -> (sum.priced() & needed) == needed).toList();
      for (Quantity quantity : Quantity.values()) {
        List<SeasonalSum> over = quantity == Quantity.GEN ? all.get(bucket) : pooled;
        means[quantity.ordinal()][bucket] =
            series.contains(quantity)
                ? SeasonalSum.total(over, quantity) / (double) SeasonalSum.count(over, quantity)
                : Double.NaN;
      }
      mwh[bucket] = SeasonalSum.total(all.get(bucket), Quantity.GEN) / observed[bucket];
    }
    if (Arrays.stream(mwh).sum() <= 0) {
      throw BadInputException.of("Asset '%s' generates nothing in its history.", asset.name());
    }
    int last = history.size() - 1;
    while (Double.isNaN(history.series(Quantity.GEN)[last])) {
      last--;
    }
    LocalDate lastDay = history.date(last);
    double daysOver = lastDay.getDayOfYear() - 1 + history.hoursEnding()[last] / 24.0;
    return new Seasons(
        series, pools, means, mwh, lastDay.getYear() - 1 + daysOver / lastDay.lengthOfYear());
  }

  /**
   * The seasons of a plant's hub, whose means shape its curve. They are the plant's own where the
   * hub has no other history.
   */
  public Seasons ofHub(Plant plant) {
    if (!plant.hasHubHistory()) {
      return this;
    }
    History hub = plant.hubHistory().keeping(auctions().stream().map(Auction::hub).toList());
    hub.values()[Quantity.GEN.ordinal()] = Vectors.filled(hub.size(), 1);
    return of(plant.asset(), hub);
  }

  /** The auctions that have hub prices. */
  public Set<Auction> auctions() {
    Set<Auction> auctions = EnumSet.allOf(Auction.class);
    auctions.removeIf(auction -> !series.contains(auction.hub()));
    return auctions;
  }

  public double mean(Quantity quantity, int bucket) {
    return means[quantity.ordinal()][bucket];
  }

  /** The products that this history can price. */
  public List<Product> products() {
    return Arrays.stream(Product.values()).filter(product -> product.pricedBy(series)).toList();
  }

  /** The auction that leads: real time, unless the history has day-ahead prices only. */
  public Auction mainAuction() {
    return series.contains(Quantity.RT_HUB) ? Auction.RT : Auction.DA;
  }

  private static Set<Quantity> series(Asset asset, History history, List<List<SeasonalSum>> sums) {
    Set<Quantity> series = EnumSet.allOf(Quantity.class);
    series.removeIf(
        quantity -> sums.stream().anyMatch(bucket -> SeasonalSum.count(bucket, quantity) == 0));
    requireAll(
        asset, "generation", "", bucket -> SeasonalSum.count(sums.get(bucket), Quantity.GEN));
    requireNights(asset, history);
    if (!series.contains(Quantity.DA_HUB)) {
      requireAll(
          asset,
          "hub prices",
          howToLoadPrices(asset),
          bucket -> SeasonalSum.count(sums.get(bucket), Quantity.RT_HUB));
    }
    for (Auction auction : Auction.values()) {
      if (!series.contains(auction.hub())) {
        series.remove(auction.busbar());
      }
    }
    return series;
  }

  private static History withPrices(History hours, int needed) {
    int[] complete =
        IntStream.range(0, hours.size())
            .filter(i -> (hours.priced(i) & needed) == needed)
            .toArray();
    return complete.length == hours.size() ? hours : hours.select(complete);
  }

  /**
   * For each bucket, how many years observed it. A month with gaps counts as the share of its hours
   * that have generation.
   */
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

  /**
   * Refuses a solar plant without night hours. Gaps are filled from measured hours, which would
   * give it output all night.
   */
  private static void requireNights(Asset asset, History history) {
    double[] gen = history.series(Quantity.GEN);
    if (asset.technology() == Technology.SOLAR
        && IntStream.range(0, gen.length)
            .noneMatch(i -> history.isNight(i) && !Double.isNaN(gen[i]))) {
      throw BadInputException.of(
          "Solar asset '%s' has no generation value at night. An empty cell or an absent row is unknown, not zero: name the asset's hub, or give those hours their prices and a generation of 0.",
          asset.name());
    }
  }

  private static String howToLoadPrices(Asset asset) {
    return asset.hub() == null ? "" : " Load the prices of " + asset.hub() + " with ingest-prices.";
  }

  private static void requireAll(
      Asset asset, String what, String advice, IntToLongFunction counts) {
    List<String> empty = new ArrayList<>();
    for (Month month : Month.values()) {
      boolean peak = counts.applyAsLong(Period.PEAK.bucket(month.getValue())) == 0;
      boolean offpeak = counts.applyAsLong(Period.OFFPEAK.bucket(month.getValue())) == 0;
      if (peak || offpeak) {
        empty.add(
            month.getDisplayName(TextStyle.FULL, Locale.ENGLISH)
                + (peak == offpeak ? "" : peak ? " (peak)" : " (off-peak)"));
      }
    }
    if (!empty.isEmpty()) {
      throw BadInputException.of(
          "Asset '%s' has no %s in %s. A valuation needs history for every calendar month.%s",
          asset.name(), what, String.join(", ", empty), advice);
    }
  }
}
