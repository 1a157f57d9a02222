package io.fairwatt.lake.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.offtake.ppa.Strategy;
import io.fairwatt.model.offtake.ppa.Trial;
import java.io.Serializable;

/**
 * A strategy against the others. On each of the five criteria they share 100 points.
 *
 * @param vss the value of the stochastic solution: expected revenue over that of S1, in $
 * @param riskAdjustedVss the same with the gain in annual CVaR added
 */
@Table(
    name = "contract_scores",
    key = {"case", "trial", "strategy"})
public record ContractScoreRow(
    String Case,
    Trial trial,
    Strategy strategy,
    double vss,
    double riskAdjustedVss,
    double meanMonthlyCvar,
    double meanMonthlyNoRegret,
    double easePoints,
    double revenuePoints,
    double annualRiskPoints,
    double monthlyRiskPoints,
    double buyerPoints,
    double score)
    implements Serializable {}
