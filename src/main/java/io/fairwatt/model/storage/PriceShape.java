package io.fairwatt.model.storage;

import java.util.Arrays;

/** A node's prices by month and clock hour, and what they mean for a solar plant there. */
public final class PriceShape {
  private final double[] priceSums = new double[12 * 24];
  private final int[] hours = new int[12 * 24];
  private final int[] negativeHours = new int[12 * 24];

  public PriceShape(double[] prices, Timeline timeline) {
    for (int day = 0; day < timeline.days(); day++) {
      int month = timeline.calendarMonth(day);
      for (int hour = timeline.dayStart(day); hour < timeline.dayEnd(day); hour++) {
        if (!Double.isNaN(prices[hour])) {
          int cell = SolarProfile.cell(month, timeline.clockHour(hour));
          priceSums[cell] += prices[hour];
          hours[cell]++;
          negativeHours[cell] += prices[hour] < 0 ? 1 : 0;
        }
      }
    }
  }

  public int hours(int month, int clockHour) {
    return hours[SolarProfile.cell(month, clockHour)];
  }

  public int negativeHours(int month, int clockHour) {
    return negativeHours[SolarProfile.cell(month, clockHour)];
  }

  public int negativeHours() {
    return Arrays.stream(negativeHours).sum();
  }

  /** The mean price of a month and clock hour, or NaN where it never had one. */
  public double meanPrice(int month, int clockHour) {
    return priceSums[SolarProfile.cell(month, clockHour)] / hours(month, clockHour);
  }

  public double meanPrice() {
    return Arrays.stream(priceSums).sum() / Arrays.stream(hours).sum();
  }

  /** The mean price weighted by solar output over the whole period, negative hours included. */
  public double solarCapturePrice(SolarProfile solar) {
    double revenue = 0;
    double mwh = 0;
    for (int month = 1; month <= 12; month++) {
      for (int hour = 0; hour < 24; hour++) {
        revenue += solar.output(month, hour) * priceSums[SolarProfile.cell(month, hour)];
        mwh += solar.output(month, hour) * hours(month, hour);
      }
    }
    return revenue / mwh;
  }

  /** Hours a year in which the plant could produce and the price is negative. */
  public double curtailedHoursPerYear(SolarProfile solar) {
    return overNegativeHours((month, hour) -> Math.signum(solar.output(month, hour)));
  }

  public double curtailedMwhPerMwYear(SolarProfile solar) {
    return overNegativeHours(solar::output);
  }

  /** The curtailed energy at the mean price of its month and hour, in $ per MW and year. */
  public double curtailedValuePerMwYear(SolarProfile solar) {
    return overNegativeHours((month, hour) -> solar.output(month, hour) * meanPrice(month, hour));
  }

  private interface HourWeight {
    double of(int month, int clockHour);
  }

  private double overNegativeHours(HourWeight weight) {
    TypicalYear year = new TypicalYear();
    for (int month = 1; month <= 12; month++) {
      for (int hour = 0; hour < 24; hour++) {
        int negative = negativeHours(month, hour);
        double amount = negative == 0 ? 0 : negative * weight.of(month, hour);
        year.add(month, amount, hours(month, hour) / 24.0);
      }
    }
    return year.total();
  }
}
