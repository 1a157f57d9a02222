package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.offtake.ppa.Strategy;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A contract's terms in $/MWh and MWh, which are missing where none are feasible.
 *
 * @param month none where the terms hold for the whole year
 * @param quantity for the month under S3, and else for the year
 * @param note the constraint that binds or fails
 */
@Table(
    name = "contracts",
    key = {"case", "strategy", "month"})
public record ContractRow(
    String Case,
    Strategy strategy,
    @Nullable Integer month,
    double price,
    double quantity,
    double excessPrice,
    double objective,
    double buyerNoRegret,
    String note)
    implements Serializable {}
