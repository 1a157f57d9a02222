package io.fairwatt.load;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.PriceKind;
import java.io.Serializable;

/** What a load changed, counted in published prices, of which an hour may have several. */
@Table(
    name = "price_loads",
    key = {"market", "run"})
public record PriceLoadRow(String market, PriceKind run, long prices, long added, long revised)
    implements Serializable {}
