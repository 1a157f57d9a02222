package io.fairwatt.files.time;

import static java.util.Objects.requireNonNull;

import io.fairwatt.files.table.ParsedTime;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Refuses dates that are in sequence only when day, month and year are read in another order. */
final class DateOrderCheck {
  private DateOrderCheck() {}

  /**
   * Checks the dates as they were read.
   *
   * @param days each label's date, in days since 1970
   */
  static void check(TimeColumn time, List<TimeLabel> labels, int[] days) {
    long asRead = totalJump(days.length, i -> days[i]);
    if (time.isDateOrderAuto()
        && asRead > 0
        && labels.stream().allMatch(label -> label.stamp().yearFirst() != null)
        && 2
                * totalJump(
                    days.length,
                    i -> requireNonNull(labels.get(i).stamp().yearFirst()).toEpochDay())
            < asRead) {
      throw time.dateFault(
              labels.get(0),
              "the dates seem to have a two-digit year first, so that this is %s. Set ingest.date-order to year-first, or to day-first or month-first if not",
              requireNonNull(labels.get(0).stamp().yearFirst()))
          .advising("ingest.date-order", "year-first");
    }
    // A spreadsheet converts the dates that it can, in its own order, and leaves the rest as text.
    if (labels.stream().anyMatch(label -> !isSwappable(label.stamp()))
        && 4 * totalJump(days.length, i -> swapped(labels.get(i).stamp(), days[i])) < asRead) {
      int first =
          IntStream.range(0, days.length)
              .filter(i -> swapped(labels.get(i).stamp(), days[i]) != days[i])
              .findFirst()
              .orElseThrow();
      throw time.dateFault(
          labels.get(first),
          "a spreadsheet seems to have swapped day and month up to the 12th, so that %s stands for %s. Import the original again with the right date order",
          LocalDate.ofEpochDay(days[first]),
          LocalDate.ofEpochDay(swapped(labels.get(first).stamp(), days[first])));
    }
  }

  private static boolean isSwappable(ParsedTime stamp) {
    return !stamp.ambiguous() && stamp.day() <= 12;
  }

  private static long swapped(ParsedTime stamp, int asRead) {
    return isSwappable(stamp)
        ? LocalDate.of(stamp.year(), stamp.day(), stamp.month()).toEpochDay()
        : asRead;
  }

  /** The sum of the jumps, in days, from each row to the next. */
  private static long totalJump(int size, IntToLongFunction day) {
    return IntStream.range(1, size)
        .mapToLong(i -> Math.abs(day.applyAsLong(i) - day.applyAsLong(i - 1)))
        .sum();
  }
}
