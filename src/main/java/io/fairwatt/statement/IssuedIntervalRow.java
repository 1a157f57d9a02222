package io.fairwatt.statement;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.book.SettledInterval;
import java.io.Serializable;
import java.time.LocalDate;

@Table(
    name = "statement_intervals",
    key = {"counterparty", "statement_month", "contract", "start"},
    csv = false,
    about =
        "The annex of every statement that was issued. An hour that could not be settled has only its start and its length.")
record IssuedIntervalRow(
    String counterparty,
    @Meaning("The first day of the statement's month.") LocalDate statementMonth,
    String contract,
    SettledInterval interval)
    implements Serializable {
  boolean isMissing() {
    return Double.isNaN(interval.price());
  }
}
