package io.fairwatt.statement;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.testing.Cli;
import io.fairwatt.testing.PlantFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A bank's statements for two months, between which a meter is revised and a late hour arrives. */
class StatementJobTest {
  private static final String BOOK =
      """
      contract,counterparty,asset,structure,side,start,end,strike,share,mw,negative_prices,cap,premium,certificate_price,volume
      ppa,=Bank,mesa,pap_hub,,2024-06-10,2026-12-31,38,0.5,,floor,,,2,metered
      collar,=Bank,mesa,collar,,2024-01-01,2026-12-31,5,0.2,,,10,1,,metered
      swap,=Bank,mesa,swap_peak,buy,2024-01-01,2026-12-31,45,,10,,,,,
      other,Secret Utility,mesa,pap_hub,,2024-01-01,2026-12-31,38,0.1,,,,,,metered
      """;

  @TempDir static Path folder;
  private static Cli cli;
  private static List<Map<String, String>> june;

  @BeforeAll
  static void issueJune() throws IOException {
    cli = new Cli(folder);
    String plant = PlantFiles.text("mesa").replaceAll("(?m)^.*2024-06-20T1[23]:00.*\n", "");
    cli.run(
        "ingest",
        Files.writeString(folder.resolve("plant.csv"), plant),
        "--set",
        "ingest.as-of=2025-12-31");
    cli.run(PlantFiles.quick("book", Files.writeString(folder.resolve("book.csv"), BOOK)));
    statement("2024-06");
    june = lines();
    Files.copy(cli.out().resolve("statement.xlsx"), folder.resolve("june.xlsx"));
    Files.copy(cli.out().resolve("statement.html"), folder.resolve("june.html"));
  }

  @Test
  void theNetsAreTheBooksAndTheFormulasAddUpToThem() throws IOException {
    Map<String, Double> settled =
        cli.csv("book_settlements").stream()
            .filter(row -> row.get("month").equals("2024-06-01"))
            .collect(toMap(row -> row.get("contract"), row -> number(row, "amount")));
    assertThat(june)
        .hasSize(3)
        .allSatisfy(
            line ->
                assertThat(number(line, "net"))
                    .isCloseTo(settled.get(line.get("contract")), within(0.005)));
    try (Workbook book = WorkbookFactory.create(folder.resolve("june.xlsx").toFile(), null, true)) {
      FormulaEvaluator formulas = book.getCreationHelper().createFormulaEvaluator();
      for (int row = 0; row < 3; row++) {
        Cell net = book.getSheet("Statement").getRow(row + 1).getCell(7);
        assertThat(List.of(formulas.evaluate(net).getNumberValue(), net.getNumericCellValue()))
            .containsOnly(number(june.get(row), "net"));
      }
      assertThat(formulas.evaluate(book.getSheet("Totals").getRow(1).getCell(1)).getNumberValue())
          .isCloseTo(june.stream().mapToDouble(line -> number(line, "net")).sum(), within(1e-6));
      assertThat(book.getSheet("Settings")).isNull();
    }
    assertThat(folder.resolve("june.html"))
        .content()
        .contains("2024-06-20 07:00 -05:00", "2024-06-20 09:00 -05:00")
        .doesNotContain("Secret Utility", folder.toString());
  }

  @Test
  void anIssuedStatementStaysAndTheNextCorrectsIt() throws IOException {
    cli.run(
        "ingest",
        Files.writeString(
            folder.resolve("late.csv"),
            "Asset,Market,Timestamp,Gen,RT Hub\nmesa,ERCOT,2024-06-20T12:00:00Z,40,-10\nmesa,ERCOT,2024-06-20T13:00:00Z,20,30\n"));
    assertThat(statement("2024-06").err()).contains("is written as it was");
    assertThat(lines()).isEqualTo(june);

    statement("2024-07");
    Map<String, Double> corrections =
        lines().stream()
            .filter(line -> line.get("month").equals("2024-06-01"))
            .collect(toMap(line -> line.get("contract"), line -> number(line, "net")));
    assertThat(corrections.get("ppa")).isCloseTo(20 * (38 + 2) + 10 * (38 - 30 + 2), within(0.011));
    assertThat(corrections.get("swap")).isCloseTo(10 * (-10 - 45) + 10 * (30 - 45), within(0.011));

    assertThat(statement("2024-08", "--dry-run").out())
        .contains("Drafted on")
        .doesNotContain("correction  ");
    assertThat(lines()).hasSize(3);
    assertThat(cli.table("statements").select("statement_month").distinct().count()).isEqualTo(2);
    assertThat(cli.refuse("statement", "--counterparty", "=Bank", "--month", "2025-06"))
        .contains("none of the hours of 2025-06");
    assertThat(cli.refuse("statement", "--counterparty", "=Bonk", "--month", "2024-06"))
        .contains("Did you mean '=Bank'");
  }

  private static Cli.Result statement(String month, String... more) {
    return cli.run(
        Stream.concat(
                Stream.of("statement", "--counterparty", "=Bank", "--month", month),
                Stream.of(more))
            .toArray());
  }

  private static List<Map<String, String>> lines() {
    List<Map<String, String>> lines = cli.csv("statement_lines");
    lines.forEach(line -> line.remove("run_id"));
    return lines;
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
