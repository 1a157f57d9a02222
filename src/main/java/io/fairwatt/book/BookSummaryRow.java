package io.fairwatt.book;

import io.fairwatt.lake.Table;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The whole book in one currency.
 *
 * @param sinceRun the run that the changes are measured from, with {@code sinceDate} its valuation
 *     date; none for the first
 */
@Table(name = "book_summary", key = "valuation_date")
public record BookSummaryRow(
    LocalDate valuationDate,
    int contracts,
    double mtm,
    double change,
    double settledToDate,
    @Nullable String sinceRun,
    @Nullable LocalDate sinceDate)
    implements Serializable {}
