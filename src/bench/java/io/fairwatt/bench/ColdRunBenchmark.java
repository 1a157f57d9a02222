package io.fairwatt.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.model.risk.Sample;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;

/** The first thing that anyone tries: the real workbook into an empty lake, with all reports. */
final class ColdRunBenchmark implements Benchmark {
  private static final int REPEATS = 3;

  @Override
  public void run(Bench bench) throws Exception {
    bench.useArchive(false);
    measure(bench, "the very first run, whole command");
    bench.useArchive(true);
    measure(bench, "any later run into an empty lake");
    listRuns(bench);
    for (String line : List.of("--help", "--version", "value --set valuation.discount-rate=7")) {
      ProcessBuilder command =
          new ProcessBuilder(("bin/fairwatt " + line).split(" "))
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD);
      bench.report(
          line,
          bench.medianSeconds(
              3,
              () ->
                  assertThat(command.start().waitFor())
                      .isEqualTo(line.startsWith("value") ? 2 : 0)),
          "s",
          Target.atMost(1));
    }
  }

  private static void measure(Bench bench, String what) throws Exception {
    double[] ours = new double[REPEATS];
    double[] numpy = new double[REPEATS];
    for (int i = 0; i < REPEATS; i++) {
      numpy[i] = bench.python("valuation.py", Reference.workbook()).seconds();
      ours[i] =
          bench
              .fairwatt("4g", 2, "run", Reference.workbook(), "--lake", emptyLake(bench))
              .seconds();
      assertThat(new Cli(bench.folder()).csv("fair_prices")).hasSize(225);
    }
    double median = Sample.of(ours).quantile(0.5);
    double baseline = Sample.of(numpy).quantile(0.5);
    bench.compare(what, median, "NumPy", baseline);
    bench.report("as a multiple of that baseline", median / baseline, "x", Target.atMost(3));
  }

  private static Path emptyLake(Bench bench) throws IOException {
    Path lake = new Cli(bench.folder()).lake();
    FileUtils.deleteDirectory(lake.toFile());
    return lake;
  }

  /** On the lake of the last run. */
  private static void listRuns(Bench bench) throws Exception {
    double help = bench.medianSeconds(REPEATS, () -> bench.fairwatt("4g", 2, "runs", "--help"));
    double runs = bench.medianSeconds(REPEATS, () -> bench.fairwatt("4g", 2, "runs"));
    bench.compare("runs", runs, "--help", help);
    bench.report("as a multiple of that baseline", runs / help, "x", Target.atMost(4));
  }
}
