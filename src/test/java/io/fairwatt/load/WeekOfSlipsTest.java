package io.fairwatt.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.testing.Cli;
import io.fairwatt.testing.DeskFiles;
import io.fairwatt.testing.Platform;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two desks run the same week. One makes a slip every day, and must end with the same book. */
class WeekOfSlipsTest {
  @TempDir Path folder;

  /** One day's commands, under the ids that {@code deploy/daily-book.sh} gives them. */
  private record Morning(Cli cli, DeskFiles files, LocalDate day) {
    Morning(Cli cli, int index) {
      this(cli, new DeskFiles(cli.folder()), DeskFiles.FIRST_DAY.plusDays(index));
    }

    String meter() {
      return DeskFiles.meter(day, day);
    }

    String curve() {
      return DeskFiles.curve(day);
    }

    String prices() {
      return DeskFiles.prices(day, day);
    }

    Object[] ingest(String meter, String curve) {
      return new Object[] {
        "ingest",
        files.write("meter.csv", meter),
        files.write("curve.csv", curve),
        "--set",
        "run.id=ingest-" + day
      };
    }

    Object[] ingestPrices(String prices) {
      return new Object[] {
        "ingest-prices", files.write("prices.csv", prices), "--set", "run.id=prices-" + day
      };
    }

    Object[] book(String contracts) {
      return DeskFiles.book(files.write("book.csv", contracts), "--set", "run.id=book-" + day);
    }

    /** The day's right files. A step that has had them already does nothing. */
    void runClean() {
      cli.run(ingestPrices(prices()));
      cli.run(ingest(meter(), curve()));
      cli.run(book(DeskFiles.CONTRACTS));
    }
  }

  private static void misplacedPointsAndAWrongYear(Morning morning) {
    Cli cli = morning.cli;
    assertThat(cli.refuse(morning.ingest(morning.meter(), morning.curve().replace("59.20", "592"))))
        .contains("592.00", "59.20");
    assertThat(
            cli.refuse(morning.ingest(morning.meter(), morning.curve().replace("2025-", "2095-"))))
        .contains("dated 2095-01-01");
    String overflow = morning.meter().replaceFirst("T12:00:00Z,.*", "T12:00:00Z,4294.967295");
    assertThat(cli.refuse(morning.ingest(overflow, morning.curve()))).contains("4,294.967 MW");
  }

  private static void brokenTransfers(Morning morning) {
    Cli cli = morning.cli;
    assertThat(cli.refuse(morning.ingest(morning.meter(), morning.curve().replace("41.60\n", "4"))))
        .contains("is 4.00");
    assertThat(
            cli.run(morning.ingest(morning.meter(), morning.curve().replace("41.60\n", "41")))
                .err())
        .contains("curve.csv: the file looks cut off");
    assertThat(cli.run(morning.ingestPrices(morning.prices().replaceAll("(?m)Z,.*", "Z,0"))).err())
        .contains("the last 24 hours of RT prices are exactly zero");
    // This book is published on the wrong files, and is made again after the right ones.
    cli.run(morning.book(DeskFiles.CONTRACTS));
  }

  private static void wrongContracts(Morning morning) {
    Cli cli = morning.cli;
    assertThat(
            cli.refuse(morning.book(DeskFiles.CONTRACTS.replace("2025-03-31,45", "2087-03-31,45"))))
        .contains("book.csv, row 3, column F (end)");
    Map<Path, Long> before = TryAndTakeBackTest.files(cli.lake());
    Object[] tenfold = morning.book(DeskFiles.CONTRACTS.replace("38.00", "380"));
    assertThat(cli.run(ArrayUtils.add(tenfold, "--dry-run")).err()).contains("38.0 to 380.0");
    assertThat(TryAndTakeBackTest.files(cli.lake())).isEqualTo(before);
  }

  private static void loadsThatAreWithdrawn(Morning morning) {
    Cli cli = morning.cli;
    String later = DeskFiles.curve(morning.day.plusDays(9)).replace("59.20", "592");
    cli.run(
        "ingest",
        morning.files.write("later.csv", later),
        morning.files.write("typo.csv", morning.meter().replace("mesa", "wind farm")),
        "--accept");
    assertThat(cli.refuse("remove", "asset", "mesa")).contains("has contracts: ppa, swap");
    cli.run("remove", "asset", "wind farm");
    cli.run("remove", "curve", DeskFiles.HUB, morning.day.plusDays(9));
  }

  private static List<Map<String, String>> figures(Cli cli, String table) {
    List<Map<String, String>> rows = cli.csv(table);
    rows.forEach(row -> row.keySet().removeIf(column -> column.contains("run")));
    return rows;
  }

  private static double[] profits(Cli cli) {
    return cli.csv("book_pnl").stream()
        .mapToDouble(row -> Double.parseDouble(row.get("pnl")))
        .toArray();
  }

  @Test
  @Platform
  void theBookEndsEqualToThatOfACleanWeek() throws IOException {
    Cli clean = new Cli(folder.resolve("clean"));
    Cli careless = new Cli(folder.resolve("careless"));
    new DeskFiles(folder).loadHistory(clean);
    FileUtils.copyDirectory(clean.lake().toFile(), careless.lake().toFile());
    List<Consumer<Morning>> slips =
        List.of(
            WeekOfSlipsTest::misplacedPointsAndAWrongYear,
            WeekOfSlipsTest::brokenTransfers,
            WeekOfSlipsTest::wrongContracts,
            WeekOfSlipsTest::loadsThatAreWithdrawn,
            morning -> {});
    List<List<Map<String, String>>> days = new ArrayList<>();
    for (int day = 0; day < slips.size(); day++) {
      new Morning(clean, day).runClean();
      slips.get(day).accept(new Morning(careless, day));
      new Morning(careless, day).runClean();
      days.add(figures(clean, "book_settlements"));
      assertThat(figures(careless, "book_settlements")).isEqualTo(days.get(day));
    }

    assertThat(days).doesNotHaveDuplicates();
    for (String table : List.of("book_values", "book_changes", "book_deltas", "book_risk")) {
      assertThat(figures(careless, table)).as(table).isNotEmpty().isEqualTo(figures(clean, table));
    }
    // The month's profit adds up one more published book, and so rounds otherwise.
    assertThat(profits(careless)).containsExactly(profits(clean), within(1e-6));
    careless.run("book", "--replay", "book-2025-01-03");
    assertThat(figures(careless, "book_settlements")).isEqualTo(days.get(2));
  }
}
