package io.fairwatt.engine;

import java.util.Optional;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.RuntimeConfig;

/**
 * Names jobs in Spark's UI. Spark hands a session's settings to its jobs as their properties, which
 * needs no {@code SparkContext} and holds on every thread.
 */
final class JobNames {
  private static final String KEY = "spark.job.description";

  private final RuntimeConfig session;
  private final Optional<String> before;
  private boolean changed;

  JobNames(RuntimeConfig session) {
    this.session = session;
    before = Optional.ofNullable(session.getAll().getOrElse(KEY, () -> null));
  }

  void set(String name) {
    try {
      session.set(KEY, name);
      changed = true;
    } catch (Exception e) {
      // Some platforms allow only a few settings, and a name is not worth a failed run.
      if (!(e instanceof AnalysisException)) {
        throw e;
      }
    }
  }

  void restore() {
    if (changed) {
      before.ifPresentOrElse(name -> session.set(KEY, name), () -> session.unset(KEY));
    }
  }
}
