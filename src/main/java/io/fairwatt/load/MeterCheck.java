package io.fairwatt.load;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fairwatt.engine.OnSlip;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.IntervalRun;
import io.fairwatt.model.market.Quantity;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * Finds generation that is many times all else that is known of a plant: the load's other values,
 * the lake's, and its capacity. It is a logger's overflow or code, or a wrong unit.
 */
final class MeterCheck {
  private static final double MOST = 10;
  private static final double DOUBTFUL = 3;

  /** So many hours with output have most likely shown what the plant can do. */
  private static final int ENOUGH_HOURS = 200;

  private static final int FEWEST_HOURS = 5;

  /** A slip leaves the rest of a file alone, unless all of it has the wrong unit. */
  private static final double MOST_SLIPS = 0.05;

  private MeterCheck() {}

  static void check(
      List<ParsedTable> tables,
      History stored,
      @Nullable Double capacityMw,
      OnSlip onSlip,
      Consumer<Warning> warn) {
    List<ParsedTable> meters = tables.stream().filter(table -> table.measured() != null).toList();
    List<double[]> powers = meters.stream().map(MeterCheck::highestMw).toList();
    double[] loaded =
        powers.stream().flatMapToDouble(Arrays::stream).filter(mw -> mw > 0).sorted().toArray();
    DoubleSummaryStatistics held =
        Arrays.stream(stored.series(Quantity.GEN)).filter(mwh -> mwh > 0).summaryStatistics();
    double known = Math.max(held.getMax(), requireNonNullElse(capacityMw, 0.0));
    boolean isKnown = capacityMw != null || held.getCount() >= ENOUGH_HOURS;
    double widest = DOUBTFUL;
    int first = -1;
    for (int i = 0; i < loaded.length; i++) {
      boolean few =
          loaded.length - i <= Math.max(1, MOST_SLIPS * loaded.length)
              || loaded[i] == loaded[loaded.length - 1];
      double gap = loaded[i] / Math.max(known, i == 0 ? 0 : loaded[i - 1]);
      boolean stands =
          isKnown || (few && i + held.getCount() >= (gap > MOST ? FEWEST_HOURS : ENOUGH_HOURS));
      if (stands && gap > widest) {
        widest = gap;
        first = i;
      }
    }
    if (first < 0) {
      return;
    }
    String problem =
        String.format(
            Locale.ROOT,
            "%s: generation of %,.3f MW is %,.1f times the highest that is otherwise known, %,.3f MW.%s Check the unit, and list a code for 'missing' in ingest.missing-values.",
            place(meters, powers, loaded[first]),
            loaded[first],
            widest,
            loaded[first] / widest,
            first == loaded.length - 1
                ? ""
                : String.format(Locale.ROOT, " %,d hours are as high.", loaded.length - first));
    if (widest > MOST) {
      onSlip.handle(problem, warn);
    } else {
      warn.accept(Warning.of("%s", problem).ofItsOwnKind());
    }
  }

  /** The power of each hour's highest interval, so that the hour's others do not water it down. */
  private static double[] highestMw(ParsedTable table) {
    ParsedTable.Measured measured = requireNonNull(table.measured());
    History history = measured.hours().history();
    double[] mw = history.series(Quantity.GEN).clone();
    for (IntervalRun run : measured.intervals()) {
      int at = Arrays.binarySearch(history.epochHours(), run.firstEpochHour());
      for (int i = 0; run.series() == Quantity.GEN && i < run.hours(); i++) {
        mw[at + i] = Arrays.stream(run.inHour(i)).max().orElseThrow() * run.perHour();
      }
    }
    return mw;
  }

  private static String place(List<ParsedTable> meters, List<double[]> powers, double mw) {
    int table =
        IntStream.range(0, meters.size())
            .filter(i -> ArrayUtils.contains(powers.get(i), mw))
            .findFirst()
            .orElseThrow();
    int[] rows = requireNonNull(meters.get(table).measured()).rowNumbers();
    return meters.get(table).metadata().table()
        + ", the hour from row "
        + rows[ArrayUtils.indexOf(powers.get(table), mw)];
  }
}
