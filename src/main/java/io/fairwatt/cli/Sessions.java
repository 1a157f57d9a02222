package io.fairwatt.cli;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.api.Listener;
import io.fairwatt.api.SessionSource;
import java.io.File;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;

/** Takes the cluster's Spark session, or starts an embedded one. */
public final class Sessions implements SessionSource {
  private static final Map<String, String> DELTA =
      Map.of(
          "spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension",
          "spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog");

  private final Listener listener;
  private final boolean ownsLog;
  private Optional<File> log = Optional.empty();

  /** Where it owns the log, it sends that to a file. */
  public Sessions(Listener listener, boolean ownsLog) {
    this.listener = listener;
    this.ownsLog = ownsLog;
    // Files may be read, and so logged, before there is a session.
    logTo(Optional.empty());
  }

  public static boolean onDatabricks() {
    return System.getenv("DATABRICKS_RUNTIME_VERSION") != null;
  }

  /** True under spark-submit and on Databricks, where the session and the process are not ours. */
  public static boolean onCluster() {
    return onDatabricks() || System.getProperty("spark.master") != null;
  }

  @Override
  public SparkSession open(Map<String, String> settings, Optional<File> outputFolder) {
    listener.step("Starting Spark");
    logTo(outputFolder);
    SparkSession.Builder builder = SparkSession.builder();
    if (!onDatabricks()) {
      DELTA.forEach((key, value) -> builder.config(key, System.getProperty(key, value)));
    }
    if (!onCluster()) {
      String cores = String.valueOf(Runtime.getRuntime().availableProcessors());
      builder
          .master("local[" + cores + "]")
          .config("spark.default.parallelism", cores)
          .config("spark.sql.shuffle.partitions", cores)
          .config(
              "spark.sql.warehouse.dir",
              new File(System.getProperty("java.io.tmpdir"), "fairwatt-warehouse").getPath());
      embedded().forEach(builder::config);
    }
    settings.forEach(builder::config);
    return builder.getOrCreate();
  }

  /** A cluster's session has settings that only it knows. */
  @Override
  public Optional<Map<String, String>> prepare(
      Map<String, String> settings, Optional<File> outputFolder) {
    if (onCluster()) {
      return Optional.empty();
    }
    logTo(outputFolder);
    Map<String, String> all = beforeStart();
    all.putAll(embedded());
    all.putAll(settings);
    return Optional.of(all);
  }

  @Override
  public Map<String, String> beforeStart() {
    Map<String, String> known = new HashMap<>(onCluster() ? Map.of() : embedded());
    System.getProperties()
        .stringPropertyNames()
        .forEach(key -> known.put(key, System.getProperty(key, "")));
    return known;
  }

  private static Map<String, String> embedded() {
    Map<String, String> settings = new HashMap<>();
    ConfigFactory.parseResources(Sessions.class, "/io/fairwatt/local-spark.conf")
        .root()
        .unwrapped()
        .forEach((key, value) -> settings.put(key, value.toString()));
    return settings;
  }

  Optional<File> log() {
    return log;
  }

  /** Has an effect until something logs. */
  private void logTo(Optional<File> out) {
    if (ownsLog) {
      File folder =
          out.filter(local -> local.isDirectory() ? local.canWrite() : local.mkdirs())
              .orElse(new File(System.getProperty("java.io.tmpdir")));
      log = Optional.of(new File(folder, "fairwatt.log"));
      System.setProperty("fairwatt.log", log.get().getPath());
      System.setProperty("log4j2.configurationFile", "classpath:io/fairwatt/log4j2.properties");
    }
  }
}
