package io.fairwatt.storage;

import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.finance.RevenueSource;
import io.fairwatt.model.storage.Coverage;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.NodePrices;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** One battery's revenue: from the prices of {@code finance.node}, or as the user gave it. */
public final class RevenueSettings {
  private final Settings finance;
  private final BatteryProject battery;
  private final PriceSelection selection;
  private final Optional<RevenueSource> given;

  public RevenueSettings(Settings settings, BatteryProject battery) {
    this.battery = battery;
    finance = settings.in("finance");
    selection = new PriceSelection(settings);
    if (finance.has("node") == finance.has("first-year-revenue")) {
      throw new BadInputException(
          "Set either finance.node, a node in the lake, or finance.first-year-revenue, in $ for the whole battery, but not both. For a battery beside a plant, set storage.asset instead.");
    }
    for (String key : List.of("da-rt-revenue", "one-cycle-revenue")) {
      finance.require(
          key,
          !(finance.has(key) && finance.has("node")),
          "must be left out when finance.node gives the revenue");
    }
    given =
        finance.optional(
            "first-year-revenue",
            key ->
                new RevenueSource.Given(
                    battery.strategy().battery(),
                    amount(key).orElseThrow(),
                    amount("da-rt-revenue"),
                    amount("one-cycle-revenue")));
  }

  /** Whether the settings name a node or give a revenue. */
  public static boolean areGiven(Settings settings) {
    return settings.has("finance.node") || settings.has("finance.first-year-revenue");
  }

  /**
   * The battery's revenue, and the battery under the tax rules of the place where it earns that.
   */
  public record SitedBattery(BatteryProject battery, RevenueSource source) {
    public double firstYearRevenue() {
      return source.revenue(battery.strategy().battery());
    }
  }

  public SitedBattery read(Run run) {
    BatterySettings.warnOfMismatches(run, battery);
    return given
        .map(source -> new SitedBattery(battery, source))
        .orElseGet(() -> fromNode(run, finance.text("node")));
  }

  private OptionalDouble amount(String key) {
    return finance.has(key)
        ? OptionalDouble.of(finance.number(key, 0, 1e12))
        : OptionalDouble.empty();
  }

  private SitedBattery fromNode(Run run, String node) {
    run.step("Reading the prices of " + node);
    List<PriceScope> scopes = selection.scopes(run);
    PriceSelection.requireNode("finance.node", node, scopes);
    List<PriceScope> holding =
        scopes.stream().filter(scope -> scope.nodes().contains(node)).toList();
    if (holding.size() > 1) {
      throw BadInputException.of(
          "Several markets have a node '%s'. Choose one with storage.market.", node);
    }
    PriceScope scope = holding.get(0).only(List.of(node));
    NodePrices prices =
        (battery.dispatch() == Dispatch.STACKED ? selection.withReserves(run, scope) : scope)
            .collect(run);
    int hours =
        prices.allows(battery.dispatch())
            ? battery.strategy().earnings(battery.dispatch(), prices).hours()
            : 0;
    if (hours == 0) {
      throw BadInputException.of(
          "Node '%s' lacks the prices that dispatch %s needs from %s to %s.",
          node, battery.dispatch().label(), scope.firstDay(), scope.lastDay());
    }
    Coverage coverage = Coverage.of(battery.dispatch(), prices, hours);
    if (coverage != Coverage.COMPLETE) {
      run.warn(
          Warning.of(
              "The revenue of %s rests on %,d of the period's %,d hours (%s), and assumes that the rest of a year is alike.",
              node, hours, prices.timeline().hours(), coverage.label()));
    }
    scope.record(run);
    return new SitedBattery(
        BatterySettings.taxedIn(run, battery, scope.market()),
        new RevenueSource.Dispatched(
            prices, battery.strategy(), battery.dispatch(), battery.project().powerMw()));
  }
}
