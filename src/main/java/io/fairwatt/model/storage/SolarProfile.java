package io.fairwatt.model.storage;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.stream.DoubleStream;

/** Mean solar output in MW per MW installed, for each month and local clock hour. */
public final class SolarProfile implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double LATITUDE = Math.toRadians(32.5);

  /** Solar noon in standard time, half an hour late as in north Texas. */
  private static final double NOON_HOURS = 12.5;

  /** Output with the sun overhead; gives a tracking plant's capacity factor of about 27%. */
  private static final double PEAK_OUTPUT = 0.8;

  private final double[] outputs;

  /** Takes 12 x 24 outputs, January's hours first. */
  public SolarProfile(double[] outputs) {
    if (outputs.length != 12 * 24) {
      throw new IllegalArgumentException("A solar profile has 288 values");
    }
    this.outputs = outputs.clone();
  }

  /** A profile of NaN, for a place whose solar noon is not known. */
  public static SolarProfile unknown() {
    return new SolarProfile(DoubleStream.generate(() -> Double.NaN).limit(12 * 24).toArray());
  }

  /** A stylised tracking plant, from the sun's height in mid-month. It ignores the weather. */
  public static SolarProfile generic(ZoneId zone) {
    double[] outputs = new double[12 * 24];
    for (int month = 1; month <= 12; month++) {
      LocalDate middle = LocalDate.of(2023, month, 15);
      double declination =
          Math.toRadians(23.45) * Math.sin(2 * Math.PI * (284 + middle.getDayOfYear()) / 365);
      double noon =
          NOON_HOURS
              + zone.getRules().getDaylightSavings(middle.atStartOfDay(zone).toInstant()).toHours();
      for (int hour = 0; hour < 24; hour++) {
        double sineOfHeight =
            Math.sin(LATITUDE) * Math.sin(declination)
                + Math.cos(LATITUDE)
                    * Math.cos(declination)
                    * Math.cos((hour + 0.5 - noon) * Math.PI / 12);
        outputs[cell(month, hour)] = PEAK_OUTPUT * Math.pow(Math.max(0, sineOfHeight), 0.6);
      }
    }
    return new SolarProfile(outputs);
  }

  /** The position of a month, 1 to 12, and a clock hour, 0 to 23. */
  public static int cell(int calendarMonth, int clockHour) {
    return (calendarMonth - 1) * 24 + clockHour;
  }

  public double output(int calendarMonth, int clockHour) {
    return outputs[cell(calendarMonth, clockHour)];
  }
}
