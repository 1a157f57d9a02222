package io.fairwatt.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fairwatt.lake.Lake;
import io.fairwatt.model.market.Product;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.PlantFiles;
import io.fairwatt.testing.Platform;
import io.fairwatt.testing.Reference;
import io.fairwatt.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One valuation of assets whose names look like markup, a formula, SQL and a path. */
class ReportsTest {
  private static final String SCRIPT = "<script>alert(1)</script>";
  private static final String FORMULA = "=1+1";
  private static final String SQL = "../o'brien\" OR 1=1 --";

  @TempDir static Path folder;
  private static Cli cli;
  private static List<Map<String, String>> prices;

  @BeforeAll
  static void value() throws IOException {
    cli = new Cli(folder);
    cli.run(
        "run",
        PlantFiles.write(folder.resolve("plants.csv"), SCRIPT, FORMULA, SQL),
        "--set",
        "valuation.last-year=2026",
        "--set",
        "valuation.simulations=200");
    prices = cli.csv("fair_prices");
  }

  private static Browser page(Path scratch, String script) throws Exception {
    return Browser.open(cli.out().resolve("report.html"), scratch, script);
  }

  private static double price(
      String column, String asset, String model, Product product, String level) {
    return prices.stream()
        .filter(
            row ->
                row.get("asset").equals(asset.replaceFirst("^=", "'="))
                    && row.get("model").equals(model)
                    && row.get("policy").equals("no_take")
                    && row.get("product").equals(product.label())
                    && row.get("level").equals(level))
        .mapToDouble(row -> Double.parseDouble(row.get(column)))
        .findFirst()
        .orElseThrow();
  }

  @Test
  @Platform
  void thePageDrawsOfflineAndShowsTheTablesFigures(@TempDir Path scratch) throws Exception {
    Browser browser = page(scratch, "document.querySelectorAll('#lead th')[2].click();");
    assertThat(browser.console()).isEmpty();
    assertThat(browser.page().body().attr("data-requests")).isEqualTo("0");
    assertThat(browser.page().select("script")).hasSize(3);
    assertThat(browser.page().select("h2").eachText()).contains(SCRIPT, FORMULA, SQL);
    assertThat(browser.page().select(".chart"))
        .hasSizeGreaterThan(30)
        .allSatisfy(
            chart -> {
              assertThat(chart.select("svg path").size())
                  .as(chart.attr("aria-label"))
                  .isGreaterThan(3);
              assertThat(chart.html()).doesNotContain("NaN");
            });

    List<Element> tables = browser.page().select("#lead tbody");
    assertThat(tables).hasSize(2);
    List<Element> rows = tables.get(0).children();
    assertThat(rows).hasSize(6);
    for (int table = 0; table < 2; table++) {
      String column = table == 0 ? "price" : "delivered_price";
      assertThat(tables.get(table).children()).isNotEmpty();
      for (Element row : tables.get(table).children()) {
        for (Product product : Product.values()) {
          assertThat(Double.parseDouble(row.child(2 + product.ordinal()).text()))
              .isCloseTo(
                  price(column, row.child(0).text(), row.child(1).text(), product, "0.75"),
                  within(0.005));
        }
      }
    }
    assertThat(rows.stream().map(row -> Double.valueOf(row.child(2).text())).toList()).isSorted();
    for (Element chart : browser.page().select(".chart[aria-label^=Fixed price by level]")) {
      JsonNode p90 = new ObjectMapper().readTree(chart.attr("data-chart")).at("/traces/2/y/0");
      assertThat(p90.asDouble())
          .isCloseTo(
              price(
                  "price",
                  chart.closest("section").selectFirst("h2").text(),
                  "hourly",
                  Product.RT_HUB,
                  "0.9"),
              within(0.005));
    }
  }

  @Test
  @Platform
  void theBrowserWouldTellOfAnErrorOrARequest(@TempDir Path scratch) throws Exception {
    Browser browser = page(scratch, "new Image().src = 'other.png'; setTimeout(() => nothing());");
    assertThat(String.join("\n", browser.console()))
        .contains("other.png", "nothing is not defined");
  }

  @Test
  void theWorkbookHoldsNumbersChartsAndNoFormula() throws IOException {
    try (XSSFWorkbook book =
        new XSSFWorkbook(Files.newInputStream(cli.out().resolve("report.xlsx")))) {
      assertThat(book)
          .extracting(Sheet::getSheetName)
          .startsWith(
              "Notes", "Prices", "Components", "Generation", "Forwards", "Drivers", "Scenarios");
      book.forEach(
          sheet ->
              sheet.forEach(
                  row ->
                      assertThat(row).noneMatch(cell -> cell.getCellType() == CellType.FORMULA)));
      assertThat(book.getSheet("Notes"))
          .filteredOn(row -> row.getCell(1).getStringCellValue().length() > 240)
          .isNotEmpty()
          .allMatch(row -> row.getHeightInPoints() >= 45);
      assertThat(book.getSheet("Prices").getFitToPage()).isTrue();
      for (String name : List.of("Prices", "Generation", "Forwards")) {
        assertThat(book.getSheet(name).getDrawingPatriarch().getCharts()).hasSize(3);
        assertThat(book.getSheet(name).getPaneInformation().isFreezePane()).isTrue();
      }
      assertThat(
              book.getSheet("Generation")
                  .getDrawingPatriarch()
                  .getCharts()
                  .get(0)
                  .getCTChart()
                  .xmlText())
          .containsPattern("(?s)grouping val=.stacked.*ser><c:overlap val=.100./><c:axId");
      List<Cell> cells =
          IntStream.rangeClosed(1, prices.size())
              .mapToObj(i -> (Cell) book.getSheet("Prices").getRow(i).getCell(6))
              .toList();
      assertThat(cells.stream().mapToDouble(Cell::getNumericCellValue).sorted().toArray())
          .isEqualTo(
              prices.stream()
                  .mapToDouble(row -> Double.parseDouble(row.get("price")))
                  .sorted()
                  .toArray());
      assertThat(cells.get(0).getCellStyle().getDataFormatString()).contains("0.00");
    }
  }

  @Test
  @Platform
  void libreOfficeOpensTheWorkbookAndKeepsNamesAsText(@TempDir Path scratch) throws Exception {
    Tools.run(
        scratch,
        "soffice",
        "-env:UserInstallation=" + scratch.resolve("profile").toUri(),
        "--headless",
        "--convert-to",
        "fods",
        "--outdir",
        scratch.toString(),
        cli.out().resolve("report.xlsx").toString());
    String opened = Files.readString(scratch.resolve("report.fods"));
    assertThat(opened.contains("<text:p>" + FORMULA + "</text:p>")).isTrue();
    assertThat(opened.contains("table:formula=")).isFalse();
    assertThat(opened.split("<chart:chart ", -1)).hasSize(1 + 9);
  }

  @Test
  void reportRebuildsThePageAndTheCsvFilesFromTheLakeAlone(@TempDir Path elsewhere)
      throws IOException {
    Files.createSymbolicLink(elsewhere.resolve("lake"), cli.lake());
    Cli other = new Cli(elsewhere);
    other.run("report", "--run", prices.get(0).get("run_id"));
    for (String file :
        List.of("report.html", "fair_prices.csv", "revenue_risk.csv", "sensitivities.csv")) {
      assertThat(Files.mismatch(other.out().resolve(file), cli.out().resolve(file)))
          .as(file)
          .isEqualTo(-1);
    }
  }

  @Test
  void exportSplitsALongTableOverWorkbooks(@TempDir Path out) throws IOException {
    try (Lake lake = Cli.openLake(cli.lake())) {
      List<String> names = new ArrayList<>();
      List<String> files =
          new Export(lake, out.toUri().toString(), 100)
              .write("fair_prices", Optional.empty(), true);
      for (int part = 1; part <= files.size(); part++) {
        try (XSSFWorkbook book =
            new XSSFWorkbook(Files.newInputStream(out.resolve("fair_prices-" + part + ".xlsx")))) {
          book.getSheetAt(0).forEach(row -> names.add(row.getCell(0).getStringCellValue()));
        }
      }
      assertThat(names)
          .hasSize(prices.size() + 3)
          .containsOnly("asset", SCRIPT, "'" + FORMULA, SQL);
    }
  }

  @Test
  void exportKeepsEachCleanHistoryInsideItsFolder() {
    assertThat(cli.run("export", "clean").out().lines().map(Path::of))
        .hasSize(3)
        .allSatisfy(
            file -> {
              assertThat(file).hasParent(cli.out().resolve("clean"));
              assertThat(Reference.csv(file)).hasSize(8784);
              assertThat(Reference.csv(file).get(0))
                  .containsEntry("timestamp", "2024-01-01 00:00:00")
                  .containsEntry("p_op", "OP")
                  .containsEntry("peak_date", "2026-01-01")
                  .containsEntry("off_peak", "30.0");
            });
  }
}
