package io.fairwatt.model.hedge;

import io.fairwatt.model.Labelled;
import io.fairwatt.model.book.Offer;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.book.Underlying;
import io.fairwatt.model.offtake.Position;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import java.util.Arrays;

/**
 * One structure judged at the strike on offer. Strikes are in $/MWh and money in present $.
 *
 * @param strike the quote, or else the fair strike less the margin
 * @param bestRatio the share of the offer, by default of all output, to sign for the best trade-off
 *     of mean and CVaR
 * @param beatsMerchant the chance that the hedge pays out on balance, at any ratio above zero
 * @param expectedPayoff the mean of what the whole offer pays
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

  /** The appraisal of signing no further hedge. */
  public static Appraisal unhedged(double[] revenue) {
    return new Appraisal(
        Double.NaN,
        Double.NaN,
        Double.NaN,
        0,
        Double.NaN,
        0,
        Verdict.DECLINE,
        new Position(revenue, new double[revenue.length]));
  }

  /**
   * Appraises an offer. One without a strike is taken to trade at the fair strike, less the margin.
   */
  public static Appraisal of(
      Offer offer, Underlying underlying, double[] revenue, HedgeTerms terms) {
    Hedge hedge = new Hedge(offer.contract(), underlying);
    double fair = hedge.fairStrike();
    double strike =
        offer.isQuoted()
            ? offer.terms().strike().strike()
            : fair - offer.contract().side().sign() * terms.margin();
    double[] payoffs = hedge.payoffs(strike);
    double[] gains = payoffs.clone();
    Vectors.add(gains, 1, underlying.sideEffect());
    Position position = new Position(revenue, gains);
    double limit = limit(offer.terms(), underlying, terms.maxRatio());
    double ratio = position.bestSize(limit, terms.appetite());
    return new Appraisal(
        fair,
        hedge.strikeAt(terms.riskLevel()),
        strike,
        ratio,
        (double) Arrays.stream(gains).filter(gain -> gain > 0).count() / gains.length,
        Statistics.mean(payoffs),
        verdict(limit > 0 ? ratio / limit : 0),
        position);
  }

  /**
   * The largest multiple of the offer: no more than was offered, and no more than the book has left
   * to sell.
   */
  private static double limit(TermSheet offer, Underlying underlying, double maxRatio) {
    boolean sized = !offer.volume().equals(TermSheet.Volume.ALL);
    double most = sized ? 1 : maxRatio;
    if (offer.side() == TermSheet.Side.BUY || (!sized && underlying.soldMwh() == 0)) {
      return most;
    }
    double open =
        (maxRatio * underlying.plantMwh() - underlying.soldMwh()) / underlying.plannedMwh();
    return open > 1e-6 ? Math.min(most, open) : 0;
  }

  /** The same offer where it cannot be signed. */
  public Appraisal declined() {
    return new Appraisal(
        fairStrike,
        riskStrike,
        strike,
        0,
        beatsMerchant,
        expectedPayoff,
        Verdict.DECLINE,
        position);
  }

  public Sample revenue(double hedgeRatio) {
    return Sample.of(position.revenue(hedgeRatio));
  }

  /** The verdict for a share that is rounded to a whole percent, as reports show it. */
  private static Verdict verdict(double shareOfLimit) {
    return shareOfLimit < 0.005
        ? Verdict.DECLINE
        : shareOfLimit < 0.995 ? Verdict.SIGN_PART : Verdict.SIGN;
  }
}
