package io.fairwatt.model.hedge;

import io.fairwatt.model.book.Legs;
import io.fairwatt.model.book.PowerContract;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.book.Underlying;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The payoff of one offer at any strike. A schedule of strikes shifts as a whole, and is identified
 * by its first strike.
 */
public final class Hedge {
  /** The bound of the search for a strike, per MWh, which is beyond any market's price cap. */
  private static final double STRIKE_LIMIT = 1e6;

  private final PowerContract offer;
  private final List<Legs> legs;
  private final double[] sideEffect;
  private final double[] steps;

  public Hedge(PowerContract offer, Underlying underlying) {
    this.offer = offer;
    legs = underlying.legs();
    sideEffect = underlying.sideEffect();
    double[] strikes = offer.monthStrikes();
    steps =
        Arrays.stream(strikes)
            .map(strike -> Double.isNaN(strike) ? 0 : strike - strikes[0])
            .toArray();
  }

  /** What the hedge pays in each simulation, in present $. */
  public double[] payoffs(double strike) {
    double[] payoffs = new double[legs.get(0).mwh().length];
    Arrays.setAll(payoffs, s -> payoff(s, strike));
    return payoffs;
  }

  /** The strike at which neither side expects to gain. */
  public double fairStrike() {
    return zero(strike -> Statistics.mean(payoffs(strike)));
  }

  /** The strike at which the hedge adds to revenue in a share {@code level} of the simulations. */
  public double strikeAt(double level) {
    double[] breakEven = new double[legs.get(0).mwh().length];
    Arrays.setAll(breakEven, s -> zero(strike -> payoff(s, strike) + sideEffect[s]));
    return Sample.of(breakEven).quantile(offer.side() == TermSheet.Side.SELL ? level : 1 - level);
  }

  private double payoff(int simulation, double strike) {
    double payoff = 0;
    for (int month = 0; month < legs.size(); month++) {
      payoff += offer.amount(legs.get(month), simulation, strike + steps[month]);
    }
    return payoff;
  }

  /**
   * The strike at which a payoff is zero. A simulation without output may have none, and gets the
   * nearer bound.
   */
  private double zero(UnivariateFunction ourPayoff) {
    // The seller's payoff never falls as the strike rises.
    UnivariateFunction payoff = strike -> offer.side().sign() * ourPayoff.value(strike);
    for (double reach = 100; reach <= STRIKE_LIMIT; reach *= 10) {
      if (payoff.value(-reach) <= 0 && payoff.value(reach) >= 0) {
        return new BrentSolver(1e-10).solve(500, payoff, -reach, reach);
      }
    }
    return Math.copySign(STRIKE_LIMIT, -payoff.value(0));
  }
}
