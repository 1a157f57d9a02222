package io.fairwatt.engine;

import io.fairwatt.lake.SessionSettings;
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

  private final SessionSettings changes = new SessionSettings();
  private String name = "";
  private boolean large;

  void begin(String step, int assets) {
    name = "Fairwatt: " + step;
    large = assets >= MANY_ASSETS;
  }

  void applyTo(RuntimeConfig session) {
    changes.set(session, JOB_NAME, name);
    if (session.getOption(EMBEDDED).isDefined()) {
      changes.set(session, WHOLE_STAGE, String.valueOf(large));
    }
  }

  void restore(RuntimeConfig session) {
    changes.restore(session);
  }
}
