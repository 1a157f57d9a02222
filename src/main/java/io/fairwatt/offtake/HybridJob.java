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
import io.fairwatt.model.offtake.hybrid.BidRules;
import io.fairwatt.model.offtake.hybrid.HybridStudy;
import io.fairwatt.model.offtake.scenario.Day;
import io.fairwatt.report.parts.Report;
import java.util.List;
import java.util.Optional;

/**
 * Designs monthly contracts together with a bidding policy, and compares them with either alone.
 */
public final class HybridJob implements Job {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Designs a contract and day-ahead bids together.",
          HybridJob::new,
          List.of(
              HybridTermsRow.class,
              HybridRecommendationRow.class,
              HybridPolicyRow.class,
              HybridBacktestRow.class,
              OfftakeComparisonRow.class,
              OfftakeFrontierRow.class));

  private static final Step DESIGNING =
      Step.named("Designing contracts and bids")
          .writing(
              HybridTermsRow.class,
              HybridRecommendationRow.class,
              HybridPolicyRow.class,
              HybridBacktestRow.class)
          .emitting(RouteComparison.RouteRevenue.class, Feasibility.Finding.class);

  private final Optional<String> scenarios;
  private final ReadOptions options;
  private final StudiedPlants plants;
  private final HybridRows designs;

  private HybridJob(Settings settings) {
    Settings hybrid = settings.in("hybrid");
    scenarios = hybrid.optional("scenarios", hybrid::path);
    options = IngestSettings.readOptions(settings);
    StudySettings study = StudySettings.of(settings, "hybrid", 1000);
    plants = new StudiedPlants(settings, study, true);
    BidRules rules =
        new BidRules(
            hybrid.integer("feedback", 0, Day.HOURS - 1), hybrid.number("shortfall-share", 0, 0.5));
    HybridStudy design =
        new HybridStudy(
            study.sampling(), StudySettings.negotiation(hybrid), study.spotPrice(), rules);
    int years = hybrid.integer("years", 0, 100_000);
    hybrid.require(
        "years", years == 0 || years >= 20, "must be at least 20, or 0 for no comparison");
    designs = new HybridRows(study, design, new RouteComparison(study, design, years));
  }

  @Override
  public void run(Run run) {
    HybridRows work = designs;
    StepResults designed =
        scenarios.isPresent()
            ? run.forEach(
                DESIGNING,
                new ScenarioFiles(new TableFiles(run.files(), options)).days(scenarios.get()),
                (days, out) -> work.design(days.name(), days.month(), days.days(), out))
            : plants.study(run, DESIGNING, HybridRows.PARTS, work::ofPlant);
    Feasibility.check(designed.collect(Feasibility.Finding.class), run);
    designed.forEachGroup(
        Step.UNNAMED.writing(OfftakeComparisonRow.class, OfftakeFrontierRow.class),
        RouteComparison.RouteRevenue.class,
        RouteComparison.RouteRevenue::name,
        work.comparison()::write);
  }

  @Override
  public Report report(Results results) {
    return HybridReport.of(results, designs.hybrid().negotiation().seller());
  }
}
