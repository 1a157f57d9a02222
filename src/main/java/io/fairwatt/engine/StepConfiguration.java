package io.fairwatt.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.RuntimeConfig;

/**
 * Sets the Spark session up for the step under way, and puts it back afterwards. Spark hands a
 * session's settings to its jobs as their properties, so naming a job for Spark's UI in this way
 * needs no {@code SparkContext} and holds on every thread.
 */
final class StepConfiguration {
  private static final String JOB_NAME = "spark.job.description";
  private static final String WHOLE_STAGE = "spark.sql.codegen.wholeStage";

  /** Marks our own local session. On a cluster, code generation is the operator's choice. */
  private static final String EMBEDDED = "spark.fairwatt.embedded";

  /** Generating code for whole stages pays only on the hours of at least so many assets. */
  private static final int MANY_ASSETS = 30;

  private final Map<String, Optional<String>> before = new HashMap<>();
  private String name = "";
  private boolean large;

  void begin(String step, int assets) {
    name = "Fairwatt: " + step;
    large = assets >= MANY_ASSETS;
  }

  void applyTo(RuntimeConfig session) {
    set(session, JOB_NAME, name);
    if (session.getOption(EMBEDDED).isDefined()) {
      set(session, WHOLE_STAGE, String.valueOf(large));
    }
  }

  void restore(RuntimeConfig session) {
    before.forEach(
        (key, value) ->
            value.ifPresentOrElse(old -> session.set(key, old), () -> session.unset(key)));
  }

  private void set(RuntimeConfig session, String key, String value) {
    try {
      Optional<String> old =
          before.containsKey(key)
              ? Optional.empty()
              : Optional.ofNullable(session.getAll().getOrElse(key, () -> null));
      session.set(key, value);
      before.putIfAbsent(key, old);
    } catch (Exception e) {
      // Some platforms allow only a few settings, and a job's name is not worth a failed run.
      if (!(e instanceof AnalysisException)) {
        throw e;
      }
    }
  }
}
