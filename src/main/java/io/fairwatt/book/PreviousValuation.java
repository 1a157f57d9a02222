package io.fairwatt.book;

import static java.util.stream.Collectors.toMap;

import io.fairwatt.engine.Run;
import io.fairwatt.engine.Runner;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.Ledger;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.RunRow;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The run of the book that changes are measured from.
 *
 * @param values by contract
 * @param marks by asset
 */
record PreviousValuation(
    RunRow run,
    LocalDate valuationDate,
    Map<String, BookValueRow> values,
    Map<String, BookMarkRow> marks) {
  private static final String SUMMARY = TableSchema.of(BookSummaryRow.class).name();

  /**
   * Finds the run that the settings name, or else the newest official run of the book. A replay
   * looks back from the run that it repeats.
   */
  static Optional<PreviousValuation> find(Run run, Optional<String> named) {
    Ledger ledger = new Ledger(run.lake());
    Instant before =
        run.replayed().map(replayed -> replayed.times().startedAt()).orElse(Instant.MAX);
    Optional<RunRow> last =
        named
            .map(ledger::require)
            .or(
                () ->
                    ledger.all().stream()
                        .sorted(
                            Comparator.comparing((RunRow past) -> past.times().startedAt())
                                .reversed())
                        .filter(
                            past ->
                                past.status() == RunRow.RunStatus.COMPLETE
                                    && past.tableNames().contains(SUMMARY)
                                    && past.times().startedAt().isBefore(before))
                        .filter(past -> SettingsLoader.recorded(past).flag("book.official"))
                        .findFirst());
    if (last.isPresent() && !last.get().tableNames().contains(SUMMARY)) {
      throw BadInputException.of(
          "Setting 'book.since' names '%s', which is no run of the book.", last.get().runId());
    }
    return last.map(
        past -> {
          Results results = new Results(run.lake(), past, new Rows());
          Map<String, BookMarkRow> marks =
              results.rows(BookMarkRow.class).stream()
                  .collect(toMap(BookMarkRow::asset, row -> row));
          return new PreviousValuation(
              past,
              marks.values().iterator().next().forwards().valuationDate(),
              results.rows(BookValueRow.class).stream()
                  .collect(toMap(BookValueRow::contract, row -> row)),
              marks);
        });
  }

  /** Whether that run would have given today's figures from today's data. */
  boolean hasAssumptions(Settings settings) {
    return run.origin().programVersion().equals(Runner.programVersion())
        && assumptions(SettingsLoader.recorded(run)).equals(assumptions(settings));
  }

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
