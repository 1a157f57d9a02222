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
    IntStream.range(0, markets.size())
        .mapToObj(i -> new CournotRow(i + 1, markets.get(i), markets.get(i).equilibrium()))
        .forEach(run::write);
  }

  @Override
  public Report report(Results results) {
    return CournotReport.of(results);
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
