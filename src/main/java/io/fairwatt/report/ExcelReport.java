package io.fairwatt.report;

import io.fairwatt.lake.RunRow;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.ColorScaleFormatting;
import org.apache.poi.ss.usermodel.ConditionalFormattingRule;
import org.apache.poi.ss.usermodel.ConditionalFormattingThreshold;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.SheetConditionalFormatting;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.WorkbookUtil;
import org.apache.poi.xssf.streaming.SXSSFSheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFColor;

/** A workbook of a notes sheet and the report's sheets. Texts are string cells, never formulas. */
final class ExcelReport {
  private static final int MAX_ROWS = 200_000;
  private static final int MAX_CHARACTERS = 32_000;
  private static final int WIDEST_COLUMN = 120;
  private static final int ROWS_FOR_WIDTH = 200;
  private static final int LINE_POINTS = 15;

  /** The most lines of wrapped text, which keeps a row under Excel's limit of 409 points. */
  private static final int MAX_LINES = 27;

  private final SXSSFWorkbook book;
  private final CellStyle header;
  private final CellStyle wrapped;
  private final Map<Format, CellStyle> numbers = new EnumMap<>(Format.class);

  private final List<Cell> formulas = new ArrayList<>();

  private ExcelReport(SXSSFWorkbook book) {
    this.book = book;
    Font bold = book.createFont();
    bold.setBold(true);
    header = book.createCellStyle();
    header.setFont(bold);
    header.setAlignment(HorizontalAlignment.LEFT);
    header.setFillForegroundColor(IndexedColors.PALE_BLUE.getIndex());
    header.setFillPattern(FillPatternType.SOLID_FOREGROUND);
    wrapped = book.createCellStyle();
    wrapped.setWrapText(true);
    for (Format format : Format.values()) {
      CellStyle style = book.createCellStyle();
      style.setDataFormat(book.createDataFormat().getFormat(format.excelPattern()));
      numbers.put(format, style);
    }
  }

  static void write(Report report, RunRow run, OutputStream out) throws IOException {
    try (SXSSFWorkbook book = new SXSSFWorkbook()) {
      ExcelReport writer = new ExcelReport(book);
      writer.add("Notes", notes(report, run));
      List<SXSSFSheet> sheets =
          report.sheets().stream().map(sheet -> writer.add(sheet.name(), sheet.grid())).toList();
      if (!report.isForOthers()) {
        writer.add("Settings", RunFacts.settings(run));
      }
      if (!writer.formulas.isEmpty()) {
        // A preview shows only stored results. Sheets with formulas whose results are not given
        // must fit the streaming window.
        writer.formulas.forEach(
            book.getCreationHelper().createFormulaEvaluator()::evaluateFormulaCell);
        book.setForceFormulaRecalculation(true);
      }
      ExcelCharts charts = new ExcelCharts(book);
      for (int i = 0; i < sheets.size(); i++) {
        Report.Sheet sheet = report.sheets().get(i);
        charts.draw(sheets.get(i), sheet.grid().fields().size() + 1, sheet.charts());
        if (sheet.coloured()) {
          colour(sheets.get(i), sheet.grid());
        }
      }
      book.write(out);
    }
  }

  private static void colour(SXSSFSheet sheet, Grid grid) {
    SheetConditionalFormatting formatting = sheet.getSheetConditionalFormatting();
    ConditionalFormattingRule rule = formatting.createConditionalFormattingColorScaleRule();
    ColorScaleFormatting scale = rule.getColorScaleFormatting();
    scale.setNumControlPoints(2);
    scale.getThresholds()[0].setRangeType(ConditionalFormattingThreshold.RangeType.MIN);
    scale.getThresholds()[1].setRangeType(ConditionalFormattingThreshold.RangeType.MAX);
    scale.setColors(
        Stream.of("ffffffff", "ffe69f00")
            .map(argb -> new XSSFColor(HexFormat.of().parseHex(argb), null))
            .toArray(XSSFColor[]::new));
    formatting.addConditionalFormatting(
        new CellRangeAddress[] {new CellRangeAddress(1, grid.size(), 1, grid.fields().size() - 1)},
        rule);
  }

  private static Grid notes(Report report, RunRow run) {
    List<Map.Entry<String, String>> notes = new ArrayList<>();
    notes.add(Map.entry("Report", report.title()));
    if (!report.isForOthers()) {
      run.warnings().forEach(warning -> notes.add(Map.entry("Warning", warning)));
    }
    for (ReportPart part : report.leadParts()) {
      if (part instanceof Text text) {
        notes.add(Map.entry("Note", text.content()));
      }
    }
    for (Report.Sheet sheet : report.sheets()) {
      notes.add(
          Map.entry(
              "Sheet " + sheet.name(),
              sheet.grid().title()
                  + (sheet.grid().size() > MAX_ROWS
                      ? ". Cut to " + MAX_ROWS + " rows; the CSV has all."
                      : "")));
    }
    if (!report.isForOthers()) {
      notes.addAll(RunFacts.facts(run));
    }
    return Grid.of("Notes", notes)
        .text("Topic", Map.Entry::getKey)
        .text("Note", Map.Entry::getValue)
        .build();
  }

  private SXSSFSheet add(String name, Grid grid) {
    SXSSFSheet sheet = book.createSheet(WorkbookUtil.createSafeSheetName(name));
    int rows = Math.min(grid.size(), MAX_ROWS);
    Row top = sheet.createRow(0);
    for (Grid.GridColumn field : grid.fields()) {
      int column = top.getPhysicalNumberOfCells();
      Cell cell = top.createCell(column);
      cell.setCellValue(field.header());
      cell.setCellStyle(header);
      int widest =
          IntStream.range(0, Math.min(rows, ROWS_FOR_WIDTH))
              .map(row -> field.show(row).length())
              .max()
              .orElse(0);
      sheet.setColumnWidth(
          column, 256 * Math.min(WIDEST_COLUMN, Math.max(widest + 2, field.header().length() + 5)));
    }
    for (int index = 0; index < rows; index++) {
      Row row = sheet.createRow(index + 1);
      for (int column = 0; column < grid.fields().size(); column++) {
        fill(row.createCell(column), grid.fields().get(column), index);
      }
    }
    sheet.createFreezePane(0, 1);
    // One page wide, so that printing keeps a row's columns together.
    sheet.setFitToPage(true);
    sheet.getPrintSetup().setFitHeight((short) 0);
    sheet.getPrintSetup().setLandscape(true);
    sheet.setRepeatingRows(new CellRangeAddress(0, 0, -1, -1));
    // Sorting would scramble formulas.
    if (grid.fields().stream().allMatch(field -> field.formulas().isEmpty())) {
      sheet.setAutoFilter(new CellRangeAddress(0, rows, 0, grid.fields().size() - 1));
    }
    return sheet;
  }

  private void fill(Cell cell, Grid.GridColumn field, int row) {
    if (field.format() == null) {
      String text = field.texts().get(row);
      cell.setCellValue(text.substring(0, Math.min(text.length(), MAX_CHARACTERS)));
      if (text.length() > WIDEST_COLUMN) {
        cell.setCellStyle(wrapped);
        // LibreOffice does not grow a row for its wrapped text.
        int lines = Math.min(MAX_LINES, 1 + text.length() / (WIDEST_COLUMN - 10));
        Row line = cell.getRow();
        line.setHeightInPoints(Math.max(line.getHeightInPoints(), lines * LINE_POINTS));
      }
    } else if (!field.formulas().isEmpty()) {
      cell.setCellFormula(field.formulas().get(row));
      cell.setCellStyle(numbers.get(field.format()));
      if (field.numbers().length > row && Double.isFinite(field.numbers()[row])) {
        cell.setCellValue(field.numbers()[row]);
      } else {
        formulas.add(cell);
      }
    } else if (Double.isFinite(field.numbers()[row])) {
      cell.setCellValue(field.numbers()[row]);
      cell.setCellStyle(numbers.get(field.format()));
    }
  }
}
