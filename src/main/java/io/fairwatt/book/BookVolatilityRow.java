package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.valuation.hourly.LevelFit;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Table(
    name = "book_volatility",
    key = "market",
    about = "The risk in the price level that past curves imply.")
record BookVolatilityRow(
    @Meaning("The market, or `(all)` for all markets together.") String market,
    @Meaning("The time that the curves span.") double curveYears,
    LevelFit fit,
    @Nullable LocalDate valuationDate)
    implements Serializable {}
