package io.fairwatt.book;

import io.fairwatt.lake.Table;
import java.io.Serializable;
import java.time.LocalDate;

/**
 * What a contract has paid us in a month, on the history.
 *
 * @param missingHours the hours that the history cannot settle, and that the amount lacks
 */
@Table(
    name = "book_settlements",
    key = {"contract", "month"})
public record BookSettlementRow(
    String contract, LocalDate month, double mwh, double amount, int missingHours)
    implements Serializable {}
