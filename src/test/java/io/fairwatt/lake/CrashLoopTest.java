package io.fairwatt.lake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fairwatt.api.ApiInternals;
import io.fairwatt.api.Command;
import io.fairwatt.engine.Runner;
import io.fairwatt.engine.Settings;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.model.market.Technology;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.DeskFiles;
import io.fairwatt.testing.Fixtures;
import io.fairwatt.testing.Platform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Copies the lake after each commit of each command that loads, which is what a kill there would
 * leave. The next command must find the lake from before or from after.
 */
class CrashLoopTest {
  private static final LocalDate DAY = DeskFiles.FIRST_DAY;

  @TempDir Path folder;
  private final List<Path> crashes = new ArrayList<>();

  /** Commits one at a time, and keeps a copy of what each leaves. */
  private final class CopyingLake extends Lake {
    CopyingLake(Lake real) {
      super(real);
    }

    @Override
    boolean tryCommit(BooleanSupplier write) {
      synchronized (crashes) {
        boolean committed = super.tryCommit(write);
        if (committed) {
          crashes.add(copy(Path.of(root())));
        }
        return committed;
      }
    }
  }

  private Path copy(Path lake) {
    Path copy = folder.resolve(UUID.randomUUID().toString());
    try {
      FileUtils.copyDirectory(
          lake.toFile(),
          copy.resolve("lake").toFile(),
          file -> !file.getName().equals("lock") && !file.getName().endsWith(".tmp"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return copy;
  }

  /** The data files that a command would read, once it has taken the lake. None ever changes. */
  private static Set<String> contents(Path home) {
    Set<String> contents = new TreeSet<>();
    try (Lake lake = Cli.openLake(home.resolve("lake"))) {
      lake.claim();
      List<String> runs = new Ledger(lake).all().stream().map(RunRow::runId).toList();
      for (String table : lake.tables()) {
        TableSnapshot now = lake.snapshot(table).orElseThrow();
        (lake.holdsResults(table) ? now.filesOfRuns(runs) : now.files())
            .forEach(file -> contents.add(file.status().getPath().replaceFirst(".*/lake/", "")));
      }
      assertThat(new PendingIngest(lake).assets()).isEmpty();
    }
    return contents;
  }

  /** Gives a lake that was killed just before its last commit, and has not been opened since. */
  private Path crashAfterEachCommit(Cli cli, Command command, int leastCommits, String... set) {
    Set<String> before = contents(cli.folder());
    Settings settings =
        Cli.settings(
            Stream.concat(
                    Stream.of(command.word()),
                    Stream.of(set).flatMap(setting -> Stream.of("--set", setting)))
                .toArray(String[]::new));
    crashes.clear();
    try (Lake lake = new CopyingLake(Cli.openLake(cli.lake()))) {
      new Runner(lake, settings, Fixtures.SILENT)
          .run(command.word(), ApiInternals.job(command, settings)::run, Optional.empty());
    }
    Set<String> after = contents(cli.folder());
    Path unopened = copy(crashes.get(crashes.size() - 2).resolve("lake"));

    assertThat(after).isNotEqualTo(before);
    assertThat(crashes).hasSizeGreaterThanOrEqualTo(leastCommits);
    for (int i = 0; i < crashes.size(); i++) {
      assertThat(contents(crashes.get(i)))
          .as("%s, killed after commit %d", command, i + 1)
          .isEqualTo(i == crashes.size() - 1 ? after : before);
    }
    return unopened;
  }

  private static List<String> marks(Cli cli) {
    cli.run(DeskFiles.book("--dry-run"));
    return cli.csv("book_values").stream()
        .map(
            row -> {
              row.remove("run_id");
              return row.toString();
            })
        .toList();
  }

  @Test
  @Platform
  void aKillAfterAnyCommitLeavesTheLakeOfBeforeOrOfAfter() {
    Cli cli = new Cli(folder.resolve("desk"));
    DeskFiles desk = new DeskFiles(folder);
    desk.loadHistory(cli);
    cli.run(DeskFiles.book(desk.write("contracts.csv", DeskFiles.CONTRACTS)));
    List<String> marks = marks(cli);

    String december = DeskFiles.prices(DAY.minusDays(9), DAY).replaceAll("(?m)Z,.*", "Z,99");
    Path prices = desk.write("prices.csv", december);
    Cli killed = new Cli(crashAfterEachCommit(cli, Command.INGEST_PRICES, 5, "inputs=" + prices));
    assertThat(marks(killed)).isEqualTo(marks);
    killed.run("ingest-prices", prices);
    assertThat(marks(killed)).isEqualTo(marks(cli)).isNotEqualTo(marks);

    DeskFiles morning = new DeskFiles(folder.resolve("morning"));
    morning.write("meter.csv", DeskFiles.meter(DAY, DAY));
    morning.write("other.csv", DeskFiles.meter(DAY, DAY).replace("mesa", "other"));
    morning.write("curve.csv", DeskFiles.curve(DAY));
    crashAfterEachCommit(cli, Command.INGEST, 6, "inputs=" + morning.folder());
    crashAfterEachCommit(
        cli,
        Command.BOOK,
        6,
        "valuation.simulations=100",
        "valuation.assets=mesa",
        "book.contracts=" + desk.write("amended.csv", DeskFiles.CONTRACTS.replace("38.", "39.")));
    crashAfterEachCommit(cli, Command.REMOVE, 3, "remove.curve=HB_WEST", "remove.as-of=" + DAY);
    crashAfterEachCommit(cli, Command.REMOVE, 4, "remove.asset=other");
  }

  @Test
  void aRunThatFailsAfterItsLoadUndoesItAtOnce() {
    TableSchema<AssetRow> table = TableSchema.of(AssetRow.class);
    AssetRow first = new AssetRow("a", "ERCOT", Technology.WIND, 1.0);
    try (Lake lake = Cli.openLake(folder.resolve("lake"))) {
      LakeTest.upsert(lake, table, List.of(first), List.of());
      Runner runner = new Runner(lake, Cli.settings("ingest"), Fixtures.SILENT);
      assertThatThrownBy(
              () ->
                  runner.run(
                      "ingest",
                      run -> {
                        AssetRow other = new AssetRow("b", "ERCOT", Technology.WIND, 2.0);
                        LakeTest.upsert(lake, table, List.of(other), List.of(first));
                        throw new IllegalStateException("lost s3a://me:secret@bucket");
                      },
                      Optional.empty()))
          .isInstanceOf(IllegalStateException.class);

      assertThat(lake.rows(table)).containsExactly(first);
      assertThat(new Ledger(lake).all())
          .extracting(RunRow::message)
          .containsExactly("IllegalStateException: lost s3a://(hidden)@bucket");
    }
  }
}
