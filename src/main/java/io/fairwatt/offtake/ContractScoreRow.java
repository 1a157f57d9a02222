package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.offtake.ppa.Strategy;
import io.fairwatt.model.offtake.ppa.Trial;
import java.io.Serializable;

/** A strategy against the others. On each of the five criteria they share 100 points. */
@Table(
    name = "contract_scores",
    key = {"case", "trial", "strategy"})
public record ContractScoreRow(
    String Case, Trial trial, Strategy strategy, Measures measures, Points points, double score)
    implements Serializable {

  /**
   * What the points are given for.
   *
   * @param vss the value of the stochastic solution: expected revenue over that of S1, in $
   * @param riskAdjustedVss the same with the gain in annual CVaR added
   */
  public record Measures(
      double vss, double riskAdjustedVss, double meanMonthlyCvar, double meanMonthlyNoRegret)
      implements Serializable {}

  /** The parts of the score. */
  public record Points(
      double easePoints,
      double revenuePoints,
      double annualRiskPoints,
      double monthlyRiskPoints,
      double buyerPoints)
      implements Serializable {}
}
