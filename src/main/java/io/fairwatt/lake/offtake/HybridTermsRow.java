package io.fairwatt.lake.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.offtake.hybrid.Offtake;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A month's contract, and what a day under it yields in $ on the days it was fitted on.
 *
 * @param month none for a scenario file without months
 * @param bidShare the share of output that is sold day-ahead
 * @param note the constraint that binds or fails
 */
@Table(
    name = "hybrid_terms",
    key = {"case", "offtake", "month"})
public record HybridTermsRow(
    String Case,
    Offtake offtake,
    @Nullable Integer month,
    double price,
    double dailyQuantity,
    double excessPrice,
    double objective,
    double dailyRevenue,
    double dailyCvar,
    double buyerNoRegret,
    double bidShare,
    String note)
    implements Serializable {}
