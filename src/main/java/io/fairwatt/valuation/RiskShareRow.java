package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.valuation.Policy;
import java.io.Serializable;

/**
 * An asset's part in the portfolio's worst whole-term revenues, in $. Each column adds up to the
 * portfolio's row.
 *
 * @param tailRevenue the asset's mean revenue in the portfolio's tail
 * @param tailShare its share of the portfolio's shortfall there
 * @param diversificationBenefit {@code tailRevenue} less its CVaR alone
 */
@Table(
    name = "risk_shares",
    key = {"asset", "policy"})
public record RiskShareRow(
    String asset,
    Policy policy,
    double meanRevenue,
    double standaloneCvar,
    double tailRevenue,
    double tailShare,
    double diversificationBenefit)
    implements Serializable {}
