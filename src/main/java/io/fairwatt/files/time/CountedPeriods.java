package io.fairwatt.files.time;

import io.fairwatt.files.table.NamedZone;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the times of intervals that are numbered from midnight. Their length follows from how many
 * a day has.
 */
final class CountedPeriods {
  private CountedPeriods() {}

  /** Fills in each label's start, in minutes since 1970-01-01T00:00Z, and its length. */
  static void place(
      TimeColumn time,
      List<TimeLabel> labels,
      ZoneId zone,
      int givenStep,
      int[] starts,
      int[] lengths) {
    boolean dayFirst = time.dayFirst();
    Map<LocalDate, Integer> counts = new HashMap<>();
    labels.forEach(
        label -> counts.merge(label.stamp().date(dayFirst), label.interval(), Math::max));
    for (int i = 0; i < starts.length; i++) {
      TimeLabel label = labels.get(i);
      LocalDate date = label.stamp().date(dayFirst);
      ZonedDateTime midnight = date.atStartOfDay(zone);
      int minutes =
          (int) Duration.between(midnight, date.plusDays(1).atStartOfDay(zone)).toMinutes();
      int count = counts.getOrDefault(date, 1);
      // A known length lets a day lack its last periods.
      boolean known = givenStep % 60 > Clock.SAMPLES && count * givenStep <= minutes;
      lengths[i] = known ? givenStep : minutes / count;
      if ((!known && minutes % count != 0) || !Set.of(5, 10, 15, 30, 60).contains(lengths[i])) {
        throw time.dateFault(
            label,
            "%s has %d periods, which do not divide its %d hours in %s. The file may be cut short",
            date,
            count,
            minutes / 60,
            NamedZone.name(zone));
      }
      starts[i] = (int) (midnight.toEpochSecond() / 60) + (label.interval() - 1) * lengths[i];
    }
  }
}
