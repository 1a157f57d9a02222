package io.fairwatt.files.time;

import io.fairwatt.model.Warning;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hipparchus.util.ArithmeticUtils;

/**
 * Tells the length of a price table's intervals from its times, and checks it against the settings.
 *
 * @param days each label's date as written, in days since 1970
 * @param minutes each label's time of day
 */
public record PriceStep(
    TimeColumn time, List<TimeLabel> labels, Clock clock, int[] days, int[] minutes) {
  /** The settings that tell which end of its interval a price's time marks. */
  public static final List<String> CONVENTIONS =
      List.of("prices.times = end", "ingest.time-convention = beginning");

  /** So many rows on the hour, and none between them, are hourly rows and no chance. */
  private static final int RUN_OF_HOURS = 12;

  /**
   * The step that the times show. A stray time in an hourly table shows none, and is refused later.
   */
  int shown() {
    long[] times = times().distinct().sorted().toArray();
    int spacing =
        Arrays.stream(minutes).map(minute -> minute - minutes[0]).reduce(60, ArithmeticUtils::gcd);
    long steps =
        IntStream.range(1, times.length).filter(i -> times[i] - times[i - 1] == spacing).count();
    return steps >= (times.length > RUN_OF_HOURS ? 3 : 1) ? spacing : 60;
  }

  /**
   * Refuses times that speak against how they are read, and returns the days that have hourly rows
   * among shorter ones.
   */
  Set<Integer> check(int step, boolean ending, Consumer<Warning> warn) {
    TimeLabel first = labels.get(0);
    if (ending && time.says(TimeColumnFinder.BEGINS) && !time.says(TimeColumnFinder.ENDS)) {
      throw time.fault(
              first,
              "the header says that the times begin their intervals, but the settings say that they end them")
          .advising("prices.times", "start");
    }
    if (first.end() != null || first.interval() > 0) {
      return Set.of();
    }
    LongSummaryStatistics span = times().summaryStatistics();
    boolean seemsEnding =
        clock.source().stepIsOpen()
            && clock.convention() == Clock.Convention.AUTO
            && !ending
            && !time.says(TimeColumnFinder.BEGINS)
            && span.getMin() % WallClock.DAY == step;
    if (step == 60) {
      // A day of UTC starts at 01:00 on many a local clock, so this is a doubt and no proof.
      if (seemsEnding && span.getMax() % WallClock.DAY == 0 && !first.stamp().hasOffset()) {
        warn.accept(
            Warning.of(
                "its times run from 01:00 to midnight. They are read as beginning their hours, but may end them (prices.times)."));
      }
      return Set.of();
    }
    if (seemsEnding && span.getMax() % 60 == 0) {
      throw time.fault(
              first,
              "the times run from just after midnight to a full hour, and so seem to end their intervals")
          .advising(CONVENTIONS);
    }
    Map<Integer, Set<Integer>> byDay = new HashMap<>();
    for (int i = 0; i < days.length; i++) {
      byDay.computeIfAbsent(days[i], unused -> new HashSet<>()).add(minutes[i]);
    }
    byDay
        .values()
        .removeIf(
            day -> day.size() < RUN_OF_HOURS || day.stream().anyMatch(minute -> minute % 60 != 0));
    if (!byDay.isEmpty() && shown() == 60 && clock.stepMinutes() == step) {
      throw time.fault(first, "the rows are an hour apart, but are said to last %d minutes", step)
          .advising(clock.source().stepSetting(), 60);
    }
    if (!byDay.isEmpty() && ending) {
      throw time.fault(
          first,
          "%s has hourly rows, and other days have shorter ones. Split the file",
          LocalDate.ofEpochDay(Collections.min(byDay.keySet())));
    }
    return byDay.keySet();
  }

  private LongStream times() {
    return IntStream.range(0, days.length)
        .mapToLong(i -> (long) days[i] * WallClock.DAY + minutes[i]);
  }
}
