package io.fairwatt.report.parts;

import io.fairwatt.model.Labelled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A chart's data. Axis labels carry the units, and NaN leaves a gap.
 *
 * @param categories the x axis, except in an XY chart
 * @param base where a tornado's bars start
 */
public record Chart(
    ChartKind kind,
    String title,
    String xLabel,
    String yLabel,
    List<String> categories,
    List<Trace> traces,
    String valueLabel,
    double base)
    implements ReportPart {
  /** The shape of the chart. */
  public enum ChartKind implements Labelled {
    BARS,
    STACKED_BARS,
    LINES,
    XY,
    HEAT_MAP,
    WATERFALL,
    TORNADO
  }

  /** How one trace is drawn, where that differs from its chart's kind. */
  public enum Style implements Labelled {
    DEFAULT,
    LINE,
    DASHED,
    STEP,
    POINTS,
    BAND
  }

  /**
   * One series.
   *
   * @param x positions in an XY chart; for a band, its lower edge
   */
  public record Trace(String name, Style style, double[] x, double[] y) {}

  public static Chart bars(String title, String xLabel, String yLabel, List<String> categories) {
    return empty(ChartKind.BARS, title, xLabel, yLabel, categories);
  }

  public static Chart stackedBars(
      String title, String xLabel, String yLabel, List<String> categories) {
    return empty(ChartKind.STACKED_BARS, title, xLabel, yLabel, categories);
  }

  public static Chart lines(String title, String xLabel, String yLabel, List<String> categories) {
    return empty(ChartKind.LINES, title, xLabel, yLabel, categories);
  }

  /** Lines or points over a numeric x axis. */
  public static Chart xy(String title, String xLabel, String yLabel) {
    return empty(ChartKind.XY, title, xLabel, yLabel, List.of());
  }

  /** An empty heat map. Add one trace for each of its rows, from the top. */
  public static Chart heatMap(
      String title, String xLabel, String yLabel, String valueLabel, List<String> columns) {
    return new Chart(ChartKind.HEAT_MAP, title, xLabel, yLabel, columns, List.of(), valueLabel, 0);
  }

  /** Steps that add up, followed by their total. */
  public static Chart waterfall(
      String title, String yLabel, List<String> steps, double[] values, String total) {
    return new Chart(ChartKind.WATERFALL, title, "", yLabel, steps, List.of(), total, 0)
        .with(yLabel, values);
  }

  /**
   * An empty tornado chart, whose cases show from the top. Add two traces: each case's low and high
   * outcome.
   */
  public static Chart tornado(String title, String valueLabel, List<String> cases, double base) {
    return new Chart(ChartKind.TORNADO, title, valueLabel, "", cases, List.of(), "", base);
  }

  public Chart with(String name, double[] values) {
    return with(name, Style.DEFAULT, values);
  }

  public Chart with(String name, Style style, double[] values) {
    return with(name, style, new double[0], values);
  }

  /** A shaded range in a line chart. */
  public Chart withBand(String name, double[] low, double[] high) {
    return with(name, Style.BAND, low, high);
  }

  public Chart with(String name, Style style, double[] x, double[] y) {
    List<Trace> more = new ArrayList<>(traces);
    more.add(new Trace(name, style, x, y));
    return new Chart(kind, title, xLabel, yLabel, categories, List.copyOf(more), valueLabel, base);
  }

  /** The same chart, with its subject before its title. */
  public Chart of(String subject) {
    return new Chart(
        kind, subject + ". " + title, xLabel, yLabel, categories, traces, valueLabel, base);
  }

  /** Extracts one number from each row, for a trace. */
  public static <R> double[] values(List<R> rows, ToDoubleFunction<R> value) {
    return rows.stream().mapToDouble(value).toArray();
  }

  private static Chart empty(
      ChartKind kind, String title, String xLabel, String yLabel, List<String> categories) {
    return new Chart(kind, title, xLabel, yLabel, categories, List.of(), "", 0);
  }
}
