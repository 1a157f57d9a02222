package io.fairwatt.engine;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import java.util.function.Consumer;

/** What a load does with a value that is most likely a slip, but that may be real. */
public enum OnSlip {
  STOP,
  ACCEPT;

  static final String KEY = "ingest.accept";

  public static OnSlip of(Settings settings) {
    return settings.flag(KEY) ? ACCEPT : STOP;
  }

  /** Stops the load, or leaves a warning in the run's record. The problem is whole sentences. */
  public void handle(String problem, Consumer<Warning> warn) {
    if (this == STOP) {
      throw BadInputException.of("%s If that is right, load it with --accept.", problem);
    }
    warn.accept(Warning.of("Accepted: %s", problem).ofItsOwnKind());
  }
}
