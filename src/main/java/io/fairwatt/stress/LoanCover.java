package io.fairwatt.stress;

import io.fairwatt.engine.Run;
import io.fairwatt.finance.PlantFinancing;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.finance.CashFlows;
import io.fairwatt.model.finance.Loan;
import io.fairwatt.model.finance.PlantProject;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.valuation.PlanChange;
import io.fairwatt.model.valuation.hourly.ScenarioInputs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Tries the loan of a financed plant under each case. */
final class LoanCover {
  private LoanCover() {}

  /**
   * By case, the lowest DSCR on the base case's loan. Empty unless the settings finance a plant.
   */
  static Map<String, Double> lowest(
      Run run, List<StressPass> passes, Function<StressCase, List<SignedContract>> bookOf) {
    Map<String, Double> cover = new HashMap<>();
    Loan loan = null;
    for (StressPass pass : passes) {
      for (StressCase each : pass.cases()) {
        PlantFinancing financed = PlantFinancing.of(each.settings()).orElse(null);
        if (financed != null) {
          ScenarioInputs base = financed.read(run);
          Asset asset = base.plant().asset();
          PlanChange change =
              each.changes()
                  .of(
                      asset,
                      pass.runner()
                          .hubNames()
                          .getOrDefault(asset.name(), Objects.requireNonNullElse(asset.hub(), "")));
          PlantProject project =
              financed.project(
                  run,
                  base.changed(each.changes().applyTo(base.plant()), change),
                  bookOf.apply(each),
                  each.changes().replayOn(asset));
          loan = loan == null ? financed.loan(project) : loan;
          cover.put(
              each.name(),
              CashFlows.of(project.parts(), project.base(), loan).dscr().min().orElse(Double.NaN));
        }
      }
    }
    return cover;
  }
}
