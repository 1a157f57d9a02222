package io.fairwatt.book;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.fairwatt.engine.AssetRunner;
import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.Curves;
import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.StepResults;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.Claim;
import io.fairwatt.model.book.DiscountRates;
import io.fairwatt.model.book.Holding;
import io.fairwatt.model.book.Marking;
import io.fairwatt.model.book.OpenTerms;
import io.fairwatt.model.book.Revaluation;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.ExchangeRates;
import io.fairwatt.model.market.Hub;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.report.parts.Report;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Values the signed contracts on the newest curve, with the open position, the exposures and what
 * has changed.
 */
public final class BookJob implements Job {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Values the signed contracts: their worth, the open position, and what changed.",
          BookJob::new,
          List.of(
              BookValueRow.class,
              BookSettlementRow.class,
              BookDeltaRow.class,
              BookExposureRow.class,
              BookRiskRow.class,
              BookChangeRow.class,
              BookMarkRow.class,
              BookSummaryRow.class,
              BookVolatilityRow.class,
              BookPositionRow.class,
              BookPnlRow.class,
              BookRestatementRow.class,
              BookQuoteRow.class),
          "book.contracts");

  private final Settings settings;
  private final BookLoader loader;
  private final AssetSelection assets;
  private final TermSettings termSettings;
  private final ValuationAssumptions assumptions;
  private final int simulations;
  private final DiscountRates discountRates;
  private final ExchangeRates exchangeRates;
  private final boolean official;

  BookJob(Settings settings) {
    this.settings = settings;
    loader =
        new BookLoader(
            settings.paths("book.contracts"),
            settings.flag("book.merge"),
            IngestSettings.readOptions(settings),
            MarketSettings.of(settings));
    assets = new AssetSelection(settings);
    termSettings = TermSettings.of(settings);
    assumptions = ValuationSettings.assumptions(settings);
    simulations = ValuationSettings.simulations(settings);
    discountRates = DiscountSettings.of(settings);
    exchangeRates = MarketSettings.exchangeRates(settings);
    // The next run compares its settings with these, so a mistake in them must be refused now.
    official = settings.flag("book.official");
  }

  @Override
  public void run(Run run) {
    boolean loads = !loader.locations().isEmpty() && !run.isReplay();
    List<SignedContract> book = loads ? loader.read(run) : BookLoader.stored(run);
    if (book.isEmpty()) {
      throw BadInputException.of(
          "The lake %s has no contracts. Name a file of them: book contracts.csv. The demo writes an example.",
          run.lake().root());
    }
    if (loads) {
      // Contracts that could not be valued must not become the book, or every later run would fail.
      BookLoader.store(run, book);
      if (!official) {
        run.warn(
            Warning.of(
                "With book.official = false the file still becomes the signed book. To try a file without storing it, use --dry-run."));
      }
    }
    value(run, book);
  }

  private void value(Run run, List<SignedContract> book) {
    AssetRunner runner =
        assets.selectWith(run, book.stream().map(SignedContract::asset).collect(toSet()));
    Map<String, Asset> plants =
        runner.assets().stream().collect(toMap(AssetRow::asset, row -> row.in(loader.markets())));
    List<SignedContract> contracts =
        book.stream().filter(contract -> plants.containsKey(contract.asset())).toList();
    if (contracts.isEmpty()) {
      throw settings.invalid("valuation.assets", "must name an asset that has a contract");
    }
    List<Market> markets = plants.values().stream().map(Asset::market).distinct().toList();
    ExchangeRates known = exchangeRates(run, markets);
    Map<String, Double> rates = markets.stream().collect(toMap(Market::name, known::rate));
    ContractAllocation allocation =
        new ContractAllocation(
            book, contracts, plants, PreviousValuation.find(run, settings, known.currency()));
    Curves curves = runner.curves();
    BookTask task =
        BookTask.of(
            assumptions,
            simulations,
            discountRates,
            termSettings.seen(curves.dates()),
            allocation,
            open ->
                curves.inUse().stream().allMatch(curve -> curve.firstDay().equals(open.atDay(1)))
                    ? Map.of()
                    : curves.lastQuoting(run, open));
    Map<String, String> hubs = runner.hubNames();
    BookRisk risk =
        new BookRisk(
            assumptions,
            simulations,
            task.dates().horizon(),
            task.term(),
            plants.values().stream()
                .collect(
                    toMap(
                        Asset::name,
                        asset ->
                            new Hub(
                                asset.market().name(), requireNonNull(hubs.get(asset.name()))))),
            rates);
    StepResults markedAssets =
        runner.forEachWithIntervals(
            Step.named("Valuing " + contracts.size() + " contracts")
                .writing(
                    BookMarkRow.class,
                    BookQuoteRow.class,
                    BookSettlementRow.class,
                    BookDeltaRow.class,
                    BookRiskRow.class)
                .emitting(
                    BookTask.AssetSummary.class,
                    Marking.Valued.class,
                    Revaluation.Steps.class,
                    Invoicing.FormerCash.class,
                    Holding.class,
                    Claim.class),
            allocation
                .allDays()
                .map(TermSheet.DeliveryDays::start)
                .min(Comparator.naturalOrder())
                .orElseThrow(),
            (asset, intervals, out) -> task.mark(asset, intervals, risk, out));

    boolean first = allocation.last().isEmpty();
    BookTotals.Marked marked =
        new BookTotals.Marked(
            markedAssets.collect(BookTask.AssetSummary.class),
            markedAssets.collect(Marking.Valued.class),
            first ? List.of() : markedAssets.collect(Revaluation.Steps.class),
            first ? List.of() : markedAssets.collect(Invoicing.FormerCash.class));
    Rows rows = new BookTotals(allocation, task.today(), rates, marked).rows();
    OpenTerms.warnings(
            contracts,
            name -> requireNonNull(plants.get(name)),
            assumptions.hourly().credit(),
            task.today())
        .forEach(run::warn);
    new BookWarnings(run, allocation, task.today())
        .give(marked.summaries(), rows, curves.dates(), discountRates);
    run.writeAll(rows);
    runner
        .levelFits()
        .forEach(
            fit ->
                run.write(
                    new BookVolatilityRow(
                        fit.market(), fit.curveYears(), fit.fit(), task.today())));

    run.step("Adding up the position and the exposures");
    risk.writePortfolioRisk(markedAssets);
  }

  @Override
  public Report report(Results results) {
    return BookReport.of(results, assumptions);
  }

  /** A total and a netted exposure mean nothing without each market's exchange rate. */
  private ExchangeRates exchangeRates(Run run, List<Market> markets) {
    ExchangeRates known =
        exchangeRates
            .over(markets)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The book's assets are paid in several currencies. Set portfolio.currency and portfolio.exchange-rates, or name the assets of one currency in valuation.assets."));
    run.paysIn(PortfolioName.IN_VALUATIONS, known.currency());
    return known;
  }
}
