package io.fairwatt.statement;

import io.fairwatt.book.PlantBooks;
import io.fairwatt.engine.AssetTask;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.model.book.Invoices;
import io.fairwatt.model.book.PlantBook;
import io.fairwatt.model.book.PowerContract;
import io.fairwatt.model.book.SettledInterval;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.market.Intervals;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Product;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.util.Precision;

/**
 * Settles one asset's contracts with a counterparty.
 *
 * @param stated the other months that have a statement, which are settled again to find corrections
 */
record StatementTask(
    PlantBooks books,
    List<SignedContract> contracts,
    YearMonth month,
    List<YearMonth> stated,
    LocalDate today)
    implements Serializable {
  /** Emits a line with the whole of each month, and the intervals of the statement's own. */
  void settle(AssetTask task, Intervals intervals, TaskOutput out) {
    List<SignedContract> own =
        contracts.stream().filter(signed -> signed.asset().equals(task.name())).toList();
    List<Product> settledOn =
        PowerContract.settledOn(own.stream().map(signed -> signed.terms().contract()));
    PlantBook plant = books.of(task, books.plan(task, settledOn, List.of()), intervals);
    Market market = task.plant().asset().market();
    for (SignedContract signed : own) {
      PowerContract contract = signed.terms().contract();
      for (Invoices.Invoice invoice : plant.invoices().of(contract, last().atEndOfMonth())) {
        if (invoice.month().equals(month) || stated.contains(invoice.month())) {
          List<SettledInterval> settled = plant.invoices().intervals(contract, invoice.month());
          out.emit(
              new StatementLine(
                  signed.counterparty(),
                  month.atDay(1),
                  signed.contract(),
                  invoice.month().atDay(1),
                  signed.asset(),
                  market.currency(),
                  market.zone().getId(),
                  amounts(contract, invoice, settled),
                  invoice.missingHours(),
                  today,
                  signed.terms()));
          if (invoice.month().equals(month)) {
            Stream.concat(
                    settled.stream(),
                    plant.invoices().missingHours(contract, month).stream()
                        .map(StatementTask::missing))
                .forEach(
                    interval ->
                        out.emit(
                            new IssuedIntervalRow(
                                signed.counterparty(),
                                month.atDay(1),
                                signed.contract(),
                                interval)));
          }
        }
      }
    }
  }

  private YearMonth last() {
    return Stream.concat(stated.stream(), Stream.of(month))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  private static StatementLine.Amounts amounts(
      PowerContract contract, Invoices.Invoice invoice, List<SettledInterval> settled) {
    return new StatementLine.Amounts(
        invoice.mwh(),
        settled.stream().mapToDouble(each -> each.fixedMwh() * each.strike()).sum(),
        settled.stream().mapToDouble(each -> each.floatingMwh() * each.floatingPrice()).sum(),
        contract.paidPerCertificate() * invoice.mwh(),
        Precision.round(invoice.amount(), 2));
  }

  private static SettledInterval missing(Instant hour) {
    return new SettledInterval(
        hour, 60, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }
}
