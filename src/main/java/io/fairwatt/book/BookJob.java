package io.fairwatt.book;

import static java.util.stream.Collectors.toMap;

import io.fairwatt.engine.AssetRunner;
import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.CommandDefinition;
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
import io.fairwatt.lake.asset.BookContractRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.Claim;
import io.fairwatt.model.book.Holding;
import io.fairwatt.model.book.Marking;
import io.fairwatt.model.book.Revaluation;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.ExchangeRates;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.report.parts.Report;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
              BookVolatilityRow.class),
          "book.contracts");

  private static final int MAX_MONTHS = 720;

  private final Settings settings;
  private final BookLoader loader;
  private final AssetSelection assets;
  private final TermSettings termSettings;
  private final ValuationAssumptions assumptions;
  private final int simulations;
  private final Optional<String> since;
  private final ExchangeRates exchangeRates;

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
    since = settings.optional("book.since", settings::text);
    exchangeRates = MarketSettings.exchangeRates(settings);
    // The next run compares its settings with these, so a mistake in them must be refused now.
    settings.flag("book.official");
  }

  @Override
  public void run(Run run) {
    if (!loader.locations().isEmpty() && !run.isReplay()) {
      loader.load(run);
    }
    List<SignedContract> book =
        run.claimIfPresent()
            ? run.rows(BookContractRow.class).stream().map(BookContractRow::signed).toList()
            : List.of();
    if (book.isEmpty()) {
      throw BadInputException.of(
          "The lake %s has no contracts. Name a file of them: book contracts.csv. The demo writes an example.",
          run.lake().root());
    }
    AssetRunner runner =
        assets.selectWith(
            run, book.stream().map(SignedContract::asset).collect(Collectors.toSet()));
    Map<String, Asset> plants =
        runner.assets().stream().collect(toMap(AssetRow::asset, row -> row.in(loader.markets())));
    List<SignedContract> contracts =
        book.stream().filter(contract -> plants.containsKey(contract.asset())).toList();
    if (contracts.isEmpty()) {
      throw settings.invalid("valuation.assets", "must name an asset that has a contract");
    }
    Optional<PreviousValuation> last = PreviousValuation.find(run, since);

    ContractAllocation allocation = new ContractAllocation(book, contracts, plants, last);
    BookTask task = task(run, runner, allocation);
    Map<String, Double> rates = rates(run, plants.values());

    BookRisk risk =
        new BookRisk(
            assumptions,
            simulations,
            task.dates().horizon(),
            task.term(),
            plants.values().stream().collect(toMap(Asset::name, asset -> asset.market().name())),
            rates);
    StepResults markedAssets =
        runner.forEach(
            Step.named("Valuing " + contracts.size() + " contracts")
                .writing(
                    BookMarkRow.class,
                    BookSettlementRow.class,
                    BookDeltaRow.class,
                    BookRiskRow.class)
                .emitting(
                    BookTask.AssetSummary.class,
                    Marking.Valued.class,
                    Revaluation.Steps.class,
                    Holding.class,
                    Claim.class),
            (asset, out) -> task.mark(asset, risk, out));

    List<BookTask.AssetSummary> summaries = markedAssets.collect(BookTask.AssetSummary.class);
    LocalDate today = task.dates().horizon().valuationDate();
    boolean sameAssumptions = last.map(past -> past.hasAssumptions(settings)).orElse(true);
    Rows rows =
        allocation.rows(
            today,
            summaries,
            markedAssets.collect(Marking.Valued.class),
            last.isEmpty() ? List.of() : markedAssets.collect(Revaluation.Steps.class),
            sameAssumptions,
            rates);
    new BookWarnings(run, allocation, today).give(summaries, rows, runner.curves().dates());
    if (!sameAssumptions) {
      run.warn(
          Warning.of(
              "The assumptions or the release differ from those of the last run. What that changes is reported as unexplained."));
    }
    run.writeAll(rows);
    runner
        .levelFits()
        .forEach(
            fit -> run.write(new BookVolatilityRow(fit.market(), fit.curveYears(), fit.fit())));

    run.step("Adding up the position and the exposures");
    risk.writePortfolioRisk(markedAssets);
  }

  @Override
  public Report report(Results results) {
    return BookReport.of(results, assumptions);
  }

  /**
   * The exchange rate of each market. A total and a netted exposure mean nothing without these
   * rates.
   */
  private Map<String, Double> rates(Run run, Collection<Asset> plants) {
    List<Market> markets = plants.stream().map(Asset::market).distinct().toList();
    ExchangeRates known =
        exchangeRates
            .over(markets)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The book's assets are paid in several currencies. Set portfolio.currency and portfolio.exchange-rates, or name the assets of one currency in valuation.assets."));
    run.paysIn(PortfolioName.IN_VALUATIONS, known.currency());
    return markets.stream().collect(toMap(Market::name, known::rate));
  }

  private BookTask task(Run run, AssetRunner runner, ContractAllocation allocation) {
    TermSettings.RunDates seen = termSettings.seen(runner.curves().dates());
    LocalDate today = seen.horizon().valuationDate();
    YearMonth open = YearMonth.from(today.plusDays(1));
    YearMonth start =
        Collections.max(
            List.of(open, months(allocation.contracts(), TermSheet.DeliveryDays::start).first()));
    YearMonth end = months(allocation.contracts(), TermSheet.DeliveryDays::end).last();
    YearMonth first =
        Collections.min(
            List.of(
                open,
                allocation
                    .last()
                    .map(past -> YearMonth.from(past.valuationDate().plusDays(1)))
                    .orElse(open)));
    YearMonth last =
        Collections.max(
            List.of(
                open,
                months(
                        Stream.concat(allocation.contracts().stream(), allocation.former().stream())
                            .toList(),
                        TermSheet.DeliveryDays::end)
                    .last()));
    if (!last.isBefore(first.plusMonths(MAX_MONTHS))) {
      throw BadInputException.of(
          "A contract ends in %s, more than %d years after %s.", last, MAX_MONTHS / 12, first);
    }
    boolean underWay =
        start.equals(open)
            && runner.curves().inUse().stream()
                .anyMatch(curve -> curve.firstDay().isAfter(open.atDay(1)));
    // A book that has run out has a term without months.
    return new BookTask(
        assumptions,
        simulations,
        seen.over(first, last),
        seen.over(start, end.isBefore(start) ? start.minusMonths(1) : end).horizon(),
        allocation.assignments(underWay ? runner.curves().lastQuoting(run, open) : Map.of()));
  }

  private static NavigableSet<YearMonth> months(
      List<SignedContract> contracts, Function<TermSheet.DeliveryDays, LocalDate> day) {
    return contracts.stream()
        .map(contract -> YearMonth.from(day.apply(contract.terms().days())))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
