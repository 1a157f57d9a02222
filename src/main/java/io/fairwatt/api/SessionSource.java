package io.fairwatt.api;

import java.io.File;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;

/**
 * Gives Fairwatt a session once the settings have passed their checks, for a program that starts
 * Spark itself.
 */
public interface SessionSource {
  /**
   * Fairwatt never stops the session.
   *
   * @param settings those under {@code spark}, by their whole keys
   * @param outputFolder the folder for reports, where that is on this machine
   */
  SparkSession open(Map<String, String> settings, Optional<File> outputFolder);

  /**
   * Lets Fairwatt put off {@link #open} until a command needs Spark, which some never do. It takes
   * the same arguments.
   *
   * @return every setting that the session would have, or empty to have it opened at once
   */
  default Optional<Map<String, String>> prepare(
      Map<String, String> settings, Optional<File> outputFolder) {
    return Optional.empty();
  }

  /**
   * What is known of Spark's settings before there is a session, to reach a remote settings file.
   */
  default Map<String, String> beforeStart() {
    return Map.of();
  }
}
