package io.fairwatt.option;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "option_parameters",
    key = "parameter",
    about = "The market's parameters as they were simulated.")
public record OptionParameterRow(
    @Meaning("The setting's key under `option.market`.") String parameter,
    @Meaning("The parameter's value.") double value,
    @Meaning("Whether it was fitted to your series.") boolean fitted)
    implements Serializable {}
