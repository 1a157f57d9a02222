package io.fairwatt.files.time;

import io.fairwatt.model.market.Market;
import java.io.Serializable;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What the settings or a file's layout say of its times.
 *
 * @param usual the market's zone, for times whose zone nothing states; null for no market
 * @param given the zone of the settings, which overrides any that the table names
 * @param stepMinutes how long each row lasts, or 0 to infer it from the times
 */
public record Clock(
    @Nullable ZoneId usual,
    @Nullable ZoneId given,
    Convention convention,
    int stepMinutes,
    Source source)
    implements Serializable {
  /**
   * The settings that a clock comes from, which an error must name.
   *
   * @param stepSetting empty but for a table of prices
   * @param stepIsOpen whether the step is only the usual one, and the times may show a shorter
   */
  public record Source(String zoneSetting, String stepSetting, boolean stepIsOpen)
      implements Serializable {}

  /** A clock that the settings under {@code ingest} give. */
  public Clock(
      @Nullable ZoneId usual, @Nullable ZoneId given, Convention convention, int stepMinutes) {
    this(usual, given, convention, stepMinutes, new Source("ingest.time-zone", "", false));
  }

  /** Whether it is that of a price file, where a doubt stops the load and is no mere warning. */
  boolean isOfPrices() {
    return !source.stepSetting().isEmpty();
  }

  /** The step of readings that may be taken at any minute. */
  public static final int SAMPLES = 1;

  /** Which part of its interval a time names. */
  public enum Convention {
    AUTO,
    BEGINNING,
    MIDDLE,
    ENDING
  }

  public Clock in(@Nullable ZoneId zone) {
    return new Clock(zone, given, convention, stepMinutes, source);
  }

  /** How many minutes past the UTC hour the market's hours start. */
  int minutesPastUtcHour() {
    return usual == null ? 0 : Market.minutesPastUtcHour(usual);
  }

  public Clock every(int minutes) {
    return new Clock(usual, given, convention, minutes, source);
  }

  /** This clock for times that end intervals of a known length. */
  public Clock ending(int minutes) {
    return new Clock(
        usual,
        given,
        Convention.ENDING,
        minutes,
        new Source(source.zoneSetting(), source.stepSetting(), false));
  }
}
