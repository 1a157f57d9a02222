package io.fairwatt.hedge;

import io.fairwatt.lake.Rows;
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
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Appraises every structure on one exposure. */
record HedgeRows(HedgeTerms terms, Horizon term) implements Serializable {
  private static final int FRONTIER_STEPS = 20;
  private static final double[] LEVELS = {
    0.01, 0.025, 0.05, 0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 0.95, 0.975, 0.99
  };

  public record Tables(
      List<HedgeRow> hedges,
      List<HedgeFrontierRow> frontier,
      List<HedgeDistributionRow> distribution) {}

  /** The exposure has an underlying for each of the keys. */
  Tables of(String asset, HedgeExposure exposure, List<TermSheet> keys, List<TermSheet> offers) {
    if (!(exposure.expectedMwh() > 0)) {
      throw BadInputException.of(
          "Asset '%s' is expected to produce nothing, so there is nothing to hedge.", asset);
    }
    Rows rows = new Rows();
    add(
        rows,
        asset,
        null,
        Appraisal.unhedged(exposure.revenue()),
        exposure.expectedMwh(),
        exposure.underlyings().get(keys.indexOf(Underlying.key(offers.get(0)))));
    for (TermSheet offer : offers) {
      Underlying underlying = exposure.underlyings().get(keys.indexOf(Underlying.key(offer)));
      add(
          rows,
          asset,
          offer,
          Appraisal.of(offer, underlying, exposure.revenue(), terms),
          underlying.legs().stream().mapToDouble(legs -> Statistics.mean(legs.mwh())).sum(),
          underlying);
    }
    return rows.as(Tables.class);
  }

  /** Whether only its strike sets an offer apart from the one that is appraised without a quote. */
  private boolean isUsual(TermSheet offer) {
    return offer
        .describe()
        .equals(
            new HedgeOffers(terms, List.of())
                .of("", term).stream()
                    .filter(usual -> usual.structure() == offer.structure())
                    .map(TermSheet::describe)
                    .findFirst()
                    .orElse(""));
  }

  /** No offer is staying as we are. */
  private void add(
      Rows rows,
      String asset,
      @Nullable TermSheet offer,
      Appraisal appraisal,
      double presentMwh,
      Underlying underlying) {
    Structure structure = offer == null ? Structure.MERCHANT : offer.structure();
    double beta = terms.appetite().beta();
    Sample best = appraisal.revenue(appraisal.bestRatio());
    Sample full = appraisal.revenue(1);
    rows.add(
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
                offer == null || isUsual(offer) ? null : offer.describe())));
    for (int step = 0; step <= FRONTIER_STEPS; step++) {
      double ratio = terms.maxRatio() * step / FRONTIER_STEPS;
      Sample revenue = appraisal.revenue(ratio);
      rows.add(new HedgeFrontierRow(asset, structure, ratio, revenue.mean(), revenue.cvar(beta)));
    }
    for (double level : LEVELS) {
      rows.add(
          new HedgeDistributionRow(
              asset, structure, level, best.quantile(level), full.quantile(level)));
    }
  }
}
