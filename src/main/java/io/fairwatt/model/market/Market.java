package io.fairwatt.model.market;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Set;

/**
 * A market's clock and peak rule. An hour is identified by its <em>epoch hour</em>: the whole hours
 * from 1970-01-01T00:00Z to its start.
 *
 * @param firstPeakHe the first peak hour ending, 1 to 24
 * @param lastPeakHe the last peak hour ending, inclusive
 */
public record Market(
    String name,
    ZoneId zone,
    Set<DayOfWeek> peakDays,
    int firstPeakHe,
    int lastPeakHe,
    Holidays holidays)
    implements Serializable {

  public boolean isPeak(LocalDate date, int hourEnding) {
    return hourEnding >= firstPeakHe
        && hourEnding <= lastPeakHe
        && peakDays.contains(date.getDayOfWeek())
        && !holidays.contains(date);
  }

  /** The local clock at the start of an epoch hour. */
  public LocalDateTime localStart(int epochHour) {
    return LocalDateTime.ofInstant(instant(epochHour), zone);
  }

  /** The epoch hour with which a local day begins. */
  public int firstHour(LocalDate date) {
    return epochHour(date.atStartOfDay(zone).toInstant());
  }

  /** A local day's clock hours in order: 23 in spring, and 25 in autumn with one repeated. */
  public int[] hoursEnding(LocalDate date) {
    int first = firstHour(date);
    int[] hours = new int[firstHour(date.plusDays(1)) - first];
    for (int i = 0; i < hours.length; i++) {
      hours[i] = 1 + (hours.length == 24 ? i : localStart(first + i).getHour());
    }
    return hours;
  }

  public static Instant instant(int epochHour) {
    return Instant.ofEpochSecond(epochHour * 3600L);
  }

  public static int epochHour(Instant instant) {
    return Math.toIntExact(Math.floorDiv(instant.getEpochSecond(), 3600));
  }
}
