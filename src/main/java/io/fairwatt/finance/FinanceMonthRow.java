package io.fairwatt.finance;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/**
 * A month of the first year's revenue, in $. A plant's is the mean of its simulations.
 *
 * @param month of the calendar, from 1
 * @param position in the first year, from 0
 * @param p10 none for a battery alone, as is {@code p90}
 */
@Table(name = "finance_months", key = "position")
public record FinanceMonthRow(int month, double revenue, double p10, double p90, int position)
    implements Serializable {}
