package io.fairwatt.lake.asset;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.Period;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;

/** A hub forward in $/MWh for so many months from {@code month} on, as quoted on a date. */
@Table(
    name = "forward_curves",
    key = {"asset", "as_of", "month", "months", "period"},
    csv = false)
public record ForwardRow(
    String asset, LocalDate asOf, YearMonth month, int months, Period period, double price)
    implements Serializable {
  public ForwardQuote quote() {
    return new ForwardQuote(month, months, period, price);
  }
}
