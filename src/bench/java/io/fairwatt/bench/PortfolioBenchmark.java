package io.fairwatt.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The value command on synthetic portfolios with three years of history, from the lake. */
final class PortfolioBenchmark implements Benchmark {
  private static final String BOOTSTRAP = "valuation.models=bootstrap";

  @Override
  public void run(Bench bench) throws Exception {
    int most = bench.scaled(1000);
    Map<Integer, Timed> values = new HashMap<>();
    for (int assets : List.of(3, most / 10, most)) {
      Path lake = bench.folder().resolve("lake" + assets);
      Timed demo =
          bench.fairwatt("4g", 2, "demo", "--assets", assets, "--lake", lake, "--set", BOOTSTRAP);
      bench.report(assets + " assets: demo, with ingest and the bootstrap", demo.seconds(), "s");
      Path events = Files.createDirectory(bench.folder().resolve("events" + assets));
      Timed value =
          bench.fairwatt(
              "4g",
              2,
              "value",
              "--lake",
              lake,
              "--set",
              BOOTSTRAP,
              "--set",
              "spark.eventLog.enabled=true",
              "--set",
              "spark.eventLog.dir=" + events);
      assertThat(new Cli(bench.folder()).csv("fair_prices")).hasSize(36 * assets);
      values.put(assets, value);
      bench.report(assets + " assets: value, bootstrap", value.seconds(), "s");
      reportDriver(bench, assets, events);
    }
    bench.compare(
        most + " assets: value, bootstrap",
        values.get(most).seconds(),
        "NumPy",
        bench.python("bootstrap.py", Reference.workbook(), most).printed("assets"),
        Target.atLeast(4));
    bench.report(
        "the time for ten times the assets",
        values.get(most).seconds() / values.get(most / 10).seconds(),
        "x",
        Target.atMost(11));
    Path lake = bench.folder().resolve("lake" + most);
    Timed one = bench.fairwatt("4g", 1, "value", "--lake", lake, "--set", BOOTSTRAP);
    bench.compare(
        "its simulation stage on 2 cores",
        simulationSeconds(values.get(most)),
        "1 core",
        simulationSeconds(one),
        Target.atLeast(1.7));
    double all = bench.fairwatt("1g", 2, "value", "--lake", lake).seconds();
    bench.report(most + " assets: value, all models, in a 1 GB heap", all, "s");
    bench.report(
        "as a multiple of the bootstrap's time",
        all / values.get(most).seconds(),
        "x",
        Target.atMost(2));
    bench.report(
        "its report.html",
        Files.size(bench.folder().resolve("out/report.html")) / 1e6,
        "MB",
        Target.atMost(10));
    bench.report(
        "1 asset, a million simulations, all models",
        bench
            .fairwatt(
                "4g",
                2,
                "value",
                "--lake",
                bench.folder().resolve("lake3"),
                "--set",
                "valuation.assets=demo-mesa-wind",
                "--set",
                "valuation.simulations=" + bench.scaled(1_000_000))
            .seconds(),
        "s");
  }

  /** In local mode the executors share the driver's heap, so this counts what reaches it. */
  private static void reportDriver(Bench bench, int assets, Path events) throws IOException {
    ObjectMapper json = new ObjectMapper();
    int jobs = 0;
    long bytes = 0;
    for (String line : Files.readAllLines(events.toFile().listFiles()[0].toPath())) {
      JsonNode event = json.readTree(line);
      jobs += event.path("Event").asText().equals("SparkListenerJobStart") ? 1 : 0;
      bytes += event.at("/Task Metrics/Result Size").asLong();
    }
    bench.report(assets + " assets: Spark jobs", jobs, "");
    bench.report(assets + " assets: sent to the driver", bytes / 1e6, "MB");
  }

  private static double simulationSeconds(Timed value) {
    return value.stepStart("Reducing") - value.stepStart("Simulating");
  }
}
