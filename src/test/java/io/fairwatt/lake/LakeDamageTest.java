package io.fairwatt.lake;

import static java.util.Comparator.comparing;
import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.engine.Failures;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.DeskFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.spark.SparkException;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LakeDamageTest {
  private static final LocalDate DAY = DeskFiles.FIRST_DAY;

  @TempDir Path folder;

  private static List<Path> dataFiles(Cli cli, String table) {
    return FileUtils.listFiles(cli.lake().resolve(table).toFile(), new String[] {"parquet"}, true)
        .stream()
        .sorted(comparing(File::lastModified))
        .map(File::toPath)
        .toList();
  }

  private static String failure(Cli cli, Object... arguments) {
    Cli.Result result = cli.attempt(arguments);
    assertThat(result.status()).as(result.err()).isOne();
    assertThat(result.err()).doesNotContain("\tat ");
    return result.err().substring(result.err().indexOf("Error: "));
  }

  @Test
  void damageIsNamedInOneLineAndAfterARepairTheFilesLoadAgain() throws IOException {
    Cli cli = new Cli(folder);
    DeskFiles desk = new DeskFiles(folder);
    Path second = desk.write("b.csv", DeskFiles.meter(DAY.plusDays(1), DAY.plusDays(1)));
    Path curve = desk.write("curve.csv", DeskFiles.curve(DAY));
    cli.run("ingest", desk.write("a.csv", DeskFiles.meter(DAY, DAY)), "--set", "run.id=first");
    cli.run("ingest", second, curve, "--set", "run.id=second");
    List<Row> hours = cli.table("hourly_history").orderBy("hour_utc").collectAsList();
    assertThat(cli.run("maintain", "--verify").out()).contains("is whole");

    Path flipped = dataFiles(cli, "hourly_history").get(1);
    byte[] bytes = Files.readAllBytes(flipped);
    // These bytes lie in the first column's pages, and leave the file's size and footer alone.
    Arrays.fill(bytes, 30, 34, (byte) 0x55);
    Files.write(flipped, bytes);
    assertThat(failure(cli, "ingest", second)).hasLineCount(1).contains(flipped.toString());
    Path missing = dataFiles(cli, "hub_curves").get(0);
    Files.delete(missing);
    assertThat(failure(cli, "export", "hub_curves"))
        .hasLineCount(1)
        .contains(missing.toString(), "maintain --repair");
    Path truncated = dataFiles(cli, "data_quality").get(0);
    Files.write(truncated, new byte[9]);
    assertThat(failure(cli, "export", "data_quality", "--run", "first")).hasLineCount(1);
    assertThat(failure(cli, "maintain", "--verify"))
        .contains(flipped + " is damaged", missing + " is missing", truncated + " has 9 bytes");

    assertThat(cli.run("maintain", "--repair").err())
        .contains("hub_curves has lost the rows of 1 file", "are dropped: first");
    cli.run("maintain", "--verify");
    assertThat(cli.run("ingest", curve, "--dry-run").err()).contains("A repair took rows out of");
    assertThat(cli.run("ingest", second, curve).out()).contains("Quotes: 6 new", "Hours: 24 new");
    assertThat(cli.run("ingest", curve, "--dry-run").err()).doesNotContain("A repair");
    assertThat(cli.table("hourly_history").orderBy("hour_utc").collectAsList()).isEqualTo(hours);
    assertThat(cli.run("runs").out()).contains("second", "maintain").doesNotContain("\nfirst");

    Files.writeString(cli.lake().resolve("assets/_delta_log/00000000000000000000.json"), "{\"add");
    assertThat(failure(cli, "export", "assets")).hasLineCount(1).contains("assets/_delta_log");
    assertThat(cli.refuse("maintain", "--repair")).contains("The table assets cannot be read");
  }

  @Test
  void aLackOfSpaceOrMemoryIsNamedWhereverSparkWrapsIt() {
    assertThat(
            Failures.ofTheMachine(
                new SparkException("Job aborted", new IOException("No space left on device"))))
        .get()
        .asString()
        .startsWith("A disk is full");
    assertThat(
            Failures.ofTheMachine(
                new SparkException(
                    "Lost task 0.3 in stage 4.0 (executor 2): Command exited with code 52")))
        .get()
        .asString()
        .contains("spark.executor.memory");
    assertThat(Failures.ofTheMachine(new IllegalStateException("a bug"))).isEmpty();
  }
}
