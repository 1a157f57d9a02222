package io.fairwatt.statement;

import io.fairwatt.lake.Table;
import java.io.Serializable;

@Table(
    name = "statements",
    key = {"counterparty", "statement_month", "contract", "month"},
    csv = false,
    about =
        "Every statement that was issued, a row for each contract's month and for each correction. No row ever changes.")
record IssuedLineRow(StatementLine line) implements Serializable {}
