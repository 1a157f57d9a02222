package io.fairwatt.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.testing.Cli;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.FileUtils;

/** The whole storage command on 17,000 nodes and 31,439 hours, from the lake to the reports. */
final class ScreenBenchmark implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    int nodes = bench.scaled(17_000);
    Cli cli = new Cli(bench.folder());
    SyntheticNodes.writeLake(Cli.spark(), cli.lake(), nodes);
    bench.report(
        "size of the price table", FileUtils.sizeOfDirectory(cli.lake().toFile()) / 1e6, "MB");
    Timed screen = bench.fairwatt("8g", 2, "storage");
    List<Map<String, String>> ranked =
        cli.csv("storage_nodes").stream()
            .filter(row -> row.get("dispatch").equals("optimal") && row.get("rank") != null)
            .toList();
    assertThat(ranked.size()).isEqualTo(nodes);
    bench.report(
        String.format(
            Locale.ROOT,
            "%,d nodes x %,d hours, whole command",
            nodes,
            SyntheticNodes.PERIOD.hours()),
        screen.seconds(),
        "s",
        Target.atMost(600));
    bench.report("processor time", screen.cpuSeconds(), "s");
    bench.report("peak resident memory", screen.peakMemoryMb(), "MB");

    Map<String, String> sample = ranked.get(nodes / 2);
    Timed highs =
        bench.python(
            "dispatch.py",
            SyntheticNodes.writeSeries(bench.folder(), sample.get("node")),
            1.9,
            0.93,
            0);
    assertThat(Double.valueOf(sample.get("margin_per_mw")))
        .isCloseTo(highs.printed("margin"), withinPercentage(1e-6));
    bench.compare(
        "against the optimum alone, from one node's time",
        screen.seconds(),
        "HiGHS on 2 cores",
        highs.printed("seconds") * nodes / 2);
  }
}
