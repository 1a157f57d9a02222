package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.risk.RandomStreams;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.sampling.PermutationSampler;

/** Which of a hub's past days fill one month of the term, in each simulation. */
final class HubCalendar {
  /** Each run of so many simulations has its due number of storms, to within one. */
  private static final int STRATUM = 1000;

  private static final double GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

  /** A storm on days of the month, which stand in for those that its blocks have drawn. */
  record LaidStorm(Storm storm, int firstDayOfMonth) {
    /** The position on the grid of one of a block's hours, or -1 if it is outside the storm. */
    int position(Block block, int hour) {
      int day = storm.first() + block.dayOfMonth(hour) - firstDayOfMonth;
      return storm.holds(day) ? 24 * day + block.hourEnding(hour) - 1 : -1;
    }
  }

  private record SimulationRange(int first, int count) {}

  private final List<Block> blocks;
  private final HubDays days;
  private final long seed;
  private final List<LaidStorm> storms;
  private final double yearsAhead;
  private final Sunshine sunshine;
  private final LastResult<SimulationRange, int[][]> choices = new LastResult<>();

  HubCalendar(List<Block> blocks, HubDays days, long seed) {
    this.blocks = blocks;
    this.days = days;
    this.seed = seed;
    sunshine = new Sunshine(days.grid(), blocks);
    storms =
        days.storms().stream()
            .filter(
                storm ->
                    days.grid().month(storm.first() + storm.days() / 2).getMonth()
                        == month().getMonth())
            .map(this::laid)
            .toList();
    yearsAhead = Block.yearsAhead(blocks);
  }

  YearMonth month() {
    return YearMonth.from(blocks.get(0).start());
  }

  List<Block> blocks() {
    return blocks;
  }

  Sunshine sunshine() {
    return sunshine;
  }

  HubDays days() {
    return days;
  }

  /** The history's storms of this calendar month. */
  List<LaidStorm> storms() {
    return storms;
  }

  /** The expected time from the history that the month draws on to the month. */
  double yearsAhead() {
    return yearsAhead;
  }

  /** The position on the grid of the first hour of a block's source. */
  int origin(Block block, int source) {
    return 24 * days.grid().day(block.sources()[source]);
  }

  /** By block and simulation, the source that is drawn. The arrays must not be changed. */
  int[][] choices(int first, int count) {
    Function<SimulationRange, int[][]> draw =
        unused ->
            blocks.stream().map(block -> block.choices(seed, first, count)).toArray(int[][]::new);
    SimulationRange simulations = new SimulationRange(first, count);
    // Work that goes through the simulations one by one must not push out a whole batch.
    return count == 1 ? draw.apply(simulations) : choices.of(simulations, draw);
  }

  /**
   * By simulation, the index of the storm that comes, or -1. One storm can be worth years of
   * revenue, so they are dealt out evenly: left to chance, their number would unsettle every mean.
   */
  int[] storms(double[] chances, int first, int count) {
    int[] drawn = new int[count];
    Arrays.fill(drawn, -1);
    double[] ranks = new double[0];
    for (int s = 0; s < count && chances.length > 0; s++) {
      if (s == 0 || (first + s) % STRATUM == 0) {
        ranks = ranks((first + s) / STRATUM);
      }
      double rank = ranks[(first + s) % STRATUM];
      for (int storm = 0; storm < chances.length && rank >= 0; storm++) {
        rank -= chances[storm];
        drawn[s] = rank < 0 ? storm : -1;
      }
    }
    return drawn;
  }

  /** Evenly spaced numbers from 0 to 1, in random order. */
  private double[] ranks(int stratum) {
    RandomStreams streams =
        RandomStreams.seeded(seed).child("storms").child(blocks.get(0).start().toEpochDay());
    // The strata's offsets are spread evenly too, so that their roundings cancel.
    double offset = (streams.uniform().nextDouble() + stratum * GOLDEN_SECTION) % 1;
    int[] order = PermutationSampler.natural(STRATUM);
    PermutationSampler.shuffle(streams.child(stratum).uniform(), order);
    return Arrays.stream(order).mapToDouble(rank -> (rank + offset) / STRATUM).toArray();
  }

  /** On its own weekdays near its own date, as far as the month has room. */
  private LaidStorm laid(Storm storm) {
    LocalDate past = days.grid().date(storm.first());
    LocalDate start =
        past.plusYears(
                month().getYear() - days.grid().month(storm.first() + storm.days() / 2).getYear())
            .minusDays(3)
            .with(TemporalAdjusters.nextOrSame(past.getDayOfWeek()));
    long day = 1 + ChronoUnit.DAYS.between(month().atDay(1), start);
    return new LaidStorm(
        storm, (int) Math.max(1, Math.min(day, month().lengthOfMonth() - storm.days() + 1)));
  }
}
