package io.fairwatt.book;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import io.fairwatt.engine.Run;
import io.fairwatt.engine.Runner;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.CurrencyRow;
import io.fairwatt.lake.Ledger;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.RunRow;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.DiscountRates;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The run of the book that changes are measured from.
 *
 * @param values by contract
 * @param marks by asset, and so the quotes
 * @param settlements gives the invoices that it published for some contracts
 */
record PreviousValuation(
    String runId,
    BookSummaryRow summary,
    Map<String, BookValueRow> values,
    Map<String, BookMarkRow> marks,
    Map<String, List<ForwardRow>> quotes,
    List<BookPnlRow> pnl,
    DiscountRates rates,
    boolean sameAssumptions,
    Function<Collection<String>, List<BookSettlementRow>> settlements) {
  private static final String SUMMARY = TableSchema.of(BookSummaryRow.class).name();

  /**
   * Finds the run that {@code book.since} names, or else the newest official run of the book. One
   * that valued the same assets without a failure comes first. A replay looks back from the run
   * that it repeats.
   *
   * @param currency of today's totals. A run in another one is no base for them.
   */
  static Optional<PreviousValuation> find(
      Run run, Settings settings, @Nullable String currency, LocalDate today) {
    Ledger ledger = new Ledger(run.lake());
    Optional<RunRow> last =
        settings
            .optional("book.since", settings::text)
            .map(ledger::require)
            .or(() -> lastOfficial(run, ledger, settings, today));
    if (last.isPresent() && !last.get().tableNames().contains(SUMMARY)) {
      throw BadInputException.of(
          "Setting 'book.since' names '%s', which is no run of the book.", last.get().runId());
    }
    return last.map(past -> new Results(run.lake(), past, new Rows()))
        .filter(results -> hasCurrency(results, currency, run))
        .map(results -> of(results, settings));
  }

  LocalDate valuationDate() {
    return summary.valuationDate();
  }

  private static Optional<RunRow> lastOfficial(
      Run run, Ledger ledger, Settings settings, LocalDate today) {
    Instant before =
        run.replayed().map(replayed -> replayed.times().startedAt()).orElse(Instant.MAX);
    List<RunRow> newestFirst =
        ledger.all().stream()
            .filter(
                past ->
                    past.status() == RunRow.RunStatus.COMPLETE
                        && past.tableNames().contains(SUMMARY)
                        && past.times().startedAt().isBefore(before))
            .sorted(Comparator.comparing((RunRow past) -> past.times().startedAt()).reversed())
            .toList();
    Predicate<RunRow> official = past -> SettingsLoader.recorded(past).flag("book.official");
    Function<RunRow, BookSummaryRow> summary =
        past -> new Results(run.lake(), past, new Rows()).rows(BookSummaryRow.class).get(0);
    newestFirst.stream()
        .filter(official)
        .findFirst()
        .map(summary)
        .map(BookSummaryRow::valuationDate)
        .filter(today::isBefore)
        .ifPresent(
            later ->
                run.warn(
                    Warning.of(
                        "The book's date goes back, from %s in the last run to %s. That is right after a curve was withdrawn, and otherwise check the newest curve's date.",
                        later, today)));
    // A run of a later date rests on a curve that is no longer in use, so its profit must not be
    // carried on.
    return newestFirst.stream()
        .filter(official)
        .filter(past -> selection(SettingsLoader.recorded(past)).equals(selection(settings)))
        .filter(past -> summary.apply(past).isBaseFor(today))
        .findFirst()
        .or(() -> newestFirst.stream().filter(official).findFirst());
  }

  private static Set<String> selection(Settings settings) {
    return Set.copyOf(settings.texts("valuation.assets"));
  }

  private static boolean hasCurrency(Results results, @Nullable String currency, Run run) {
    Optional<String> other =
        results.rows(CurrencyRow.class, "name", List.of(PortfolioName.IN_VALUATIONS)).stream()
            .map(CurrencyRow::currency)
            .filter(then -> currency != null && !then.equals(currency))
            .findFirst();
    other.ifPresent(
        then ->
            run.warn(
                Warning.of(
                    "The last run's totals are in %s and today's in %s, so changes and profit are measured anew from today.",
                    then, currency)));
    return other.isEmpty();
  }

  private static PreviousValuation of(Results results, Settings settings) {
    RunRow run = results.run();
    Settings recorded = SettingsLoader.recorded(run);
    return new PreviousValuation(
        run.runId(),
        results.rows(BookSummaryRow.class).get(0),
        results.rows(BookValueRow.class).stream()
            .collect(toMap(BookValueRow::contract, row -> row)),
        results.rows(BookMarkRow.class).stream().collect(toMap(BookMarkRow::asset, row -> row)),
        results.rows(BookQuoteRow.class).stream()
            .map(BookQuoteRow::quote)
            .collect(groupingBy(ForwardRow::asset)),
        results.rows(BookPnlRow.class),
        DiscountSettings.of(recorded),
        run.origin().programVersion().equals(Runner.programVersion())
            && assumptions(recorded).equals(assumptions(settings)),
        contracts -> results.rows(BookSettlementRow.class, "contract", contracts));
  }

  /** All that must be equal for that run to have given today's figures from today's data. */
  private static List<Object> assumptions(Settings settings) {
    ValuationAssumptions assumptions = ValuationSettings.assumptions(settings);
    return List.of(
        assumptions.terms().over(Horizon.ofYears(2000, 2000)),
        assumptions.hourly(),
        assumptions.policy(),
        ValuationSettings.simulations(settings),
        settings.in("markets").recorded());
  }
}
