package io.fairwatt.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CloseLookTest {
  @TempDir Path folder;

  @Test
  void intervalsReservesAndACycleLimit() throws IOException {
    StringBuilder energy = new StringBuilder("start,end,node,price,run\n");
    StringBuilder reserves = new StringBuilder("time,node,price,run\n");
    for (int quarter = 0; quarter < 10 * 96; quarter++) {
      Instant time = Instant.parse("2023-01-01T06:00:00Z").plusSeconds(900L * quarter);
      // The two quarters cancel, so that by the hour there is nothing to gain.
      energy.append(
          time
              + ","
              + time.plusSeconds(900)
              + ",HB_A,"
              + (quarter % 96 == 72 ? 0 : quarter % 96 == 73 ? 80 : 40)
              + ",RT\n");
      reserves.append(quarter % 4 == 0 ? time + ",REGDN,7,AS\n" : "");
    }
    Cli cli = new Cli(folder);
    cli.run(
        "ingest-prices",
        Files.writeString(folder.resolve("energy.csv"), energy),
        Files.writeString(folder.resolve("reserves.csv"), reserves),
        "--set",
        "prices.market=ERCOT");
    Path conf =
        Files.writeString(
            folder.resolve("a.conf"),
            "storage { depth-of-discharge = 1, round-trip-efficiency = 1, auxiliary-share = 0, wear-cost = 1 }");

    assertThat(
            cli.run(
                    "storage",
                    "--conf",
                    conf,
                    "--set",
                    "storage.reserves=true",
                    "--set",
                    "storage.dispatch=stacked")
                .err())
        .contains("shallow");
    assertThat(figure(cli, "storage_nodes", "optimal", "margin_per_mw")).isZero();
    assertThat(figure(cli, "storage_nodes", "stacked", "margin_per_mw"))
        .isCloseTo(240 * 7, within(1e-6));
    assertThat(figure(cli, "storage_services", "regdn", "margin_per_mw"))
        .isCloseTo(240 * 7, within(1e-6));
    assertThat(figure(cli, "storage_intervals", "optimal", "published_per_mw_year"))
        .isCloseTo(365 * 79 / 4.0, withinPercentage(0.1));

    cli.run("storage", "--conf", conf, "--set", "storage.interval=published");
    assertThat(figure(cli, "storage_nodes", "optimal", "margin_per_mw"))
        .isCloseTo(10 * 79 / 4.0, within(1e-6));
    assertThat(cli.csv("storage_schedule"))
        .hasSize(960)
        .element(73)
        .satisfies(
            row ->
                assertThat(row)
                    .containsEntry("discharge_mw", "100.0")
                    .containsEntry("minutes", "15"));

    // A quarter-hour a day is an eighth of a cycle, and the warranty allows half of that.
    cli.run(
        "storage",
        "--conf",
        conf,
        "--set",
        "storage.interval=published",
        "--set",
        "storage.cycles-per-year=" + 365 / 16.0);
    assertThat(figure(cli, "storage_nodes", "optimal", "margin_per_mw"))
        .isCloseTo(10 * 79 / 8.0, within(1e-3));
  }

  private static double figure(Cli cli, String table, String key, String column) {
    return Double.parseDouble(
        cli.csv(table).stream()
            .filter(row -> row.containsValue(key))
            .findFirst()
            .orElseThrow()
            .get(column));
  }
}
