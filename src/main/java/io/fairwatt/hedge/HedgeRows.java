package io.fairwatt.hedge;

import io.fairwatt.engine.Output;
import io.fairwatt.engine.Step;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.book.HedgeExposure;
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
   */
  void write(
      String asset,
      HedgeExposure exposure,
      List<TermSheet> keys,
      List<TermSheet> offers,
      Output out) {
    if (!(exposure.expectedMwh() > 0)) {
      throw BadInputException.of(
          "Asset '%s' is expected to produce nothing, so there is nothing to hedge.", asset);
    }

    List<HedgeRow> rows = new ArrayList<>();
    rows.add(
        add(
            out,
            asset,
            null,
            Appraisal.unhedged(exposure.revenue()),
            exposure.expectedMwh(),
            exposure.underlyings().get(keys.indexOf(Underlying.key(offers.get(0))))));
    for (TermSheet offer : offers) {
      Underlying underlying = exposure.underlyings().get(keys.indexOf(Underlying.key(offer)));
      rows.add(
          add(
              out,
              asset,
              offer,
              Appraisal.of(offer, underlying, exposure.revenue(), terms),
              underlying.legs().stream().mapToDouble(legs -> Statistics.mean(legs.mwh())).sum(),
              underlying));
    }
    out.write(HedgeRecommendationRow.choose(rows, terms.appetite()));
  }

  /** Whether only its strike sets an offer apart from the one that is appraised without a quote. */
  private boolean isUsual(TermSheet offer) {
    return new HedgeOffers(terms, List.of())
        .of("", term).stream().anyMatch(usual -> usual.equals(withoutStrike(offer)));
  }

  /** The offer without its quoted strike. Its escalator and its schedule of strikes stay. */
  private static TermSheet withoutStrike(TermSheet offer) {
    return new TermSheet(
        offer.structure(),
        offer.side(),
        offer.days(),
        new TermSheet.Strike(
            Double.NaN, offer.strike().escalator(), offer.strike().strikeSchedule()),
        offer.volume(),
        offer.floating(),
        offer.extras());
  }

  /** Writes one offer's rows, and gives the main one. A null offer stands for staying merchant. */
  private HedgeRow add(
      Output out,
      String asset,
      @Nullable TermSheet offer,
      Appraisal appraisal,
      double presentMwh,
      Underlying underlying) {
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
            new HedgeRow.Full(appraisal.expectedPayoff(), full.cvar(beta), presentMwh),
            new HedgeRow.Basis(
                offer == null ? structure.negativeHours() : offer.negativeHours(),
                underlying.soldMwh() / underlying.plantMwh(),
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
