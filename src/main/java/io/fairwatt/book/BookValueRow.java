package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.book.Marking;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.book.TermSheet;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Table(
    name = "book_values",
    key = "contract",
    about = "Each contract's value in its market's currency, with the terms that were valued.")
record BookValueRow(
    String contract,
    String counterparty,
    String asset,
    Marking.Value value,
    double settledToDate,
    int missingHours,
    String market,
    double exchangeRate,
    TermSheet terms,
    @Meaning("What it has paid since the run that changes are measured from.") double cash,
    @Nullable LocalDate valuationDate)
    implements Serializable {
  public SignedContract signed() {
    return new SignedContract(contract, counterparty, asset, terms);
  }
}
