package io.fairwatt.model.book;

import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.hourly.LevelRisk;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The remaining value of a counterparty's contracts in one market, in each month, as a function of
 * the market's price level then.
 *
 * <p>A simulation's remaining payments include its whole future, which nobody knows at the time.
 * Their regression on that month's level gives the mark-to-market. The regression's moments add up
 * over plants, so simulations never leave their Spark task.
 *
 * @param moments for each month from the first, the means of the remaining payments times each
 *     power of the level
 */
public record Claim(String counterparty, String market, LocalDate curveDate, double[] moments)
    implements Serializable {
  private static final int POWERS = 4;

  /**
   * One month's exposure: the mean of what we would lose if the counterparty failed, and its 95th
   * percentile.
   */
  public record CreditExposure(double expected, double pfe95) {}

  static Claim empty(String counterparty, Plan plan, int months) {
    return new Claim(
        counterparty,
        plan.asset().market().name(),
        plan.terms().horizon().curveDate(),
        new double[POWERS * months]);
  }

  /** Records a month's remaining payments, with {@link #states} for that month. */
  void observe(int month, double[] remaining, double[] states) {
    for (int s = 0; s < remaining.length; s++) {
      double term = remaining[s] / remaining.length;
      for (int power = 0; power < POWERS; power++) {
        moments[POWERS * month + power] += term;
        term *= states[s];
      }
    }
  }

  /**
   * The regressor: the level's square root, scaled to a deviation near one. A cubic in it fits a
   * swap exactly, and has mild tails.
   */
  static double[] states(double[] levels, LevelRisk risk, Horizon horizon, int month) {
    double deviation =
        Math.sqrt(risk.variance(LevelRisk.yearsUntil(horizon, horizon.month(month)))) / 2;
    double[] states = new double[levels.length];
    Arrays.setAll(states, s -> deviation > 0 ? (Math.sqrt(levels[s]) - 1) / deviation : 0);
    return states;
  }

  /**
   * One counterparty's claims netted, for each month up to its last.
   *
   * @param rates the exchange rate from each market's currency into that of the result
   */
  public static List<CreditExposure> netted(
      List<Claim> claims,
      Terms terms,
      LevelRisk risk,
      int simulations,
      ToDoubleFunction<String> rates) {
    int months = claims.stream().mapToInt(claim -> claim.moments.length).max().orElse(0) / POWERS;
    SortedMap<Claim, double[]> byLevel =
        new TreeMap<>(Comparator.comparing(Claim::market).thenComparing(Claim::curveDate));
    claims.forEach(
        claim ->
            byLevel.merge(claim, Arrays.copyOf(claim.moments, POWERS * months), Vectors::exactSum));
    double[][] values = new double[months][simulations];
    byLevel.forEach(
        (claim, moments) -> {
          Horizon seen = terms.horizon().seenFrom(terms.horizon().valuationDate(), claim.curveDate);
          double[][] levels = risk.factors(terms.over(seen), claim.market, 0, simulations);
          for (int month = 0; month < months; month++) {
            Vectors.add(
                values[month],
                rates.applyAsDouble(claim.market),
                fitted(
                    Arrays.copyOfRange(moments, POWERS * month, POWERS * (month + 1)),
                    states(levels[month], risk, seen, month)));
          }
        });
    return Arrays.stream(values)
        .map(month -> Sample.of(Arrays.stream(month).map(value -> Math.max(0, value)).toArray()))
        .map(owed -> new CreditExposure(owed.mean(), owed.quantile(0.95)))
        .toList();
  }

  private static double[] fitted(double[] moments, double[] states) {
    double[] powerMeans = new double[2 * POWERS - 1];
    for (double state : states) {
      double term = 1.0 / states.length;
      for (int power = 0; power < powerMeans.length; power++) {
        powerMeans[power] += term;
        term *= state;
      }
    }
    double[][] gram = new double[POWERS][];
    Arrays.setAll(gram, row -> Arrays.copyOfRange(powerMeans, row, row + POWERS));
    // The pseudo-inverse copes with a level that does not vary.
    PolynomialFunction value =
        new PolynomialFunction(
            new SingularValueDecomposition(MatrixUtils.createRealMatrix(gram))
                .getSolver()
                .solve(new ArrayRealVector(moments))
                .toArray());
    return Arrays.stream(states).map(value::value).toArray();
  }
}
