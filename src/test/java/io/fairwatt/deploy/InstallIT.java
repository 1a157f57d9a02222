package io.fairwatt.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.fairwatt.demo.DemoJob;
import io.fairwatt.engine.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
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

    Child.start(
            folder,
            Map.of("FAIRWATT_CACHE", cache().toString(), "FAIRWATT_ARCHIVE", "wait"),
            LocalDemo.arguments(link, "demo"))
        .exitsWith(0);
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
    assertThat(cache().toFile().list())
        .as("a class archive, and no AWS SDK")
        .singleElement()
        .asString()
        .matches("classes-\\d+\\.jsa");
  }

  @Test
  void aCopyOfTheWorkingTreeBuildsItselfAndRuns() throws IOException, InterruptedException {
    copyWorkingTree(folder.resolve("my clone"));
    Path launcher = folder.resolve("my clone/bin/fairwatt");

    assertThat(launch(launcher, "demo")).contains("Building Fairwatt");
    LocalDemo.assertSamePrices(folder.resolve("out"));
    assertThat(launch(launcher, "runs")).contains("complete").doesNotContain("Building Fairwatt");
  }

  /**
   * What a clone would hold if all work were committed now: every file that Git does not ignore.
   */
  private void copyWorkingTree(Path copy) throws IOException, InterruptedException {
    assumeTrue(Files.exists(Path.of(".git")), "This is not a Git checkout");
    String tree = Path.of("").toAbsolutePath().toString();
    for (String name :
        run(List.of(
                "git", "-C", tree, "ls-files", "-z", "--cached", "--others", "--exclude-standard"))
            .split("\0")) {
      // Git still lists a file whose deletion is not staged.
      if (Files.exists(Path.of(name))) {
        Files.createDirectories(copy.resolve(name).getParent());
        Files.copy(Path.of(name), copy.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
  }

  private String launch(Path launcher, Object... arguments)
      throws IOException, InterruptedException {
    return run(
        Stream.concat(Stream.of(launcher.toString()), LocalDemo.arguments(arguments).stream())
            .toList());
  }

  private String run(List<String> command) throws IOException, InterruptedException {
    return Child.start(folder, Map.of("FAIRWATT_CACHE", cache().toString()), command).exitsWith(0);
  }

  private Path cache() {
    return folder.resolve("cache");
  }
}
