package io.fairwatt.model.option;

/** The currency and the year in which a power market's prices and costs are stated. */
public record MarketBasis(String currency, int firstYear) {}
