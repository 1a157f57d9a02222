package io.fairwatt.cli;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.job.Settings;
import io.fairwatt.lake.FileStore;
import java.io.File;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.SparkSession;

/** Takes the cluster's Spark session, or starts an embedded one. */
public final class Sessions {
  private static final Map<String, String> DELTA =
      Map.of(
          "spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension",
          "spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog");

  private Sessions() {}

  public static boolean onDatabricks() {
    return System.getenv("DATABRICKS_RUNTIME_VERSION") != null;
  }

  /** True under spark-submit and on Databricks, where the session and the process are not ours. */
  public static boolean onCluster() {
    return onDatabricks() || System.getProperty("spark.master") != null;
  }

  /** Settings under {@code spark} go to the session. */
  public static SparkSession open(Settings settings) {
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
    settings.in("spark").flat().forEach(builder::config);
    return builder.getOrCreate();
  }

  /** What is known of Spark's settings before there is a session. */
  static Map<String, String> beforeStart() {
    Map<String, String> known = new HashMap<>(onCluster() ? Map.of() : embedded());
    System.getProperties()
        .stringPropertyNames()
        .forEach(key -> known.put(key, System.getProperty(key, "")));
    return known;
  }

  private static Map<String, String> embedded() {
    return new Settings(
            ConfigFactory.parseResources(Sessions.class, "/io/fairwatt/local-spark.conf"))
        .flat();
  }

  /** Sends Spark's log to a file, and names it. Must come before anything logs. */
  static File logTo(String out) {
    File folder =
        FileStore.local(out)
            .filter(local -> local.isDirectory() ? local.canWrite() : local.mkdirs())
            .orElse(new File(System.getProperty("java.io.tmpdir")));
    File log = new File(folder, "fairwatt.log");
    System.setProperty("fairwatt.log", log.getPath());
    System.setProperty("log4j2.configurationFile", "classpath:io/fairwatt/log4j2.properties");
    return log;
  }
}
