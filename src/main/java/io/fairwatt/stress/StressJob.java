package io.fairwatt.stress;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.fairwatt.book.ContractSource;
import io.fairwatt.book.DiscountSettings;
import io.fairwatt.book.PlantBooks;
import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.StepResults;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.finance.PlantFinancing;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.book.OpenTerms;
import io.fairwatt.model.book.ReplayLoss;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Markets;
import io.fairwatt.report.parts.Report;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs named cases on the plants and the book, beside a base case. It changes no input. */
public final class StressJob implements Job {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Runs what-if cases on the plants and the book, side by side.",
          StressJob::new,
          List.of(StressResultRow.class, StressCaseRow.class));

  private static final int MAX_YEARS = 60;

  private final Settings settings;
  private final List<StressCase> named;
  private final Markets markets;

  StressJob(Settings settings) {
    this.settings = settings;
    named = StressCase.of(settings);
    markets = MarketSettings.of(settings);
    DiscountSettings.of(settings);
    named.forEach(each -> PlantFinancing.of(each.settings()));
  }

  @Override
  public void run(Run run) {
    List<SignedContract> signed = ContractSource.stored(run);
    Map<String, List<SignedContract>> books = new HashMap<>();
    named.forEach(each -> books.put(each.name(), book(run, signed, each)));
    Function<StressCase, List<SignedContract>> bookOf =
        each -> books.getOrDefault(each.name(), signed);
    List<StressPass> passes =
        StressPass.of(
            run,
            named,
            markets,
            books.values().stream()
                .flatMap(List::stream)
                .map(SignedContract::asset)
                .collect(toSet()));
    StressPass base = passes.get(0);
    YearMonth end = end(base.seen(), signed.isEmpty(), books.values());
    Map<String, Asset> plants =
        base.runner().assets().stream().collect(toMap(AssetRow::asset, row -> row.in(markets)));
    OpenTerms.warnings(
            books.values().stream()
                .flatMap(List::stream)
                .distinct()
                .filter(each -> plants.containsKey(each.asset()))
                .sorted(Comparator.comparing(SignedContract::contract))
                .toList(),
            name -> requireNonNull(plants.get(name)),
            ValuationSettings.hourly(settings).credit(),
            base.seen().horizon().valuationDate())
        .forEach(run::warn);
    if (!StressCase.areGiven(settings)) {
      StressTask search =
          task(run, new StressPass(base.runner(), base.seen(), named.subList(0, 1)), end, bookOf);
      StepResults losses =
          base.runner()
              .forEachWithIntervals(
                  Step.named("Finding the worst month").emitting(ReplayLoss.class),
                  LocalDate.EPOCH,
                  search::search);
      ReplayLoss.worst(losses.collect(ReplayLoss.class))
          .ifPresent(replay -> base.cases().add(StressCase.worstMonth(replay, settings)));
    }
    Map<String, List<StressResultRow>> sums = new HashMap<>();
    passes.forEach(pass -> sums.putAll(pass.simulate(task(run, pass, end, bookOf))));
    sums.values().forEach(run::writeAll);
    Map<String, Double> cover = LoanCover.lowest(run, passes, bookOf);
    ToDoubleFunction<String> revenue =
        name -> requireNonNull(sums.get(name)).stream().mapToDouble(StressResultRow::revenue).sum();
    for (StressPass pass : passes) {
      for (StressCase each : pass.cases()) {
        run.write(
            new StressCaseRow(
                each.name(),
                each.description(),
                revenue.applyAsDouble(each.name()),
                revenue.applyAsDouble(each.name()) - revenue.applyAsDouble(StressCase.BASE),
                requireNonNull(sums.get(each.name())).stream()
                    .mapToDouble(StressResultRow::bookValue)
                    .sum(),
                cover.getOrDefault(each.name(), Double.NaN),
                pass.seen().horizon().valuationDate()));
      }
    }
  }

  @Override
  public Report report(Results results) {
    return StressReport.of(results);
  }

  /** The signed book with a case's contracts, of which one with a signed name is an amendment. */
  private List<SignedContract> book(Run run, List<SignedContract> signed, StressCase each) {
    Map<String, SignedContract> book = new TreeMap<>();
    signed.forEach(contract -> book.put(contract.contract(), contract));
    if (!each.contracts().isEmpty()) {
      ContractSource.of(settings)
          .contracts(run, each.contracts())
          .forEach(contract -> book.put(contract.contract(), contract));
    }
    return List.copyOf(book.values());
  }

  /**
   * The end of the last year that a contract or a case names. The valuation's term counts if its
   * end is set, or there is no book.
   */
  private YearMonth end(
      TermSettings.RunDates seen, boolean noBook, Collection<List<SignedContract>> books) {
    LocalDate today = seen.horizon().valuationDate();
    IntStream terms =
        named.stream()
            .map(each -> TermSettings.of(each.settings()))
            .filter(term -> noBook || term.end() != null)
            .mapToInt(term -> term.horizon(Optional.of(today)).end().getYear());
    int last =
        Stream.of(
                terms,
                named.stream().flatMapToInt(each -> each.changes().namedYears()),
                books.stream()
                    .flatMap(List::stream)
                    .mapToInt(each -> each.terms().days().end().getYear()),
                IntStream.of(today.plusDays(1).getYear()))
            .flatMapToInt(years -> years)
            .max()
            .orElseThrow();
    if (last > today.getYear() + MAX_YEARS) {
      throw BadInputException.of(
          "A stress case reaches %d, more than %d years after the valuation date.",
          last, MAX_YEARS);
    }
    return YearMonth.of(last, 12);
  }

  private StressTask task(
      Run run, StressPass pass, YearMonth end, Function<StressCase, List<SignedContract>> bookOf) {
    LocalDate today = pass.seen().horizon().valuationDate();
    YearMonth open = YearMonth.from(today.plusDays(1));
    List<Asset> plants = pass.runner().assets().stream().map(row -> row.in(markets)).toList();
    Map<String, String> hubs = pass.runner().hubNames();
    List<StressTask.PreparedCase> cases = new ArrayList<>();
    for (StressCase each : pass.cases()) {
      each.changes().check(each.name(), plants, hubs.values(), today);
      cases.add(
          new StressTask.PreparedCase(
              each.name(),
              new PlantBooks(
                  ValuationSettings.assumptions(each.settings()),
                  DiscountSettings.of(settings),
                  pass.seen().over(open, end)),
              ValuationSettings.simulations(each.settings()),
              each.changes(),
              bookOf.apply(each).stream()
                  .collect(
                      groupingBy(
                          SignedContract::asset,
                          Collectors.mapping(signed -> signed.terms().contract(), toList()))),
              PlantBooks.exchangeRates(
                  run, MarketSettings.exchangeRates(each.settings()), plants)));
    }
    return new StressTask(
        cases, new HashMap<>(hubs), PlantBooks.lastQuotes(run, pass.runner().curves(), open));
  }
}
