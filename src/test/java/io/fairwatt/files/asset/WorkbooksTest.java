package io.fairwatt.files.asset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.testing.Reference;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbooksTest {
  private static final String SPARK_EXCEL = "ingest.excel-reader = spark-excel";
  private static final List<String> TABLE =
      List.of("2024-01-17T05:00:00Z HE24 off gen 5.0, rt_hub -3.782");

  @TempDir Path folder;

  /** A notes sheet, then one hour with a formula, a rounded display and an error cell. */
  private static byte[] bytes(Workbook book, double dateSerial, boolean calculated)
      throws IOException {
    book.createSheet("Notes").createRow(0).createCell(0).setCellValue("Synthetic");
    Sheet sheet = book.createSheet("ERCOT");
    Row header = sheet.createRow(2);
    List<String> names = List.of("Date", "HE", "Gen", "RT Hub", "DA Hub");
    names.forEach(name -> header.createCell(1 + names.indexOf(name)).setCellValue(name));
    Row row = sheet.createRow(4);
    row.createCell(1).setCellValue(dateSerial);
    row.createCell(2).setCellValue(24);
    row.createCell(3).setCellFormula("2+3");
    row.createCell(4).setCellValue(-3.782);
    row.createCell(5).setCellErrorValue(FormulaError.NA.getCode());
    CellStyle money = book.createCellStyle();
    money.setDataFormat(book.createDataFormat().getFormat("$0.00;($0.00)"));
    row.getCell(4).setCellStyle(money);
    if (calculated) {
      book.getCreationHelper().createFormulaEvaluator().evaluateAll();
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    book.write(out);
    return out.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", SPARK_EXCEL})
  void readsStoredValuesInEveryKindOfWorkbook(String settings) throws IOException {
    XSSFWorkbook from1904 = new XSSFWorkbook();
    from1904.getCTWorkbook().getWorkbookPr().setDate1904(true);
    Files.write(folder.resolve("a.xlsx"), bytes(new XSSFWorkbook(), 45_307, true));
    Files.write(folder.resolve("b.xlsm"), bytes(from1904, 45_307 - 1462, true));
    Files.write(folder.resolve("c.xls"), bytes(new HSSFWorkbook(), 45_307, true));
    assertThat(AssetFiles.pieces(folder, settings))
        .extracting(AssetFiles::lines)
        .containsExactly(TABLE, TABLE, TABLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", SPARK_EXCEL})
  void refusesAFormulaThatWasNeverCalculated(String settings) throws IOException {
    Path file = Files.write(folder.resolve("a.xlsx"), bytes(new XSSFWorkbook(), 45_307, false));
    assertThatThrownBy(() -> AssetFiles.pieces(file, settings))
        .hasMessageContainingAll("a.xlsx, sheet 'ERCOT', row 5, column D (Gen)", "formula");
  }

  @Test
  void opensAProtectedWorkbookWithItsPasswordOnly() throws Exception {
    Path file = folder.resolve("locked.xlsx");
    try (POIFSFileSystem container = new POIFSFileSystem();
        OutputStream out = Files.newOutputStream(file)) {
      Encryptor encryptor = new EncryptionInfo(EncryptionMode.agile).getEncryptor();
      encryptor.confirmPassword("open-sesame");
      try (OutputStream inner = encryptor.getDataStream(container)) {
        inner.write(bytes(new XSSFWorkbook(), 45_307, true));
      }
      container.writeFilesystem(out);
    }
    assertThat(AssetFiles.lines(file, "ingest.password = open-sesame")).isEqualTo(TABLE);
    assertThatThrownBy(() -> AssetFiles.pieces(file, "ingest.password = guess"))
        .hasMessageContaining("ingest.password")
        .hasMessageNotContaining("guess");
  }

  @Test
  void bothReadersGiveTheSameTableFromTheRealWorkbook() {
    List<String> fast = AssetFiles.lines(Reference.workbook(), "");
    assertThat(fast).hasSize(3 * (26_304 + 120));
    assertThat(AssetFiles.lines(Reference.workbook(), SPARK_EXCEL).equals(fast)).isTrue();
  }

  @Test
  void theRealCsvAndForwardFilesAgreeWithTheWorkbook() {
    List<ParsedTable> book = AssetFiles.pieces(Reference.workbook(), "");
    ParsedTable ercot =
        book.stream()
            .filter(piece -> piece.metadata().asset().name().equals("ERCOT"))
            .findFirst()
            .orElseThrow();
    ParsedTable csv =
        AssetFiles.pieces(Reference.file("data/assets/HackathonDataset.xlsx - ERCOT.csv"), "")
            .get(0);
    History stored = ercot.measured().hours().history();
    History shown = csv.measured().hours().history();
    assertThat(shown.epochHours()).isEqualTo(stored.epochHours());
    for (Quantity quantity : Quantity.values()) {
      // The CSV holds what the cells display: tenths of a MWh, and cents.
      assertThat(shown.series(quantity))
          .containsExactly(
              stored.series(quantity), within(quantity == Quantity.GEN ? 0.0501 : 0.00501));
    }
    assertSameForwards(csv, ercot);
    for (ParsedTable sheet : book) {
      assertSameForwards(
          AssetFiles.pieces(
                  Reference.file(
                      "data/assets/Forward price_" + sheet.metadata().asset().name() + ".xlsx"),
                  "")
              .get(0),
          sheet);
    }
  }

  private Path formatted(Workbook book, String header, String format, double value)
      throws IOException {
    Sheet sheet = book.createSheet("ERCOT");
    sheet.createRow(0).createCell(0).setCellValue("Capacity: 50 MW");
    Row names = sheet.createRow(2);
    names.createCell(0).setCellValue("Timestamp");
    names.createCell(1).setCellValue(header);
    Row row = sheet.createRow(3);
    row.createCell(0).setCellValue("2024-01-16 23:00");
    row.createCell(1).setCellValue(value);
    CellStyle style = book.createCellStyle();
    style.setDataFormat(book.createDataFormat().getFormat(format));
    row.getCell(1).setCellStyle(style);
    Path file = folder.resolve("formatted.xlsx");
    try (OutputStream out = Files.newOutputStream(file)) {
      book.write(out);
    }
    return file;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Gen|#,##0 \"kWh\"|5000",
        "Gen|0.0%|0.1",
        "Gen (%)|0%|0.1",
        "Gen (MWh)|0.0\\ \"MWh\"|5",
        "Gen|_(\"$\"* #,##0.0_);[Red](#,##0.0)|5",
        "Gen|0.00E+00|5"
      })
  void appliesTheUnitInACellsFormat(String header, String format, double value) throws IOException {
    for (String settings : List.of("", SPARK_EXCEL)) {
      for (Workbook book : List.of(new XSSFWorkbook(), new HSSFWorkbook())) {
        assertThat(AssetFiles.lines(formatted(book, header, format, value), settings))
            .containsExactly("2024-01-17T05:00:00Z HE24 off gen 5.0");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Gen (MWh)|0 \"kWh\"|do not agree",
        "Gen|0 \"GJ\"|'GJ'",
        "Gen|#,##0, \"MWh\"|thousands"
      })
  void refusesAFormatThatSaysSomethingElse(String header, String format, String cause)
      throws IOException {
    Path file = formatted(new XSSFWorkbook(), header, format, 5);
    assertThatThrownBy(() -> AssetFiles.pieces(file, "")).hasMessageContainingAll("row 4", cause);
  }

  /** Programs that write formulas leave an empty value where the result belongs. */
  @ParameterizedTest
  @ValueSource(strings = {"", SPARK_EXCEL})
  void refusesAFormulaWithAnEmptyResult(String settings) throws IOException {
    XSSFWorkbook book = new XSSFWorkbook();
    Path file = formatted(book, "Gen", "0", 5);
    book.getSheetAt(0).getRow(3).getCell(1).setCellFormula("2+3");
    book.getSheetAt(0).getRow(3).getCell(1).getCTCell().setV("");
    try (OutputStream out = Files.newOutputStream(file)) {
      book.write(out);
    }
    assertThatThrownBy(() -> AssetFiles.pieces(file, settings))
        .hasMessageContainingAll("row 4", "formula");
  }

  private static void assertSameForwards(ParsedTable a, ParsedTable b) {
    assertThat(a.quotes())
        .hasSize(120)
        .zipSatisfy(
            b.quotes(),
            (left, right) -> {
              assertThat(left.delivery()).isEqualTo(right.delivery());
              assertThat(left.price()).isCloseTo(right.price(), within(0.00501));
            });
  }
}
