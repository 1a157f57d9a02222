package io.fairwatt.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.testing.Cli;
import io.fairwatt.testing.PlantFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AsTradedJobTest {
  @TempDir Path folder;

  @Test
  void quotesFromAHubsPastBaseloadCurves() throws IOException {
    Cli cli = new Cli(folder);
    cli.run(
        "ingest",
        Files.writeString(folder.resolve("2023.csv"), PlantFiles.text(2023, "mesa")),
        PlantFiles.write(folder.resolve("2024.csv"), "mesa"));
    // The assets' own forwards as an earlier release wrote them, beside a hub's of this one.
    cli.table("forward_curves")
        .drop("baseload")
        .localCheckpoint()
        .write()
        .format("delta")
        .mode("overwrite")
        .option("overwriteSchema", true)
        .save(cli.lake().resolve("forward_curves").toString());
    assertThat(
            cli.refuse(
                "backtest", "--set", "backtest.mode=as-traded", "--set", "backtest.quotes=year"))
        .contains("backtest.quotes");
    cli.run(
        "ingest",
        "--set",
        "assets=[{name = mesa, hub = SOUTH}]",
        Files.writeString(
            folder.resolve("curves.csv"),
            """
            Trade Date,Hub,Month,Baseload
            2024-03-01,SOUTH,Apr-24,99
            2024-03-28,SOUTH,Q2-24,40
            2024-04-30,SOUTH,May-24,50
            """));

    Cli.Result result = cli.run("backtest", "--set", "backtest.mode=as-traded");

    List<Map<String, String>> baseload =
        cli.csv("backtest_quotes").stream()
            .filter(row -> row.get("product").equals("baseload"))
            .toList();
    assertThat(baseload)
        .extracting(row -> row.get("as_of") + " " + row.get("term") + " " + row.get("start"))
        .containsExactly(
            "2024-03-28 month 2024-04-01",
            "2024-03-28 quarter 2024-04-01",
            "2024-04-30 month 2024-05-01");
    assertThat(Double.parseDouble(baseload.get(1).get("mean"))).isCloseTo(40, withinPercentage(2));
    assertThat(Double.parseDouble(baseload.get(2).get("mean"))).isCloseTo(50, withinPercentage(2));
    assertThat(result.out())
        .containsIgnoringWhitespaces("over 2 months. A quarter ahead", "over 1 quarter.");
  }
}
