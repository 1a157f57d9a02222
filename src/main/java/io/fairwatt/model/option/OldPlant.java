package io.fairwatt.model.option;

import io.fairwatt.model.Discount;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.option.stopping.Coordinate;
import io.fairwatt.model.option.stopping.Diffusion;
import io.fairwatt.model.option.stopping.LocalDiffusion;
import io.fairwatt.model.option.stopping.StoppingProblem;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A plant that earns while it runs, and may be retired or repowered at any time. Money is before
 * tax and in today's prices, and rates are yearly.
 *
 * @param revenue a year at today's output and price
 * @param opex a year today, which grows as the plant ages
 * @param decommissioning paid whenever the plant ends, and again for a new one
 * @param remainingYears after which it must end
 */
public record OldPlant(
    double revenue,
    double degradation,
    double opex,
    double opexGrowth,
    double decommissioning,
    int remainingYears,
    Repowering repowering,
    PriceProcess price,
    double discountRate) {
  /**
   * The plant that could take its place.
   *
   * @param outputMultiple of the old plant's output today
   * @param buildYears from paying for it until it produces, during which the site earns nothing
   */
  public record Repowering(
      LinearRamp capex, double outputMultiple, double opex, double buildYears, int lifeYears) {
    /** A copy with its costs multiplied by a number of units. */
    public Repowering times(double units) {
      return new Repowering(
          capex.times(units), outputMultiple, units * opex, buildYears, lifeYears);
    }
  }

  /**
   * A multiple of today's price: its growth, times a factor Y with the inverse gamma dynamics dY =
   * reversion (1 - Y) dt + volatility(t) Y dW. So Y stays positive, and its expectation stays 1.
   */
  public record PriceProcess(LinearRamp volatility, double reversion, double growth) {
    public double multiple(double years, double logFactor) {
      return Math.exp(logFactor) * Math.pow(1 + growth, years);
    }

    /** The logarithm of Y. A high Y is pulled back more slowly than a low one. */
    Coordinate coordinate() {
      return new LocalDiffusion(
          (years, x) -> reversion * Math.expm1(-x[0]) - Math.pow(volatility.at(years), 2) / 2,
          (years, x) -> volatility.at(years),
          new Diffusion(0, 0, reversion / 4, Math.max(volatility.today(), volatility.end())));
    }
  }

  /** What to do with the plant today. */
  public enum Action implements Labelled {
    KEEP_RUNNING,
    RETIRE,
    REPOWER
  }

  public StoppingProblem problem() {
    return new StoppingProblem(
        List.of(price.coordinate()),
        years -> {
          DoubleUnaryOperator repowered = repowered(years);
          return x -> Math.max(0, repowered.applyAsDouble(x[0])) - decommissioning;
        },
        years -> {
          double sales = revenue * Math.pow(1 - degradation, years) * price.multiple(years, 0);
          double costs = opex * Math.pow(1 + opexGrowth, years);
          return x -> sales * Math.exp(x[0]) - costs;
        },
        new Discount(discountRate),
        remainingYears);
  }

  /** Whether retiring or repowering is better, if the plant ends at this time and price. */
  public Action ending(double years, double logFactor) {
    return repowered(years).applyAsDouble(logFactor) > 0 ? Action.REPOWER : Action.RETIRE;
  }

  public double repowerNowValue() {
    return repowered(0).applyAsDouble(0) - decommissioning;
  }

  /** The value of running for all the remaining years, whatever the price, and then retiring. */
  public double runToEndValue() {
    return revenue * growing((1 + price.growth) * (1 - degradation), 0, remainingYears)
        - opex * growing(1 + opexGrowth, 0, remainingYears)
        - decommissioning * new Discount(discountRate).factor(remainingYears);
  }

  /** The new plant's NPV on the day that it is paid for, by the logarithm of the price's factor. */
  private DoubleUnaryOperator repowered(double years) {
    double from = repowering.buildYears;
    double to = from + repowering.lifeYears;
    double sales =
        revenue
            * repowering.outputMultiple
            * price.multiple(years, 0)
            * Math.pow(1 - degradation, -from);
    double trend = (1 + price.growth) * (1 - degradation);
    double usual =
        sales * growing(trend, from, to)
            - repowering.opex * growing(1, from, to)
            - repowering.capex.at(years)
            - decommissioning * new Discount(discountRate).factor(to);
    double perUnit = sales * growing(trend * Math.exp(-price.reversion), from, to);
    return logFactor -> usual + perUnit * Math.expm1(logFactor);
  }

  /** The present value of a flow that is 1 a year today and changes by a factor each year. */
  private double growing(double yearlyFactor, double fromYears, double toYears) {
    return new Discount((1 + discountRate) / yearlyFactor - 1).annuity(fromYears, toYears);
  }
}
