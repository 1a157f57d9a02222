package io.fairwatt.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.testing.Cli;

/** The four offtake commands as a user runs them, on one synthetic wind plant. */
final class OfftakeBenchmark implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    Cli results = new Cli(bench.folder());
    bench.fairwatt("4g", 2, "demo", "--assets", 1);

    bench.report("hedge, 5,000 simulations, whole command", seconds(bench, "hedge"), "s");
    assertThat(results.csv("hedges")).hasSize(8);

    bench.report(
        "bid, 1,000 fitted scenarios an hour, whole command",
        seconds(bench, "bid", "--set", "offtake.source=fitted"),
        "s");
    assertThat(results.csv("bids")).hasSize(8760);

    bench.report(
        "ppa, S1 to S4 and the held-out year, whole command",
        seconds(bench, "ppa"),
        "s",
        Target.atMost(30));
    assertThat(results.csv("contracts")).hasSize(1 + 1 + 12 + 12);

    bench.report(
        "hybrid, 12 months and 12 held out, whole command",
        seconds(bench, "hybrid"),
        "s",
        Target.atMost(300));
    assertThat(results.csv("hybrid_terms")).hasSize(3 * 12);

    bench.report(
        "the same with shortfall-share 0.2",
        seconds(bench, "hybrid", "--set", "hybrid.shortfall-share=0.2"),
        "s",
        Target.atMost(300));
    assertThat(results.csv("hybrid_terms")).hasSize(3 * 12);
  }

  private static double seconds(Bench bench, Object... arguments) throws Exception {
    return bench.fairwatt("4g", 2, arguments).seconds();
  }
}
