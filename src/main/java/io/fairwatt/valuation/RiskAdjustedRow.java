package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/** The Gaussian model's prices in $/MWh. */
@Table(name = "risk_adjusted_summary", key = "asset")
public record RiskAdjustedRow(
    String asset, double p25Price, double p50Price, double p75Price, double riskPremium)
    implements Serializable {}
