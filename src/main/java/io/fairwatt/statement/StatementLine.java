package io.fairwatt.statement;

import io.fairwatt.model.Meaning;
import io.fairwatt.model.book.TermSheet;
import java.io.Serializable;
import java.time.LocalDate;
import org.hipparchus.util.Precision;
import org.jspecify.annotations.Nullable;

/** What one contract pays for a month, or the correction to a month that was already stated. */
public record StatementLine(
    String counterparty,
    @Meaning("The first day of the statement's month.") LocalDate statementMonth,
    String contract,
    @Meaning(
            "The first day of the month of delivery. Another month than the statement's makes the row a correction.")
        LocalDate month,
    String asset,
    @Meaning("The currency's ISO code, where the market has one.") @Nullable String currency,
    @Meaning("The market's time zone.") String timeZone,
    Amounts amounts,
    int missingHours,
    @Meaning("The day on which the statement was issued.") LocalDate issuedOn,
    TermSheet terms)
    implements Serializable {

  /** A month's sums. In a correction, each is the change. */
  public record Amounts(
      @Meaning("The volume on which the strike is paid.") double mwh,
      @Meaning("That volume at the strike.") double fixedLeg,
      @Meaning("The floating volume at the floating price.") double floatingLeg,
      @Meaning("What the buyer pays for certificates.") double certificates,
      @Meaning("The payment to us, rounded to two decimals.") double net)
      implements Serializable {
    static final Amounts NONE = new Amounts(0, 0, 0, 0, 0);

    Amounts plus(double factor, Amounts other) {
      return new Amounts(
          mwh + factor * other.mwh,
          fixedLeg + factor * other.fixedLeg,
          floatingLeg + factor * other.floatingLeg,
          certificates + factor * other.certificates,
          Precision.round(net + factor * other.net, 2));
    }
  }

  StatementLine with(Amounts other) {
    return new StatementLine(
        counterparty,
        statementMonth,
        contract,
        month,
        asset,
        currency,
        timeZone,
        other,
        missingHours,
        issuedOn,
        terms);
  }

  boolean isCorrection() {
    return !month.equals(statementMonth);
  }
}
