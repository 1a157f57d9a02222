package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Period;
import java.io.Serializable;
import java.time.LocalDate;

@Table(
    name = "forward_simulation",
    key = {"asset", "month", "period"},
    about = "The Gaussian model's hub price for each month and period.")
record ForwardSimulationRow(
    String asset,
    @Meaning("The first day of the month.") LocalDate month,
    Period period,
    double mean,
    double p25,
    double p50,
    double p75,
    double p90)
    implements Serializable {}
