package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.valuation.Policy;
import java.io.Serializable;

@Table(
    name = "risk_shares",
    key = {"asset", "policy"},
    about = "Each asset's part in the portfolio's worst revenues over the term.")
record RiskShareRow(
    String asset,
    Policy policy,
    @Meaning("The asset's mean revenue.") double meanRevenue,
    @Meaning("The asset's mean revenue in its own worst simulations.") double standaloneCvar,
    @Meaning("The asset's mean revenue in the portfolio's worst simulations.") double tailRevenue,
    @Meaning("The asset's share of the portfolio's shortfall in the worst simulations.")
        double tailShare,
    @Meaning("`tail_revenue` less `standalone_cvar`.") double diversificationBenefit)
    implements Serializable {}
