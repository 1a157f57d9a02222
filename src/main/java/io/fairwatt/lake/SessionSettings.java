package io.fairwatt.lake;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.RuntimeConfig;
import org.apache.spark.sql.SparkSession;

/** Changes to a Spark session's settings, which are put back because the session is not ours. */
public final class SessionSettings {
  /**
   * Since 4.1, Delta refuses a version that was committed longer ago than its table's retention.
   */
  static final String REFUSES_OLD_VERSIONS =
      "spark.databricks.delta.vacuum.enforceTimeTravelWithinDeletedFileRetentionDuration";

  private final Map<String, Optional<String>> before = new HashMap<>();

  /**
   * Lets the work reach a version however old its commit is. A quiet table's version may be years
   * old and yet have been the newest until today, and VACUUM counts from then.
   */
  static synchronized <T> T withOldVersions(SparkSession spark, Supplier<T> work) {
    SessionSettings changes = new SessionSettings();
    changes.set(spark.conf(), REFUSES_OLD_VERSIONS, "false");
    try {
      return work.get();
    } finally {
      changes.restore(spark.conf());
    }
  }

  /** Does nothing on a platform that does not allow the setting. */
  public void set(RuntimeConfig session, String key, String value) {
    try {
      Optional<String> old =
          before.containsKey(key)
              ? Optional.empty()
              : Optional.ofNullable(session.getAll().getOrElse(key, () -> null));
      session.set(key, value);
      before.putIfAbsent(key, old);
    } catch (Exception e) {
      // Spark throws checked exceptions without declaring them.
      if (!(e instanceof AnalysisException)) {
        throw e;
      }
    }
  }

  public void restore(RuntimeConfig session) {
    before.forEach(
        (key, value) ->
            value.ifPresentOrElse(old -> session.set(key, old), () -> session.unset(key)));
  }
}
