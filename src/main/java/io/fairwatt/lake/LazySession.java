package io.fairwatt.lake;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.collection.JavaConverters;

/**
 * A Spark session that starts when it is first needed, and the settings that it has or will have.
 */
public final class LazySession {
  private final Map<String, String> settings;
  private final Supplier<SparkSession> start;
  private @Nullable SparkSession session;

  public LazySession(Map<String, String> settings, Supplier<SparkSession> start) {
    this.settings = settings;
    this.start = start;
  }

  /** Refuses at once a session that this jar cannot work on. */
  public static LazySession started(SparkSession spark) {
    SparkBuild.LINE.require(spark);
    LazySession started =
        new LazySession(JavaConverters.mapAsJavaMap(spark.conf().getAll()), () -> spark);
    started.session = spark;
    return started;
  }

  Map<String, String> settings() {
    return settings;
  }

  synchronized SparkSession get() {
    if (session == null) {
      SparkSession spark = start.get();
      SparkBuild.LINE.require(spark);
      session = spark;
    }
    return session;
  }

  synchronized Optional<SparkSession> ifStarted() {
    return Optional.ofNullable(session);
  }
}
