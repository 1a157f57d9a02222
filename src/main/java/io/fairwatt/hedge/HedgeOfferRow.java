package io.fairwatt.hedge;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

@Table(
    name = "hedge_offers",
    key = {"asset", "rank"},
    about =
        "Your offers for each asset, the best first. Those without a strike come last, at their fair one.")
record HedgeOfferRow(
    @Meaning("The offer's name.") String offer,
    @Meaning("1 for the offer with the highest CVaR plus `mu` times mean revenue.") int rank,
    @Nullable String counterparty,
    HedgeRow figures)
    implements Serializable {}
