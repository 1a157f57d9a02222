package io.fairwatt.report;

import io.fairwatt.report.parts.Chart;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFLineProperties;
import org.apache.poi.xddf.usermodel.XDDFSolidFillProperties;
import org.apache.poi.xddf.usermodel.chart.AxisCrossBetween;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickLabelPosition;
import org.apache.poi.xddf.usermodel.chart.BarDirection;
import org.apache.poi.xddf.usermodel.chart.BarGrouping;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.LegendPosition;
import org.apache.poi.xddf.usermodel.chart.MarkerStyle;
import org.apache.poi.xddf.usermodel.chart.XDDFBarChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xddf.usermodel.chart.XDDFLineChartData;
import org.apache.poi.xssf.streaming.SXSSFSheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.xmlbeans.XmlCursor;

/**
 * Draws native Excel charts. Their data has a sheet of its own, so that sorting a grid does not
 * change them.
 */
final class ExcelCharts {
  private static final String DATA_SHEET = "Chart data";
  private static final List<String> COLOURS =
      List.of("0072b2", "e69f00", "009e73", "cc79a7", "56b4e9", "d55e00");
  private static final int HEIGHT_ROWS = 21;
  private static final int WIDTH_COLUMNS = 11;

  private final SXSSFWorkbook book;
  private int nextRow;

  ExcelCharts(SXSSFWorkbook book) {
    this.book = book;
  }

  /** Stacks the charts down a sheet, from a column on. */
  void draw(SXSSFSheet sheet, int column, List<Chart> charts) {
    for (int i = 0; i < charts.size(); i++) {
      sheet.createDrawingPatriarch();
      XSSFDrawing drawing = sheet.getDrawingPatriarch();
      int top = 1 + i * HEIGHT_ROWS;
      draw(
          charts.get(i),
          drawing.createChart(
              drawing.createAnchor(
                  0, 0, 0, 0, column, top, column + WIDTH_COLUMNS, top + HEIGHT_ROWS - 1)));
    }
  }

  private void draw(Chart chart, XSSFChart target) {
    int first = writeData(chart);
    int last = first + chart.categories().size() - 1;
    target.setTitleText(chart.title());
    target.setTitleOverlay(false);
    target.getOrAddLegend().setPosition(LegendPosition.BOTTOM);
    var x = target.createCategoryAxis(AxisPosition.BOTTOM);
    x.setTitle(chart.xLabel());
    x.setTickLabelPosition(AxisTickLabelPosition.LOW);
    var y = target.createValueAxis(AxisPosition.LEFT);
    y.setTitle(chart.yLabel());
    y.setCrossBetween(AxisCrossBetween.BETWEEN);
    XDDFChartData data =
        target.createData(
            chart.kind() == Chart.ChartKind.LINES ? ChartTypes.LINE : ChartTypes.BAR, x, y);
    data.setVaryColors(false);
    if (data instanceof XDDFBarChartData bars) {
      bars.setBarDirection(BarDirection.COL);
      if (chart.kind() == Chart.ChartKind.STACKED_BARS) {
        bars.setBarGrouping(BarGrouping.STACKED);
        overlapFully(target);
      }
    }
    var categories =
        XDDFDataSourcesFactory.fromArray(
            chart.categories().toArray(String[]::new), range(first, last, 0), 0);
    for (int i = 0; i < chart.traces().size(); i++) {
      Chart.Trace trace = chart.traces().get(i);
      Double[] values =
          Arrays.stream(trace.y())
              .mapToObj(value -> Double.isFinite(value) ? value : null)
              .toArray(Double[]::new);
      XDDFChartData.Series series =
          data.addSeries(
              categories,
              XDDFDataSourcesFactory.fromArray(values, range(first, last, i + 1), i + 1));
      series.setTitle(trace.name(), null);
      var fill =
          new XDDFSolidFillProperties(
              XDDFColor.from(HexFormat.of().parseHex(COLOURS.get(i % COLOURS.size()))));
      if (series instanceof XDDFLineChartData.Series line) {
        line.setSmooth(false);
        line.setMarkerStyle(MarkerStyle.NONE);
        line.setLineProperties(new XDDFLineProperties(fill));
      } else {
        series.setFillProperties(fill);
      }
      series.plot();
    }
  }

  /**
   * Makes stacked bars overlap by editing the XML, since POI's setter needs a schema type that its
   * lite jar lacks.
   */
  private static void overlapFully(XSSFChart chart) {
    try (XmlCursor cursor =
        chart.getCTChart().getPlotArea().getBarChartArray(0).getAxIdArray(0).newCursor()) {
      cursor.beginElement("overlap", cursor.getName().getNamespaceURI());
      cursor.insertAttributeWithValue("val", "100");
    }
  }

  /** Writes a chart's data, and returns the row of its first category. */
  private int writeData(Chart chart) {
    SXSSFSheet sheet = nextRow == 0 ? book.createSheet(DATA_SHEET) : book.getSheet(DATA_SHEET);
    sheet.setDefaultColumnWidth(22);
    Row header = sheet.createRow(nextRow++);
    header.createCell(0).setCellValue(chart.title());
    for (int i = 0; i < chart.traces().size(); i++) {
      header.createCell(i + 1).setCellValue(chart.traces().get(i).name());
    }
    int first = nextRow;
    for (int category = 0; category < chart.categories().size(); category++) {
      Row row = sheet.createRow(nextRow++);
      row.createCell(0).setCellValue(chart.categories().get(category));
      for (int i = 0; i < chart.traces().size(); i++) {
        double value = chart.traces().get(i).y()[category];
        if (Double.isFinite(value)) {
          row.createCell(i + 1).setCellValue(value);
        }
      }
    }
    nextRow++;
    return first;
  }

  private static String range(int firstRow, int lastRow, int column) {
    return new CellRangeAddress(firstRow, lastRow, column, column).formatAsString(DATA_SHEET, true);
  }
}
