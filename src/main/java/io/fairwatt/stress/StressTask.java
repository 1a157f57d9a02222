package io.fairwatt.stress;

import static java.util.Objects.requireNonNull;

import io.fairwatt.book.PlantBooks;
import io.fairwatt.engine.AssetTask;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.PlantBook;
import io.fairwatt.model.book.PowerContract;
import io.fairwatt.model.book.Replay;
import io.fairwatt.model.book.ReplayLoss;
import io.fairwatt.model.book.YearlyOutcome;
import io.fairwatt.model.market.ExchangeRates;
import io.fairwatt.model.market.Intervals;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.Plan;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * Runs cases on one asset, each on the same random numbers.
 *
 * @param hubs by asset, its hub's name
 * @param lastQuotes by asset, the last curve that still quoted the month under way
 */
public record StressTask(
    List<PreparedCase> cases, Map<String, String> hubs, Map<String, List<ForwardRow>> lastQuotes)
    implements Serializable {
  /**
   * A case with all that it needs from the settings and the lake.
   *
   * @param contracts by asset
   */
  record PreparedCase(
      String name,
      PlantBooks books,
      int simulations,
      PlantChanges changes,
      Map<String, List<PowerContract>> contracts,
      ExchangeRates rates)
      implements Serializable {}

  /** One asset's outcome of a case in the currency of the totals, or the sum of several. */
  public record CaseOutcome(String name, YearlyOutcome outcome) implements Serializable {
    CaseOutcome plus(CaseOutcome other) {
      return new CaseOutcome(name, outcome.plus(other.outcome));
    }
  }

  /** A case whose real month an asset's history has. */
  public record Replayed(String name, String asset) {}

  /** Writes the asset's rows, and emits its part of each case's sum. */
  void run(AssetTask asset, Intervals intervals, TaskOutput out) {
    for (PreparedCase each : cases) {
      PlantBook plant = plant(each, asset, intervals);
      Replay replay = each.changes.replayOn(asset.plant().asset());
      if (replay != null && plant.canReplay(replay)) {
        out.emit(new Replayed(each.name, asset.name()));
      } else if (replay != null) {
        out.warn(
            Warning.about(
                asset.name(),
                "the history lacks too much of %s, so in the case %s that month is simulated as usual.",
                replay.history(),
                each.name));
      }
      YearlyOutcome outcome =
          YearlyOutcome.of(
              plant,
              each.contracts.getOrDefault(asset.name(), List.of()),
              each.simulations,
              replay);
      out.writeAll(
          StressResultRow.of(
              each.name,
              asset.name(),
              each.books.dates().horizon().start().getYear(),
              outcome,
              true));
      out.emit(
          new CaseOutcome(each.name, outcome.at(each.rates.rate(asset.plant().asset().market()))));
    }
  }

  /** Emits what each real month would cost the asset in the first case. */
  void search(AssetTask asset, Intervals intervals, TaskOutput out) {
    PreparedCase base = cases.get(0);
    double rate = base.rates.rate(asset.plant().asset().market());
    ReplayLoss.of(
            plant(base, asset, intervals), base.contracts.getOrDefault(asset.name(), List.of()))
        .forEach(loss -> out.emit(loss.at(rate)));
  }

  private PlantBook plant(PreparedCase each, AssetTask asset, Intervals intervals) {
    AssetTask changed = asset.with(each.changes.applyTo(asset.plant()));
    List<Product> settledOn =
        PowerContract.settledOn(each.contracts.getOrDefault(asset.name(), List.of()).stream());
    List<ForwardRow> quotes = lastQuotes.getOrDefault(asset.name(), List.of());
    Plan plan = each.books.plan(changed, settledOn, quotes);
    return each.books
        .of(
            changed,
            each.changes.of(plan.asset(), requireNonNull(hubs.get(asset.name()))).applyTo(plan),
            intervals)
        .signedOn(
            each.changes.outages().isEmpty() ? plan : each.books.plan(asset, settledOn, quotes));
  }
}
