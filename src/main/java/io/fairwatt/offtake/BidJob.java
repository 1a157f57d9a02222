package io.fairwatt.offtake;

import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.files.offtake.ScenarioFiles;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.Results;
import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.report.parts.Report;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Day-ahead bids for a year of hours or for the cases of a file. */
public final class BidJob implements Job {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Finds the day-ahead bid for each hour.",
          settings ->
              settings.each("bid.cournot").isEmpty()
                  ? new BidJob(settings)
                  : new CournotJob(settings),
          List.of(BidRow.class, BidFrontierRow.class, BidBacktestRow.class, CournotRow.class));

  private static final Step SOLVING =
      Step.named("Solving bids").writing(BidRow.class, BidFrontierRow.class, BidBacktestRow.class);

  private final Optional<String> scenarios;
  private final ReadOptions options;
  private final StudiedPlants plants;
  private final BidRows bids;

  private BidJob(Settings settings) {
    Settings bid = settings.in("bid");

    scenarios = bid.optional("scenarios", bid::path);

    options = IngestSettings.readOptions(settings);
    StudySettings study = StudySettings.of(settings, "bid", 100_000);
    plants = new StudiedPlants(settings, study, true);
    RiskAppetite appetite = ValuationSettings.appetite(bid);
    Set<RiskAppetite> frontier = new LinkedHashSet<>(List.of(appetite));
    bid.numbers("frontier-betas", 0, 0.9999)
        .forEach(beta -> frontier.add(new RiskAppetite(beta, appetite.mu())));
    bid.numbers("frontier-mus", 0, 1e6)
        .forEach(mu -> frontier.add(new RiskAppetite(appetite.beta(), mu)));
    bids = new BidRows(study, appetite, List.copyOf(frontier));
  }

  @Override
  public void run(Run run) {
    if (scenarios.isPresent()) {
      run.forEach(
          SOLVING,
          new ScenarioFiles(new TableFiles(run.files(), options)).hours(scenarios.get()),
          bids::ofScenarios);
    } else {
      plants.study(run, SOLVING, bids.parts(), bids::ofPlant);
    }
  }

  @Override
  public Report report(Results results) {
    return BidReport.of(results, bids.appetite());
  }
}
