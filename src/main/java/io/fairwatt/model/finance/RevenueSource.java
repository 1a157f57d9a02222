package io.fairwatt.model.finance;

import io.fairwatt.model.storage.Battery;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.Earnings;
import io.fairwatt.model.storage.NodePrices;
import io.fairwatt.model.storage.TradingRules;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/** A battery's first-year revenue, and how it responds to a change of design. */
public interface RevenueSource {
  /** The revenue with this battery in place of the base case's. */
  double revenue(Battery battery);

  /** The revenue under another rule, where it is known. */
  OptionalDouble under(Dispatch dispatch);

  /** The base case's revenue from January to December, or nothing where that is not known. */
  default double[] byMonth() {
    return new double[0];
  }

  /** The same rule with one cycle a day all year, where its revenue is known. */
  Optional<OneCycle> withOneCycle();

  /**
   * The result of cycling only once a day.
   *
   * @param cycleShare its cycles as a share of the base case's
   */
  record OneCycle(double revenue, double cycleShare) {}

  /** Figures that the user gave. They scale with usable energy and efficiency less auxiliaries. */
  record Given(Battery base, double firstYear, OptionalDouble daRt, OptionalDouble oneCycle)
      implements RevenueSource {
    @Override
    public double revenue(Battery battery) {
      return firstYear * (netMwh(battery) / netMwh(base));
    }

    @Override
    public OptionalDouble under(Dispatch dispatch) {
      return dispatch == Dispatch.DA_RT ? daRt : OptionalDouble.empty();
    }

    /** The base case is taken to make two cycles a day. */
    @Override
    public Optional<OneCycle> withOneCycle() {
      return oneCycle.stream().mapToObj(revenue -> new OneCycle(revenue, 0.5)).findAny();
    }

    private static double netMwh(Battery battery) {
      return battery.usableMwh() * (battery.roundTripEfficiency() - battery.auxiliaryShare());
    }
  }

  /** A node's prices, dispatched again for every change. */
  record Dispatched(NodePrices prices, TradingRules strategy, Dispatch dispatch, double powerMw)
      implements RevenueSource {
    @Override
    public double revenue(Battery battery) {
      return earned(strategy.with(battery), dispatch);
    }

    @Override
    public OptionalDouble under(Dispatch other) {
      if (other == dispatch || !prices.allows(other)) {
        return OptionalDouble.empty();
      }
      // A rule that could trade on fewer days than the base case is no like-for-like comparison.
      int dayAtEachEnd = 48;
      boolean comparable =
          strategy.earnings(other, prices).hours() + dayAtEachEnd
              >= 0.99 * strategy.earnings(dispatch, prices).hours();
      return comparable ? known(earned(strategy, other)) : OptionalDouble.empty();
    }

    @Override
    public Optional<OneCycle> withOneCycle() {
      Earnings gentle = strategy.withOneCycle(dispatch, prices).earnings(dispatch, prices);
      double cycles = strategy.earnings(dispatch, prices).cyclesPerDay();
      return Optional.of(
          new OneCycle(
              gentle.cashPerMwYear() * powerMw, cycles > 0 ? gentle.cyclesPerDay() / cycles : 1));
    }

    @Override
    public double[] byMonth() {
      return Arrays.stream(strategy.earnings(dispatch, prices).cashPerMwByMonth())
          .map(perMw -> perMw * powerMw)
          .toArray();
    }

    private double earned(TradingRules used, Dispatch rule) {
      return used.earnings(rule, prices).cashPerMwYear() * powerMw;
    }

    private static OptionalDouble known(double revenue) {
      return Double.isNaN(revenue) ? OptionalDouble.empty() : OptionalDouble.of(revenue);
    }
  }
}
