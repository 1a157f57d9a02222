package io.fairwatt.offtake;

import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Outcomes;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.files.offtake.ScenarioFiles;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.offtake.ppa.Strategy;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Dataset;

/** Designs contracts under the four strategies, and compares them. */
public final class PpaJob implements Job {
  private static final String STEP = "Designing contracts";

  /** Some of a case's rows. */
  public record Tables(
      List<ContractRow> contracts,
      List<ContractOutcomeRow> outcomes,
      List<ContractScoreRow> scores) {}

  /** One strategy's rows, before the strategies of its case are compared. */
  public record Designed(String name, Tables tables) {}

  private final Optional<String> scenarios;
  private final ReadOptions options;
  private final StudiedPlants plants;
  private final PpaRows contracts;
  private final double easeWeight;

  public PpaJob(Settings settings) {
    Settings ppa = settings.in("ppa");
    scenarios = ppa.optional("scenarios", ppa::path);
    options = IngestSettings.readOptions(settings);
    StudySettings study = StudySettings.of(settings, "ppa", 100_000);
    plants = new StudiedPlants(settings, study, false);
    contracts =
        new PpaRows(
            study,
            StudySettings.negotiation(ppa),
            ppa.number("price-ratio", 1, 100),
            ppa.number("cost-per-mwh", 0, 10_000));
    easeWeight = ppa.number("ease-weight", 0, 1);
  }

  @Override
  public void run(Run run) {
    PpaRows work = contracts;
    double weight = easeWeight;
    Dataset<Designed> pieces;
    if (scenarios.isPresent()) {
      run.step(STEP);
      var years =
          new ScenarioFiles(new TableFiles(run.files(), options))
              .years(scenarios.get(), work.study().spotPrice());
      pieces =
          Outcomes.of(
              run,
              years,
              PpaRows.STRATEGIES,
              Designed.class,
              (year, piece) ->
                  new Designed(year.name(), work.ofScenarios(year, piece).as(Tables.class)));
    } else {
      pieces =
          plants.study(
              run,
              STEP,
              2 * PpaRows.STRATEGIES,
              Designed.class,
              (year, piece) ->
                  new Designed(year.site().name(), work.ofPlant(year, piece).as(Tables.class)));
    }
    Dataset<Tables> byCase =
        Datasets.byKey(
            pieces,
            "name",
            run.cores(),
            ofCase -> {
              Rows rows = new Rows();
              ofCase.forEach(piece -> rows.addBundle(piece.tables));
              return rows.addAll(ContractScores.of(rows.of(ContractOutcomeRow.class), weight))
                  .as(Tables.class);
            },
            Tables.class);
    // S1 has no chance constraint, so it does not make a request feasible.
    Feasibility.store(
        run,
        run.keep(byCase),
        tables ->
            tables.contracts.stream()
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
