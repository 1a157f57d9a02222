package io.fairwatt.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.testing.Cli;
import java.util.Locale;

/**
 * The electrolyser example. Its paths would fill 15 GB, so a small heap shows that none is kept.
 */
final class OptionBenchmark implements Benchmark {
  private static final String HEAP = "640m";

  @Override
  public void run(Bench bench) throws Exception {
    bench.report(
        "whole command", measure(bench, bench.scaled(1000)).seconds(), "s", Target.atMost(180));
    bench.report("whole command", measure(bench, bench.scaled(4000)).seconds(), "s");
  }

  private static Timed measure(Bench bench, int paths) throws Exception {
    Timed run = bench.fairwatt(HEAP, 2, "option", "--set", "option.paths=" + Math.max(2, paths));
    assertThat(new Cli(bench.folder()).csv("option_market")).hasSize(35);
    bench.report(
        String.format(Locale.ROOT, "%,d paths, heap of %s: peak resident memory", paths, HEAP),
        run.peakMemoryMb(),
        "MB");
    return run;
  }
}
