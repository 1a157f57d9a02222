package io.fairwatt.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StorageJobTest {
  private static final String ODD_NAME = "<b>=O'Neil";
  private static final Object[] LOSSLESS = {
    "--set",
    "storage.depth-of-discharge=1",
    "--set",
    "storage.round-trip-efficiency=1",
    "--set",
    "storage.auxiliary-share=0"
  };

  @TempDir static Path folder;

  /** A year in which each node is flat but for one two-hour peak a day. */
  @BeforeAll
  static void load() throws IOException {
    StringBuilder table = new StringBuilder("time,node,price,run\n");
    ZonedDateTime start = LocalDate.of(2023, 1, 1).atStartOfDay(ZoneId.of("America/Chicago"));
    for (int hour = 0; hour < 8760; hour++) {
      ZonedDateTime time = start.plusHours(hour);
      int peak = time.getHour() == 18 || time.getHour() == 19 ? 1 : 0;
      String at = time.toInstant() + ",";
      table
          .append(at + "HB_HUB," + (20 + 100 * peak) + ",DA\n")
          .append(at + ODD_NAME + "," + (20 + 150 * peak) + ",DA\n")
          .append(at + "HB_HUB," + (20 + 300 * peak) + ",RT\n");
      table
          .append(hour == 100 ? "" : at + "GAPPY," + (20 + 900 * peak) + ",DA\n")
          .append(hour < 8000 ? "" : at + "NEW," + (20 + 900 * peak) + ",DA\n");
    }
    new Cli(folder).run("ingest-prices", Files.writeString(folder.resolve("prices.csv"), table));
  }

  private static Cli.Result run(Object... arguments) {
    return new Cli(folder).run(Stream.concat(Stream.of(arguments), Stream.of(LOSSLESS)).toArray());
  }

  private static Map<String, String> row(String node, String dispatch) {
    return new Cli(folder)
        .csv("storage_nodes").stream()
            .filter(row -> node.equals(row.get("node")) && dispatch.equals(row.get("dispatch")))
            .findFirst()
            .orElseThrow();
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void ranksCompleteNodesAndFinancesThem() throws IOException {
    Cli cli = new Cli(folder);
    Path hubs =
        Files.writeString(folder.resolve("hubs.csv"), "Node,Hub\n" + ODD_NAME + ",HB_HUB\n");
    assertThat(run("storage", "--set", "storage.hubs=" + hubs).err())
        .contains("2 of 4 nodes lack hours");

    Map<String, String> best = row(ODD_NAME, "optimal");
    assertThat(best)
        .containsEntry("rank", "1")
        .containsEntry("coverage", "complete")
        .containsEntry("hours", "8760");
    assertThat(number(best, "revenue_per_mw_year")).isCloseTo(365 * 2 * 150, within(1e-6));
    assertThat(number(best, "cycles_per_day")).isCloseTo(1, within(1e-9));
    assertThat(number(best, "vs_hub")).isCloseTo(0.5, within(1e-9));
    assertThat(number(best, "hub_vs_market")).isCloseTo(100 / 125.0 - 1, within(1e-9));
    assertThat(number(row(ODD_NAME, "forecast"), "margin_per_mw"))
        .isCloseTo(364 * 2 * 150, within(1e-6));
    assertThat(number(row("HB_HUB", "da_rt"), "margin_per_mw"))
        .isCloseTo(365 * 2 * 300, within(1e-6));
    assertThat(row("GAPPY", "optimal"))
        .containsEntry("rank", null)
        .containsEntry("coverage", "gaps");
    assertThat(row("NEW", "optimal"))
        .containsEntry("rank", null)
        .containsEntry("coverage", "short_history");
    assertThat(number(cli.csv("storage_months").get(1), "optimal"))
        .isCloseTo(28 * 2 * 150, within(1e-6));
    assertThat(
            cli.csv("storage_schedule").stream().mapToDouble(hour -> number(hour, "margin")).sum())
        .isCloseTo(100 * 365 * 2 * 150, within(1e-3));
    assertThat(Files.readString(cli.out().resolve("storage.html")))
        .doesNotContain(ODD_NAME)
        .contains("&lt;b&gt;=O");
    try (XSSFWorkbook book =
        new XSSFWorkbook(Files.newInputStream(cli.out().resolve("storage.xlsx")))) {
      assertThat(book)
          .filteredOn(
              sheet -> sheet.getSheetConditionalFormatting().getNumConditionalFormattings() == 1)
          .extracting(sheet -> sheet.getSheetName().split(" ")[0])
          .containsExactly("Prices", "Negative");
    }

    run("finance", "--set", "finance.node=" + ODD_NAME);
    assertThat(cli.csv("finance_summary").get(0))
        .containsEntry("case", "base")
        .containsEntry("npv", best.get("npv"))
        .containsEntry("project_irr", best.get("project_irr"));
    assertThat(
            cli.csv("finance_months").stream().mapToDouble(month -> number(month, "revenue")).sum())
        .isCloseTo(365 * 2 * 150 * 100 * 0.99, within(1e-3));
    // At a flat price, a day's charge may be bought on the evening before. That moves one charge
    // from December to January.
    assertThat(cli.csv("finance_months"))
        .hasSize(12)
        .elements(1, 2, 3, 4, 5, 6, 7, 8, 9, 10)
        .allSatisfy(
            month ->
                assertThat(number(month, "revenue"))
                    .isCloseTo(
                        Month.of((int) number(month, "month")).length(false) * 2 * 150 * 100 * 0.99,
                        within(1e-3)));
  }

  @Test
  void runsTheExampleSettings() {
    run("storage", "--conf", "conf/storage.conf", "--set", "storage.nodes=HB_HUB");
    // The peak lasts two hours, so a longer battery gains nothing, and wear takes 10 of the 100.
    assertThat(number(row("HB_HUB", "optimal"), "margin_per_mw"))
        .isCloseTo(365 * 2 * 90, within(1e-6));
  }

  @Test
  void suggestsNodes() {
    assertThat(new Cli(folder).refuse("finance", "--set", "finance.node=hb_hubb"))
        .contains("Did you mean HB_HUB");
  }
}
