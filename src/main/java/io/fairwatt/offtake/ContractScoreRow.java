package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.offtake.ppa.Strategy;
import io.fairwatt.model.offtake.ppa.Trial;
import java.io.Serializable;

@Table(
    name = "contract_scores",
    key = {"case", "trial", "strategy"},
    about =
        "The designed contracts against each other. On each of five criteria they share 100 points.")
record ContractScoreRow(
    String Case,
    Trial trial,
    Strategy strategy,
    Measures measures,
    Points points,
    @Meaning("The weighted sum of the points.") double score)
    implements Serializable {

  /** What the points are given for. */
  public record Measures(
      @Meaning(
              "The value of the stochastic solution, which is the expected revenue above that of `S1`.")
          double vss,
      @Meaning("The value of the stochastic solution, with the gain in yearly CVaR added.")
          double riskAdjustedVss,
      @Meaning("The mean of the months' CVaRs.") double meanMonthlyCvar,
      @Meaning("The mean of the months' chances that the buyer has no regret.")
          double meanMonthlyNoRegret)
      implements Serializable {}

  /** The parts of the score. */
  public record Points(
      @Meaning("The points for being easy to run.") double easePoints,
      @Meaning("The points for revenue.") double revenuePoints,
      @Meaning("The points for yearly CVaR.") double annualRiskPoints,
      @Meaning("The points for monthly CVaR.") double monthlyRiskPoints,
      @Meaning("The points for the buyer's monthly chance of no regret.") double buyerPoints)
      implements Serializable {}
}
