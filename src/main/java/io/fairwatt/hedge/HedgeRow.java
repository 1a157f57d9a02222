package io.fairwatt.hedge;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.hedge.Appraisal.Verdict;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

@Table(
    name = "hedges",
    key = {"asset", "structure"},
    about =
        "Each structure at its best hedge ratio, or its best offer where you gave several. The asset `portfolio` is one contract on the unsold output of all assets, and `portfolio` with a market's name one on that market's.")
record HedgeRow(
    String asset,
    Structure structure,
    Best best,
    Strikes strikes,
    @Meaning("`sign` at the largest ratio, `sign_part`, or `decline`.") @Nullable Verdict verdict,
    Full full,
    Basis basis)
    implements Serializable {

  /** What was appraised. Runs of release 1.0 have none of it. */
  public record Basis(
      @Meaning("Who bears negative prices: `plant`, `buyer` or `shared`.")
          Structure.@Nullable Bearer negativeHours,
      @Meaning("The share of the output that the book has sold in its fullest year.")
          double bookedShare,
      @Meaning("A quote's terms, in words.") @Nullable String terms)
      implements Serializable {}

  /** The figures at the best hedge ratio. */
  public record Best(
      @Meaning("The best share of the output to hedge, or of a quote's own size.")
          double hedgeRatio,
      @Meaning(
              "The quote, or else the fair strike less the margin. The other columns are at this strike.")
          double strike,
      double meanRevenue,
      double cvar,
      @Meaning("The chance that the hedge pays out on balance.") double probabilityBeatsMerchant)
      implements Serializable {}

  /** What the strike is judged against. */
  public record Strikes(
      @Meaning("The strike at which neither side expects to gain.") double fairStrike,
      @Meaning("The strike that beats staying merchant with the chance `valuation.risk-level`.")
          double riskStrike,
      @Meaning("Whether the strike is your quote.") boolean quoted)
      implements Serializable {}

  /** The figures with all output hedged. */
  public record Full(
      @Meaning("The mean of what the contract on all output pays, which is its value in the book.")
          double expectedPayoff,
      @Meaning("The CVaR with all output hedged.") double fullHedgeCvar,
      @Meaning(
              "The mean discounted energy on which the strike is paid. For the merchant it is the plant's output.")
          double presentMwh,
      @Meaning(
              "The change in the plant's other revenue, where a metered contract makes it run or stop in other hours, or certificates without a market price are sold.")
          double sideEffect)
      implements Serializable {
    /** What the contract adds to mean revenue. Runs of earlier releases have no side effect. */
    double expectedGain() {
      return expectedPayoff + (Double.isNaN(sideEffect) ? 0 : sideEffect);
    }
  }
}
