package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.Period;
import java.io.Serializable;
import java.time.LocalDate;

/** The Gaussian model's hub price of one subperiod, in $/MWh. */
@Table(
    name = "forward_simulation",
    key = {"asset", "month", "period"})
public record ForwardSimulationRow(
    String asset,
    LocalDate month,
    Period period,
    double mean,
    double p25,
    double p50,
    double p75,
    double p90)
    implements Serializable {}
