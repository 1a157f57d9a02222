package io.fairwatt.model.market;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A market's clock and peak rule. An hour is identified by its <em>epoch hour</em>: the whole hours
 * from 1970-01-01T00:00Z to its start. In a zone such as Adelaide's, that start lies within the
 * hour of UTC.
 *
 * @param firstPeakHe the first peak hour ending, 1 to 24
 * @param lastPeakHe the last peak hour ending, inclusive
 * @param peakZone the clock on which the peak's days and hours are stated; a whole number of hours
 *     from the market's own
 * @param currency its ISO code; null where the user, who added the market, gave none
 */
public record Market(
    String name,
    ZoneId zone,
    Set<DayOfWeek> peakDays,
    int firstPeakHe,
    int lastPeakHe,
    Holidays holidays,
    ZoneId peakZone,
    @Nullable String currency)
    implements Serializable {
  /** A market whose currency is not known. */
  public Market(
      String name,
      ZoneId zone,
      Set<DayOfWeek> peakDays,
      int firstPeakHe,
      int lastPeakHe,
      Holidays holidays) {
    this(name, zone, peakDays, firstPeakHe, lastPeakHe, holidays, zone, null);
  }

  /** Whether prices in a currency, by its code or as a dollar sign alone, may be this market's. */
  public boolean pays(String named) {
    return currency == null
        || currency.equals(named)
        || (named.equals("$") && Set.of("USD", "AUD", "CAD", "NZD", "MXN").contains(currency));
  }

  /** The instant at which one of this market's hours starts. */
  public Instant start(int epochHour) {
    return instant(epochHour).plusSeconds(60L * minutesPastUtcHour(zone));
  }

  /**
   * How many minutes past the UTC hour a zone's hours start: 30 for a zone such as Adelaide's, and
   * mostly 0.
   */
  public static int minutesPastUtcHour(ZoneId zone) {
    return Math.floorMod(
        -zone.getRules().getOffset(Instant.ofEpochSecond(1_600_000_000)).getTotalSeconds() / 60,
        60);
  }

  /** Whether an hour is peak. The date and the hour are on the market's own clock. */
  public boolean isPeak(LocalDate date, int hourEnding) {
    LocalDateTime start = onPeakClock(date, hourEnding);
    return isPeakHour(start) && isPeakDay(start.toLocalDate());
  }

  /** For each of a day's hours ending that is peak, the bit of that number. */
  public int peakHours(LocalDate date) {
    if (peakZone.equals(zone) && firstPeakHe <= lastPeakHe) {
      return isPeakDay(date) ? (2 << lastPeakHe) - (1 << firstPeakHe) : 0;
    }
    int bits = 0;
    for (int hourEnding = 1; hourEnding <= 24; hourEnding++) {
      bits |= isPeak(date, hourEnding) ? 1 << hourEnding : 0;
    }
    return bits;
  }

  private boolean isPeakDay(LocalDate date) {
    return peakDays.contains(date.getDayOfWeek()) && !holidays.contains(date);
  }

  /** Whether an hour lies outside the peak's hours of the day, on whatever day. */
  public boolean isNight(LocalDate date, int hourEnding) {
    return !isPeakHour(onPeakClock(date, hourEnding));
  }

  private boolean isPeakHour(LocalDateTime start) {
    return start.getHour() + 1 >= firstPeakHe && start.getHour() + 1 <= lastPeakHe;
  }

  private LocalDateTime onPeakClock(LocalDate date, int hourEnding) {
    LocalDateTime start = date.atTime(hourEnding - 1, 0);
    return peakZone.equals(zone)
        ? start
        : start.atZone(zone).withZoneSameInstant(peakZone).toLocalDateTime();
  }

  /** The local clock at the start of an epoch hour. */
  public LocalDateTime localStart(int epochHour) {
    return LocalDateTime.ofInstant(instant(epochHour).plusSeconds(3599), zone)
        .truncatedTo(ChronoUnit.HOURS);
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
