package io.fairwatt.book;

import io.fairwatt.lake.ColumnName;
import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Table(
    name = "book_risk",
    key = {"asset", "year"},
    about =
        "Each year's undiscounted revenue after the valuation date, up to the end of the last contract's year. The asset `(portfolio)` is the sum of all.")
record BookRiskRow(
    String asset, int year, Hedged with, Merchant without, @Nullable LocalDate valuationDate)
    implements Serializable {
  /** The revenue with the contracts' payments. */
  public record Hedged(
      @Meaning("The mean, with the contracts' payments.") double meanWithBook,
      @Meaning("The 10th percentile, with the contracts' payments.") @ColumnName("p10_with_book")
          double p10,
      @Meaning("The 90th percentile, with the contracts' payments.") @ColumnName("p90_with_book")
          double p90,
      @Meaning("The mean in the worst simulations, with the contracts' payments.")
          double cvarWithBook)
      implements Serializable {}

  /** The revenue without contracts. */
  public record Merchant(
      @Meaning("The mean as a merchant.") double meanWithoutBook,
      @Meaning("The merchant's 10th percentile.") @ColumnName("p10_without_book") double p10,
      @Meaning("The merchant's 90th percentile.") @ColumnName("p90_without_book") double p90,
      @Meaning("The merchant's mean in the worst simulations.") double cvarWithoutBook)
      implements Serializable {}
}
