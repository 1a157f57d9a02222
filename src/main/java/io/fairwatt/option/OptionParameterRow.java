package io.fairwatt.option;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/** A parameter of the market as simulated, by its setting under {@code option.market}. */
@Table(name = "option_parameters", key = "parameter")
public record OptionParameterRow(String parameter, double value, boolean fitted)
    implements Serializable {}
