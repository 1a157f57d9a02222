package io.fairwatt.finance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.testing.Cli;
import io.fairwatt.testing.DemoLake;
import io.fairwatt.testing.Once;
import io.fairwatt.testing.Platform;
import io.fairwatt.testing.Reference;
import io.fairwatt.testing.Tools;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FinanceJobTest {
  @TempDir Path folder;

  @Test
  void theExampleGivesThePublishedBaseCase() {
    Cli cli = new Cli(folder);
    cli.run("finance", "--conf", "conf/finance.conf");
    List<Map<String, String>> cases = cli.csv("finance_summary");
    assertThat(cases)
        .extracting(row -> row.get("case"))
        .startsWith("base", "da_rt")
        .contains("one_cycle", "dod_80", "dod_65");
    assertThat(Double.parseDouble(cases.get(0).get("project_irr")))
        .isCloseTo(0.0493, within(0.0025));
    assertThat(cases.get(0)).containsEntry("project_payback_years", "10");
    assertThat(cli.out().resolve("finance.html")).content().contains("Cumulative cash");
  }

  @Test
  @Platform
  void theExamplesWorkbookWorksOutOurFigures() throws Exception {
    Cli cli = new Cli(folder);
    cli.run("finance", "--conf", "conf/finance.conf");
    assertLive(cli, "base", Map.of());
  }

  @Test
  @Platform
  void theWorkbookFollowsAChangedAssumptionAsWeDo() throws Exception {
    Cli cli = new Cli(folder);
    cli.run(
        "finance",
        "--set",
        "finance.first-year-revenue=13e6",
        "--set",
        "finance.construction-years=2",
        "--set",
        "finance.debt.reserve-months=6",
        "--set",
        "finance.augmentation.kept-capacity=0.9");
    assertLive(cli, "capex_conservative", Map.of("Battery capex", 84.4e6));
  }

  /** The reports on a plant with a battery and a swap. */
  private static Cli plant() {
    return new Cli(Once.folder("financed-plant", FinanceJobTest::financePlant));
  }

  private static void financePlant(Path folder) throws IOException {
    Cli cli = DemoLake.copyTo(folder);
    cli.run(
        "book",
        "--set",
        "valuation.simulations=20",
        Files.writeString(
            folder.resolve("book.csv"),
            "contract,counterparty,asset,structure,start,end,strike,mw\nS,Bank,demo-mesa-wind,swap_baseload,2027-01-01,2027-12-31,40,10\n"));
    assertThat(
            cli.run(
                    "finance",
                    "--conf",
                    "conf/finance-plant.conf",
                    "--set",
                    "valuation.simulations=200",
                    "--set",
                    "finance.plant.battery=true",
                    "--set",
                    "storage.power-mw=20",
                    "--set",
                    "finance.first-year-revenue=2e6",
                    "--set",
                    "finance.debt.downside-dscr=0")
                .err())
        .contains("no quoted forward");
  }

  @Test
  void aPlantWithItsBatteryAndItsContract() {
    Cli cli = plant();

    List<Map<String, String>> base =
        cli.csv("finance_cash_flows").stream()
            .filter(row -> row.get("case").equals("base"))
            .toList();
    assertThat(base).hasSize(2 + 25);
    assertThat(number(base.get(0), "capex")).isCloseTo(130e6 + 20 * 756e3, within(1e-3));
    assertThat(number(base.get(1), "tax_credit"))
        .as("the battery's alone")
        .isCloseTo(0.3 * 20 * 756e3, within(1e-3));
    assertThat(number(base.get(2), "contracted_revenue")).isCloseTo(10 * 8760 * 40, within(1e-3));
    assertThat(base.subList(2, 12))
        .allSatisfy(
            year ->
                assertThat(number(year, "dscr"))
                    .isCloseTo(number(year, "target_dscr"), within(1e-9)));
    assertThat(cli.csv("finance_distribution")).hasSize(99);
    assertThat(cli.csv("finance_months")).hasSize(12);
  }

  @Test
  @Platform
  void thePlantsWorkbookWorksOutOurFigures() throws Exception {
    assertLive(plant(), "base", Map.of());
  }

  @Test
  void aPlantNeedsItsCostsAndTheCreditThatItTakes() {
    Cli cli = new Cli(folder);
    assertThat(cli.refuse("finance", "--set", "finance.asset=a"))
        .contains("finance.plant.capex-per-kw");
    assertThat(
            cli.refuse("finance", "--conf", "conf/finance-plant.conf", "--set", "finance.node=A"))
        .contains("finance.plant.battery");
    assertThat(
            DemoLake.copyTo(folder)
                .refuse(
                    "finance",
                    "--conf",
                    "conf/finance-plant.conf",
                    "--set",
                    "valuation.hourly.credit.price=0"))
        .contains("earns no credit");
  }

  /**
   * Removes the formulas' stored results, and has LibreOffice work out those of one of our cases.
   */
  private void assertLive(Cli cli, String name, Map<String, Double> changes) throws Exception {
    Path edited = folder.resolve("edited.xlsx");
    try (XSSFWorkbook book =
            new XSSFWorkbook(Files.newInputStream(cli.out().resolve("finance.xlsx")));
        OutputStream out = Files.newOutputStream(edited)) {
      Row npv = book.getSheet("Model results").getRow(3);
      assertThat(npv.getCell(2).getNumericCellValue())
          .isCloseTo(npv.getCell(1).getNumericCellValue(), within(0.01));
      book.getSheet("Assumptions")
          .forEach(
              row ->
                  Optional.ofNullable(changes.get(row.getCell(0).getStringCellValue()))
                      .ifPresent(row.getCell(1)::setCellValue));
      book.forEach(
          sheet ->
              sheet.forEach(
                  row ->
                      row.forEach(
                          cell -> {
                            if (cell.getCellType() == CellType.FORMULA) {
                              String formula = cell.getCellFormula();
                              cell.setBlank();
                              cell.setCellFormula(formula);
                            }
                          })));
      book.write(out);
    }
    Tools.run(
        folder,
        "soffice",
        "-env:UserInstallation=" + folder.resolve("profile").toUri(),
        "--headless",
        "--convert-to",
        "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,false,false,false,-1",
        "--outdir",
        folder.toString(),
        edited.toString());

    List<Map<String, String>> ours =
        cli.csv("finance_cash_flows").stream().filter(row -> row.get("case").equals(name)).toList();
    List<Map<String, String>> live = Reference.csv(folder.resolve("edited-Model.csv"));
    assertThat(live).hasSameSizeAs(ours);
    for (int year = 0; year < ours.size(); year++) {
      for (String column :
          List.of(
              "Revenue",
              "Augmentation",
              "Project tax",
              "Project cash",
              "Interest",
              "Debt balance",
              "Equity tax",
              "Reserve",
              "Equity cash")) {
        assertThat(number(live.get(year), column))
            .as("%s in row %d", column, year)
            .isCloseTo(
                number(ours.get(year), column.toLowerCase(Locale.ROOT).replace(' ', '_')),
                within(0.01));
      }
    }
    Map<String, String> summary =
        cli.csv("finance_summary").stream()
            .filter(row -> row.get("case").equals(name))
            .findFirst()
            .orElseThrow();
    assertThat(Reference.csv(folder.resolve("edited-Model results.csv")))
        .zipSatisfy(
            List.of("project_irr", "equity_irr", "npv", "min_dscr"),
            (row, column) ->
                assertThat(number(row, "From the sheet Model"))
                    .isCloseTo(number(summary, column), withinPercentage(1e-5)));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void needsOneSourceOfRevenue() {
    assertThat(new Cli(folder).refuse("finance"))
        .contains("finance.node", "finance.first-year-revenue");
    assertThat(new Cli(folder).refuse("finance", "--set", "finance.node=A"))
        .contains("ingest-prices");
  }

  @Test
  void aPlantsAccountsFollowItsLifeAndShowTheCoverOfEachOutput() {
    Cli cli = DemoLake.copyTo(folder);
    cli.run(
        "ingest",
        "--set",
        "assets=[{name=demo-mesa-wind, online=2027-07-01, offline=2047-07-01, p50-mwh=300000}]");
    Cli.Result result =
        cli.run(
            "finance",
            "--conf",
            "conf/finance-plant.conf",
            "--set",
            "valuation.simulations=300",
            "--set",
            "finance.plant.credit=certificates",
            "--set",
            "finance.federal-tax=0",
            "--set",
            "finance.debt.downside-dscr=0",
            "--set",
            "valuation.hourly.valuation-date=2027-09-30");
    assertThat(result.err()).contains("3 of the term's 240 months", "20 years and not the 25");
    assertThat(cli.csv("finance_months").stream().filter(row -> row.get("position").equals("0")))
        .singleElement()
        .satisfies(row -> assertThat(row).containsEntry("month", "7"));
    List<Map<String, String>> base =
        cli.csv("finance_cash_flows").stream()
            .filter(row -> row.get("case").equals("base"))
            .toList();
    assertThat(base).hasSize(2 + 20);
    assertThat(number(base.get(1), "tax_credit")).isCloseTo(0.3 * 130e6, within(1e-3));

    List<Map<String, String>> levels = cli.csv("finance_energy");
    assertThat(number(levels.get(0), "mwh")).isCloseTo(300_000, withinPercentage(2));
    // The loan is sculpted to 2 on the mean, and cover falls faster than output, as costs stay.
    assertThat(levels).hasSize(6);
    assertThat(number(levels.get(0), "min_dscr")).isCloseTo(2, within(0.05));
    for (Map<String, String> level : List.of(levels.get(1), levels.get(2), levels.get(5))) {
      assertThat(number(level, "min_dscr")).isBetween(1.0, 2 * number(level, "share_of_mean"));
    }
    assertThat(number(levels.get(2), "min_dscr")).isLessThan(number(levels.get(5), "min_dscr"));
  }
}
