package io.fairwatt.files.prices;

import io.fairwatt.model.market.PriceKind;
import io.fairwatt.model.storage.IntervalPrices;
import java.time.YearMonth;

/**
 * A node's prices for one local day, as one table gave them.
 *
 * @param source the table, for messages
 */
public record NodeDay(
    String market,
    PriceKind kind,
    String node,
    YearMonth month,
    IntervalPrices prices,
    String source) {}
