package io.fairwatt.model.hedge;

import io.fairwatt.model.offtake.RiskAppetite;
import java.io.Serializable;

/**
 * The assumptions of a hedge comparison. Prices are in $/MWh.
 *
 * @param riskLevel the chance with which the risk-level strike beats merchant
 * @param floorPremium paid on each MWh of output, above zero
 * @param collarWidth how far the cap lies above the floor
 * @param margin how far below the fair strike a hedge without a quote is taken to trade
 * @param maxRatio the largest share of the output that may be hedged
 */
public record HedgeTerms(
    RiskAppetite appetite,
    double riskLevel,
    double floorPremium,
    double collarWidth,
    double margin,
    double maxRatio)
    implements Serializable {}
