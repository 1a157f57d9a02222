package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.Period;
import java.io.Serializable;

/** The means of one month and period over the history's years, and the size of its pool. */
@Table(
    name = "seasonal_means",
    key = {"asset", "month", "period"},
    csv = false)
public record SeasonalMeanRow(
    String asset,
    int month,
    Period period,
    int hours,
    double gen,
    double rtHub,
    double daHub,
    double rtBusbar,
    double daBusbar)
    implements Serializable {}
