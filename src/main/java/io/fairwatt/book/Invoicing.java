package io.fairwatt.book;

import io.fairwatt.engine.TaskOutput;
import io.fairwatt.model.book.Invoices;
import io.fairwatt.model.book.PlantBook;
import io.fairwatt.model.book.PowerContract;
import io.fairwatt.model.book.SignedContract;
import java.io.Serializable;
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

  /**
   * A contract on its newest terms, with the last run's date.
   *
   * @param amount what that run published as paid; NaN for a contract that it did not have
   */
  record Published(SignedContract signed, LocalDate day, double amount) implements Serializable {}

  /** What a month had paid by the last run's date. */
  public record MonthAmount(LocalDate month, double amount) {}

  /**
   * What a contract has paid around the last run's date, by today's terms and history.
   *
   * @param restated the change in what it had paid by that run's date
   * @param since what it has paid for the days after that date
   * @param byThen what it had paid by that date
   * @param months its invoices up to that date; empty unless anything is restated
   */
  public record FormerCash(
      String contract, double restated, double since, double byThen, List<MonthAmount> months) {}

  /** Writes a contract's invoices, and gives their sum. */
  SettledToDate write(SignedContract signed, TaskOutput out) {
    List<Invoices.Invoice> invoices = plant.invoices().of(signed.terms().contract(), today);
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
        invoices.stream().mapToInt(Invoices.Invoice::missingHours).sum(),
        invoices.stream().mapToDouble(Invoices.Invoice::estimatedMwh).sum());
  }

  FormerCash since(Published published) {
    PowerContract contract = published.signed.terms().contract();
    List<Invoices.Invoice> invoices = plant.invoices().of(contract, published.day);
    double restated = sum(invoices) - published.amount;
    boolean changed = Math.abs(restated) >= LEAST_CHANGE;
    return new FormerCash(
        published.signed.contract(),
        changed ? restated : 0,
        sum(plant.invoices().of(contract, today)) - sum(invoices),
        sum(invoices),
        invoices.stream()
            .filter(invoice -> changed)
            .map(invoice -> new MonthAmount(invoice.month().atDay(1), invoice.amount()))
            .toList());
  }

  private static double sum(List<Invoices.Invoice> invoices) {
    return invoices.stream().mapToDouble(Invoices.Invoice::amount).sum();
  }
}
