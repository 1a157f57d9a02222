package io.fairwatt.bench;

import io.fairwatt.demo.DemoWorkbook;
import io.fairwatt.model.market.SyntheticPlants;
import io.fairwatt.model.market.Technology;
import io.fairwatt.testing.Fixtures;
import io.fairwatt.testing.PlantFiles;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The {@code check} command on three years of one plant, as a workbook and as text. */
final class CheckBenchmark implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    Path workbook = bench.folder().resolve("mesa.xlsx");
    try (OutputStream out = Files.newOutputStream(workbook)) {
      DemoWorkbook.write(
          List.of(SyntheticPlants.generate("mesa", Fixtures.ERCOT, Technology.WIND, 2022, 2024, 1)),
          out);
    }
    for (Path file :
        List.of(workbook, PlantFiles.write(bench.folder().resolve("three.csv"), "a", "b", "c"))) {
      bench.report(
          file.getFileName() + ", 26,000 hours, whole command",
          bench.fairwatt("1g", 2, "check", file).seconds(),
          "s",
          Target.atMost(2));
    }
  }
}
