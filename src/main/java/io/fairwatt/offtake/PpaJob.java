package io.fairwatt.offtake;

import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.StepResults;
import io.fairwatt.files.offtake.ScenarioFiles;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.Results;
import io.fairwatt.report.parts.Report;
import java.util.List;
import java.util.Optional;

/** Designs contracts under the four strategies, and compares them. */
public final class PpaJob implements Job {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Designs the terms of a power purchase agreement.",
          PpaJob::new,
          List.of(
              ContractRow.class,
              ContractOutcomeRow.class,
              ContractScoreRow.class,
              ContractRecommendationRow.class));

  private static final Step DESIGNING =
      Step.named("Designing contracts")
          .writing(ContractRow.class, ContractOutcomeRow.class)
          .emitting(ContractOutcomeRow.class, Feasibility.Finding.class);

  private final Optional<String> scenarios;
  private final ReadOptions options;
  private final StudiedPlants plants;
  private final PpaRows contracts;
  private final double easeWeight;

  private PpaJob(Settings settings) {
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
    StepResults designed =
        scenarios.isPresent()
            ? run.forEach(
                DESIGNING,
                new ScenarioFiles(new TableFiles(run.files(), options))
                    .years(scenarios.get(), work.study().spotPrice()),
                PpaRows.STRATEGIES,
                (year, out) -> part -> work.ofScenarios(year, part, out))
            : plants.study(run, DESIGNING, 2 * PpaRows.STRATEGIES, work::ofPlant);
    Feasibility.check(designed.collect(Feasibility.Finding.class), run);
    designed.forEachGroup(
        Step.UNNAMED.writing(ContractScoreRow.class, ContractRecommendationRow.class),
        ContractOutcomeRow.class,
        ContractOutcomeRow::Case,
        (outcomes, out) -> {
          out.writeAll(ContractScores.of(outcomes, weight));
          ContractRecommendationRow.choose(outcomes, work.negotiation()).ifPresent(out::write);
        });
  }

  @Override
  public Report report(Results results) {
    return PpaReport.of(results, contracts.negotiation());
  }
}
