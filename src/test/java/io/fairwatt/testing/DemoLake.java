package io.fairwatt.testing;

import java.nio.file.Path;

/** The demo's lake and reports, made once for all tests. Tests may add runs, but no assets. */
public final class DemoLake {
  private static final Cli CLI =
      new Cli(Path.of("target", "demo-lake-" + ProcessHandle.current().pid()).toAbsolutePath());
  private static final Cli.Result RESULT = CLI.run("demo");

  private DemoLake() {}

  /** Later runs replace the CSV files and reports in its output folder. */
  public static Cli cli() {
    return CLI;
  }

  public static String runId() {
    return RESULT.out().replaceAll("(?s).*\nRun (\\S+) is in.*", "$1");
  }

  public static Cli.Result result() {
    return RESULT;
  }
}
