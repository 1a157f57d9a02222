package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.offtake.ppa.Strategy;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

@Table(
    name = "contracts",
    key = {"case", "strategy", "month"},
    about = "The terms that `ppa` designs. They are empty where none are feasible.")
record ContractRow(
    String Case,
    Strategy strategy,
    @Meaning("The calendar month. It is empty where the terms hold for the year.")
        @Nullable Integer month,
    @Meaning("The price of each MWh of the quantity.") double price,
    @Meaning("The MWh for the month under `S3`, and else for the year.") double quantity,
    double excessPrice,
    double objective,
    double buyerNoRegret,
    String note)
    implements Serializable {}
