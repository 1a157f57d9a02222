package io.fairwatt.api;

import io.fairwatt.lake.Results;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A complete run. Its Datasets read the lake lazily, and have the columns of the manual. */
public final class RunResult {
  private final Results results;

  private final String summary;
  private final boolean breachesLimits;

  RunResult(Results results, String summary, boolean breachesLimits) {
    this.breachesLimits = breachesLimits;
    this.results = results;
    this.summary = summary;
  }

  /** What the command line prints of the run; empty unless its reports were written. */
  public String summary() {
    return summary;
  }

  /**
   * Whether a run of the book breached a limit while {@code book.limits.fail} was set. The command
   * line then ends with status 3.
   */
  public boolean breachesLimits() {
    return breachesLimits;
  }

  public String runId() {
    return results.run().runId();
  }

  /** What the command line would have printed as warnings. Read them: they qualify the figures. */
  public List<String> warnings() {
    return results.run().warnings();
  }

  /** The result tables that hold rows of this run. */
  public List<String> tableNames() {
    return results.run().tableNames();
  }

  /**
   * This run's rows of a result table.
   *
   * @throws InvalidInputException when the run wrote no such table
   */
  public Dataset<Row> table(String name) {
    if (!tableNames().contains(name)) {
      throw new InvalidInputException(
          "Run " + runId() + " wrote " + tableNames() + ", and no table '" + name + "'.");
    }
    return results.frame(name);
  }

  /** This run's rows of {@code fair_prices}. */
  public Dataset<Row> fairPrices() {
    return table("fair_prices");
  }
}
