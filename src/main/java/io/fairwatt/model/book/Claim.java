package io.fairwatt.model.book;

import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.hourly.LevelRisk;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The remaining value of a counterparty's contracts in one market, in each month, as a function of
 * the state of the market's price level then.
 *
 * <p>A simulation's remaining payments include its whole future, which nobody knows at the time.
 * Their regression on that month's level and its two factors gives the mark-to-market. The
 * regression's moments add up over plants, so simulations never leave their Spark task.
 *
 * @param moments for each month from the first, the means of the remaining payments times each of
 *     the {@link #regressors}
 */
public record Claim(String counterparty, String market, LocalDate curveDate, double[] moments)
    implements Serializable {
  private static final int DEGREE = 3;

  /** The products of powers of two factors up to that degree, and the month's own level. */
  private static final int REGRESSORS = (DEGREE + 1) * (DEGREE + 2) / 2 + 1;

  /**
   * One month's exposure: the mean of what we would lose if the counterparty failed, and its 95th
   * percentile, both after collateral.
   *
   * @param held95 the 95th percentile of the collateral that we hold, and so for what we post
   */
  public record CreditExposure(double expected, double pfe95, double held95, double posted95) {
    private static CreditExposure of(double[] values, Collateral collateral) {
      Sample owed = Sample.of(Arrays.stream(values).map(collateral::exposure).toArray());
      Sample worth = Sample.of(values);
      return new CreditExposure(
          owed.mean(),
          owed.quantile(0.95),
          collateral.held(worth.quantile(0.95)),
          collateral.posted(worth.quantile(0.05)));
    }
  }

  static Claim empty(String counterparty, Plan plan, int months) {
    return new Claim(
        counterparty,
        plan.asset().market().name(),
        plan.terms().horizon().curveDate(),
        new double[REGRESSORS * months]);
  }

  /** Records a month's remaining payments, with the {@link #regressors} of that month. */
  void observe(int month, double[] remaining, double[][] regressors) {
    for (int i = 0; i < REGRESSORS; i++) {
      moments[REGRESSORS * month + i] += Vectors.meanProduct(remaining, regressors[i]);
    }
  }

  /**
   * What is known in a month, by regressor and then by simulation. A cubic in each factor's square
   * root fits a swap closely, and has mild tails.
   */
  static double[][] regressors(
      LevelRisk.LevelPaths paths, LevelRisk risk, Horizon horizon, int month) {
    double years = LevelRisk.yearsUntil(horizon, horizon.month(month));
    double[] lasting = state(paths.lasting()[month], risk.lasting().variance(years));
    double[] fading = state(paths.fading()[month], risk.fading().variance(years));
    List<double[]> regressors = new ArrayList<>();
    double[] power = Vectors.filled(lasting.length, 1);
    for (int i = 0; i <= DEGREE; i++, power = Vectors.product(power, lasting)) {
      double[] mixed = power;
      for (int j = 0; i + j <= DEGREE; j++, mixed = Vectors.product(mixed, fading)) {
        regressors.add(mixed);
      }
    }
    regressors.add(paths.levels()[month]);
    return regressors.toArray(double[][]::new);
  }

  /** The square root of a factor's multiple, scaled to a deviation near one. */
  private static double[] state(double[] logs, double variance) {
    return Arrays.stream(logs)
        .map(log -> variance > 0 ? 2 * StrictMath.expm1(log / 2) / Math.sqrt(variance) : 0)
        .toArray();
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
      ToDoubleFunction<String> rates,
      Collateral collateral) {
    int months =
        claims.stream().mapToInt(claim -> claim.moments.length).max().orElse(0) / REGRESSORS;
    SortedMap<Claim, double[]> byLevel =
        new TreeMap<>(Comparator.comparing(Claim::market).thenComparing(Claim::curveDate));
    claims.forEach(
        claim ->
            byLevel.merge(
                claim, Arrays.copyOf(claim.moments, REGRESSORS * months), Vectors::exactSum));
    double[][] values = new double[months][simulations];
    byLevel.forEach(
        (claim, moments) -> {
          Horizon seen = terms.horizon().seenFrom(terms.horizon().valuationDate(), claim.curveDate);
          LevelRisk.LevelPaths paths = risk.paths(terms.over(seen), claim.market, 0, simulations);
          for (int month = 0; month < months; month++) {
            Vectors.add(
                values[month],
                rates.applyAsDouble(claim.market),
                fitted(
                    Arrays.copyOfRange(moments, REGRESSORS * month, REGRESSORS * (month + 1)),
                    regressors(paths, risk, seen, month)));
          }
        });
    return Arrays.stream(values).map(month -> CreditExposure.of(month, collateral)).toList();
  }

  private static double[] fitted(double[] moments, double[][] regressors) {
    double[][] gram = new double[REGRESSORS][REGRESSORS];
    for (int i = 0; i < REGRESSORS; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i][j] = Vectors.meanProduct(regressors[i], regressors[j]);
        gram[j][i] = gram[i][j];
      }
    }
    // The pseudo-inverse copes with a factor that does not vary. The slight ridge copes with
    // regressors that nearly repeat each other, which would magnify the moments' rounding.
    for (int i = 1; i < REGRESSORS; i++) {
      gram[i][i] *= 1 + 1e-6;
    }
    double[] weights =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(gram))
            .getSolver()
            .solve(new ArrayRealVector(moments))
            .toArray();
    double[] values = new double[regressors[0].length];
    for (int i = 0; i < REGRESSORS; i++) {
      Vectors.add(values, weights[i], regressors[i]);
    }
    return values;
  }
}
