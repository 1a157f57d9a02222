package io.fairwatt.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.lake.Lake;
import io.fairwatt.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReviewTest {
  private static final String HEADER = "Asset,Market,Technology,Date,HE,Gen,RT Hub\n";

  private static String day(String asset, int day, int firstHe, int gen) {
    return IntStream.rangeClosed(firstHe, 24)
        .mapToObj(
            he ->
                asset + ",ERCOT,wind,2024-01-0" + day + "," + he + "," + (gen + 25 - he) + ",20\n")
        .collect(Collectors.joining());
  }

  @Test
  void aDailyLoadReviewsItsOwnDaysAndGivesTheSameLake(@TempDir Path folder) throws IOException {
    Cli cli = new Cli(folder);
    String first =
        day("added", 1, 1, 0)
            + day("partial", 1, 1, 0)
            + day("revised", 1, 1, 0)
            + day("revised", 2, 1, 0);
    cli.run("ingest", Files.writeString(folder.resolve("first.csv"), HEADER + first));
    Path next =
        Files.writeString(
            folder.resolve("next.csv"),
            HEADER
                + day("added", 2, 1, 100)
                + day("partial", 2, 5, 100)
                + day("revised", 2, 1, 100));

    assertThat(cli.run("ingest", next, "--set", "ingest.review=new").err())
        .contains("revised: 24 of the lake's");
    assertThat(cli.csv("data_quality"))
        .filteredOn(row -> row.get("check").equals("hours"))
        .extracting(row -> row.get("asset") + " " + row.get("count"))
        .containsExactly("added 24", "partial 44", "revised 24");
    assertThat(cli.run("ingest", next, "--set", "ingest.review=new").err())
        .contains("Storing 0 new or changed hours");
    // A day's hours sum to 300, and those from the fifth on to 210.
    assertThat(
            cli.table("hourly_history")
                .groupBy("asset")
                .sum("gen")
                .orderBy("asset")
                .collectAsList())
        .extracting(row -> row.getDouble(1))
        .containsExactly(3000.0, 300 + 2210.0, 3000.0);
  }

  @Test
  void aRetryDoesNotDoubleTheHoursThatAKilledLoadLeft(@TempDir Path folder) throws IOException {
    Cli cli = new Cli(folder);
    cli.run("ingest", Files.writeString(folder.resolve("a.csv"), HEADER + day("a", 1, 1, 0)));
    Path second = Files.writeString(folder.resolve("b.csv"), HEADER + day("b", 1, 1, 0));
    cli.run("ingest", second);
    try (Lake lake = Cli.openLake(cli.lake())) {
      lake.delete("assets", functions.col("asset").equalTo("b"));
      lake.files().writeText(lake.ownFile("unfinished-ingest"), "b");
    }
    cli.run("ingest", second);
    assertThat(cli.table("hourly_history").count()).isEqualTo(48);
  }
}
