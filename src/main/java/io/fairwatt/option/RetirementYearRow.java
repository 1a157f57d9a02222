package io.fairwatt.option;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/**
 * Where an old plant ends at the start of a year, and how often the best policy ends it during that
 * year.
 *
 * @param retireBelow the price as a multiple of today's; none where no level calls for it, as for
 *     {@code repowerAbove}
 */
@Table(name = "retirement_timing", key = "year")
public record RetirementYearRow(
    int year,
    double retireBelow,
    double repowerAbove,
    double retireProbability,
    double repowerProbability)
    implements Serializable {}
