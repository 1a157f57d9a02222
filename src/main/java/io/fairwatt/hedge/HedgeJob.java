package io.fairwatt.hedge;

import io.fairwatt.engine.AssetRunner;
import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.AssetTask;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.BookContractRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.book.HedgeExposure;
import io.fairwatt.model.book.PlantBook;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.book.Underlying;
import io.fairwatt.model.hedge.HedgeTerms;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Subperiod;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.offtake.StudySettings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;

/** Compares hedges with staying merchant, for each asset and for all of them as one. */
public final class HedgeJob implements Job {
  /** An exposure holds three numbers for each simulated month, and a task holds three exposures. */
  private static final int MOST_SIMULATED_MONTHS = 12_000_000;

  private final Settings settings;
  private final AssetSelection assets;
  private final TermSettings timing;
  private final ValuationAssumptions quoting;
  private final int simulations;
  private final HedgeOffers offers;
  private final boolean withBook;

  /** An asset's rows, and what the portfolio needs of it. */
  public record Hedged(HedgeRows.Tables tables, HedgeExposure exposure) {}

  public HedgeJob(Settings settings) {
    this.settings = settings;
    assets = new AssetSelection(settings);
    timing = TermSettings.of(settings);
    quoting = ValuationSettings.quoting(settings);
    simulations = ValuationSettings.simulations(settings);
    requireRoomFor(quoting.terms().horizon());
    offers = HedgeOffers.of(settings);
    withBook = settings.flag("hedge.book");
  }

  public static HedgeTerms terms(Settings settings) {
    Settings hedge = settings.in("hedge");
    return new HedgeTerms(
        StudySettings.appetite(hedge),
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
    TermSettings.RunDates dates = runner.dates(timing);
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
    Hedging hedging = new Hedging(quoting, dates, simulations, offers, signed, keys(pooled), rates);
    Dataset<Hedged> hedged = runner.forEachAsset("Settling hedges", Hedged.class, hedging::of);
    Dataset<HedgeRows.Tables> tables = Datasets.part(hedged, "tables", HedgeRows.Tables.class);
    HedgeRows rows = new HedgeRows(offers.terms(), term);
    run.store(
        rates.isEmpty()
            ? tables
            : tables.union(
                Datasets.sum(
                        Datasets.part(hedged, "exposure", HedgeExposure.class), HedgeExposure::plus)
                    .map(
                        (MapFunction<HedgeExposure, HedgeRows.Tables>)
                            whole -> rows.of(PortfolioName.IN_HEDGES, whole, keys(pooled), pooled),
                        tables.encoder())));
  }

  private static List<TermSheet> keys(List<TermSheet> offers) {
    return offers.stream().map(Underlying::key).distinct().toList();
  }

  /**
   * The work on one asset.
   *
   * @param pooled the keys of the portfolio's offers
   */
  private record Hedging(
      ValuationAssumptions quoting,
      TermSettings.RunDates dates,
      int simulations,
      HedgeOffers offers,
      Map<String, List<TermSheet>> signed,
      List<TermSheet> pooled,
      Map<String, Double> rates)
      implements Serializable {
    Hedged of(AssetTask task) {
      List<TermSheet> own = offers.of(task.name(), dates.horizon());
      Plan plan =
          task.plans(quoting.terms(), dates)
              .of(
                  quoting.hourly().revenueProduct(),
                  TermSheet.settledOn(
                      Stream.of(own, pooled, signed.getOrDefault(task.name(), List.of()))
                          .flatMap(List::stream)));
      if (!plan.settledAs(quoting.hourly().revenueProduct()).atBusbar()) {
        task.lane()
            .warn(task.name() + " is taken to sell at the hub, so its hedges show no basis risk.");
      }
      if (!plan.subperiods().stream().allMatch(Subperiod::quoted)) {
        task.lane()
            .warn(
                task.name()
                    + " lacks forwards for some of the term, where its strikes rest on an extended curve or on historical prices.");
      }

      List<TermSheet> keys = keys(Stream.concat(pooled.stream(), own.stream()).toList());
      PlantBook plant =
          new PlantBook(
              new HourlyScenarios(plan, quoting.hourly()),
              quoting.policy(),
              task.plant().history());
      HedgeExposure exposure =
          HedgeExposure.of(plant, signed.getOrDefault(task.name(), List.of()), keys, simulations);
      // The portfolio's MW are spread evenly over its assets' hubs.
      List<Underlying> share =
          IntStream.range(0, pooled.size())
              .mapToObj(
                  key ->
                      pooled.get(key).volume().inMw()
                          ? exposure.underlyings().get(key).times(1.0 / rates.size())
                          : exposure.underlyings().get(key))
              .toList();
      return new Hedged(
          new HedgeRows(offers.terms(), dates.horizon()).of(task.name(), exposure, keys, own),
          new HedgeExposure(exposure.revenue(), exposure.expectedMwh(), share)
              .at(rates.getOrDefault(task.name(), 1.0)));
    }
  }

  private void requireRoomFor(Horizon term) {
    int most = MOST_SIMULATED_MONTHS / term.months();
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
