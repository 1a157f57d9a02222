package io.fairwatt.files.prices;

import io.fairwatt.model.Warning;
import io.fairwatt.model.market.PriceKind;
import io.fairwatt.model.storage.IntervalPrices;
import java.time.YearMonth;
import java.util.List;

/**
 * A node's prices for one local day, as one table gave them.
 *
 * @param source the table, for messages
 * @param warnings the doubts about that table, which so travel from an executor to the driver
 */
public record NodeDay(
    String market,
    PriceKind kind,
    String node,
    YearMonth month,
    IntervalPrices prices,
    String source,
    List<Warning> warnings) {}
