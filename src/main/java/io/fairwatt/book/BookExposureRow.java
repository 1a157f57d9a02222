package io.fairwatt.book;

import io.fairwatt.lake.ColumnName;
import io.fairwatt.lake.Table;
import java.io.Serializable;
import java.time.LocalDate;

/**
 * What we would lose if a counterparty failed in a month, in present value and netted over its
 * contracts.
 */
@Table(
    name = "book_exposure",
    key = {"counterparty", "month"})
public record BookExposureRow(
    String counterparty,
    LocalDate month,
    double expectedExposure,
    @ColumnName("pfe_95") double pfe95)
    implements Serializable {}
