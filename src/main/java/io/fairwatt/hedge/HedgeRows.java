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
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Appraises every offer on one exposure, ranks them, and recommends one. */
record HedgeRows(HedgeTerms terms, Horizon term) implements Serializable {
  private static final int FRONTIER_STEPS = 20;
  private static final double[] LEVELS = {
    0.01, 0.025, 0.05, 0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 0.95, 0.975, 0.99
  };

  /** An offer with its figures. */
  record Appraised(
      HedgeOffers.Candidate candidate, Underlying underlying, Appraisal appraisal, HedgeRow row) {}

  static Step step(String name) {
    return Step.named(name)
        .writing(
            HedgeRow.class,
            HedgeOfferRow.class,
            HedgeRecommendationRow.class,
            HedgeFrontierRow.class,
            HedgeDistributionRow.class,
            QuoteRow.class,
            QuoteStepRow.class);
  }

  /**
   * Writes the rows of all offers and the recommendation. The exposure has one underlying for each
   * of the keys.
   *
   * @param oneMarket whether fixed MW at one hub can hedge the exposure
   * @return the best of the user's offers, or else of all, even if it is not worth signing
   */
  Optional<Appraised> write(
      String asset,
      HedgeExposure exposure,
      List<Offer> keys,
      List<HedgeOffers.Candidate> offers,
      boolean oneMarket,
      Output out) {
    if (!(exposure.expectedMwh() > 0)) {
      throw BadInputException.of(
          "Asset '%s' is expected to produce nothing, so there is nothing to hedge.", asset);
    }
    Function<HedgeOffers.Candidate, Underlying> underlyingOf =
        each -> exposure.underlyings().get(keys.indexOf(each.offer().key()));
    Appraisal unhedged = Appraisal.unhedged(exposure.revenue());
    HedgeRow merchant =
        row(
            asset,
            null,
            unhedged,
            exposure.expectedMwh(),
            offers.isEmpty() ? null : underlyingOf.apply(offers.get(0)));
    writeStructure(merchant, unhedged, out);
    List<Appraised> ranked = new ArrayList<>();
    for (HedgeOffers.Candidate candidate : offers) {
      Underlying underlying = underlyingOf.apply(candidate);
      Offer offer = candidate.offer();
      // An offer on days without output, or on plants that are sold in full, has no volume and so
      // no strike.
      if (underlying.plannedMwh() > 0) {
        Appraisal open = Appraisal.of(offer, underlying, exposure.revenue(), terms);
        Appraisal appraisal =
            oneMarket || offer.contract().followsOutput() ? open : open.declined();
        double mwh =
            underlying.legs().stream().mapToDouble(legs -> Statistics.mean(legs.mwh())).sum();
        ranked.add(
            new Appraised(
                candidate,
                underlying,
                appraisal,
                row(asset, offer.terms(), appraisal, mwh, underlying)));
      } else if (candidate.name() != null) {
        out.warn(
            Warning.about(
                asset,
                "the offer '%s' is left out, because there is no unsold output on its days.",
                candidate.name()));
      }
    }
    ranked.sort(bestFirst());
    Set<Structure> shown = EnumSet.noneOf(Structure.class);
    for (int at = 0; at < ranked.size(); at++) {
      Appraised each = ranked.get(at);
      if (shown.add(each.row.structure())) {
        writeStructure(each.row, each.appraisal, out);
      }
      if (each.candidate.name() != null) {
        out.write(
            new HedgeOfferRow(
                each.candidate.name(), at + 1, each.candidate.counterparty(), each.row));
      }
    }
    Optional<Appraised> best = ranked.stream().findFirst();
    if (!offers.isEmpty()) {
      out.write(
          best.filter(each -> each.row.verdict() != Appraisal.Verdict.DECLINE)
              .map(each -> HedgeRecommendationRow.of(each.row, each.candidate.name()))
              .orElseGet(() -> HedgeRecommendationRow.of(merchant, null)));
    }
    return best;
  }

  /**
   * Offers with a strike come first, then those without, then the other structures. Declined ones
   * go by how little they cost.
   */
  private Comparator<Appraised> bestFirst() {
    return Comparator.comparing((Appraised each) -> each.candidate.name() == null)
        .thenComparing(each -> !each.row.strikes().quoted())
        .thenComparing(each -> each.row.verdict() == Appraisal.Verdict.DECLINE)
        .thenComparingDouble(
            each ->
                each.row.verdict() == Appraisal.Verdict.DECLINE
                    ? -each.row.full().expectedGain() / each.row.full().presentMwh()
                    : terms
                        .appetite()
                        .objective(each.row.best().cvar(), each.row.best().meanRevenue()))
        .thenComparing(each -> each.row.structure());
  }

  /** Whether only its strike sets an offer apart from the one that is appraised without a quote. */
  private boolean isUsual(TermSheet offer) {
    TermSheet open =
        offer.at(
            new TermSheet.Strike(
                Double.NaN, offer.strike().escalator(), offer.strike().strikeSchedule()));
    return new HedgeOffers(terms, List.of())
        .of("", term).stream().anyMatch(usual -> usual.offer().terms().equals(open));
  }

  /** A null offer stands for staying merchant. */
  private HedgeRow row(
      String asset,
      @Nullable TermSheet offer,
      Appraisal appraisal,
      double presentMwh,
      @Nullable Underlying underlying) {
    Structure structure = offer == null ? Structure.MERCHANT : offer.structure();
    double beta = terms.appetite().beta();
    Sample best = appraisal.revenue(appraisal.bestRatio());
    return new HedgeRow(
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
            appraisal.revenue(1).cvar(beta),
            presentMwh,
            offer == null || underlying == null ? 0 : Statistics.mean(underlying.sideEffect())),
        new HedgeRow.Basis(
            offer == null ? structure.negativeHours() : offer.negativeHours(),
            underlying == null ? Double.NaN : underlying.soldMwh() / underlying.plantMwh(),
            offer == null || isUsual(offer) ? null : offer.describe()));
  }

  /** Writes a structure's row, with its frontier and its distribution. */
  private void writeStructure(HedgeRow row, Appraisal appraisal, Output out) {
    out.write(row);
    for (int step = 0; step <= FRONTIER_STEPS; step++) {
      double ratio = terms.maxRatio() * step / FRONTIER_STEPS;
      Sample revenue = appraisal.revenue(ratio);
      out.write(
          new HedgeFrontierRow(
              row.asset(),
              row.structure(),
              ratio,
              revenue.mean(),
              revenue.cvar(terms.appetite().beta())));
    }
    Sample best = appraisal.revenue(appraisal.bestRatio());
    Sample full = appraisal.revenue(1);
    for (double level : LEVELS) {
      out.write(
          new HedgeDistributionRow(
              row.asset(), row.structure(), level, best.quantile(level), full.quantile(level)));
    }
  }
}
