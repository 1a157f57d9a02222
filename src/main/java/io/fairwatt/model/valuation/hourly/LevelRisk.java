package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.risk.RandomStreams;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Terms;
import java.io.Serializable;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.function.Function;

/**
 * The risk that prices turn out higher or lower than the forward curve: a multiple with mean one.
 * Its logarithm is the sum of two mean-reverting factors, which start on the curve's date, and of
 * each month's own surprise.
 *
 * @param lasting moves the whole curve, as a change in long-run costs does
 * @param fading moves the near years most, as a shortage of fuel does
 * @param monthly the deviation of one month's logarithm that no other month shares, as from weather
 * @param correlation between any two markets' shocks; the hubs of one market share them
 */
public record LevelRisk(LevelFactor lasting, LevelFactor fading, double monthly, double correlation)
    implements Serializable {

  /**
   * An Ornstein-Uhlenbeck process in the logarithm of the price level.
   *
   * @param volatility per square root of a year
   * @param reversion per year; 0 is a random walk
   */
  public record LevelFactor(double volatility, double reversion) implements Serializable {
    public static final LevelFactor NONE = new LevelFactor(0, 0);

    /** The variance that the factor gains over so many years. */
    public double variance(double years) {
      double time =
          reversion == 0 ? years : -StrictMath.expm1(-2 * reversion * years) / (2 * reversion);
      return volatility * volatility * time;
    }

    /** The yearly variance that it gives a forward whose delivery is so many years away. */
    public double forwardVariance(double years) {
      return volatility * volatility * StrictMath.exp(-2 * reversion * years);
    }

    private LevelFactor scaled(double factor) {
      return new LevelFactor(volatility * factor, reversion);
    }
  }

  /**
   * Simulated values in the middle of each month of a term, by month and then by simulation.
   *
   * @param levels the multiples of the forward
   * @param lasting with {@code fading}, that factor's part in the logarithm of the level
   */
  public record LevelPaths(double[][] levels, double[][] lasting, double[][] fading) {}

  /** One factor alone. */
  public LevelRisk(double volatility, double reversion, double correlation) {
    this(new LevelFactor(volatility, reversion), LevelFactor.NONE, 0, correlation);
  }

  public LevelRisk scaled(double factor) {
    return new LevelRisk(
        lasting.scaled(factor), fading.scaled(factor), monthly * factor, correlation);
  }

  public LevelRisk with(LevelFactor otherLasting, LevelFactor otherFading) {
    return new LevelRisk(otherLasting, otherFading, monthly, correlation);
  }

  /** The variance that both factors gain over so many years. */
  public double variance(double years) {
    return lasting.variance(years) + fading.variance(years);
  }

  /** The variance of the logarithm of one month's level. */
  public double variance(Horizon horizon, YearMonth month) {
    return variance(yearsUntil(horizon, month)) + ownVariance(horizon, month);
  }

  /** From the curve's date to the middle of a month; 0 for a month that has passed. */
  public static double yearsUntil(Horizon horizon, YearMonth month) {
    return Math.max(0, ChronoUnit.DAYS.between(horizon.curveDate(), month.atDay(15)) / 365.25);
  }

  /** The multiple of the forward in each month of the term, by month and then by simulation. */
  public double[][] factors(Terms terms, String market, int first, int count) {
    return paths(terms, market, first, count).levels;
  }

  /** A calendar month has its own shocks, whatever the term and the curve's date. */
  public LevelPaths paths(Terms terms, String market, int first, int count) {
    Horizon horizon = terms.horizon();
    RandomStreams root = RandomStreams.seeded(terms.seed());
    Function<String, LevelShocks> shocks =
        name ->
            new LevelShocks(
                root.child("common " + name),
                root.child("market " + name).child(market),
                correlation,
                first);
    double[][] slow = path(lasting, horizon, shocks.apply("level"), count);
    double[][] fast = path(fading, horizon, shocks.apply("fading level"), count);
    LevelShocks surprises = shocks.apply("monthly level");
    double[][] levels = new double[horizon.months()][count];
    for (int index = 0; index < levels.length; index++) {
      YearMonth month = horizon.month(index);
      double[] logs = levels[index];
      surprises.addTo(logs, Math.sqrt(ownVariance(horizon, month)), month);
      double drift = -variance(horizon, month) / 2;
      for (int s = 0; s < count; s++) {
        logs[s] = StrictMath.exp(logs[s] + slow[index][s] + fast[index][s] + drift);
      }
    }
    return new LevelPaths(levels, slow, fast);
  }

  /** Only the days after the curve's date can still surprise. */
  private double ownVariance(Horizon horizon, YearMonth month) {
    double days = (double) ChronoUnit.DAYS.between(horizon.curveDate(), month.atEndOfMonth());
    return monthly * monthly * Math.max(0, Math.min(1, days / month.lengthOfMonth()));
  }

  private static double[][] path(
      LevelFactor factor, Horizon horizon, LevelShocks shocks, int count) {
    double[][] path = new double[horizon.months()][];
    double[] logs = new double[count];
    double before = 0;
    for (int index = Math.min(0, horizon.indexOf(YearMonth.from(horizon.curveDate())));
        index < path.length;
        index++) {
      YearMonth month = horizon.month(index);
      double years = yearsUntil(horizon, month);
      double decay = StrictMath.exp(-factor.reversion * (years - before));
      Arrays.setAll(logs, s -> decay * logs[s]);
      shocks.addTo(logs, Math.sqrt(factor.variance(years - before)), month);
      if (index >= 0) {
        path[index] = logs.clone();
      }
      before = years;
    }
    return path;
  }

  /**
   * Normal shocks, of which one part is common to all markets. Every second simulation mirrors the
   * one before it, which takes most of the level's sampling error out of a mean.
   */
  private record LevelShocks(
      RandomStreams common, RandomStreams own, double correlation, int first) {
    void addTo(double[] logs, double deviation, YearMonth month) {
      if (deviation > 0) {
        long key = 12L * month.getYear() + month.getMonthValue();
        int pairs = (first + logs.length + 1) / 2 - first / 2;
        double[] shocks = new double[pairs];
        Vectors.add(
            shocks,
            deviation * Math.sqrt(correlation),
            common.child(key).normals(first / 2, pairs));
        Vectors.add(
            shocks,
            deviation * Math.sqrt(1 - correlation),
            own.child(key).normals(first / 2, pairs));
        for (int s = 0; s < logs.length; s++) {
          logs[s] += ((first + s) % 2 == 0 ? 1 : -1) * shocks[(first + s) / 2 - first / 2];
        }
      }
    }
  }
}
