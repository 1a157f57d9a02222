package io.fairwatt.lake;

import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(name = "currencies", key = "name", about = "The currency of a run's amounts.")
public record CurrencyRow(
    @Meaning("An asset, a market or the portfolio.") String name,
    @Meaning("The currency's ISO code.") String currency)
    implements Serializable {}
