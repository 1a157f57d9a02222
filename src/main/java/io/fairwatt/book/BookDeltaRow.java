package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.Period;
import java.io.Serializable;
import java.time.LocalDate;

/**
 * The undiscounted change in value for 1 $/MWh on a forward. Selling the net MWh closes the
 * position.
 */
@Table(
    name = "book_deltas",
    key = {"asset", "month", "period"})
public record BookDeltaRow(
    String asset,
    LocalDate month,
    Period period,
    double assetMwh,
    double contractMwh,
    double netMwh)
    implements Serializable {}
