package io.fairwatt.model.finance;

import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.TradingRules;
import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A battery, the rule that runs it, and its accounts.
 *
 * @param node the node whose prices give the revenue; null where the user gives the revenue, or
 *     many nodes are screened
 */
public record BatteryProject(
    TradingRules strategy,
    Dispatch dispatch,
    Project project,
    TaxChoices taxes,
    @Nullable String node)
    implements Serializable {
  /** The same battery, taxed under these rules. */
  public BatteryProject under(TaxRules rules) {
    return new BatteryProject(strategy, dispatch, project.with(taxes.under(rules)), taxes, node);
  }

  /**
   * The same battery in another size. Cells cost in proportion to the duration, and the rest to the
   * power.
   *
   * @param cellShare the cells' share of a two-hour battery's capex
   */
  public BatteryProject resized(double powerMw, double hours, double cellShare) {
    DoubleUnaryOperator cost = duration -> 1 - cellShare + cellShare * duration / 2;
    double capexPerKw =
        project.capexPerKw()
            * (cost.applyAsDouble(hours) / cost.applyAsDouble(strategy.battery().durationHours()));
    return new BatteryProject(
        strategy.with(strategy.battery().withDurationHours(hours)),
        dispatch,
        project.withPowerMw(powerMw).withCapexPerKw(capexPerKw),
        taxes,
        node);
  }
}
