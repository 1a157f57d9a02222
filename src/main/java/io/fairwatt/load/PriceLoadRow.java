package io.fairwatt.load;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.PriceKind;
import java.io.Serializable;

@Table(
    name = "price_loads",
    key = {"market", "run"},
    about = "What a load changed.")
record PriceLoadRow(
    String market,
    PriceKind run,
    @Meaning("The number of prices that were read.") long prices,
    @Meaning("How many were new.") long added,
    @Meaning("How many replaced another value.") long revised)
    implements Serializable {}
