package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.offtake.bid.Cournot;

@Table(
    name = "cournot",
    key = {"market"},
    about = "The equilibrium of a day-ahead market with one wind farm and one conventional plant.")
record CournotRow(
    @Meaning("The market's number in `bid.cournot`.") int market,
    Cournot conditions,
    Cournot.Equilibrium equilibrium) {}
