package io.fairwatt.model.book;

import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a plant and its contracts bring after the valuation date, by calendar year.
 *
 * @param mwh the mean of what is delivered
 * @param revenue undiscounted, from the market and the contracts, by year and then simulation
 * @param bookValue each year's part of the contracts' present value
 */
public record YearlyOutcome(double[] mwh, double[][] revenue, double[] bookValue)
    implements Serializable {
  /** Simulates the plant's whole term, whose first month must be the one that is open. */
  public static YearlyOutcome of(
      PlantBook plant, List<PowerContract> contracts, int simulations, @Nullable Replay replay) {
    Terms terms = plant.scenarios().plan().terms();
    Horizon term = terms.horizon();
    LocalDate today = term.valuationDate();
    List<Pricer> pricers = contracts.stream().map(plant::pricer).toList();
    List<MonthDraws> draws = plant.scenarios().draws(0, simulations);
    YearlyOutcome outcome =
        new YearlyOutcome(
            new double[term.years()],
            new double[term.years()][simulations],
            new double[term.years()]);
    for (int index = 0; index < term.months(); index++) {
      YearMonth month = term.month(index);
      MonthPrices prices = plant.month(index, draws.get(index), pricers, replay);
      int year = month.getYear() - term.start().getYear();
      outcome.mwh[year] +=
          Vectors.mean(
              plant.delivered(prices, 1 + TermSheet.DeliveryDays.endedBy(month, today)).mwh());
      Legs.addBroadcast(outcome.revenue[year], 1, plant.revenue(prices, pricers, today));
      double discount = terms.discountFactor(month);
      for (Pricer pricer : pricers) {
        outcome.bookValue[year] +=
            plant.presentValue(
                pricer, month, today, plant.expected(pricer, prices, today), discount);
      }
    }
    return outcome;
  }

  /** The sum of two outcomes. The order of summing does not change a bit of it. */
  public YearlyOutcome plus(YearlyOutcome other) {
    double[][] both = new double[revenue.length][];
    Arrays.setAll(both, year -> Vectors.exactSum(revenue[year], other.revenue[year]));
    return new YearlyOutcome(
        Vectors.exactSum(mwh, other.mwh), both, Vectors.exactSum(bookValue, other.bookValue));
  }

  /** A copy with its amounts converted at an exchange rate. */
  public YearlyOutcome at(double rate) {
    return new YearlyOutcome(
        mwh,
        Arrays.stream(revenue).map(year -> Vectors.times(rate, year)).toArray(double[][]::new),
        Vectors.times(rate, bookValue));
  }
}
