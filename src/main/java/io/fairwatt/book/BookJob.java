package io.fairwatt.book;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.fairwatt.engine.AssetRunner;
import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.Curves;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.PastCurves;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.StepResults;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.CurveExposure;
import io.fairwatt.model.book.DiscountRates;
import io.fairwatt.model.book.OpenTerms;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.ExchangeRates;
import io.fairwatt.model.market.Hub;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.report.parts.Report;
import java.time.LocalDate;
import java.util.Collection;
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
              BookQuoteRow.class,
              BookVarRow.class,
              BookCollateralRow.class,
              BookLimitRow.class),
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
  private final RiskControls controls;

  BookJob(Settings settings) {
    this.settings = settings;
    loader =
        new BookLoader(
            settings.paths("book.contracts"),
            settings.flag("book.merge"),
            ContractSource.of(settings));
    assets = new AssetSelection(settings);
    termSettings = TermSettings.of(settings);
    assumptions = ValuationSettings.assumptions(settings);
    simulations = ValuationSettings.simulations(settings);
    discountRates = DiscountSettings.of(settings);
    controls = new RiskControls(settings);
    exchangeRates = MarketSettings.exchangeRates(settings);
    // The next run compares its settings with these, so a mistake in them must be refused now.
    official = settings.flag("book.official");
  }

  @Override
  public void run(Run run) {
    boolean loads = !loader.locations().isEmpty() && !run.isReplay();
    List<SignedContract> book = loads ? loader.read(run) : ContractSource.stored(run);
    if (book.isEmpty()) {
      throw BadInputException.of(
          "The lake %s has no contracts. Name a file of them: book contracts.csv. The demo writes an example.",
          run.lake().root());
    }
    value(run, book);
    if (loads) {
      // Contracts that could not be valued must not become the book, or every later run would fail.
      BookLoader.store(run, book);
      if (!official) {
        run.warn(
            Warning.of(
                "With book.official = false the file still becomes the signed book. To try a file without storing it, use --dry-run."));
      }
    }
  }

  private void value(Run run, List<SignedContract> book) {
    AssetRunner runner =
        assets.selectWith(run, book.stream().map(SignedContract::asset).collect(toSet()));
    Map<String, Asset> plants =
        runner.assets().stream()
            .collect(toMap(AssetRow::asset, row -> row.in(loader.source().markets())));
    List<SignedContract> contracts =
        book.stream().filter(contract -> plants.containsKey(contract.asset())).toList();
    if (contracts.isEmpty()) {
      throw settings.invalid("valuation.assets", "must name an asset that has a contract");
    }
    ExchangeRates rates = PlantBooks.exchangeRates(run, exchangeRates, plants.values());
    Curves curves = runner.curves();
    TermSettings.RunDates seen = termSettings.seen(curves.dates());
    LocalDate today = seen.horizon().valuationDate();
    ContractAllocation allocation =
        new ContractAllocation(
            book,
            contracts,
            plants,
            PreviousValuation.find(run, settings, rates.currency(), today));

    BookTask task =
        BookTask.of(
            assumptions,
            simulations,
            discountRates,
            seen,
            allocation,
            controls.lastLimitedYear(),
            open -> PlantBooks.lastQuotes(run, curves, open));
    BookRisk risk = risk(task, plants.values(), runner.hubNames(), rates);
    StepResults markedAssets =
        runner.forEachWithIntervals(
            BookTask.step(
                "Valuing "
                    + contracts.size()
                    + (contracts.size() == 1 ? " contract" : " contracts")),
            allocation
                .allDays()
                .map(TermSheet.DeliveryDays::start)
                .min(Comparator.naturalOrder())
                .orElseThrow(),
            (asset, intervals, out) -> task.mark(asset, intervals, risk, out));

    BookTotals.Marked marked = BookTotals.Marked.of(markedAssets, allocation.last().isPresent());
    Rows rows = new BookTotals(allocation, today, risk.rates(), marked).rows();
    OpenTerms.warnings(
            contracts,
            name -> requireNonNull(plants.get(name)),
            assumptions.hourly().credit(),
            today)
        .forEach(run::warn);
    new BookWarnings(run, allocation, today)
        .give(marked.summaries(), rows, curves.dates(), discountRates);
    controls.unknownCounterparties(book).forEach(run::warn);
    runner
        .levelFits()
        .forEach(
            fit ->
                rows.add(new BookVolatilityRow(fit.market(), fit.curveYears(), fit.fit(), today)));

    run.step("Adding up the position and the risks");
    rows.addAll(risk.sumUp(markedAssets))
        .addAll(
            controls.valueAtRisk(
                markedAssets.collect(CurveExposure.class),
                risk,
                names -> PastCurves.of(run, curves, names, today)))
        .addAll(controls.collateral(rows.of(BookValueRow.class), today));
    run.writeAll(rows.addAll(controls.limits(rows, today)));
  }

  private BookRisk risk(
      BookTask task, Collection<Asset> plants, Map<String, String> hubNames, ExchangeRates rates) {
    return new BookRisk(
        assumptions,
        simulations,
        task.dates().horizon(),
        task.term(),
        plants.stream()
            .collect(
                toMap(
                    Asset::name,
                    asset ->
                        new Hub(
                            asset.market().name(), requireNonNull(hubNames.get(asset.name()))))),
        plants.stream().map(Asset::market).distinct().collect(toMap(Market::name, rates::rate)),
        controls.thresholds());
  }

  @Override
  public boolean breachesLimits(Results results) {
    return controls.fails(results);
  }

  @Override
  public Report report(Results results) {
    return BookReport.of(results, assumptions);
  }
}
