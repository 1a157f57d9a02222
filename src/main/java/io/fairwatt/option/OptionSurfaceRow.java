package io.fairwatt.option;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "option_surface",
    key = {"wind_score", "price_score"},
    about = "When waiting ends under hourly noise, by the state of the hour.")
record OptionSurfaceRow(
    @Meaning("The wind, in standard deviations from its mean.") double windScore,
    @Meaning("The price, in standard deviations from its mean.") double priceScore,
    @Meaning("The production that the wind score stands for in the first year.")
        double productionMw,
    @Meaning("The price that the price score stands for.") double price,
    @Meaning("The first time at which this state calls for building. It is empty if none does.")
        double earliestYears)
    implements Serializable {}
