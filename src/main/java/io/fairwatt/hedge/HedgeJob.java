package io.fairwatt.hedge;

import io.fairwatt.engine.AssetRunner;
import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.StepResults;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.BookContractRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.book.HedgeExposure;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.hedge.HedgeTerms;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.report.parts.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Compares hedges with staying merchant, for each asset and for all of them as one. */
public final class HedgeJob implements Job {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Compares contract structures with staying merchant.",
          HedgeJob::new,
          List.of(
              HedgeRow.class,
              HedgeRecommendationRow.class,
              HedgeFrontierRow.class,
              HedgeDistributionRow.class));

  /**
   * Bounds a task's memory: it holds three exposures, each with three numbers for every simulated
   * month.
   */
  private static final int MAX_SIMULATED_MONTHS = 12_000_000;

  private final Settings settings;
  private final AssetSelection assets;
  private final TermSettings termSettings;
  private final ValuationAssumptions assumptions;
  private final int simulations;
  private final HedgeOffers offers;
  private final boolean withBook;

  HedgeJob(Settings settings) {
    this.settings = settings;
    assets = new AssetSelection(settings);
    termSettings = TermSettings.of(settings);
    assumptions = ValuationSettings.assumptions(settings);
    simulations = ValuationSettings.simulations(settings);
    requireRoomFor(assumptions.terms().horizon());
    offers = HedgeOffers.of(settings);
    withBook = settings.flag("hedge.book");
  }

  static HedgeTerms terms(Settings settings) {
    Settings hedge = settings.in("hedge");
    return new HedgeTerms(
        ValuationSettings.appetite(hedge),
        ValuationSettings.riskLevel(settings),
        hedge.number("floor-premium", 0.01, 1000),
        hedge.number("collar-width", 0, 10_000),
        hedge.number("margin", 0, 1000),
        hedge.number("max-ratio", 0.01, 2));
  }

  @Override
  public void run(Run run) {
    AssetRunner runner = assets.select(run);
    checkNames(runner.assets());
    TermSettings.RunDates dates = runner.dates(termSettings);
    requireRoomFor(dates.horizon());
    Horizon term = dates.horizon();
    Map<String, Double> rates = runner.portfolioRates(PortfolioName.IN_HEDGES);
    List<TermSheet> pooled = rates.isEmpty() ? List.of() : offers.of(PortfolioName.IN_HEDGES, term);
    Map<String, List<TermSheet>> signed = new HashMap<>();
    for (BookContractRow row :
        withBook ? run.rows(BookContractRow.class) : List.<BookContractRow>of()) {
      signed
          .computeIfAbsent(row.signed().asset(), unused -> new ArrayList<>())
          .add(row.signed().terms());
    }
    AssetHedging hedging =
        new AssetHedging(
            assumptions, dates, simulations, offers, signed, AssetHedging.keys(pooled), rates);
    StepResults hedged =
        runner.forEach(HedgeRows.step("Settling hedges").emitting(HedgeExposure.class), hedging);
    if (!rates.isEmpty()) {
      HedgeRows rows = new HedgeRows(offers.terms(), term);
      hedged.forSum(
          HedgeRows.step(""),
          HedgeExposure.class,
          HedgeExposure::plus,
          (whole, out) ->
              rows.write(PortfolioName.IN_HEDGES, whole, AssetHedging.keys(pooled), pooled, out));
    }
  }

  @Override
  public Report report(Results results) {
    return HedgeReport.of(results, offers.terms(), assumptions);
  }

  private void requireRoomFor(Horizon term) {
    int most = MAX_SIMULATED_MONTHS / term.months();
    settings.require(
        "valuation.simulations",
        simulations <= most,
        "must be at most " + most + " to hedge this term");
  }

  private void checkNames(List<AssetRow> assets) {
    List<String> names = new ArrayList<>(assets.stream().map(AssetRow::asset).toList());
    if (assets.size() > 1) {
      if (names.contains(PortfolioName.IN_HEDGES)) {
        throw BadInputException.of(
            "An asset is called '%s', which is the name of all assets together. Hedge it on its own.",
            PortfolioName.IN_HEDGES);
      }
      names.add(PortfolioName.IN_HEDGES);
    }
    for (HedgeOffers.HedgeQuote quote : offers.quotes()) {
      if (quote.asset() != null && !names.contains(quote.asset())) {
        throw BadInputException.of(
            "Setting 'hedge.quotes' names '%s', which is not being hedged.%s",
            quote.asset(), Spelling.suggest(quote.asset(), names));
      }
    }
  }
}
