package io.fairwatt.book;

import static java.util.Objects.requireNonNull;

import io.fairwatt.engine.AssetTask;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.model.book.Forwards;
import io.fairwatt.model.book.Marking;
import io.fairwatt.model.book.PlantBook;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.market.ForwardCurve;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The book's work on one asset.
 *
 * @param dates the months to simulate, which start with the first open day now or in the last run
 * @param term those of them that the contracts span
 * @param assignments by asset
 */
record BookTask(
    ValuationAssumptions assumptions,
    int simulations,
    TermSettings.RunDates dates,
    Horizon term,
    Map<String, Assignment> assignments)
    implements Serializable {
  /** Bounds a task's memory where one plant prices the swaps of many. */
  private static final int ASSETS_PER_BATCH = 50;

  /**
   * The contracts that one asset deals with.
   *
   * @param own those that name it, which settle on its history
   * @param priced those that its scenarios value
   * @param former the last run's that they value again, on {@code earlier} forwards
   * @param lastQuotes the last curve that had the month under way
   */
  record Assignment(
      List<SignedContract> own,
      List<SignedContract> priced,
      List<SignedContract> former,
      @Nullable Forwards earlier,
      List<ForwardRow> lastQuotes)
      implements Serializable {}

  /** A contract's invoices, summed. */
  public record SettledToDate(String contract, double amount, int missingHours) {}

  /**
   * What the driver needs of an asset.
   *
   * @param oversold the first days of the months in which more than its output is sold
   * @param unquoted those of the open months in which a contract has no quoted forward
   */
  public record AssetSummary(
      String asset,
      long historyDigest,
      List<SettledToDate> settled,
      LocalDate lastDay,
      List<LocalDate> oversold,
      List<LocalDate> unquoted,
      boolean lacksBusbar) {}

  /** The most batches that any asset has. */
  int parts() {
    return assignments.keySet().stream()
        .mapToInt(asset -> (pricedAssets(asset).size() + ASSETS_PER_BATCH - 1) / ASSETS_PER_BATCH)
        .max()
        .orElse(1);
  }

  /** Gives the work on one batch of the contracts that an asset values. */
  IntConsumer prepare(AssetTask task, BookRisk risk, TaskOutput out) {
    Assignment assignment = assignment(task.name());
    Plan plan =
        task.plans(assumptions.terms(), dates)
            .of(
                assumptions.hourly().revenueProduct(),
                TermSheet.settledOn(
                    Stream.of(assignment.own, assignment.priced, assignment.former)
                        .flatMap(List::stream)
                        .map(SignedContract::terms)));
    History history = task.plant().history();
    plan =
        plan.quotedBy(
            ForwardCurve.of(
                assignment.lastQuotes.stream().map(ForwardRow::quote).toList(),
                plan.asset().market(),
                plan.seasons()),
            YearMonth.from(dates.horizon().valuationDate().plusDays(1)));
    PlantBook plant =
        new PlantBook(
            new HourlyScenarios(plan, assumptions.hourly()),
            assumptions.policy(),
            task.stored().row().typicalYear() ? unmetered(history) : history);
    Marking marking = new Marking(plant, term, simulations, assignment.earlier);
    List<String> assets = pricedAssets(task.name());
    return batch -> {
      Set<String> members =
          assets.stream()
              .skip((long) batch * ASSETS_PER_BATCH)
              .limit(ASSETS_PER_BATCH)
              .collect(Collectors.toSet());
      if (members.isEmpty()) {
        return;
      }
      Predicate<SignedContract> inBatch = contract -> members.contains(contract.asset());
      Marking.Marks marks =
          marking.of(
              assignment.priced.stream().filter(inBatch).toList(),
              assignment.former.stream().filter(inBatch).toList(),
              batch == 0);
      marks.values().forEach(out::emit);
      marks.steps().forEach(out::emit);
      marks.claims().forEach(out::emit);
      marks.holdings().forEach(holding -> risk.take(holding, out));
      if (batch == 0) {
        settle(plant, history, assignment.own, out);
      }
    };
  }

  private Assignment assignment(String asset) {
    return requireNonNull(assignments.get(asset));
  }

  /** The asset itself, and then the others whose contracts its scenarios value. */
  private List<String> pricedAssets(String asset) {
    return Stream.concat(
            Stream.of(asset),
            Stream.concat(assignment(asset).priced.stream(), assignment(asset).former.stream())
                .map(SignedContract::asset))
        .distinct()
        .toList();
  }

  /** Writes the invoices of an asset's own contracts and its mark, and emits its summary. */
  private void settle(PlantBook plant, History history, List<SignedContract> own, TaskOutput out) {
    Plan plan = plant.scenarios().plan();
    LocalDate today = dates.horizon().valuationDate();

    List<SettledToDate> settled = new ArrayList<>();
    for (SignedContract contract : own) {
      List<PlantBook.Invoice> invoices = plant.invoices(contract.terms(), today);
      invoices.stream()
          .filter(invoice -> invoice.missingHours() < invoice.hours())
          .forEach(
              invoice ->
                  out.write(
                      new BookSettlementRow(
                          contract.contract(),
                          invoice.month().atDay(1),
                          invoice.mwh(),
                          invoice.amount(),
                          invoice.missingHours())));
      settled.add(
          new SettledToDate(
              contract.contract(),
              invoices.stream().mapToDouble(PlantBook.Invoice::amount).sum(),
              invoices.stream().mapToInt(PlantBook.Invoice::missingHours).sum()));
    }
    SortedMap<YearMonth, Double> sold =
        plant.soldShares(own.stream().map(SignedContract::terms).toList());

    long digest =
        31L * Arrays.hashCode(history.epochHours()) + Arrays.deepHashCode(history.values());
    out.write(new BookMarkRow(plan.asset().name(), Forwards.of(plan), digest));
    out.emit(
        new AssetSummary(
            plan.asset().name(),
            digest,
            settled,
            history.date(history.size() - 1),
            sold.keySet().stream()
                .filter(month -> sold.getOrDefault(month, 0.0) > 1 + 1e-6)
                .map(month -> month.atDay(1))
                .toList(),
            plan.subperiods().stream()
                .filter(
                    each ->
                        !each.quoted()
                            && each.hours() > 0
                            && sold.containsKey(each.month())
                            && each.month().atEndOfMonth().isAfter(today))
                .map(each -> each.month().atDay(1))
                .distinct()
                .toList(),
            !plant.scenarios().settled().atBusbar()
                && own.stream()
                    .anyMatch(contract -> contract.terms().structure() == Structure.PAP_BUSBAR)));
  }

  /** A typical year's output was never delivered, so nothing settles on it. */
  private static History unmetered(History history) {
    double[][] values = history.values().clone();
    values[Quantity.GEN.ordinal()] = Vectors.filled(history.size(), Double.NaN);
    return history.with(values);
  }
}
