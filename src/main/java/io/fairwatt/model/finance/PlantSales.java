package io.fairwatt.model.finance;

import io.fairwatt.model.book.ContractedPlant;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Simulates a plant's sales and output by year. Its term must be whole years.
 *
 * @param certificates whether its credit on each MWh is revenue, and not a tax credit
 */
public record PlantSales(ContractedPlant plant, boolean certificates) {
  /** How many simulations are drawn at a time, which bounds the memory. */
  private static final int CHUNK = 2000;

  /** Two runs on the same draws differ by little else than their output, so a few are enough. */
  private static final int PAIRED_SIMULATIONS = 200;

  /** A smaller step in output would leave the slope to rounding. */
  private static final double MILDEST_WEATHER = 0.99;

  public SimulatedSales simulate(int simulations) {
    return simulate(simulations, 1);
  }

  /**
   * By year and simulation, what the plant could generate within its grid limit in its first so
   * many years.
   */
  public double[][] mwh(int years, int simulations) {
    return mwh(years, simulations, 1);
  }

  /**
   * The change in each year's mean sales per unit of relative change in output, at the same prices.
   * Under a fixed volume it is not the sales themselves, since what is missing is bought at spot.
   *
   * @param weather a factor on output; the change is measured between that and the usual weather
   */
  public Sales perShareOfOutput(double weather, int simulations) {
    int paired = Math.min(PAIRED_SIMULATIONS, simulations);
    double poor = Math.min(MILDEST_WEATHER, weather);
    double lost = 1 - total(mwh(years(), paired, poor)) / total(mwh(years(), paired, 1));
    return simulate(paired, 1)
        .mean()
        .plus(simulate(paired, poor).mean().times(-1))
        .times(lost > 0 ? 1 / lost : 0);
  }

  public int years() {
    return plant.scenarios().months().size() / 12;
  }

  private SimulatedSales simulate(int simulations, double weather) {
    HourlyScenarios scenarios = plant.scenarios();
    SimulatedSales sales =
        new SimulatedSales(
            new double[years()][simulations],
            new double[years()][simulations],
            new double[years()][simulations],
            new double[12][simulations]);
    forEachMonth(
        years(),
        simulations,
        weather,
        (draws, index) -> {
          ContractedPlant.ContractedMonth sale = plant.month(index, draws);
          double credit =
              scenarios
                  .credit()
                  .perMwh(scenarios.plan().asset(), scenarios.plan().terms().month(index));
          for (int s = 0; s < draws.count(); s++) {
            int number = draws.first() + s;
            double credited = credit * sale.mwh()[s];
            double revenue = sale.revenue()[s] + (certificates ? credited : 0);
            sales.revenue()[index / 12][number] += revenue;
            sales.contracted()[index / 12][number] += sale.fixed()[s];
            sales.credit()[index / 12][number] += certificates ? 0 : credited;
            if (index < 12) {
              sales.firstMonths()[index][number] = revenue;
            }
          }
        });
    return sales;
  }

  private double[][] mwh(int years, int simulations, double weather) {
    double[][] mwh = new double[years][simulations];
    forEachMonth(
        years,
        simulations,
        weather,
        (draws, index) -> {
          double[] month = plant.possibleMwh(index, draws);
          for (int s = 0; s < month.length; s++) {
            mwh[index / 12][draws.first() + s] += month[s];
          }
        });
    return mwh;
  }

  /** Hands out each month's draws with its index, a chunk of simulations at a time. */
  private void forEachMonth(
      int years, int simulations, double weather, ObjIntConsumer<MonthDraws> work) {
    for (int first = 0; first < simulations; first += CHUNK) {
      List<MonthDraws> draws = plant.scenarios().draws(first, Math.min(CHUNK, simulations - first));
      for (int index = 0; index < 12 * years; index++) {
        work.accept(draws.get(index).withVolumeTimes(weather), index);
      }
    }
  }

  private static double total(double[][] byYear) {
    return Arrays.stream(byYear).mapToDouble(Vectors::sum).sum();
  }
}
