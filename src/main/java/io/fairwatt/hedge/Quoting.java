package io.fairwatt.hedge;

import io.fairwatt.engine.Output;
import io.fairwatt.model.book.HedgeExposure;
import io.fairwatt.model.book.Offer;
import io.fairwatt.model.book.PlantBook;
import io.fairwatt.model.book.PowerContract;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.book.Underlying;
import io.fairwatt.model.hedge.Hedge;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Shock;
import io.fairwatt.model.valuation.Subperiod;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.HourlyTerms;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Works out one asset's quote: the way from the baseload forward to its fair strike, and what would
 * move that.
 */
record Quoting(
    PlantBook plant,
    List<PowerContract> signed,
    ValuationAssumptions assumptions,
    int simulations) {
  /** By how much a sensitivity changes the capture rate. */
  static final double CAPTURE_CHANGE = 0.05;

  /**
   * Two runs on the same random numbers differ by little else than their assumption, so a few are
   * enough.
   */
  private static final int PAIRED_SIMULATIONS = 200;

  /** The exposure has one underlying for each of the keys, which spares simulating those again. */
  void write(HedgeRows.Appraised best, HedgeExposure exposure, List<Offer> keys, Output out) {
    Offer offer = best.candidate().offer();
    Plan plan = plant.scenarios().plan();
    String asset = plan.asset().name();
    double fair = best.appraisal().fairStrike();
    Map<QuoteStepRow.QuoteStep, Offer> ladder = ladder(offer);
    List<Offer> missing =
        ladder.values().stream().map(Offer::key).filter(key -> !keys.contains(key)).toList();
    List<Underlying> more =
        missing.isEmpty()
            ? List.of()
            : HedgeExposure.of(plant, signed, missing, simulations).underlyings();
    ladder.forEach(
        (step, rung) -> {
          int known = keys.indexOf(rung.key());
          Underlying underlying =
              known < 0 ? more.get(missing.indexOf(rung.key())) : exposure.underlyings().get(known);
          out.write(
              new QuoteStepRow(asset, step, new Hedge(rung.contract(), underlying).fairStrike()));
        });
    out.write(new QuoteStepRow(asset, QuoteStepRow.QuoteStep.TERMS, fair));
    double paired = pairedFairStrike(offer, plant.scenarios());
    variations(offer)
        .forEach(
            (step, scenarios) ->
                out.write(
                    new QuoteStepRow(
                        asset, step, fair + pairedFairStrike(offer, scenarios.get()) - paired)));

    Hedge hedge = new Hedge(offer.contract(), best.underlying());
    List<YearMonth> months = offer.terms().days().months();
    double[] range = {hedge.strikeAt(0.1), hedge.strikeAt(0.9)};
    Arrays.sort(range);
    out.write(
        new QuoteRow(
            asset,
            best.candidate().name(),
            best.candidate().counterparty(),
            plan.terms().horizon().curveDate(),
            plan.terms().horizon().valuationDate(),
            (int)
                plan.subperiods().stream()
                    .filter(each -> !each.quoted() && each.hours() > 0)
                    .map(Subperiod::month)
                    .distinct()
                    .filter(months::contains)
                    .count(),
            plant.yearlyMwh(offer.contract()),
            new QuoteRow.Prices(fair, best.appraisal().riskStrike(), range[0], range[1]),
            offer.terms()));
  }

  /** The plain contracts on the offer's days that lie between baseload and the offer. */
  private Map<QuoteStepRow.QuoteStep, Offer> ladder(Offer offer) {
    Map<QuoteStepRow.QuoteStep, Structure> structures =
        new EnumMap<>(Map.of(QuoteStepRow.QuoteStep.BASELOAD, Structure.SWAP_BASELOAD));
    if (offer.contract().followsOutput()) {
      structures.put(QuoteStepRow.QuoteStep.PROFILE, Structure.SWAP_SHAPED);
      structures.put(QuoteStepRow.QuoteStep.CAPTURE, Structure.PAP_HUB);
    }
    if (offer.contract().atBusbar()) {
      structures.put(QuoteStepRow.QuoteStep.BUSBAR, Structure.PAP_BUSBAR);
    }
    Map<QuoteStepRow.QuoteStep, Offer> ladder = new EnumMap<>(QuoteStepRow.QuoteStep.class);
    structures.forEach(
        (step, structure) ->
            ladder.put(
                step,
                Offer.of(
                    TermSheet.plain(
                        structure, offer.terms().days(), offer.terms().floating().settles()),
                    0)));
    return ladder;
  }

  private Map<QuoteStepRow.QuoteStep, Supplier<HourlyScenarios>> variations(Offer offer) {
    Plan plan = plant.scenarios().plan();
    HourlyTerms hourly = assumptions.hourly();
    Map<QuoteStepRow.QuoteStep, Supplier<HourlyScenarios>> changed =
        new EnumMap<>(QuoteStepRow.QuoteStep.class);
    changed.put(
        QuoteStepRow.QuoteStep.FORWARDS_DOWN,
        () -> new HourlyScenarios(plan.under(Shock.FORWARDS_DOWN), hourly));
    changed.put(
        QuoteStepRow.QuoteStep.FORWARDS_UP,
        () -> new HourlyScenarios(plan.under(Shock.FORWARDS_UP), hourly));
    if (offer.contract().followsOutput()) {
      changed.put(
          QuoteStepRow.QuoteStep.CAPTURE_DOWN,
          () -> new HourlyScenarios(plan, hourly.withCaptureChange(plan.asset(), -CAPTURE_CHANGE)));
      changed.put(
          QuoteStepRow.QuoteStep.CAPTURE_UP,
          () -> new HourlyScenarios(plan, hourly.withCaptureChange(plan.asset(), CAPTURE_CHANGE)));
    }
    if (offer.contract().atBusbar() && plant.scenarios().settled().atBusbar()) {
      changed.put(
          QuoteStepRow.QuoteStep.BASIS_DOWN,
          () -> new HourlyScenarios(plan.under(Shock.BASIS_DOWN), hourly));
      changed.put(
          QuoteStepRow.QuoteStep.BASIS_UP,
          () -> new HourlyScenarios(plan.under(Shock.BASIS_UP), hourly));
    }
    return changed;
  }

  private double pairedFairStrike(Offer offer, HourlyScenarios scenarios) {
    PlantBook other = new PlantBook(scenarios, assumptions.policy(), scenarios.plan().measured());
    HedgeExposure exposure =
        HedgeExposure.of(
            other, signed, List.of(offer.key()), Math.min(simulations, PAIRED_SIMULATIONS));
    return new Hedge(offer.contract(), exposure.underlyings().get(0)).fairStrike();
  }
}
