package io.fairwatt.offtake;

import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Outcomes;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.files.offtake.ScenarioFiles;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.offtake.bid.Cournot;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Day-ahead bids for a year of hours or for the cases of a file, or else Cournot equilibria. */
public final class BidJob implements Job {
  private final List<Cournot> markets;
  private final Optional<String> scenarios;
  private final ReadOptions options;
  private final StudiedPlants plants;
  private final BidRows bids;

  /** The rows of one piece of the work. */
  public record Tables(
      List<BidRow> bids, List<BidFrontierRow> frontier, List<BidBacktestRow> heldOut) {}

  public BidJob(Settings settings) {
    Settings bid = settings.in("bid");
    markets = bid.each("cournot").stream().map(BidJob::market).toList();
    scenarios = bid.optional("scenarios", bid::path);
    bid.require(
        "scenarios",
        scenarios.isEmpty() || markets.isEmpty(),
        "must be null when bid.cournot is given");
    options = IngestSettings.readOptions(settings);
    StudySettings study = StudySettings.of(settings, "bid", 100_000);
    plants = new StudiedPlants(settings, study, true);
    RiskAppetite appetite = StudySettings.appetite(bid);
    Set<RiskAppetite> frontier = new LinkedHashSet<>(List.of(appetite));
    bid.numbers("frontier-betas", 0, 0.9999)
        .forEach(beta -> frontier.add(new RiskAppetite(beta, appetite.mu())));
    bid.numbers("frontier-mus", 0, 1e6)
        .forEach(mu -> frontier.add(new RiskAppetite(appetite.beta(), mu)));
    bids = new BidRows(study, appetite, List.copyOf(frontier));
  }

  @Override
  public void run(Run run) {
    BidRows work = bids;
    if (!markets.isEmpty()) {
      run.store(
          new Rows()
              .addAll(IntStream.range(0, markets.size()).mapToObj(this::equilibrium).toList()));
    } else if (scenarios.isPresent()) {
      run.step("Solving bids");
      var hours = new ScenarioFiles(new TableFiles(run.files(), options)).hours(scenarios.get());
      run.store(
          Outcomes.of(
              run,
              hours,
              1,
              Tables.class,
              (hour, piece) -> work.ofScenarios(hour).as(Tables.class)));
    } else {
      run.store(
          plants.study(
              run,
              "Solving bids",
              work.pieces(),
              Tables.class,
              (year, piece) -> work.ofPlant(year, piece).as(Tables.class)));
    }
  }

  private CournotRow equilibrium(int index) {
    Cournot market = markets.get(index);
    Cournot.Equilibrium found = market.equilibrium();
    return new CournotRow(
        index + 1,
        new CournotRow.Conditions(
            market.windLimitMw(),
            market.conventionalLimitMw(),
            market.intercept(),
            market.slope(),
            market.cost()),
        new CournotRow.Clearing(
            found.windMw(),
            found.conventionalMw(),
            found.windMw() + found.conventionalMw(),
            found.price()),
        new CournotRow.Accounts(
            found.conventionalCost(), found.windProfit(), found.conventionalProfit()));
  }

  private static Cournot market(Settings block) {
    block.allowing("wind-mw", "conventional-mw", "intercept", "slope", "cost");
    return new Cournot(
        block.number("wind-mw", 0, 1e7),
        block.number("conventional-mw", 0, 1e7),
        block.number("intercept", 0, 1e7),
        block.number("slope", 1e-9, 1e7),
        block.number("cost", 0, 1e7));
  }
}
