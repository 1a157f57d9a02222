package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(name = "risk_adjusted_summary", key = "asset", about = "The Gaussian model's prices.")
record RiskAdjustedRow(
    String asset,
    @Meaning("The price with every month at its 25th percentile.") double p25Price,
    @Meaning("The price with every month at its median.") double p50Price,
    @Meaning("The price with every month at its 75th percentile.") double p75Price,
    @Meaning("`p75_price` less `p25_price`.") double riskPremium)
    implements Serializable {}
