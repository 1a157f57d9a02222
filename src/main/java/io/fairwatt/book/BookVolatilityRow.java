package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.book.LevelFit;
import java.io.Serializable;

/**
 * The level risk that a market's past curves imply.
 *
 * @param market {@code (all)} for all markets together
 * @param curveYears the time that the curves span
 */
@Table(name = "book_volatility", key = "market")
public record BookVolatilityRow(String market, double curveYears, LevelFit fit)
    implements Serializable {}
