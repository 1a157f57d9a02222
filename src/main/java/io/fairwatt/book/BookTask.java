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
import io.fairwatt.model.market.Plant;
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
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The book's work on one asset.
 *
 * @param dates the months to simulate, which start with the first open day now or in the last run
 * @param term the simulated months from the first in which a contract delivers to the last
 * @param assignments by asset
 */
record BookTask(
    ValuationAssumptions assumptions,
    int simulations,
    TermSettings.RunDates dates,
    Horizon term,
    Map<String, Assignment> assignments)
    implements Serializable {

  /**
   * One asset's contracts.
   *
   * @param former the last run's, which are valued again on {@code earlier} forwards
   * @param lastQuotes the last curve that still quoted the current month
   */
  record Assignment(
      List<SignedContract> own,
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

  /** Values and settles an asset's contracts. */
  void mark(AssetTask task, BookRisk risk, TaskOutput out) {
    Assignment assignment = requireNonNull(assignments.get(task.name()));
    Plan plan =
        task.plans(assumptions.terms(), dates)
            .of(
                assumptions.hourly().revenueProduct(),
                TermSheet.settledOn(
                    Stream.of(assignment.own, assignment.former)
                        .flatMap(List::stream)
                        .map(SignedContract::terms)));
    History history = task.plant().history();
    plan =
        plan.quotedBy(
            ForwardCurve.of(
                assignment.lastQuotes.stream().map(ForwardRow::quote).toList(),
                plan.asset().market(),
                plan.hubHistory()),
            YearMonth.from(dates.horizon().valuationDate().plusDays(1)));
    PlantBook plant =
        new PlantBook(
            new HourlyScenarios(plan, assumptions.hourly()),
            assumptions.policy(),
            task.stored().row().typicalYear() ? unmetered(history) : history);
    plant.scenarios().stormWarning().ifPresent(out::warn);
    Marking.Marks marks =
        new Marking(plant, term, simulations, assignment.earlier)
            .of(assignment.own, assignment.former);
    marks.values().forEach(out::emit);
    marks.steps().forEach(out::emit);
    marks.claims().forEach(out::emit);
    risk.writePosition(marks.holding(), out);
    settle(plant, task.plant(), assignment.own, out);
  }

  /** Writes the invoices of an asset's own contracts and its mark, and emits its summary. */
  private void settle(PlantBook plant, Plant past, List<SignedContract> own, TaskOutput out) {
    History history = past.history();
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

    long digest = digest(history) + (past.hasHubHistory() ? 31 * digest(past.hubHistory()) : 0);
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

  private static long digest(History history) {
    return 31L * Arrays.hashCode(history.epochHours()) + Arrays.deepHashCode(history.values());
  }

  /** A typical year's output was never delivered, so nothing settles on it. */
  private static History unmetered(History history) {
    double[][] values = history.values().clone();
    values[Quantity.GEN.ordinal()] = Vectors.filled(history.size(), Double.NaN);
    return history.with(values);
  }
}
