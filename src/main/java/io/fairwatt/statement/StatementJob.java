package io.fairwatt.statement;

import static java.util.stream.Collectors.toSet;

import io.fairwatt.book.ContractSource;
import io.fairwatt.book.PlantBooks;
import io.fairwatt.engine.AssetRunner;
import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.InputRows;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.StepResults;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.InputChange;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.DiscountRates;
import io.fairwatt.model.book.OpenTerms;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.report.parts.Report;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Issues a counterparty's statement of one month, or gives the one that was issued. */
public final class StatementJob implements Job {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Issues a counterparty's statement of one month, to send.",
          StatementJob::new,
          List.of(StatementLineRow.class, IssuedLineRow.class, IssuedIntervalRow.class));

  private final String counterparty;
  private final YearMonth month;
  private final boolean draft;
  private final AssetSelection assets;
  private final ValuationAssumptions assumptions;

  StatementJob(Settings settings) {
    settings.require(
        "statement.counterparty",
        settings.has("statement.counterparty"),
        "must be given, as with --counterparty NAME");
    settings.require(
        "statement.month",
        settings.has("statement.month"),
        "must be given, as with --month 2026-03");
    counterparty = settings.text("statement.counterparty");
    month = settings.month("statement.month");
    draft = settings.flag("run.dry-run");
    // A statement that left out an asset could never be mended.
    assets = new AssetSelection(settings.with("ingest.on-error", "fail"));
    assumptions = ValuationSettings.assumptions(settings);
  }

  @Override
  public void run(Run run) {
    List<SignedContract> book = ContractSource.stored(run);
    List<StatementLine> issued =
        run.rows(IssuedLineRow.class).stream()
            .map(IssuedLineRow::line)
            .filter(line -> line.counterparty().equals(counterparty))
            .toList();
    List<StatementLine> lines =
        issued.stream().filter(line -> line.statementMonth().equals(month.atDay(1))).toList();
    if (lines.isEmpty()) {
      lines = issue(run, book, issued);
    } else {
      run.warn(
          Warning.of(
              "This statement was issued on %s, and is written as it was. What has changed since comes as a correction in the next one.",
              lines.get(0).issuedOn()));
    }
    lines.forEach(line -> run.write(new StatementLineRow(line)));
  }

  @Override
  public Report report(Results results) {
    List<IssuedIntervalRow> annex =
        InputRows.where(
            results.lake(),
            IssuedIntervalRow.class,
            Map.of("counterparty", counterparty, "statement_month", month.atDay(1)));
    return new StatementReport(
            counterparty,
            month,
            results.rows(StatementLineRow.class).stream().map(StatementLineRow::line).toList(),
            annex)
        .report(draft);
  }

  private List<SignedContract> contracts(List<SignedContract> book) {
    List<SignedContract> own =
        book.stream().filter(signed -> signed.counterparty().equals(counterparty)).toList();
    if (own.isEmpty()) {
      throw BadInputException.of(
          "The book has no contract with '%s'.%s",
          counterparty,
          Spelling.suggest(
              counterparty, book.stream().map(SignedContract::counterparty).collect(toSet())));
    }
    return own;
  }

  private List<StatementLine> issue(
      Run run, List<SignedContract> book, List<StatementLine> issued) {
    List<SignedContract> contracts = contracts(book);
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    if (!month.atEndOfMonth().isBefore(today) && !draft) {
      throw BadInputException.of(
          "%s has not ended, and an issued statement never changes. For a draft, use --dry-run.",
          month);
    }
    List<YearMonth> stated =
        issued.stream()
            .map(line -> YearMonth.from(line.statementMonth()))
            .distinct()
            .sorted()
            .toList();
    AssetRunner runner =
        assets.select(run, contracts.stream().map(SignedContract::asset).distinct().toList());
    // Invoices need no forwards, but a swap on a share of the output takes its MW from a plan.
    TermSettings.RunDates dates = new TermSettings(null, null, null).seen(runner.curves().dates());
    PlantBooks books =
        new PlantBooks(
            assumptions,
            new DiscountRates(Map.of()),
            dates.over(dates.horizon().start(), dates.horizon().start()));
    StepResults settled =
        runner.forEachWithIntervals(
            Step.named("Settling " + month).emitting(StatementLine.class, IssuedIntervalRow.class),
            Stream.concat(stated.stream(), Stream.of(month))
                .min(Comparator.naturalOrder())
                .orElseThrow()
                .atDay(1),
            new StatementTask(books, contracts, month, stated, today)::settle);
    Map<Boolean, List<StatementLine>> earlier =
        settled.collect(StatementLine.class).stream()
            .collect(Collectors.partitioningBy(StatementLine::isCorrection));
    List<StatementLine> lines = new ArrayList<>(earlier.getOrDefault(false, List.of()));
    lines.addAll(
        new StatedMonths(issued)
            .corrections(
                earlier.getOrDefault(true, List.of()),
                book.stream().map(SignedContract::contract).collect(toSet()),
                month,
                today));
    OpenTerms.ofPlannedSwaps(contracts).ifPresent(run::warn);
    List<IssuedIntervalRow> annex = settled.collect(IssuedIntervalRow.class);
    check(run, lines, annex);
    run.lake()
        .load(
            List.of(),
            List.of(
                added(IssuedIntervalRow.class, annex),
                added(IssuedLineRow.class, lines.stream().map(IssuedLineRow::new).toList())));
    return lines;
  }

  private void check(Run run, List<StatementLine> lines, List<IssuedIntervalRow> annex) {
    if (lines.isEmpty()) {
      throw BadInputException.of(
          "No contract with '%s' delivers in %s, and no earlier month needs a correction.",
          counterparty, month);
    }
    if (!annex.isEmpty() && annex.stream().allMatch(IssuedIntervalRow::isMissing)) {
      throw BadInputException.of(
          "The lake has none of the hours of %s that the contracts with '%s' settle on. Load that month's meter and prices.",
          month, counterparty);
    }
    List<String> incomplete =
        lines.stream()
            .filter(line -> !line.isCorrection() && line.missingHours() > 0)
            .map(line -> line.contract() + " (" + line.missingHours() + ")")
            .sorted()
            .toList();
    if (!incomplete.isEmpty()) {
      run.warn(
          Warning.of(
              "Some hours lack a meter value or a price, and are listed as missing: %s. Once they are loaded, they come as a correction in the next statement.",
              Spelling.some(incomplete)));
    }
  }

  private static <R extends Record> InputChange added(Class<R> table, List<R> rows) {
    return new InputChange.Upsert(
        TableSchema.of(table), new InputChange.OnDriver(rows), List.of(), false);
  }
}
