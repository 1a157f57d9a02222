package io.fairwatt.hedge;

import io.fairwatt.engine.Output;
import io.fairwatt.engine.Step;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.HedgeExposure;
import io.fairwatt.model.book.Offer;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.book.Underlying;
import io.fairwatt.model.hedge.Appraisal;
import io.fairwatt.model.hedge.HedgeTerms;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.valuation.Horizon;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Appraises every structure on one exposure. */
record HedgeRows(HedgeTerms terms, Horizon term) implements Serializable {
  private static final int FRONTIER_STEPS = 20;
  private static final double[] LEVELS = {
    0.01, 0.025, 0.05, 0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 0.95, 0.975, 0.99
  };

  static Step step(String name) {
    return Step.named(name)
        .writing(
            HedgeRow.class,
            HedgeRecommendationRow.class,
            HedgeFrontierRow.class,
            HedgeDistributionRow.class);
  }

  /**
   * Writes the rows of all offers and the recommendation. The exposure has one underlying for each
   * of the keys.
   *
   * @param oneMarket whether fixed MW at one hub can hedge the exposure
   */
  void write(
      String asset,
      HedgeExposure exposure,
      List<Offer> keys,
      List<Offer> offers,
      boolean oneMarket,
      Output out) {
    if (!(exposure.expectedMwh() > 0)) {
      throw BadInputException.of(
          "Asset '%s' is expected to produce nothing, so there is nothing to hedge.", asset);
    }
    List<HedgeRow> rows = new ArrayList<>();
    Function<Offer, Underlying> underlyingOf =
        offer -> exposure.underlyings().get(keys.indexOf(offer.key()));
    rows.add(
        add(
            out,
            asset,
            null,
            Appraisal.unhedged(exposure.revenue()),
            exposure.expectedMwh(),
            offers.isEmpty() ? null : underlyingOf.apply(offers.get(0))));
    for (Offer offer : offers) {
      Underlying underlying = underlyingOf.apply(offer);
      // An offer on days without output, or on plants that are sold in full, has no volume and so
      // no strike.
      if (underlying.plannedMwh() > 0) {
        Appraisal appraisal = Appraisal.of(offer, underlying, exposure.revenue(), terms);
        rows.add(
            add(
                out,
                asset,
                offer.terms(),
                oneMarket || offer.contract().followsOutput() ? appraisal : appraisal.declined(),
                underlying.legs().stream().mapToDouble(legs -> Statistics.mean(legs.mwh())).sum(),
                underlying));
      } else if (offer.isQuoted()) {
        out.warn(
            Warning.about(
                asset,
                "the quote for a %s is left out, because there is no unsold output on its days.",
                offer.terms().structure().words()));
      }
    }
    if (!offers.isEmpty()) {
      out.write(HedgeRecommendationRow.choose(rows, terms.appetite()));
    }
  }

  /** Whether only its strike sets an offer apart from the one that is appraised without a quote. */
  private boolean isUsual(TermSheet offer) {
    TermSheet open =
        offer.at(
            new TermSheet.Strike(
                Double.NaN, offer.strike().escalator(), offer.strike().strikeSchedule()));
    return new HedgeOffers(terms, List.of())
        .of("", term).stream().anyMatch(usual -> usual.terms().equals(open));
  }

  /** Writes one offer's rows, and gives the main one. A null offer stands for staying merchant. */
  private HedgeRow add(
      Output out,
      String asset,
      @Nullable TermSheet offer,
      Appraisal appraisal,
      double presentMwh,
      @Nullable Underlying underlying) {
    Structure structure = offer == null ? Structure.MERCHANT : offer.structure();
    double beta = terms.appetite().beta();
    Sample best = appraisal.revenue(appraisal.bestRatio());
    Sample full = appraisal.revenue(1);
    HedgeRow row =
        new HedgeRow(
            asset,
            structure,
            new HedgeRow.Best(
                appraisal.bestRatio(),
                appraisal.strike(),
                best.mean(),
                best.cvar(beta),
                appraisal.beatsMerchant()),
            new HedgeRow.Strikes(
                appraisal.fairStrike(),
                appraisal.riskStrike(),
                offer != null && !Double.isNaN(offer.strike().strike())),
            offer == null ? null : appraisal.verdict(),
            new HedgeRow.Full(
                appraisal.expectedPayoff(),
                full.cvar(beta),
                presentMwh,
                offer == null || underlying == null ? 0 : Statistics.mean(underlying.sideEffect())),
            new HedgeRow.Basis(
                offer == null ? structure.negativeHours() : offer.negativeHours(),
                underlying == null ? Double.NaN : underlying.soldMwh() / underlying.plantMwh(),
                offer == null || isUsual(offer) ? null : offer.describe()));
    out.write(row);
    for (int step = 0; step <= FRONTIER_STEPS; step++) {
      double ratio = terms.maxRatio() * step / FRONTIER_STEPS;
      Sample revenue = appraisal.revenue(ratio);
      out.write(new HedgeFrontierRow(asset, structure, ratio, revenue.mean(), revenue.cvar(beta)));
    }
    for (double level : LEVELS) {
      out.write(
          new HedgeDistributionRow(
              asset, structure, level, best.quantile(level), full.quantile(level)));
    }
    return row;
  }
}
