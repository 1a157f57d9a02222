package io.fairwatt.finance;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "finance_energy",
    key = {"years", "exceedance_percent"},
    about =
        "A plant's output by exceedance, and the loan's cover if every year had that share of its mean output, at the base case's prices.")
record FinanceEnergyRow(
    @Meaning("The years over which output is averaged: the first, or the first ten.") int years,
    @Meaning("The chance in percent of more output, so that 99 is the bad tail.")
        int exceedancePercent,
    @Meaning(
            "The yearly output, after outages and any grid limit, and before the plant stops for a price.")
        double mwh,
    @Meaning("That output over the mean of the same years.") double shareOfMean,
    FinanceCaseRow.Cover cover)
    implements Serializable {}
