package io.fairwatt.finance;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "finance_months",
    key = "position",
    about = "The first year's revenue by month. A given revenue has no months.")
record FinanceMonthRow(
    int month,
    @Meaning("The revenue of a node's typical year after outages, or the mean of the simulations.")
        double revenue,
    double p10,
    double p90,
    @Meaning("The month's place in the first year, from 0.") int position)
    implements Serializable {}
