package io.fairwatt.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.fairwatt.demo.DemoJob;
import io.fairwatt.engine.Runner;
import io.fairwatt.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fairwatt away from this checkout, in a folder whose name has a space. */
class InstallIT {
  private Path folder;

  @BeforeEach
  void makeFolder(@TempDir Path temporary) throws IOException {
    folder = Files.createDirectory(temporary.resolve("trading desk"));
  }

  @Test
  void theArchiveRunsThroughASymlink() throws IOException, InterruptedException {
    String name = "fairwatt-" + Runner.programVersion();
    run(List.of("tar", "xzf", Path.of("target", name + ".tar.gz").toAbsolutePath().toString()));
    Path link = Files.createSymbolicLink(folder.resolve("fw"), Path.of(name, "bin/fairwatt"));

    launch(link, "demo");
    LocalDemo.assertSamePrices(folder.resolve("out"));
    // The other Excel reader brings libraries of its own, which shading must have left working.
    launch(
        link,
        "run",
        "out/" + DemoJob.WORKBOOK,
        "--lake",
        "lake 2",
        "--out",
        "out 2",
        "--set",
        "ingest.excel-reader=spark-excel");
    LocalDemo.assertSamePrices(folder.resolve("out 2"));
    assertThat(folder.resolve("cache")).as("the AWS SDK's folder").doesNotExist();
  }

  /** A clone holds the last commit, whose prices need not be the working tree's. */
  @Test
  void aFreshCloneBuildsItselfAndRuns() throws IOException, InterruptedException {
    assumeTrue(Files.exists(Path.of(".git")), "This is not a Git checkout");
    run(List.of("git", "clone", "--quiet", Path.of("").toAbsolutePath().toString(), "my clone"));
    Path launcher = folder.resolve("my clone/bin/fairwatt");

    assertThat(launch(launcher, "demo", "--assets", 1)).contains("Building Fairwatt");
    assertThat(new Cli(folder).csv("fair_prices"))
        .extracting(row -> row.get("model"))
        .contains("bootstrap", "hourly");
    assertThat(launch(launcher, "run", "out/" + DemoJob.WORKBOOK, "--out", "again"))
        .doesNotContain("Building Fairwatt");
    assertThat(LocalDemo.prices(folder.resolve("again")))
        .isEqualTo(LocalDemo.prices(folder.resolve("out")));
  }

  private String launch(Path launcher, Object... arguments)
      throws IOException, InterruptedException {
    return run(
        Stream.concat(Stream.of(launcher.toString()), LocalDemo.arguments(arguments).stream())
            .toList());
  }

  private String run(List<String> command) throws IOException, InterruptedException {
    return Child.start(
            folder, Map.of("FAIRWATT_CACHE", folder.resolve("cache").toString()), command)
        .exitsWith(0);
  }
}
