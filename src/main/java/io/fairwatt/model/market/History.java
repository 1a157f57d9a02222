package io.fairwatt.model.market;

import io.fairwatt.model.risk.Vectors;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * An asset's hours in time order, as parallel arrays. Hours may be absent, and NaN marks a missing
 * value.
 *
 * @param epochHours each hour's start, see {@link Market}
 * @param epochDays each hour's local date, in days since 1970-01-01
 * @param hoursEnding the local clock hour, 1 to 24; autumn's repeated hour occurs twice
 * @param values one series for each {@link Quantity}
 */
public record History(
    int[] epochHours, int[] epochDays, byte[] hoursEnding, boolean[] peak, double[][] values)
    implements Serializable {

  /** A history whose dates, clock hours and peak flags follow the market's rule. */
  public static History of(Market market, int[] epochHours, double[][] values) {
    int[] days = new int[epochHours.length];
    byte[] hoursEnding = new byte[epochHours.length];
    for (int i = 0; i < epochHours.length; i++) {
      var start = market.localStart(epochHours[i]);
      days[i] = (int) start.toLocalDate().toEpochDay();
      hoursEnding[i] = (byte) (start.getHour() + 1);
    }
    return new History(
        epochHours, days, hoursEnding, peakByRule(market, days, hoursEnding), values);
  }

  /** Which of these local hours are peak under the market's rule. */
  public static boolean[] peakByRule(Market market, int[] epochDays, byte[] hoursEnding) {
    boolean[] peak = new boolean[epochDays.length];
    int peakHours = 0;
    for (int i = 0; i < peak.length; i++) {
      if (i == 0 || epochDays[i] != epochDays[i - 1]) {
        peakHours = market.peakHours(LocalDate.ofEpochDay(epochDays[i]));
      }
      peak[i] = (peakHours >> hoursEnding[i] & 1) != 0;
    }
    return peak;
  }

  public int size() {
    return epochHours.length;
  }

  /** Whether an hour lies between 22:00 and 03:00, when no solar plant produces. */
  public boolean isNight(int hour) {
    return isNightHourEnding(hoursEnding[hour]);
  }

  public static boolean isNightHourEnding(int hourEnding) {
    return hourEnding <= 3 || hourEnding >= 23;
  }

  /** The output of the highest hour, of which there must be one. */
  public double highestMwh() {
    return Arrays.stream(series(Quantity.GEN))
        .filter(mwh -> !Double.isNaN(mwh))
        .max()
        .orElseThrow();
  }

  public double[] series(Quantity quantity) {
    return values[quantity.ordinal()];
  }

  /** A product's price in each hour. */
  public double[] prices(Product product, double daWeight) {
    double daShare = product.daShare(daWeight);
    double[] da = series(product.atBusbar() ? Quantity.DA_BUSBAR : Quantity.DA_HUB);
    double[] rt = series(product.atBusbar() ? Quantity.RT_BUSBAR : Quantity.RT_HUB);
    double[] prices = new double[size()];
    Arrays.setAll(
        prices,
        i -> (daShare > 0 ? daShare * da[i] : 0) + (daShare < 1 ? (1 - daShare) * rt[i] : 0));
    return prices;
  }

  /** A bit for each price {@link Quantity} that an hour has, by its ordinal. */
  public int priced(int hour) {
    int bits = 0;
    for (int q = Quantity.GEN.ordinal() + 1; q < Quantity.COUNT; q++) {
      bits |= Double.isNaN(values[q][hour]) ? 0 : 1 << q;
    }
    return bits;
  }

  /** For each seasonal bucket, the positions of its hours. */
  public int[][] positionsByBucket() {
    int[] buckets = buckets();
    int[] sizes = new int[Period.BUCKETS];
    for (int bucket : buckets) {
      sizes[bucket]++;
    }
    int[][] positions = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = buckets.length - 1; i >= 0; i--) {
      positions[buckets[i]][--sizes[buckets[i]]] = i;
    }
    return positions;
  }

  public LocalDate date(int hour) {
    return LocalDate.ofEpochDay(epochDays[hour]);
  }

  /** Each hour's seasonal bucket, see {@link Period#bucket}. */
  public int[] buckets() {
    int[] buckets = new int[size()];
    int month = 0;
    for (int i = 0; i < buckets.length; i++) {
      if (i == 0 || epochDays[i] != epochDays[i - 1]) {
        month = date(i).getMonthValue();
      }
      buckets[i] = Period.of(peak[i]).bucket(month);
    }
    return buckets;
  }

  /** The position of each local month's first hour, followed by the history's size. */
  public int[] monthStarts() {
    IntStream.Builder starts = IntStream.builder();
    long nextMonth = Long.MIN_VALUE;
    for (int i = 0; i < size(); i++) {
      if (epochDays[i] >= nextMonth) {
        starts.add(i);
        nextMonth = date(i).withDayOfMonth(1).plusMonths(1).toEpochDay();
      }
    }
    return starts.add(size()).build().toArray();
  }

  /** The local calendar years that have an hour, ascending. */
  public int[] years() {
    return Arrays.stream(epochDays)
        .distinct()
        .map(day -> LocalDate.ofEpochDay(day).getYear())
        .distinct()
        .toArray();
  }

  /** The same hours with other values. */
  public History with(double[][] others) {
    return new History(epochHours, epochDays, hoursEnding, peak, others);
  }

  /** The same hours with generation and these prices only. */
  public History keeping(Collection<Quantity> prices) {
    double[] none = Vectors.filled(size(), Double.NaN);
    return with(
        Arrays.stream(Quantity.values())
            .map(each -> each == Quantity.GEN || prices.contains(each) ? series(each) : none)
            .toArray(double[][]::new));
  }

  /** Whether this is the part of another history that has any price, whatever the generation. */
  public boolean hasPricesOf(History other) {
    History priced =
        other.select(IntStream.range(0, other.size()).filter(i -> other.priced(i) != 0).toArray());
    return Arrays.equals(epochHours, priced.epochHours)
        && Arrays.stream(Quantity.values())
            .allMatch(
                each -> each == Quantity.GEN || Arrays.equals(series(each), priced.series(each)));
  }

  /** How many hours have all of these prices. */
  public int hoursWith(Collection<Quantity> prices) {
    int needed = prices.stream().mapToInt(quantity -> 1 << quantity.ordinal()).sum();
    return (int) IntStream.range(0, size()).filter(i -> (priced(i) & needed) == needed).count();
  }

  /** The hours whose local year passes the test. */
  public History inYears(IntPredicate years) {
    return select(IntStream.range(0, size()).filter(i -> years.test(date(i).getYear())).toArray());
  }

  /** The hours from one local day to another, both included. */
  public History during(LocalDate first, LocalDate last) {
    return select(
        IntStream.range(0, size())
            .filter(i -> epochDays[i] >= first.toEpochDay() && epochDays[i] <= last.toEpochDay())
            .toArray());
  }

  /** The hours at these positions. */
  public History select(int[] positions) {
    int size = positions.length;
    History kept =
        new History(
            new int[size],
            new int[size],
            new byte[size],
            new boolean[size],
            new double[Quantity.COUNT][size]);
    for (int i = 0; i < size; i++) {
      kept.epochHours[i] = epochHours[positions[i]];
      kept.epochDays[i] = epochDays[positions[i]];
      kept.hoursEnding[i] = hoursEnding[positions[i]];
      kept.peak[i] = peak[positions[i]];
    }
    for (int q = 0; q < Quantity.COUNT; q++) {
      double[] from = values[q];
      double[] to = kept.values[q];
      for (int i = 0; i < size; i++) {
        to[i] = from[positions[i]];
      }
    }
    return kept;
  }
}
