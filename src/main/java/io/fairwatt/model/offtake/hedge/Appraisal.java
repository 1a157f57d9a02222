package io.fairwatt.model.offtake.hedge;

import io.fairwatt.model.Labelled;
import io.fairwatt.model.offtake.Position;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * One structure judged at the strike on offer. Strikes are in $/MWh and money in present $.
 *
 * @param strike the quote, or else the fair strike less the margin
 * @param bestRatio the share of output to hedge for the best trade-off of mean and CVaR
 * @param beatsMerchant the chance that the hedge pays out on balance, at any ratio above zero
 * @param expectedPayoff of hedging all output
 */
public record Appraisal(
    double fairStrike,
    double riskStrike,
    double strike,
    double bestRatio,
    double beatsMerchant,
    double expectedPayoff,
    Verdict verdict,
    Position position) {

  /** What to do with the offer. */
  public enum Verdict implements Labelled {
    SIGN,
    SIGN_PART,
    DECLINE
  }

  public static Appraisal of(
      Structure structure, Exposure exposure, HedgeTerms terms, OptionalDouble quote) {
    if (structure == Structure.MERCHANT) {
      Position unhedged = new Position(exposure.merchant(), new double[exposure.simulations()]);
      return new Appraisal(
          Double.NaN, Double.NaN, Double.NaN, 0, Double.NaN, 0, Verdict.DECLINE, unhedged);
    }
    Hedge hedge = new Hedge(structure, exposure, terms);
    double fair = hedge.fairStrike();
    double strike = quote.orElse(fair - terms.margin());
    double[] payoffs = hedge.payoffs(strike);
    Position position = new Position(exposure.merchant(), payoffs);
    double ratio = position.bestSize(terms.maxRatio(), terms.appetite());
    return new Appraisal(
        fair,
        hedge.strikeAt(terms.riskLevel()),
        strike,
        ratio,
        (double) Arrays.stream(payoffs).filter(payoff -> payoff > 0).count() / payoffs.length,
        Statistics.mean(payoffs),
        verdict(ratio / terms.maxRatio()),
        position);
  }

  public Sample revenue(double hedgeRatio) {
    return Sample.of(position.revenue(hedgeRatio));
  }

  /** Goes by the whole percent that reports show. */
  private static Verdict verdict(double shareOfLimit) {
    return shareOfLimit < 0.005
        ? Verdict.DECLINE
        : shareOfLimit < 0.995 ? Verdict.SIGN_PART : Verdict.SIGN;
  }
}
