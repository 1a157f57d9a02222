package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.risk.RandomStreams;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Consecutive days within one month of the term. A simulation fills them with a run of historical
 * days, which is called a source.
 *
 * @param offsets for each hour of the block, counting daylight saving's extra or missing one, 24 x
 *     its day in the block plus its clock hour
 * @param peak whether each hour is peak by the market's rule
 * @param sources the epoch days on which the possible sources start
 * @param chances of each source, adding up to one
 */
public record Block(
    LocalDate start, int[] offsets, boolean[] peak, int[] sources, double[] chances) {
  /** History that would count for less than this against the nearest year is left out. */
  private static final double MIN_WEIGHT = 1 / 256.0;

  private static final int WAIT_BITS = 12;

  /**
   * Evenly spaced quantiles of the exponential distribution, which save computing a logarithm for
   * each draw.
   */
  private static final double[] WAITS =
      IntStream.range(0, 1 << WAIT_BITS)
          .mapToDouble(i -> -StrictMath.log((i + 0.5) / (1 << WAIT_BITS)))
          .toArray();

  /** Cuts a month into blocks of about the usual length, which have no sources yet. */
  static List<Block> of(YearMonth month, Market market, int usualDays) {
    int length = month.lengthOfMonth();
    int count = Math.max(1, Math.round((float) length / usualDays));
    List<Block> blocks = new ArrayList<>();
    for (int b = 0; b < count; b++) {
      int from = b * length / count;
      blocks.add(of(month.atDay(1 + from), (b + 1) * length / count - from, market));
    }
    return blocks;
  }

  private static Block of(LocalDate start, int days, Market market) {
    int[] offsets = new int[25 * days];
    boolean[] peak = new boolean[offsets.length];
    int hours = 0;
    for (int day = 0; day < days; day++) {
      LocalDate date = start.plusDays(day);
      for (int hourEnding : market.hoursEnding(date)) {
        offsets[hours] = 24 * day + hourEnding - 1;
        peak[hours++] = market.isPeak(date, hourEnding);
      }
    }
    return new Block(
        start,
        Arrays.copyOf(offsets, hours),
        Arrays.copyOf(peak, hours),
        new int[0],
        new double[0]);
  }

  /**
   * This block with the sources that a history allows.
   *
   * @param usableHours for each day of the grid
   * @param asset the one to name if there is none
   */
  Block drawnFrom(DayGrid grid, int[] usableHours, ShapeTerms shape, String asset) {
    int[] all = grid.sources(start, 1 + offsets[offsets.length - 1] / 24, usableHours);
    IntUnaryOperator distance = day -> (int) Math.abs(Math.round(yearsBetween(day, start)));
    int nearest =
        Arrays.stream(all)
            .map(distance)
            .min()
            .orElseThrow(
                () ->
                    BadInputException.of(
                        "Asset '%s' has no hour with both generation and prices within a month of %s in any year, which the hourly model needs.",
                        asset, start.toString().substring(5)));
    IntToDoubleFunction weight = day -> shape.weight(distance.applyAsInt(day) - nearest);
    int[] kept =
        Arrays.stream(all).filter(day -> weight.applyAsDouble(day) >= MIN_WEIGHT).toArray();
    double total = Arrays.stream(kept).mapToDouble(weight).sum();
    return new Block(
        start,
        offsets,
        peak,
        kept,
        Arrays.stream(kept).mapToDouble(day -> weight.applyAsDouble(day) / total).toArray());
  }

  public int hours() {
    return offsets.length;
  }

  public int dayOfMonth(int hour) {
    return start.getDayOfMonth() + offsets[hour] / 24;
  }

  public int hourEnding(int hour) {
    return 1 + offsets[hour] % 24;
  }

  /** The expected years from the sources to the blocks. */
  static double yearsAhead(List<Block> blocks) {
    return blocks.stream().mapToDouble(block -> block.yearsAhead()).average().orElseThrow();
  }

  private double yearsAhead() {
    return IntStream.range(0, sources.length)
        .mapToDouble(i -> chances[i] * yearsBetween(sources[i], start))
        .sum();
  }

  /**
   * For a range of simulations, the index of the source that each draws. Every historical date gets
   * a random waiting time that does not depend on the asset, shortened by its chance, and the first
   * to arrive wins. So assets draw the same dates as far as their histories allow, without knowing
   * of each other.
   */
  public int[] choices(long seed, int first, int count) {
    RandomStreams streams = RandomStreams.seeded(seed).child("dates").child(start.toEpochDay());
    long[] best = new long[count];
    long[] bits = new long[count];
    Arrays.fill(best, Long.MAX_VALUE);
    for (int source = 0; source < sources.length; source++) {
      long key = streams.child(sources[source]).key();
      double slowness = 1 / chances[source];
      for (int s = 0; s < count; s++) {
        bits[s] = RandomStreams.childKey(key, first + s);
      }
      for (int s = 0; s < count; s++) {
        long wait =
            Double.doubleToRawLongBits(
                slowness * WAITS[(int) (bits[s] >>> (Long.SIZE - WAIT_BITS))]);
        // One long holds the wait, then random bits to break ties, then the index, so the minimum
        // needs no branch.
        long rank = (wait & 0xFFFF_FFFF_0000_0000L) | (bits[s] & 0xFFFF_0000L) | source;
        long lead = rank - best[s];
        best[s] += lead & (lead >> 63);
      }
    }
    int[] choices = new int[count];
    for (int s = 0; s < count; s++) {
      choices[s] = (int) (best[s] & 0xFFFF);
    }
    return choices;
  }

  private static double yearsBetween(int epochDay, LocalDate later) {
    return (later.toEpochDay() - epochDay) / 365.25;
  }
}
