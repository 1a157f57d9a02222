package io.fairwatt.option;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "option_boundary",
    key = "year",
    about = "The level of the slow factor at which waiting ends.")
record OptionBoundaryRow(
    @Meaning("The years from now.") int year,
    @Meaning("The uncertain price as a multiple of today's. It is empty where no level will do.")
        double threshold,
    @Meaning("Whether to build above the threshold, and not below it.") boolean investAbove)
    implements Serializable {}
