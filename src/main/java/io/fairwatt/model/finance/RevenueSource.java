package io.fairwatt.model.finance;

import io.fairwatt.model.storage.Battery;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.NodePrices;
import io.fairwatt.model.storage.Strategy;
import java.util.OptionalDouble;

/** First-year revenue in $ for the whole battery, and how it answers to a change of design. */
public interface RevenueSource {
  /** With this battery in place of the base case's. */
  double revenue(Battery battery);

  /** The revenue under another rule, where it is known. */
  OptionalDouble under(Dispatch dispatch);

  /** The revenue with one cycle a day all year, where it is known. */
  OptionalDouble withOneCycle();

  /** Figures that the user gave. They scale with usable energy and efficiency less auxiliaries. */
  record Given(Battery base, double firstYear, OptionalDouble daRt, OptionalDouble withOneCycle)
      implements RevenueSource {
    @Override
    public double revenue(Battery battery) {
      return firstYear * (netMwh(battery) / netMwh(base));
    }

    @Override
    public OptionalDouble under(Dispatch dispatch) {
      return dispatch == Dispatch.DA_RT ? daRt : OptionalDouble.empty();
    }

    private static double netMwh(Battery battery) {
      return battery.usableMwh() * (battery.roundTripEfficiency() - battery.auxiliaryShare());
    }
  }

  /** A node's prices, dispatched again for every change. */
  record Dispatched(NodePrices prices, Strategy strategy, Dispatch dispatch, double powerMw)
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
    public OptionalDouble withOneCycle() {
      boolean countsCycles = dispatch != Dispatch.OPTIMAL && dispatch != Dispatch.FORECAST;
      return known(earned(strategy.withOneCycle(), countsCycles ? dispatch : Dispatch.WINDOWS));
    }

    private double earned(Strategy used, Dispatch rule) {
      return used.earnings(rule, prices).revenuePerMwYear() * powerMw;
    }

    private static OptionalDouble known(double revenue) {
      return Double.isNaN(revenue) ? OptionalDouble.empty() : OptionalDouble.of(revenue);
    }
  }
}
