package io.fairwatt.book;

import io.fairwatt.engine.TaskOutput;
import io.fairwatt.model.book.PlantBook;
import io.fairwatt.model.book.PowerContract;
import io.fairwatt.model.book.SignedContract;
import java.time.LocalDate;
import java.util.List;

/**
 * Settles one plant's contracts up to the valuation date, and checks what the last run published.
 */
public record Invoicing(PlantBook plant, LocalDate today) {
  /** Half a cent: a smaller change is rounding. */
  static final double LEAST_CHANGE = 0.005;

  /** A contract's invoices, summed. */
  public record SettledToDate(
      String contract, double amount, int missingHours, double estimatedMwh) {}

  /** What a month had paid by the last run's date. */
  public record MonthAmount(LocalDate month, double amount) {}

  /**
   * What one of the last run's contracts has paid on its terms of then, by today's history.
   *
   * @param restated the change in what it had paid by that run's date
   * @param since what it has paid for the days after that date
   * @param months its invoices up to that date; empty unless anything is restated
   */
  public record FormerCash(
      String contract, double restated, double since, List<MonthAmount> months) {}

  /** Writes a contract's invoices, and gives their sum. */
  SettledToDate write(SignedContract signed, TaskOutput out) {
    List<PlantBook.Invoice> invoices = plant.invoices(signed.terms().contract(), today);
    invoices.stream()
        .filter(invoice -> invoice.missingHours() < invoice.hours())
        .forEach(
            invoice ->
                out.write(
                    new BookSettlementRow(
                        signed.contract(),
                        invoice.month().atDay(1),
                        invoice.mwh(),
                        invoice.amount(),
                        invoice.missingHours(),
                        invoice.estimatedMwh(),
                        today)));
    return new SettledToDate(
        signed.contract(),
        sum(invoices),
        invoices.stream().mapToInt(PlantBook.Invoice::missingHours).sum(),
        invoices.stream().mapToDouble(PlantBook.Invoice::estimatedMwh).sum());
  }

  /** Emits the {@link FormerCash} of a contract that was valued on an earlier day. */
  void restate(BookValueRow published, LocalDate then, TaskOutput out) {
    PowerContract contract = published.terms().contract();
    List<PlantBook.Invoice> invoices = plant.invoices(contract, then);
    double restated = sum(invoices) - published.settledToDate();
    boolean changed = Math.abs(restated) >= LEAST_CHANGE;
    out.emit(
        new FormerCash(
            published.contract(),
            changed ? restated : 0,
            sum(plant.invoices(contract, today)) - sum(invoices),
            invoices.stream()
                .filter(invoice -> changed)
                .map(invoice -> new MonthAmount(invoice.month().atDay(1), invoice.amount()))
                .toList()));
  }

  private static double sum(List<PlantBook.Invoice> invoices) {
    return invoices.stream().mapToDouble(PlantBook.Invoice::amount).sum();
  }
}
