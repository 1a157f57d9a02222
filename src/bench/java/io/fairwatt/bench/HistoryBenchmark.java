package io.fairwatt.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.fairwatt.demo.DemoWorkbook;
import io.fairwatt.files.asset.AssetFiles;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.SyntheticPlants;
import io.fairwatt.model.market.Technology;
import io.fairwatt.testing.Fixtures;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reading and valuing 30 years of one synthetic plant's history, beside 3 years. */
final class HistoryBenchmark implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (int years : List.of(3, 30)) {
      Plant plant =
          SyntheticPlants.withForwards(
              SyntheticPlants.generate(
                  "mesa", Fixtures.ERCOT, Technology.WIND, 2025 - years, 2024, 1),
              2026,
              2030);
      Path workbook = bench.folder().resolve(years + ".xlsx");
      try (OutputStream out = Files.newOutputStream(workbook)) {
        DemoWorkbook.write(List.of(plant), out);
      }
      int hours = plant.history().size();
      long before = threads.getCurrentThreadAllocatedBytes();
      double seconds =
          bench.medianSeconds(
              3,
              () ->
                  assertThat(AssetFiles.pieces(workbook, "").get(0).metadata().hours())
                      .isEqualTo(hours));
      bench.report(years + " years: reading the workbook, per hour", 1e6 * seconds / hours, "µs");
      bench.report(
          years + " years: allocated, per hour",
          (threads.getCurrentThreadAllocatedBytes() - before) / 6e3 / hours,
          "kB");
      bench.report(
          years + " years: run, whole command, in a 1 GB heap",
          bench
              .fairwatt("1g", 2, "run", workbook, "--lake", bench.folder().resolve("lake" + years))
              .seconds(),
          "s");
    }
  }
}
