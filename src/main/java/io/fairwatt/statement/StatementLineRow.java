package io.fairwatt.statement;

import io.fairwatt.lake.Table;
import java.io.Serializable;

@Table(
    name = "statement_lines",
    key = {"contract", "month"},
    about = "The rows of `statements` that make up the run's statement.")
record StatementLineRow(StatementLine line) implements Serializable {}
