package io.fairwatt.model.option;

import io.fairwatt.model.Discount;
import io.fairwatt.model.option.power.HeadStart;
import io.fairwatt.model.option.stopping.Diffusion;
import io.fairwatt.model.option.stopping.Payoff;
import io.fairwatt.model.option.stopping.StoppingProblem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;

/**
 * The right to make an investment at any time up to a horizon.
 *
 * @param discountRate compounded yearly
 */
public record Opportunity(
    Investment investment, SlowFactor slow, double discountRate, int horizonYears) {
  /** The payoff is tabulated over this many standard deviations of the slow factor. */
  private static final double TABLE_DEVIATIONS = 7;

  private static final int TABLE_POINTS_EACH_SIDE = 30;

  /** The value of building at a time and a state of the slow factor, in that day's money. */
  public double netPresentValue(double years, double state) {
    return investment.netPresentValue(
        years, (ahead, function) -> slow.expect(years, state, ahead, function), discountRate);
  }

  /** Today's value of a promise to build on a fixed date, whatever happens until then. */
  public double fixedDateValue(double years) {
    Investment.Outlook fromToday = (ahead, function) -> slow.expect(0, 0, years + ahead, function);
    return investment.netPresentValue(years, fromToday, discountRate)
        * new Discount(discountRate).factor(years);
  }

  /** The stopping problem in the slow factor and time, with the hourly state averaged out. */
  public StoppingProblem overSlowFactor() {
    Map<Double, ToDoubleFunction<double[]>> tables = new HashMap<>();
    return problem(
        List.of(slow.diffusion()), years -> tables.computeIfAbsent(years, this::tabulate));
  }

  /**
   * The stopping problem in price, production and time, with the slow factor held at its
   * expectation.
   *
   * @param headStarts in time order, from today to the horizon
   */
  public StoppingProblem overHourlyState(List<Diffusion> scores, List<HeadStart> headStarts) {
    Opportunity certain = with(slow.withVolatility(0));
    return problem(
        scores,
        years -> {
          int next = 1;
          while (next < headStarts.size() - 1 && headStarts.get(next).years() < years) {
            next++;
          }
          HeadStart before = headStarts.get(next - 1);
          HeadStart after = headStarts.get(next);
          double share = (years - before.years()) / (after.years() - before.years());
          HeadStart now =
              new HeadStart(
                  years,
                  IntStream.range(0, before.gains().length)
                      .mapToDouble(
                          i -> before.gains()[i] + share * (after.gains()[i] - before.gains()[i]))
                      .toArray());
          double usual = certain.netPresentValue(years, 0);
          return state -> usual + now.gain(state[0], state[1]);
        });
  }

  public Opportunity with(SlowFactor other) {
    return new Opportunity(investment, other, discountRate, horizonYears);
  }

  /** One assumption changed at a time, by name. */
  public Map<String, Opportunity> variations() {
    Map<String, Opportunity> cases = new TreeMap<>();
    for (int sign : new int[] {-1, 1}) {
      String side = sign < 0 ? " -" : " +";
      cases.put(
          "capex" + side + "20%",
          new Opportunity(investment.scaled(1 + sign * 0.2, 1), slow, discountRate, horizonYears));
      cases.put(
          "price" + side + "20%",
          new Opportunity(investment.scaled(1, 1 + sign * 0.2), slow, discountRate, horizonYears));
      cases.put(
          "discount" + side + "2 pts",
          new Opportunity(investment, slow, discountRate + sign * 0.02, horizonYears));
      if (slow.volatility() > 0) {
        cases.put(
            "volatility" + side + "50%",
            with(slow.withVolatility(slow.volatility() * (1 + sign * 0.5))));
      }
    }
    if (slow.volatility() > 0) {
      cases.put("volatility none", with(slow.withVolatility(0)));
    }
    return cases;
  }

  private StoppingProblem problem(List<Diffusion> state, Payoff payoff) {
    return new StoppingProblem(state, payoff, new Discount(discountRate), horizonYears);
  }

  private ToDoubleFunction<double[]> tabulate(double years) {
    double reach = TABLE_DEVIATIONS * Math.sqrt(slow.diffusion().variance(horizonYears));
    if (reach == 0) {
      double value = netPresentValue(years, 0);
      return state -> value;
    }
    // Points crowd around today's state, where the decision is made.
    double[] states =
        IntStream.rangeClosed(-TABLE_POINTS_EACH_SIDE, TABLE_POINTS_EACH_SIDE)
            .mapToDouble(i -> reach * Math.sinh(1.5 * i / TABLE_POINTS_EACH_SIDE) / Math.sinh(1.5))
            .toArray();
    PolynomialSplineFunction spline =
        new SplineInterpolator()
            .interpolate(
                states, Arrays.stream(states).map(x -> netPresentValue(years, x)).toArray());
    return state ->
        spline.value(Math.max(states[0], Math.min(states[states.length - 1], state[0])));
  }
}
