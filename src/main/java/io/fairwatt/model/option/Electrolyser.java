package io.fairwatt.model.option;

import io.fairwatt.model.Discount;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.option.power.Margins;
import java.io.Serializable;

/**
 * An electrolyser behind a wind farm's meter. It keeps the efficiency of the year it was built in.
 *
 * @param hydrogenPrice per MWh of hydrogen
 * @param variableCost per MWh of power
 * @param maintenanceShare of capex, each year
 */
public record Electrolyser(
    double capacityMw,
    LinearRamp capexPerKw,
    LinearRamp efficiency,
    double hydrogenPrice,
    double variableCost,
    double maintenanceShare,
    int lifeYears)
    implements Serializable {

  /** The price that the slow factor multiplies. */
  public enum Uncertain implements Labelled {
    NONE,
    HYDROGEN_PRICE,
    POWER_PRICE
  }

  /** The power price below which hydrogen pays better. */
  public double strike(double builtYears, double hydrogenMultiple) {
    return hydrogenPrice * hydrogenMultiple * efficiency.at(builtYears) - variableCost;
  }

  /** The investment in this electrolyser, in a simulated market. */
  public Investment in(Margins margins, Uncertain uncertain) {
    return new Retrofit(this, margins, uncertain);
  }

  private record Retrofit(Electrolyser plant, Margins margins, Uncertain uncertain)
      implements Investment {
    @Override
    public double capex(double years) {
      return plant.capacityMw * 1000 * plant.capexPerKw.at(years);
    }

    @Override
    public Investment scaled(double capexMultiple, double salesMultiple) {
      return new Electrolyser(
              plant.capacityMw,
              plant.capexPerKw.times(capexMultiple),
              plant.efficiency,
              plant.hydrogenPrice * salesMultiple,
              plant.variableCost,
              plant.maintenanceShare,
              plant.lifeYears)
          .in(margins, uncertain);
    }

    /** Cash flows evenly within each calendar year of the plant's life. */
    @Override
    public double netPresentValue(double years, Outlook outlook, double discountRate) {
      Discount discount = new Discount(discountRate);
      double value = -capex(years);
      for (int year = (int) years; year < years + plant.lifeYears; year++) {
        double from = Math.max(0, year - years);
        double to = Math.min(plant.lifeYears, year + 1 - years);
        int calendarYear = year;
        double margin =
            outlook.expect((from + to) / 2, multiple -> margin(calendarYear, years, multiple));
        value += discount.annuity(from, to) * (margin - plant.maintenanceShare * capex(years));
      }
      return value;
    }

    private double margin(int year, double builtYears, double multiple) {
      return uncertain == Uncertain.POWER_PRICE
          ? multiple * margins.perYear(year, plant.strike(builtYears, 1) / multiple)
          : margins.perYear(year, plant.strike(builtYears, multiple));
    }
  }
}
