package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Terms;
import java.io.Serializable;

/**
 * The assumptions under which an asset is valued and hedged, and which figure leads.
 *
 * @param policy the one that reports lead with, and that the merchant follows
 * @param riskLevel the chance with which the leading price beats the merchant
 * @param tailConfidence of VaR and CVaR
 */
public record ValuationAssumptions(
    Terms terms, HourlyTerms hourly, Policy policy, double riskLevel, double tailConfidence)
    implements Serializable {}
