package io.fairwatt.lake;

import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fairwatt.option.OptionParameterRow;
import io.fairwatt.testing.Cli;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Encoders;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MaintenanceTest {
  @TempDir Path folder;

  /** Without an age, the run has no entry, like one that release 1.0.0 did not finish. */
  private static void write(Lake lake, String id, @Nullable Integer ageDays) {
    lake.append(
        "option_parameters",
        TableSchema.of(OptionParameterRow.class)
            .frame(lake.spark(), List.of(new OptionParameterRow("x", 1, false)))
            .withColumn(Lake.RUN_ID, lit(id)),
        Lake.RUN_ID);
    if (ageDays != null) {
      Instant then = Instant.now().minus(ageDays, ChronoUnit.DAYS);
      new Ledger(lake)
          .record(
              new RunRow(
                  id,
                  "option",
                  RunRow.RunStatus.COMPLETE,
                  new RunRow.RunTimes(then, then),
                  new RunRow.Origin("1.0.0", 1, "{}", ""),
                  "option_parameters",
                  "",
                  "",
                  null,
                  null));
    }
  }

  @Test
  void dropsOldRunsAndStrayRowsButNotInADryRun() {
    Cli cli = new Cli(folder);
    try (Lake lake = Cli.openLake(cli.lake())) {
      write(lake, "ancient", 31);
      write(lake, "recent", 29);
      write(lake, "today", 0);
      write(lake, "stray", null);
    }
    assertThat(cli.run("maintain", "--older-than", 30, "--dry-run").out())
        .containsPattern("option_parameters +2 +4")
        .contains("Runs to drop: 1", "ancient");
    assertThat(cli.table("option_parameters").count()).isEqualTo(4);

    assertThat(cli.run("maintain", "--older-than", 30).out()).containsPattern("runs +1 +3 +1");
    for (String table : List.of("runs", "option_parameters")) {
      assertThat(cli.table(table).select(Lake.RUN_ID).as(Encoders.STRING()).collectAsList())
          .containsExactlyInAnyOrder("recent", "today");
    }
  }

  /** The error classes are those of delta-spark 4.1.0 and 4.2.0. */
  @Test
  void onlyACatalogsRefusalIsPassedOver() {
    Function<String, Runnable> failing =
        message ->
            () -> {
              throw new UnsupportedOperationException(message);
            };
    for (String refusal : List.of("VACUUM_ON_MANAGED_TABLE", "CATALOG_MANAGED_TABLE_OPERATION")) {
      assertThat(Maintenance.isLeftToCatalog(failing.apply("[DELTA_UNSUPPORTED_" + refusal + "]")))
          .isTrue();
    }
    assertThatThrownBy(() -> Maintenance.isLeftToCatalog(failing.apply("another fault")))
        .hasMessage("another fault");
  }
}
