package io.fairwatt.engine;

import io.fairwatt.lake.RunRow;
import java.util.Optional;

/** Where this release computes other figures than an earlier one, from the same inputs. */
final class Corrections {
  private Corrections() {}

  /** The warning for a replay of this run, if its release computed other figures. */
  static Optional<String> since(RunRow replayed) {
    return replayed.origin().programVersion().startsWith("1.0.")
        ? Optional.of(
            "Run "
                + replayed.runId()
                + " was made by Fairwatt "
                + replayed.origin().programVersion()
                + ". Version "
                + Runner.programVersion()
                + " reads the same inputs and settings, but gives other figures where it corrects that release: in the hourly model, in present values, and in months after the curve's end. The stored results are unchanged.")
        : Optional.empty();
  }
}
