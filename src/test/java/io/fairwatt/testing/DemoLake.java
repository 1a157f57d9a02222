package io.fairwatt.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/** The demo's lake and reports. They are made once a build, and each test gets its own copy. */
public final class DemoLake {
  public static final String RUN_ID = "the-demo";

  private DemoLake() {}

  /** Copies them to {@code lake} and {@code out} in a folder, and runs commands there. */
  public static Cli copyTo(Path folder) {
    try {
      FileUtils.copyDirectory(made().toFile(), folder.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Cli(folder);
  }

  /** What the demo printed. */
  public static Cli.Result result() throws IOException {
    return new Cli.Result(
        0, Files.readString(made().resolve("stdout")), Files.readString(made().resolve("stderr")));
  }

  private static Path made() {
    return Once.folder(
        "demo",
        folder -> {
          Cli.Result result = new Cli(folder).run("demo", "--set", "run.id=" + RUN_ID);
          Files.writeString(folder.resolve("stdout"), result.out());
          Files.writeString(folder.resolve("stderr"), result.err());
        });
  }
}
