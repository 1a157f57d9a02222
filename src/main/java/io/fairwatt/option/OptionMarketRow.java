package io.fairwatt.option;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(name = "option_market", key = "year", about = "The simulated market in each year.")
record OptionMarketRow(
    int year,
    double meanPrice,
    @Meaning("The mean price, weighted by the farm's output.") double capturePrice,
    @Meaning("How much renewable supply lowers the mean price.") double meritOrderEffect,
    @Meaning("The farm's expected output.") double productionMwh)
    implements Serializable {}
