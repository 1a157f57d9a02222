package io.fairwatt.model.offtake.scenario;

import io.fairwatt.model.BadInputException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Locale;

/** Finds a plant's hours within one hour and fifteen days of a time of year, in every year. */
final class SeasonalWindow {
  static final int DAYS = 15;
  static final int YEAR_DAYS = 365;
  private static final int HOURS = 1;
  private static final int YEAR_HOURS = YEAR_DAYS * Day.HOURS;

  /** The fewest hours that a window needs, so that its worst tenth has at least two outcomes. */
  private static final int MIN_HOURS = 20;

  private final String plantName;
  private final int[][] byHourOfYear = new int[YEAR_HOURS][0];

  SeasonalWindow(PlantHours plant) {
    plantName = plant.name();
    for (int i = 0; i < plant.size(); i++) {
      LocalDateTime start = plant.market().localStart(plant.epochHours()[i]);
      int slot = dayOfYear(start.toLocalDate()) * Day.HOURS + start.getHour();
      byHourOfYear[slot] = Arrays.copyOf(byHourOfYear[slot], byHourOfYear[slot].length + 1);
      byHourOfYear[slot][byHourOfYear[slot].length - 1] = i;
    }
  }

  /** The day of the year, from 0 to 364. A leap day counts as 28 February. */
  static int dayOfYear(LocalDate date) {
    return date.withYear(2023).getDayOfYear() - 1;
  }

  /** The days between two times of year, the short way round. */
  static int daysApart(int dayOfYear, int other) {
    int apart = Math.abs(dayOfYear - other);
    return Math.min(apart, YEAR_DAYS - apart);
  }

  int[] around(LocalDate date, int hourEnding) {
    int centre = dayOfYear(date) * Day.HOURS + hourEnding - 1;
    int[] found = new int[512];
    int count = 0;
    for (int day = -DAYS; day <= DAYS; day++) {
      for (int hour = -HOURS; hour <= HOURS; hour++) {
        for (int i : byHourOfYear[Math.floorMod(centre + day * Day.HOURS + hour, YEAR_HOURS)]) {
          if (count == found.length) {
            found = Arrays.copyOf(found, 2 * count);
          }
          found[count++] = i;
        }
      }
    }
    if (count < MIN_HOURS) {
      throw BadInputException.of(
          "%s has %d hours with output and both prices within %d days of %s, hour ending %d, in"
              + " any year; scenarios need at least %d. Load a history that covers every season.",
          plantName, count, DAYS, monthAndDay(date), hourEnding, MIN_HOURS);
    }
    return Arrays.copyOf(found, count);
  }

  static String monthAndDay(LocalDate date) {
    return String.format(Locale.ENGLISH, "%1$te %1$tB", date);
  }
}
