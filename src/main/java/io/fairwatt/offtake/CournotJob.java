package io.fairwatt.offtake;

import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.lake.Results;
import io.fairwatt.model.offtake.bid.Cournot;
import io.fairwatt.report.parts.Report;
import java.util.List;
import java.util.stream.IntStream;

/** The equilibria of day-ahead markets with one wind farm and one conventional plant. */
final class CournotJob implements Job {
  private final List<Cournot> markets;

  CournotJob(Settings settings) {
    Settings bid = settings.in("bid");
    markets = bid.each("cournot").stream().map(CournotJob::market).toList();
    bid.require("scenarios", !bid.has("scenarios"), "must be null when bid.cournot is given");
  }

  @Override
  public void run(Run run) {
    IntStream.range(0, markets.size()).mapToObj(this::equilibrium).forEach(run::write);
  }

  @Override
  public Report report(Results results) {
    return CournotReport.of(results);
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
