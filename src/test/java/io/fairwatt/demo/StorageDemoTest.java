package io.fairwatt.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The storage demo, and the example settings that need prices, on its lake. */
class StorageDemoTest {
  @TempDir static Path folder;
  private static List<Map<String, String>> demoNodes;
  private static String demoPage;

  @BeforeAll
  static void runDemo() throws IOException {
    Cli cli = new Cli(folder);
    cli.run("demo", "--set", "demo.variant=storage");
    demoNodes = cli.csv("storage_nodes");
    demoPage = Files.readString(cli.out().resolve("report.html"));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void ranksTheCompleteNodesAndSaysThatTheyAreSynthetic() {
    assertThat(demoNodes)
        .hasSize(12 * EnumSet.complementOf(EnumSet.of(Dispatch.STACKED)).size())
        .allSatisfy(row -> assertThat(row.get("hub")).endsWith("_HUB"));
    assertThat(demoNodes)
        .filteredOn(row -> row.get("dispatch").equals("optimal") && row.get("rank") == null)
        .extracting(row -> row.get("coverage"))
        .containsExactlyInAnyOrder("gaps", "short_history");
    assertThat(demoPage).contains("are synthetic", "Hubs against the market");
  }

  @Test
  void theExamplesAgreeOnWhatBuildingTodayIsWorth() {
    Cli cli = new Cli(folder);
    Map<String, String> screened =
        demoNodes.stream()
            .filter(
                row ->
                    row.get("node").equals("DEMO_WEST_1") && row.get("dispatch").equals("forecast"))
            .findFirst()
            .orElseThrow();
    cli.run("finance", "--conf", "conf/finance-node.conf");
    assertThat(cli.csv("finance_summary").get(0)).containsEntry("npv", screened.get("npv"));
    assertThat(cli.run("option", "--conf", "conf/option-battery.conf").out())
        .containsIgnoringWhitespaces(
            "under a dispatch that schedules each day from earlier days alone");
    assertThat(number(cli.csv("option_summary").get(0), "invest_now_value"))
        .isCloseTo(number(screened, "npv"), within(1.0));
  }

  @Test
  void syntheticNodesGiveWayToRealOnesUnlessNamed() throws IOException {
    Cli cli = new Cli(folder);
    assertThat(cli.run("storage", "--conf", "conf/storage.conf").out())
        .containsIgnoringWhitespaces("best of 10 ranked nodes", "4-hour battery");
    cli.run(
        "ingest-prices",
        Files.writeString(
            folder.resolve("real.csv"), "time,node,price\n2023-06-01T05:00:00Z,HB_WEST,20\n"));
    assertThat(cli.run("storage").err()).contains("synthetic nodes are left out");
    assertThat(cli.csv("storage_nodes")).extracting(row -> row.get("node")).containsOnly("HB_WEST");
  }
}
