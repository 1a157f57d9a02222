package io.fairwatt.report.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table of text and numbers. In HTML it can be sorted, and searched when it is long. */
public record Grid(String title, List<GridColumn> fields, int size) implements ReportPart {
  /**
   * A column of numbers, or of texts where the format is null.
   *
   * @param formulas if any, what a workbook has in place of each number; never made of a user's
   *     text
   */
  public record GridColumn(
      String header,
      @Nullable Format format,
      List<String> texts,
      double[] numbers,
      List<String> formulas) {
    public GridColumn(
        String header, @Nullable Format format, List<String> texts, double[] numbers) {
      this(header, format, texts, numbers, List.of());
    }

    public String show(int row) {
      return format == null ? texts.get(row) : format.show(numbers[row]);
    }
  }

  public static <R> Builder<R> of(String title, List<R> rows) {
    return new Builder<>(title, rows);
  }

  /** Adds columns from left to right. Put the unit in the header. */
  public static final class Builder<R> {
    private final String title;
    private final List<R> rows;
    private final List<GridColumn> fields = new ArrayList<>();

    private Builder(String title, List<R> rows) {
      this.title = title;
      this.rows = rows;
    }

    public Builder<R> text(String header, Function<R, String> value) {
      fields.add(new GridColumn(header, null, rows.stream().map(value).toList(), new double[0]));
      return this;
    }

    public Builder<R> number(String header, Format format, ToDoubleFunction<R> value) {
      fields.add(
          new GridColumn(header, format, List.of(), rows.stream().mapToDouble(value).toArray()));
      return this;
    }

    /** Numbers that a workbook has as formulas, which are made from each row's position from 0. */
    public Builder<R> formula(
        String header, Format format, ToDoubleFunction<R> value, IntFunction<String> formula) {
      fields.add(
          new GridColumn(
              header,
              format,
              List.of(),
              rows.stream().mapToDouble(value).toArray(),
              IntStream.range(0, rows.size()).mapToObj(formula).toList()));
      return this;
    }

    /** Adds columns that several grids share. */
    public Builder<R> with(UnaryOperator<Builder<R>> columns) {
      return columns.apply(this);
    }

    public Grid build() {
      return new Grid(title, List.copyOf(fields), rows.size());
    }
  }
}
