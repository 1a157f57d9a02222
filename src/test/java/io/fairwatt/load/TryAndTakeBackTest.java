package io.fairwatt.load;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fairwatt.api.Fairwatt;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.DeskFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Dry runs, retries, withdrawals and the record of loads, through Spark and Delta. */
class TryAndTakeBackTest {
  private static final LocalDate DAY = DeskFiles.FIRST_DAY;

  @TempDir Path folder;

  /** Every file's size, or nothing where there is no such folder. */
  static Map<Path, Long> files(Path root) {
    return !Files.exists(root)
        ? Map.of()
        : FileUtils.listFiles(root.toFile(), null, true).stream()
            .collect(toMap(File::toPath, File::length));
  }

  private static List<Map<String, String>> withoutRun(List<Map<String, String>> rows) {
    rows.forEach(row -> row.remove("run_id"));
    return rows;
  }

  private static List<Map<String, String>> exported(Cli cli, String table) {
    cli.run("export", table);
    return cli.csv(table);
  }

  @Test
  void aDryRunReportsWhatTheRealOneDoesAndChangesNothing() {
    Cli cli = new Cli(folder);
    DeskFiles desk = new DeskFiles(folder);
    Path meter = desk.write("meter.csv", DeskFiles.meter(DAY, DAY));
    assertThat(cli.run("ingest", meter, "--dry-run").out()).contains("Hours: 24 new", "dry run");
    assertThat(cli.lake()).doesNotExist();

    cli.run("ingest", meter);
    cli.run("ingest-prices", desk.write("early.csv", DeskFiles.prices(DAY, DAY)));
    Path revised =
        desk.write(
            "prices.csv",
            DeskFiles.prices(DAY, DAY.plusDays(1)).replaceAll("(?m)(01-0[23]T.*Z),.*", "$1,0"));
    Map<Path, Long> before = files(cli.lake());
    Cli.Result tried = cli.run("ingest-prices", revised, "--dry-run");
    List<Map<String, String>> coverage = withoutRun(cli.csv("price_coverage"));
    assertThat(files(cli.lake())).isEqualTo(before);
    // The first day's last six hours lie in the next day of UTC.
    assertThat(tried.out()).contains("Read 48 prices: 24 new, 6 revised");
    assertThat(tried.err()).contains("HB_WEST: the last 30 hours of RT prices are exactly zero");

    cli.run("ingest-prices", revised);
    assertThat(withoutRun(cli.csv("price_coverage"))).isEqualTo(coverage);
    assertThat(exported(cli, "loads"))
        .extracting(row -> row.get("rows"))
        .containsExactly("24", "24", "48");
  }

  @Test
  void aRetryLoadsACorrectedFileAndAWithdrawalTakesItBack() {
    Cli cli = new Cli(folder);
    DeskFiles desk = new DeskFiles(folder);
    cli.run(
        "ingest",
        desk.write("meter.csv", DeskFiles.meter(DAY, DAY).replace("mesa", "o'mesa")),
        desk.write("first.csv", DeskFiles.curve(DAY)));
    String right = DeskFiles.curve(DAY.plusDays(1));
    Object[] morning = {
      "ingest", desk.write("curve.csv", right.replace("59.20", "592")), "--set", "run.id=day"
    };

    assertThat(cli.refuse(morning)).contains("curve.csv, row 3", "592.00", "--accept");
    assertThat(cli.run(ArrayUtils.add(morning, "--accept")).out())
        .contains("Quotes: 6 new and 0 replaced, in 1 curve", "2025-01-02");
    assertThat(cli.run(morning).err()).contains("complete already");
    desk.write("curve.csv", right);
    Cli.Result corrected = cli.run(morning);
    assertThat(corrected.err()).contains("Run day is made again, because its files have changed");
    assertThat(corrected.out()).contains("Quotes: 0 new and 1 replaced", "Run day.2 ");
    assertThat(cli.run(morning).err()).contains("Run day.2 is complete already");
    assertThat(cli.run("ingest", morning[1]).out()).contains("Nothing was new");
    assertThat(exported(cli, "loads"))
        .filteredOn(row -> row.get("run").startsWith("day"))
        .extracting(row -> row.get("accepted") + " " + row.get("rows") + " " + row.get("checksum"))
        .containsExactly(
            "true 6 " + DigestUtils.sha256Hex(right.replace("59.20", "592")),
            "false 6 " + DigestUtils.sha256Hex(right));

    assertThat(cli.refuse("remove", "curve", "o'mesa", "2025-01-02")).contains("hub, 'HB_WEST'");
    assertThat(cli.refuse("remove", "curve", "HB_WEST", "2025-01-09"))
        .contains("Its dates are 2025-01-02, 2025-01-01");
    assertThat(cli.run("remove", "curve", "HB_WEST", "2025-01-02").out()).contains("Withdrew");
    assertThat(exported(cli, "hub_curves"))
        .hasSize(6)
        .allMatch(row -> row.get("as_of").equals("2025-01-01"));
    cli.run("remove", "asset", "o'mesa");
    assertThat(cli.table("hourly_history").count() + cli.table("assets").count()).isZero();
  }

  @Test
  void everyFailureIsRecordedWithItsMessage() {
    Cli cli = new Cli(folder);
    DeskFiles desk = new DeskFiles(folder);
    Path meter = desk.write("meter.csv", DeskFiles.meter(DAY, DAY));
    cli.refuse("ingest", folder.resolve("absent.csv"));
    assertThat(cli.lake()).doesNotExist();
    cli.run("ingest", meter);

    List<String> messages =
        Stream.of(
                cli.refuse("ingest", folder.resolve("absent.csv")),
                cli.refuse("ingest", meter, "--set", "ingest.as-if=1"),
                cli.refuse("ingest", meter, "--set", "ingest.review=none"),
                cli.refuse("ingest", meter, "--set", "run.id=no spaces"),
                cli.refuse("book", "--conf", desk.write("bad.conf", "{{")),
                cli.refuse("value", "--replay", "nothing"))
            .map(message -> message.substring("Error: ".length()).strip())
            .toList();
    cli.refuse("ingest", folder.resolve("absent.csv"), "--dry-run");
    assertThatThrownBy(
            () ->
                Fairwatt.on(Cli.spark(), cli.lake().toString())
                    .with("output.path", meter.resolve("out").toString())
                    .withReports()
                    .ingest(desk.write("next.csv", DeskFiles.curve(DAY)).toString()))
        .hasMessageContaining(meter.toString());

    assertThat(cli.lake().resolve("hub_curves")).doesNotExist();
    assertThat(exported(cli, "runs"))
        .filteredOn(row -> row.get("status").equals("failed"))
        .extracting(row -> row.get("message"))
        .hasSize(7)
        .startsWith(messages.toArray(String[]::new));
  }

  @Test
  void loadingPricesLeavesTheGuardOfAnEarlierReleasesKilledLoad() throws IOException {
    Cli cli = new Cli(folder);
    DeskFiles desk = new DeskFiles(folder);
    cli.run("ingest", desk.write("meter.csv", DeskFiles.meter(DAY, DAY)));
    Files.writeString(cli.lake().resolve("_fairwatt/unfinished-ingest"), "mesa");
    cli.run("ingest-prices", desk.write("prices.csv", DeskFiles.prices(DAY, DAY)));
    assertThat(cli.refuse("value")).contains("An ingest of asset 'mesa'");
  }
}
