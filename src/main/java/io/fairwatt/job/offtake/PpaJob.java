package io.fairwatt.job.offtake;

import io.fairwatt.ingest.offtake.ScenarioFiles;
import io.fairwatt.ingest.table.ReadOptions;
import io.fairwatt.ingest.table.TableFiles;
import io.fairwatt.job.IngestSettings;
import io.fairwatt.job.Job;
import io.fairwatt.job.Run;
import io.fairwatt.job.Settings;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.offtake.ContractOutcomeRow;
import io.fairwatt.lake.offtake.ContractRow;
import io.fairwatt.model.offtake.ppa.Strategy;
import java.util.Optional;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.api.java.function.MapGroupsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;

/** Designs contracts under the four strategies, and compares them. */
public final class PpaJob implements Job {
  private final Optional<String> scenarios;
  private final ReadOptions options;
  private final StudiedPlants plants;
  private final PpaRows contracts;
  private final double easeWeight;

  public PpaJob(Settings settings) {
    Settings ppa = settings.in("ppa");
    scenarios = ppa.optional("scenarios", ppa::path);
    options = IngestSettings.readOptions(settings);
    Study study = Study.of(settings, "ppa", 100_000);
    plants = new StudiedPlants(settings, study, false);
    contracts =
        new PpaRows(
            study,
            Study.negotiation(ppa),
            ppa.number("price-ratio", 1, 100),
            ppa.number("cost-per-mwh", 0, 10_000));
    easeWeight = ppa.number("ease-weight", 0, 1);
  }

  @Override
  public void run(Run run) {
    if (scenarios.isPresent()) {
      var years =
          new ScenarioFiles(new TableFiles(run.files(), options))
              .years(scenarios.get(), contracts.study().spotPrice());
      store(
          run,
          FanOut.of(
              run,
              Cases.of(run, years, ScenarioFiles.Year.class),
              PpaRows.STRATEGIES,
              contracts::ofScenarios));
    } else {
      plants.study(
          run,
          cases -> store(run, FanOut.of(run, cases, 2 * PpaRows.STRATEGIES, contracts::ofPlant)));
    }
  }

  private void store(Run run, Dataset<Rows> byStrategy) {
    run.step("Designing contracts");
    double weight = easeWeight;
    Dataset<Rows> byCase =
        byStrategy
            .groupByKey(
                (MapFunction<Rows, String>)
                    rows ->
                        rows.of(ContractOutcomeRow.class).stream()
                            .map(ContractOutcomeRow::Case)
                            .findAny()
                            .orElse(""),
                Encoders.STRING())
            .mapGroups(
                (MapGroupsFunction<String, Rows, Rows>)
                    (name, parts) -> {
                      Rows rows = new Rows();
                      parts.forEachRemaining(rows::addAll);
                      return rows.addAll(
                          ContractScores.of(rows.of(ContractOutcomeRow.class), weight));
                    },
                Rows.encoder());
    // S1 has no chance constraint, so it does not make a request feasible.
    Feasibility.store(
        run,
        byCase,
        rows ->
            rows.of(ContractRow.class).stream()
                .filter(row -> row.strategy() != Strategy.S1)
                .map(
                    row ->
                        Feasibility.describe(
                            row.Case(),
                            row.strategy().name(),
                            row.month(),
                            row.price(),
                            row.note())));
  }
}
