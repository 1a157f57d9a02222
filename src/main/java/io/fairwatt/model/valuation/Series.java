package io.fairwatt.model.valuation;

import java.io.Serializable;

/** One value for each of a run of consecutive simulations. */
public record Series(SeriesKey key, double[] values) implements Serializable {}
