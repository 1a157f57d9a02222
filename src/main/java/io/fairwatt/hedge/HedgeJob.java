package io.fairwatt.hedge;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.fairwatt.book.ContractSource;
import io.fairwatt.book.DiscountSettings;
import io.fairwatt.engine.AssetRunner;
import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.MarketSettings;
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
import io.fairwatt.model.book.DiscountRates;
import io.fairwatt.model.book.OpenTerms;
import io.fairwatt.model.book.PowerContract;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.hedge.HedgeTerms;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.report.parts.Report;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
              HedgeDistributionRow.class,
              HedgeOfferRow.class,
              QuoteRow.class,
              QuoteStepRow.class),
          "hedge.offers");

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
  private final HedgeOffers quoted;
  private final List<String> offerFiles;
  private final boolean withBook;
  private final DiscountRates discountRates;
  private final Markets markets;

  HedgeJob(Settings settings) {
    this.settings = settings;
    assets = new AssetSelection(settings);
    termSettings = TermSettings.of(settings);
    assumptions = ValuationSettings.assumptions(settings);
    simulations = ValuationSettings.simulations(settings);
    requireRoomFor(assumptions.terms().horizon());
    quoted = HedgeOffers.of(settings);
    offerFiles = settings.paths("hedge.offers");
    withBook = settings.flag("hedge.book");
    discountRates = DiscountSettings.of(settings);
    markets = MarketSettings.of(settings);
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
    AssetRunner runner = assets.selectOperating(run, termSettings);
    HedgeOffers offers =
        offerFiles.isEmpty()
            ? quoted
            : quoted.with(ContractSource.of(settings).offers(run, offerFiles));
    checkNames(runner.assets(), offers);
    TermSettings.RunDates dates = runner.dates(termSettings);
    requireRoomFor(dates.horizon());
    Horizon term = dates.horizon();
    Map<String, Asset> plants =
        runner.assets().stream().collect(toMap(AssetRow::asset, row -> row.in(markets)));
    List<SignedContract> book =
        (withBook ? run.rows(BookContractRow.class) : List.<BookContractRow>of())
            .stream()
                .map(BookContractRow::signed)
                .filter(signed -> plants.containsKey(signed.asset()))
                .toList();
    OpenTerms.warnings(
            book,
            name -> requireNonNull(plants.get(name)),
            assumptions.hourly().credit(),
            term.start().atDay(1).minusDays(1))
        .forEach(run::warn);
    Map<String, List<PowerContract>> signed =
        book.stream()
            .collect(
                groupingBy(
                    SignedContract::asset,
                    Collectors.mapping(each -> each.terms().contract(), toList())));
    // As in the book, a prospect belongs to the portfolio only once it has a contract.
    List<Asset> owned =
        plants.values().stream()
            .filter(plant -> !plant.life().isProspect() || signed.containsKey(plant.name()))
            .toList();
    List<Pool> pools = pools(run, runner, owned, offers.of(PortfolioName.IN_HEDGES, term));
    StepResults hedged =
        runner.forEach(
            HedgeRows.step("Settling hedges").emitting(Pool.Part.class),
            new AssetHedging(
                assumptions, dates, simulations, offers, discountRates, signed, pools));
    if (!pools.isEmpty()) {
      HedgeRows rows = new HedgeRows(offers.terms(), term);
      hedged.forEachSum(
          HedgeRows.step(""),
          Pool.Part.class,
          Pool.Part::pool,
          Pool.Part::plus,
          (whole, out) -> {
            Pool pool =
                pools.stream()
                    .filter(each -> each.name().equals(whole.pool()))
                    .findFirst()
                    .orElseThrow();
            rows.write(
                pool.name(), whole.exposure(), pool.keys(), pool.offers(), pool.oneMarket(), out);
          });
    }
  }

  /**
   * The pool of all assets, and beside it one for each of several markets that has more than one
   * asset.
   */
  private List<Pool> pools(
      Run run, AssetRunner runner, Collection<Asset> plants, List<HedgeOffers.Candidate> pooled) {
    Map<String, List<Asset>> byMarket =
        plants.stream().collect(groupingBy(plant -> plant.market().name(), TreeMap::new, toList()));
    Map<String, Double> rates = new HashMap<>(runner.portfolioRates(PortfolioName.IN_HEDGES));
    rates.keySet().retainAll(plants.stream().map(Asset::name).collect(toSet()));
    List<Pool> pools = new ArrayList<>();
    if (rates.size() > 1) {
      boolean oneCurrency =
          plants.stream()
                  .map(plant -> plant.market().currency())
                  .filter(Objects::nonNull)
                  .distinct()
                  .count()
              <= 1;
      pools.add(
          new Pool(
              PortfolioName.IN_HEDGES,
              rates,
              oneCurrency ? pooled : List.of(),
              byMarket.size() == 1));
    }
    byMarket.forEach(
        (market, members) -> {
          if (byMarket.size() > 1 && members.size() > 1) {
            run.paysIn(Pool.nameOf(market), members.get(0).market().currency());
            pools.add(
                new Pool(
                    Pool.nameOf(market),
                    members.stream().collect(toMap(Asset::name, member -> 1.0)),
                    pooled,
                    true));
          }
        });
    return pools;
  }

  @Override
  public Report report(Results results) {
    Report report = HedgeReport.of(results, quoted.terms(), assumptions);
    return results.has(QuoteRow.class)
        ? report.document("quote", QuotePages.of(results, quoted.terms(), assumptions, simulations))
        : report;
  }

  private void requireRoomFor(Horizon term) {
    int most = MAX_SIMULATED_MONTHS / term.months();
    settings.require(
        "valuation.simulations",
        simulations <= most,
        "must be at most " + most + " to hedge this term");
  }

  private void checkNames(List<AssetRow> assets, HedgeOffers offers) {
    List<String> names = new ArrayList<>(assets.stream().map(AssetRow::asset).toList());
    if (assets.size() > 1) {
      for (String pool :
          Stream.concat(
                  Stream.of(PortfolioName.IN_HEDGES),
                  assets.stream().map(asset -> Pool.nameOf(asset.market())))
              .toList()) {
        if (names.contains(pool)) {
          throw BadInputException.of(
              "An asset is called '%s', which is the name of several assets together. Hedge it on its own.",
              pool);
        }
      }
      names.add(PortfolioName.IN_HEDGES);
    }
    for (HedgeOffers.HedgeQuote quote : offers.quotes()) {
      if (quote.asset() != null && !names.contains(quote.asset())) {
        throw BadInputException.of(
            "Setting '%s' names '%s', which is not being hedged.%s",
            quote.place(), quote.asset(), Spelling.suggest(quote.asset(), names));
      }
    }
  }
}
