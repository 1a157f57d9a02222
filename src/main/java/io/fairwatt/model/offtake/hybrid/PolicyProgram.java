package io.fairwatt.model.offtake.hybrid;

import io.fairwatt.model.offtake.scenario.Day;
import io.fairwatt.model.risk.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * The inner linear program: the policy with the highest mean revenue under a given contract, whose
 * bids stay between zero and the output on every fitted day.
 *
 * <p>Few of those bounds ever bind, so they are added only once a solution breaks them. They do not
 * depend on the contract, and are kept from one solve to the next.
 */
final class PolicyProgram {
  /** Bounds the weights while most rows are still left out. Output is scaled to at most 1. */
  static final double WEIGHT_LIMIT = 10;

  private static final double TOLERANCE = 1e-6;

  static {
    // ojAlgo otherwise prints a notice about the hardware on standard output.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private record Bound(int hour, int day) {}

  private final List<Day> days;
  private final double unitMwh;
  private final double[] expectedMwh = new double[Day.HOURS];

  /** By hour and day, in units of the largest output. */
  private final double[][][] signals;

  private final double[][] ceilings;
  private final Set<Bound> bounds = new LinkedHashSet<>();

  public PolicyProgram(List<Day> days, BidRules rules) {
    this.days = days;
    unitMwh =
        days.stream().flatMapToDouble(day -> Arrays.stream(day.genMwh())).reduce(1e-9, Math::max);
    signals = new double[Day.HOURS][days.size()][];
    ceilings = new double[Day.HOURS][days.size()];
    for (int hour = 0; hour < Day.HOURS; hour++) {
      int at = hour;
      Sample seen = Sample.of(days.stream().mapToDouble(day -> day.genMwh()[at]).toArray());
      expectedMwh[hour] = Math.max(0, seen.mean());
      double firm = seen.quantile(rules.shortfallShare()) / unitMwh;
      for (int day = 0; day < days.size(); day++) {
        double[] output = Arrays.stream(days.get(day).genMwh()).map(mwh -> mwh / unitMwh).toArray();
        signals[hour][day] = AffinePolicy.signals(hour, rules.feedback(), output);
        ceilings[hour][day] =
            Math.max(0, Math.min(Math.max(output[hour], firm), expectedMwh[hour] / unitMwh));
      }
    }
  }

  /**
   * The best policy under a contract. The contract's price is paid whatever the bids, so it is no
   * parameter.
   */
  public AffinePolicy best(double dailyQuantityMwh, double excessPrice) {
    double[][] weights;
    do {
      weights = solve(dailyQuantityMwh, excessPrice);
    } while (addBrokenBounds(weights));
    for (double[] ofHour : weights) {
      ofHour[0] *= unitMwh;
    }
    return new AffinePolicy(weights, expectedMwh.clone());
  }

  private double[][] solve(double quantityMwh, double excessPrice) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    List<Variable[]> weights = new ArrayList<>();
    for (int hour = 0; hour < Day.HOURS; hour++) {
      weights.add(weightsOf(model, hour, excessPrice));
    }
    for (Bound bound : bounds) {
      // Many rows meet at the policy that never bids. Unequal slack keeps the simplex from
      // stalling.
      double slack = 0.3 * TOLERANCE * (1 + (double) bound.day / days.size());
      Expression bid =
          model.addExpression().lower(-slack).upper(ceilings[bound.hour][bound.day] + slack);
      addBid(bid, weights.get(bound.hour), signals[bound.hour][bound.day]);
    }
    for (int day = 0; day < days.size(); day++) {
      // A shortfall that costs less than the excess price would make the program unbounded. It is
      // charged at the excess price here, which can only understate the day's revenue.
      double penalty = days.get(day).meanRt() - excessPrice;
      double spare =
          (Arrays.stream(days.get(day).genMwh()).map(mwh -> Math.max(0, mwh)).sum() - quantityMwh)
              / unitMwh;
      if (penalty > 0 && spare > 0) {
        Variable shortfall = model.addVariable().lower(0).weight(-penalty / days.size());
        Expression quota = model.addExpression().upper(spare).set(shortfall, -1);
        for (int hour = 0; hour < Day.HOURS; hour++) {
          addBid(quota, weights.get(hour), signals[hour][day]);
        }
      } else if (penalty > 0) {
        chargeEveryBid(weights, day, penalty);
      }
    }
    Optimisation.Result result = maximise(model);
    return weights.stream()
        .map(row -> Arrays.stream(row).mapToDouble(v -> result.doubleValue(model.indexOf(v))))
        .map(values -> values.toArray())
        .toArray(double[][]::new);
  }

  /**
   * Solves the program. It is feasible and bounded, so any other result is rounding in the dual
   * simplex, and the primal is tried.
   */
  private static Optimisation.Result maximise(ExpressionsBasedModel model) {
    Optimisation.Result result = model.maximise();
    if (!result.getState().isOptimal()) {
      model.options.linear().primal();
      result = model.maximise();
    }
    if (!result.getState().isOptimal()) {
      throw new IllegalStateException("The bidding policy's program ended as " + result.getState());
    }
    return result;
  }

  /**
   * Adds an hour's weights as variables. A MWh that is bid earns the day-ahead price in place of
   * the excess price.
   */
  private Variable[] weightsOf(ExpressionsBasedModel model, int hour, double excessPrice) {
    Variable[] weights = new Variable[signals[hour][0].length];
    for (int i = 0; i < weights.length; i++) {
      double gain = 0;
      boolean informative = false;
      for (int day = 0; day < days.size(); day++) {
        gain += (days.get(day).da()[hour] - excessPrice) * signals[hour][day][i];
        informative |= signals[hour][day][i] != 0;
      }
      double limit = informative && expectedMwh[hour] > 0 ? WEIGHT_LIMIT : 0;
      weights[i] = model.addVariable().lower(-limit).upper(limit).weight(gain / days.size());
    }
    return weights;
  }

  /**
   * Charges the shortfall on every bid of a day that falls short even without bids. Such a day
   * needs no constraint.
   */
  private void chargeEveryBid(List<Variable[]> weights, int day, double penalty) {
    for (int hour = 0; hour < Day.HOURS; hour++) {
      for (int i = 0; i < signals[hour][day].length; i++) {
        Variable weight = weights.get(hour)[i];
        double gain = weight.isObjective() ? weight.getContributionWeight().doubleValue() : 0;
        weight.weight(gain - penalty * signals[hour][day][i] / days.size());
      }
    }
  }

  private static void addBid(Expression row, Variable[] weights, double[] signals) {
    for (int i = 0; i < weights.length; i++) {
      if (signals[i] != 0) {
        row.set(weights[i], signals[i]);
      }
    }
  }

  /** Adds each hour's most violated lower and upper bound, and returns whether there was any. */
  private boolean addBrokenBounds(double[][] weights) {
    boolean added = false;
    for (int hour = 0; hour < Day.HOURS; hour++) {
      double[] worst = {TOLERANCE, TOLERANCE};
      int[] worstDay = {-1, -1};
      for (int day = 0; day < days.size(); day++) {
        double bid = 0;
        for (int i = 0; i < weights[hour].length; i++) {
          bid += weights[hour][i] * signals[hour][day][i];
        }
        int side = bid < 0 ? 0 : 1;
        double breach = bid < 0 ? -bid : bid - ceilings[hour][day];
        if (breach > worst[side]) {
          worst[side] = breach;
          worstDay[side] = day;
        }
      }
      for (int day : worstDay) {
        added |= day >= 0 && bounds.add(new Bound(hour, day));
      }
    }
    return added;
  }
}
