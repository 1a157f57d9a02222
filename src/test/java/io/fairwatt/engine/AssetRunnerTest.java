package io.fairwatt.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.testing.Cli;
import io.fairwatt.testing.PlantFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AssetRunnerTest {
  @Test
  void everyCommandStopsAtABadAssetOrLeavesItOut(@TempDir Path folder) throws IOException {
    Cli cli = new Cli(folder);
    String january =
        PlantFiles.text("short").lines().skip(1).limit(700).collect(Collectors.joining("\n"));
    cli.run(
        "ingest", Files.writeString(folder.resolve("two.csv"), PlantFiles.text("whole") + january));
    assertThat(cli.refuse("hedge")).contains("'short'", "ingest.on-error = skip");
    Path quick =
        Files.writeString(
            folder.resolve("quick.conf"),
            """
        ingest.on-error = skip
        valuation { last-year = 2026, simulations = 50 }
        bid { frontier-betas = [], frontier-mus = [] }
        ppa.draws = 20
        """);
    for (String[] each :
        new String[][] {
          {"hedge", "hedges", "asset"}, {"bid", "bids", "case"}, {"ppa", "contracts", "case"}
        }) {
      assertThat(cli.run(each[0], "--conf", quick).err()).contains("Left out 'short'");
      assertThat(cli.csv(each[1]))
          .extracting(row -> row.get(each[2]))
          .contains("whole")
          .doesNotContain("short");
    }
  }
}
