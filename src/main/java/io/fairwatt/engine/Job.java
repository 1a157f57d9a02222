package io.fairwatt.engine;

import io.fairwatt.lake.Results;
import io.fairwatt.report.parts.Report;

/**
 * One variant of a command. Its constructor reads and checks the settings, before Spark is started.
 * The report of a past run comes from a job that is made from that run's recorded settings.
 */
public interface Job {
  void run(Run run);

  /** Makes the report from the run's stored rows and the settings alone. */
  Report report(Results results);

  /** Whether the run, though complete, must tell its scheduler of a breached limit. */
  default boolean breachesLimits(Results results) {
    return false;
  }
}
