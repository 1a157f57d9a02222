package io.fairwatt.model.offtake.hedge;

import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.hourly.Block;
import io.fairwatt.model.valuation.hourly.BlockHours;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.HourlyTerms;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * Everything that a hedge settles on, discounted, for each simulation. All output is delivered,
 * whatever its price.
 *
 * @param mwh output, by simulation and then month
 * @param hubValue that output at hub prices in $, by simulation and then month
 * @param merchant that output at the plant's own prices in $
 * @param baseload the same MW in every hour, equal to mean planned output
 * @param shaped the planned MW of each month's peak and off-peak hours
 */
public record Exposure(
    double[][] mwh,
    double[][] hubValue,
    double[] merchant,
    FixedVolume baseload,
    FixedVolume shaped)
    implements Serializable {

  /** The name of all plants together. */
  public static final String PORTFOLIO = "portfolio";

  /** A volume agreed in advance, and its value in $ at each simulation's hub prices. */
  public record FixedVolume(double mwh, double[] hubValue) implements Serializable {
    private FixedVolume combine(FixedVolume other, DoubleBinaryOperator operator) {
      return new FixedVolume(
          operator.applyAsDouble(mwh, other.mwh), zip(hubValue, other.hubValue, operator));
    }
  }

  public static Exposure of(Plan plan, HourlyTerms hourly, int simulations) {
    HourlyScenarios scenarios = new HourlyScenarios(plan, hourly);
    Product own = plan.settledAs(hourly.revenueProduct());
    double[][] levels = scenarios.levels(0, simulations);
    double[][] mwh = new double[simulations][levels.length];
    double[][] hubValue = new double[simulations][levels.length];
    double[] merchant = new double[simulations];
    double[] baseload = new double[simulations];
    double[] shaped = new double[simulations];
    double presentHours =
        plan.subperiods().stream().mapToDouble(s -> s.hours() * s.discountFactor()).sum();
    double baseloadMw = plan.presentMwh() / presentHours;
    for (Block block : scenarios.blocks()) {
      int month = block.month();
      double discount = plan.subperiod(month, Period.PEAK).discountFactor();
      Sums[] bySource = new Sums[block.sources().length];
      Arrays.setAll(bySource, source -> Sums.of(plan, block, scenarios.lay(block, source), own));
      int[] choices = scenarios.choices(block, 0, simulations);
      for (int s = 0; s < simulations; s++) {
        Sums sums = bySource[choices[s]];
        double weight = discount * levels[month][s];
        mwh[s][month] += discount * sums.mwh;
        hubValue[s][month] += weight * sums.atHub;
        merchant[s] += weight * sums.atOwn;
        baseload[s] += weight * baseloadMw * sums.oneMw;
        shaped[s] += weight * sums.planned;
      }
    }
    return new Exposure(
        mwh,
        hubValue,
        merchant,
        new FixedVolume(plan.presentMwh(), baseload),
        new FixedVolume(plan.presentMwh(), shaped));
  }

  public int simulations() {
    return merchant.length;
  }

  public double expectedMwh() {
    return Arrays.stream(mwh).flatMapToDouble(Arrays::stream).sum() / simulations();
  }

  /**
   * Two plants as one. Figures are rounded to 1/1024 first, which makes sums up to $8 trillion
   * exact, and so the same in whatever order a cluster adds them.
   */
  public Exposure plus(Exposure other) {
    DoubleBinaryOperator add = (a, b) -> (Math.rint(a * 1024) + Math.rint(b * 1024)) / 1024;
    double[][] bothMwh = new double[simulations()][];
    double[][] bothHubValue = new double[simulations()][];
    Arrays.setAll(bothMwh, s -> zip(mwh[s], other.mwh[s], add));
    Arrays.setAll(bothHubValue, s -> zip(hubValue[s], other.hubValue[s], add));
    return new Exposure(
        bothMwh,
        bothHubValue,
        zip(merchant, other.merchant, add),
        baseload.combine(other.baseload, add),
        shaped.combine(other.shaped, add));
  }

  private static double[] zip(double[] left, double[] right, DoubleBinaryOperator operator) {
    double[] zipped = new double[left.length];
    Arrays.setAll(zipped, i -> operator.applyAsDouble(left[i], right[i]));
    return zipped;
  }

  /** One stand-in's hours, summed once for all the simulations that draw it. */
  private record Sums(double mwh, double atOwn, double atHub, double oneMw, double planned) {
    static Sums of(Plan plan, Block block, BlockHours hours, Product own) {
      double[] hub = hours.price(own.hub());
      double mwh = 0;
      double atOwn = 0;
      double atHub = 0;
      double oneMw = 0;
      double planned = 0;
      for (int h = 0; h < block.hours(); h++) {
        var subperiod = plan.subperiod(block.month(), Period.of(block.peak()[h]));
        mwh += hours.mwh()[h];
        atOwn += hours.mwh()[h] * hours.price(own)[h];
        atHub += hours.mwh()[h] * hub[h];
        oneMw += hub[h];
        planned += hub[h] * subperiod.mwh() / subperiod.hours();
      }
      return new Sums(mwh, atOwn, atHub, oneMw, planned);
    }
  }
}
