package io.fairwatt.hedge;

import io.fairwatt.lake.Table;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.hedge.Appraisal.Verdict;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** One structure at its best hedge ratio. Money is in present $ over the term, strikes in $/MWh. */
@Table(
    name = "hedges",
    key = {"asset", "structure"})
public record HedgeRow(
    String asset,
    Structure structure,
    Best best,
    Strikes strikes,
    @Nullable Verdict verdict,
    Full full,
    Basis basis)
    implements Serializable {

  /**
   * What was appraised. Runs of release 1.0 have none of it.
   *
   * @param negativeHours who bears them
   * @param bookedShare of the output on the offer's days, the share that the book has sold in its
   *     fullest year
   * @param terms the offer in words, unless it is the usual one on all output
   */
  public record Basis(
      Structure.@Nullable Bearer negativeHours, double bookedShare, @Nullable String terms)
      implements Serializable {}

  /**
   * At the best hedge ratio.
   *
   * @param strike the quote, or else the fair strike less the margin
   */
  public record Best(
      double hedgeRatio,
      double strike,
      double meanRevenue,
      double cvar,
      double probabilityBeatsMerchant)
      implements Serializable {}

  /** What the strike is judged against. */
  public record Strikes(double fairStrike, double riskStrike, boolean quoted)
      implements Serializable {}

  /**
   * With all output hedged.
   *
   * @param expectedPayoff what hedging all output at the strike adds to mean revenue
   */
  public record Full(double expectedPayoff, double fullHedgeCvar, double presentMwh)
      implements Serializable {}
}
