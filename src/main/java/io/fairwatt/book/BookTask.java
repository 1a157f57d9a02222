package io.fairwatt.book;

import static java.util.Objects.requireNonNull;

import io.fairwatt.engine.AssetTask;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.book.Claim;
import io.fairwatt.model.book.CurveExposure;
import io.fairwatt.model.book.DiscountRates;
import io.fairwatt.model.book.Forwards;
import io.fairwatt.model.book.Holding;
import io.fairwatt.model.book.Marking;
import io.fairwatt.model.book.PlantBook;
import io.fairwatt.model.book.PowerContract;
import io.fairwatt.model.book.Revaluation;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Intervals;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.AuctionPlans;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The book's work on one asset.
 *
 * @param dates the months to simulate, which start with the first open day now or in the last run
 * @param term the months from the first open one to the end of the last contract's year
 * @param assignments by asset
 */
record BookTask(
    ValuationAssumptions assumptions,
    int simulations,
    DiscountRates rates,
    TermSettings.RunDates dates,
    Horizon term,
    Map<String, Assignment> assignments)
    implements Serializable {
  private static final int MAX_MONTHS = 720;

  /**
   * One asset's contracts.
   *
   * @param former null where the last run had no contract on the asset
   * @param sinceLast the contracts whose payments since the last run are wanted: today's, and those
   *     that have left the book
   * @param lastQuotes the last curve that still quoted the current month
   */
  record Assignment(
      List<SignedContract> own,
      @Nullable Former former,
      List<Invoicing.Published> sinceLast,
      List<ForwardRow> lastQuotes)
      implements Serializable {}

  /**
   * What the last run had of an asset.
   *
   * @param curve without rows where the run's release kept only the forwards
   */
  record Former(
      List<BookValueRow> values, Forwards forwards, MarkedCurve curve, DiscountRates rates)
      implements Serializable {}

  /**
   * What the driver needs of an asset.
   *
   * @param oversold the first days of the months in which more than its output is sold
   * @param unquoted those of the open months in which a contract has no quoted forward
   */
  public record AssetSummary(
      String asset,
      long historyDigest,
      List<Invoicing.SettledToDate> settled,
      LocalDate lastDay,
      List<LocalDate> oversold,
      List<LocalDate> unquoted,
      boolean lacksBusbar) {}

  /**
   * The work for a book.
   *
   * @param lastYear that the position must cover, beside the contracts' years
   * @param lastQuotes gives, by asset, the last curve that quoted a month
   */
  static BookTask of(
      ValuationAssumptions assumptions,
      int simulations,
      DiscountRates discountRates,
      TermSettings.RunDates seen,
      ContractAllocation allocation,
      OptionalInt lastYear,
      Function<YearMonth, Map<String, List<ForwardRow>>> lastQuotes) {
    YearMonth open = YearMonth.from(seen.horizon().valuationDate().plusDays(1));
    YearMonth openThen =
        allocation
            .last()
            .map(past -> YearMonth.from(past.valuationDate().plusDays(1)))
            .orElse(open);
    YearMonth first = Collections.min(List.of(open, openThen));
    YearMonth end =
        Collections.max(
            List.of(
                lastDecember(allocation.contracts().stream().map(signed -> signed.terms().days())),
                YearMonth.of(Math.min(lastYear.orElse(0), open.getYear() + MAX_MONTHS / 24), 12)));
    YearMonth last = Collections.max(List.of(open, end, lastDecember(allocation.allDays())));
    if (!last.isBefore(first.plusMonths(MAX_MONTHS))) {
      SignedContract longest =
          Collections.max(
              allocation.contracts(), Comparator.comparing(signed -> signed.terms().days().end()));
      throw BadInputException.of(
          "The contract '%s' ends on %s, more than %d years after %s.",
          longest.contract(), longest.terms().days().end(), MAX_MONTHS / 12 - 1, first);
    }
    // A book that has run out has a term without months.
    return new BookTask(
        assumptions,
        simulations,
        discountRates,
        seen.over(first, last),
        seen.over(open, end.isBefore(open) ? open.minusMonths(1) : end).horizon(),
        allocation.assignments(lastQuotes.apply(open)));
  }

  private static YearMonth lastDecember(Stream<TermSheet.DeliveryDays> contracts) {
    return YearMonth.of(contracts.mapToInt(days -> days.end().getYear()).max().orElseThrow(), 12);
  }

  static Step step(String name) {
    return Step.named(name)
        .writing(
            BookMarkRow.class,
            BookQuoteRow.class,
            BookSettlementRow.class,
            BookDeltaRow.class,
            BookRiskRow.class)
        .emitting(
            AssetSummary.class,
            Marking.Valued.class,
            Revaluation.Steps.class,
            Invoicing.FormerCash.class,
            Holding.class,
            CurveExposure.class,
            Claim.class);
  }

  /** Values and settles an asset's contracts. */
  void mark(AssetTask task, Intervals intervals, BookRisk risk, TaskOutput out) {
    Assignment assignment = requireNonNull(assignments.get(task.name()));
    Former former = assignment.former;
    List<SignedContract> before =
        former == null ? List.of() : former.values.stream().map(BookValueRow::signed).toList();
    List<Product> settledOn =
        PowerContract.settledOn(
            Stream.concat(assignment.own.stream(), before.stream())
                .map(signed -> signed.terms().contract()));
    MarkedCurve curve = PlantBooks.curve(task, assignment.lastQuotes);
    PlantBooks books = new PlantBooks(assumptions, rates, dates);
    Plan plan = books.plan(task, settledOn, assignment.lastQuotes);
    PlantBook plant = books.of(task, plan, intervals);
    plant.scenarios().stormWarning().ifPresent(out::warn);
    Marking.Marks marks =
        new Marking(plant, term, simulations)
            .of(
                assignment.own,
                former == null
                    ? null
                    : earlier(former, curve, task.plant(), plan.terms(), settledOn));
    marks.values().forEach(out::emit);
    marks.steps().forEach(out::emit);
    marks.claims().forEach(out::emit);
    risk.writePosition(marks.holding(), plant.scenarios(), out);

    Invoicing invoicing = new Invoicing(plant, today());
    assignment.sinceLast.forEach(each -> out.emit(invoicing.since(each)));
    long digest = digest(task.plant());
    out.write(new BookMarkRow(task.name(), Forwards.of(plan), digest));
    if (!assignment.own.isEmpty()) {
      curve.rows().forEach(quote -> out.write(new BookQuoteRow(quote, today())));
    }
    out.emit(
        summary(
            plant,
            assignment.own,
            digest,
            assignment.own.stream().map(signed -> invoicing.write(signed, out)).toList()));
  }

  LocalDate today() {
    return dates.horizon().valuationDate();
  }

  private Revaluation.Earlier earlier(
      Former former, MarkedCurve today, Plant plant, Terms terms, List<Product> settledOn) {
    Forwards whole = forwards(former.forwards, former.curve, plant, terms, settledOn);
    MarkedCurve rolled = former.curve.rolledTo(term.start(), today);
    return new Revaluation.Earlier(
        former.values.stream().map(BookValueRow::signed).toList(),
        whole,
        rolled.equals(former.curve)
            ? whole
            : forwards(former.forwards, rolled, plant, terms, settledOn),
        former.rates.of(plant.asset().market()));
  }

  /**
   * The last run's curve on today's history. The history shapes strips and fills gaps, so the
   * forwards that the run used would show a revised history as a move in the curve.
   */
  private Forwards forwards(
      Forwards used, MarkedCurve curve, Plant plant, Terms terms, List<Product> settledOn) {
    if (curve.rows().isEmpty()) {
      return used;
    }
    Plant quoted =
        new Plant(
            plant.asset(), plant.history(), MarkedCurve.quotes(curve.newest()), plant.hubHistory());
    Terms then = terms.over(terms.horizon().seenFrom(used.valuationDate(), used.curveDate()));
    Plan plan =
        new AuctionPlans(quoted, Plan.of(quoted, then))
            .of(assumptions.hourly().revenueProduct(), settledOn);
    return Forwards.of(curve.complete(plan, used.valuationDate()));
  }

  private AssetSummary summary(
      PlantBook plant,
      List<SignedContract> own,
      long digest,
      List<Invoicing.SettledToDate> settled) {
    Plan plan = plant.scenarios().plan();
    SortedMap<YearMonth, Double> sold =
        plant.soldShares(own.stream().map(signed -> signed.terms().contract()).toList());
    return new AssetSummary(
        plan.asset().name(),
        digest,
        settled,
        plan.measured().date(plan.measured().size() - 1),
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
                        && each.month().atEndOfMonth().isAfter(today()))
            .map(each -> each.month().atDay(1))
            .distinct()
            .toList(),
        !plant.scenarios().settled().atBusbar()
            && own.stream()
                .anyMatch(contract -> contract.terms().structure() == Structure.PAP_BUSBAR));
  }

  /**
   * A number that changes with the plant's hours, its hub's, and the dates and estimates that it is
   * given.
   */
  private static long digest(Plant plant) {

    return digest(plant.history())
        + (plant.hasHubHistory() ? 31 * digest(plant.hubHistory()) : 0)
        + (plant.asset().life()
                + " "
                + plant.asset().estimates()
                + " "
                + plant.asset().capacityMw())
            .hashCode();
  }

  private static long digest(History history) {
    return 31L * Arrays.hashCode(history.epochHours()) + Arrays.deepHashCode(history.values());
  }
}
