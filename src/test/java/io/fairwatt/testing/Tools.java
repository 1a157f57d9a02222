package io.fairwatt.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Programs that some tests need beside Java. */
public final class Tools {
  private Tools() {}

  /**
   * Runs a program to its end and gives what it printed. Skips the test where it is not installed.
   */
  public static String run(Path folder, String program, String... arguments)
      throws IOException, InterruptedException {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(place -> Path.of(place).resolve(program))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(
        found.isPresent() || System.getenv("CI") != null,
        program + " is not installed; .ci/run installs it");
    Path log = Files.createTempFile(folder, "tool", ".log");
    Path out = Files.createTempFile(folder, "tool", ".out");
    Process process =
        new ProcessBuilder(
                Stream.concat(Stream.of(found.orElseThrow().toString()), Stream.of(arguments))
                    .toList())
            .redirectOutput(out.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
      return Files.readString(log) + Files.readString(out);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  /**
   * The folder of the jars that a POM among the test resources lists. They stay off our own class
   * path.
   */
  public static Path libraries(String name) {
    return Once.folder(
        name,
        folder -> {
          try {
            run(
                folder,
                "mvn",
                "--batch-mode",
                "--quiet",
                "--file",
                "src/test/resources/" + name + "-pom.xml",
                "process-resources",
                "-Djars=" + folder);
          } catch (InterruptedException e) {
            throw new IOException(e);
          }
        });
  }
}
