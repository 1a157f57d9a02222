package io.fairwatt.hedge;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.book.TermSheet;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Table(
    name = "hedge_quotes",
    key = "asset",
    about =
        "The contract on each asset's page of `quote.html`: its best offer, or else its best structure.")
record QuoteRow(
    String asset,
    @Meaning("The offer's name, where you gave offers.") @Nullable String offer,
    @Nullable String counterparty,
    @Meaning("The date of the asset's curve.") LocalDate curveDate,
    LocalDate valuationDate,
    @Meaning("The contract's months that have no quoted forward.") int unquotedMonths,
    @Meaning("The contract's planned volume in an average year.") double yearlyMwh,
    Prices prices,
    TermSheet terms)
    implements Serializable {

  /** Strikes on the first day of delivery. */
  public record Prices(
      @Meaning("The strike at which neither side expects to gain.") double fairStrike,
      @Meaning("The strike that beats staying merchant with the chance `valuation.risk-level`.")
          double ask,
      @Meaning("The strike under which the contract breaks even in a tenth of the simulations.")
          double lowStrike,
      @Meaning("The same for nine tenths.") double highStrike)
      implements Serializable {}
}
