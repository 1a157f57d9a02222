package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Table(name = "book_summary", key = "valuation_date", about = "The whole book, in one currency.")
record BookSummaryRow(
    LocalDate valuationDate,
    @Meaning("The number of contracts.") int contracts,
    @Meaning("The contracts' value to us.") double mtm,
    @Meaning("The change in value since `since_run`.") double change,
    double settledToDate,
    @Meaning("The run that changes are measured from. It is empty for the first.")
        @Nullable String sinceRun,
    @Meaning("The valuation date of `since_run`.") @Nullable LocalDate sinceDate,
    @Meaning("The value that `since_run` published for the same assets.") double openingMtm,
    @Meaning("The number of contracts that are left out because their asset failed.")
        @Nullable Integer failedContracts)
    implements Serializable {
  /** Whether it valued all its contracts, and no later than a day. */
  boolean isBaseFor(LocalDate day) {
    return (failedContracts == null || failedContracts == 0) && !valuationDate.isAfter(day);
  }
}
