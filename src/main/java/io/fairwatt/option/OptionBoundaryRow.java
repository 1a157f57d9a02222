package io.fairwatt.option;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/**
 * Where waiting ends under the slow factor.
 *
 * @param threshold the uncertain price as a multiple of today's; null where no level will do
 * @param investAbove whether to invest above the threshold, and not below it
 */
@Table(name = "option_boundary", key = "year")
public record OptionBoundaryRow(int year, double threshold, boolean investAbove)
    implements Serializable {}
