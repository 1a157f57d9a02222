package io.fairwatt.storage;

import io.fairwatt.engine.Step;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.storage.Coverage;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.Earnings;
import io.fairwatt.model.storage.NodePrices;
import io.fairwatt.model.storage.Reserves;
import io.fairwatt.model.storage.Schedule;
import io.fairwatt.model.storage.TradingRules;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Values reserves and trading within the hour at one node. Both are too slow to do at every node.
 */
record NodeDetail(String market, BatteryProject battery) implements PriceScope.NodeWork {
  /** The earnings with reserves are emitted, because their rank depends on the other nodes. */
  static Step step(String name) {
    return Step.named(name)
        .writing(StorageServiceRow.class, StorageIntervalRow.class)
        .emitting(StorageNodeRow.class);
  }

  @Override
  public void apply(String node, NodePrices prices, TaskOutput out) {
    TradingRules rules = battery.strategy();

    for (Dispatch rule : List.of(Dispatch.OPTIMAL, Dispatch.FORECAST)) {
      if (prices.perHour(rule) > 1) {
        out.write(
            new StorageIntervalRow(
                market,
                node,
                rule,
                60 / prices.perHour(rule),
                rules.earnings(rule, prices.hourly()).revenuePerMwYear(),
                rules.earnings(rule, prices).revenuePerMwYear()));
      }
    }
    Reserves reserves = prices.reserves();
    if (reserves != null) {
      Dispatch rule = Dispatch.STACKED;
      Schedule schedule = rules.schedule(rule, prices);
      Earnings all = rules.earnings(rule, prices, schedule);
      out.emit(
          NodeScreen.financed(
              market, node, rule, all, Coverage.of(rule, prices, all.hours()), battery.project()));
      double[] energy = prices.buying(rule);
      Sources sources =
          (name, margins, mw) -> {
            Earnings earned = rules.earnings(rule, prices, schedule, margins);
            out.write(
                new StorageServiceRow(
                    market,
                    node,
                    name,
                    earned.marginPerMw(),
                    earned.revenuePerMwYear(),
                    IntStream.range(0, energy.length).mapToDouble(mw).sum() / all.hours()));
          };
      sources.add(
          StorageServiceRow.ENERGY,
          hour -> schedule.margin(hour, energy[hour], energy[hour], rules.battery()),
          hour -> schedule.chargeMwh(hour) + schedule.dischargeMwh(hour));
      reserves
          .sold(energy, schedule, rules.battery())
          .forEach(
              (service, mw) -> {
                double[] revenue = reserves.revenue(service, mw);
                sources.add(service.label(), hour -> revenue[hour], hour -> mw[hour]);
              });
    }
  }

  private interface Sources {
    void add(String name, IntToDoubleFunction margins, IntToDoubleFunction mw);
  }
}
