package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.book.Cause;
import java.io.Serializable;

/**
 * One cause's part in the change of a contract's value. A contract's parts add up to that change.
 */
@Table(
    name = "book_changes",
    key = {"contract", "cause"})
public record BookChangeRow(String contract, Cause cause, double value, double exchangeRate)
    implements Serializable {}
