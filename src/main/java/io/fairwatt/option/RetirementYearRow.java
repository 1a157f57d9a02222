package io.fairwatt.option;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "retirement_timing",
    key = "year",
    about = "The prices at which an old plant ends, and how often it does.")
record RetirementYearRow(
    @Meaning("The years from now.") int year,
    @Meaning("The price under which to retire, as a multiple of today's.") double retireBelow,
    @Meaning("The price over which to repower, as a multiple of today's.") double repowerAbove,
    @Meaning("The chance that the best policy retires it during this year.")
        double retireProbability,
    @Meaning("The chance that it repowers during this year.") double repowerProbability)
    implements Serializable {}
