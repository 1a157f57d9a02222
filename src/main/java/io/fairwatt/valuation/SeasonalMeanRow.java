package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Period;
import java.io.Serializable;

@Table(
    name = "seasonal_means",
    key = {"asset", "month", "period"},
    csv = false,
    about = "The history's means for each calendar month and period.")
record SeasonalMeanRow(
    String asset,
    int month,
    Period period,
    @Meaning("The hours that have all the asset's prices.") int hours,
    double gen,
    double rtHub,
    double daHub,
    double rtBusbar,
    double daBusbar)
    implements Serializable {}
