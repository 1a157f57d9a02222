package io.fairwatt.engine;

import io.fairwatt.lake.RunRow;
import java.util.Map;
import java.util.Optional;

/** Where this release computes other figures than an earlier one, from the same inputs. */
final class Corrections {
  private Corrections() {}

  /** By the start of their version, what this release corrects in earlier ones. */
  private static final Map<String, String> CORRECTED =
      Map.of(
          "1.0.",
              "in the hourly model, in present values, in strips, in typical years, and in months after the curve's end",
          "1.1.", "in the hourly model, in strips, and in typical years");

  /** The warning for a replay of this run, if its release computed other figures. */
  static Optional<String> since(RunRow replayed) {
    String version = replayed.origin().programVersion();
    return CORRECTED.entrySet().stream()
        .filter(release -> version.startsWith(release.getKey()))
        .findFirst()
        .map(
            release ->
                String.format(
                    "Run %s was made by Fairwatt %s. Version %s reads the same inputs and settings, but gives other figures where it corrects that release: %s. The stored results are unchanged.",
                    replayed.runId(), version, Runner.programVersion(), release.getValue()));
  }
}
