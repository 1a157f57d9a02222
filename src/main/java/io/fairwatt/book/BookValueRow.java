package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.book.Marking;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.book.TermSheet;
import java.io.Serializable;

/**
 * What a contract is worth to us in its market's currency, with the terms that were valued.
 *
 * @param settledToDate what it has paid us up to the valuation date, undiscounted
 * @param missingHours its hours up to that date that the history cannot settle
 * @param exchangeRate into the currency of the totals
 */
@Table(name = "book_values", key = "contract")
public record BookValueRow(
    String contract,
    String counterparty,
    String asset,
    Marking.Value value,
    double settledToDate,
    int missingHours,
    String market,
    double exchangeRate,
    TermSheet terms)
    implements Serializable {
  public SignedContract signed() {
    return new SignedContract(contract, counterparty, asset, terms);
  }
}
