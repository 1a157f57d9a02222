package io.fairwatt.book;

import io.fairwatt.lake.ColumnName;
import io.fairwatt.lake.Table;
import java.io.Serializable;

/** A year's undiscounted revenue after the valuation date, for an asset or the portfolio. */
@Table(
    name = "book_risk",
    key = {"asset", "year"})
public record BookRiskRow(String asset, int year, With with, Without without)
    implements Serializable {
  /** With the contracts' payments. */
  public record With(
      double meanWithBook,
      @ColumnName("p10_with_book") double p10,
      @ColumnName("p90_with_book") double p90,
      double cvarWithBook)
      implements Serializable {}

  /** As a merchant. */
  public record Without(
      double meanWithoutBook,
      @ColumnName("p10_without_book") double p10,
      @ColumnName("p90_without_book") double p90,
      double cvarWithoutBook)
      implements Serializable {}
}
