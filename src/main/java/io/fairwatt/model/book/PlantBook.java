package io.fairwatt.model.book;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Settles contracts on one plant: on its history for the past, and on its scenarios for the future.
 */
public final class PlantBook {
  /**
   * What a month has paid us, undiscounted.
   *
   * @param missingHours of the contract's hours, those that the history cannot settle
   */
  public record Invoice(YearMonth month, double mwh, double amount, int hours, int missingHours) {}

  private final HourlyScenarios scenarios;
  private final Policy policy;
  private final History metered;
  private final PlannedOutput planned;
  private final Map<Product, double[]> pastPrices = new EnumMap<>(Product.class);

  /** In its scenarios the plant follows the given policy at negative prices. */
  public PlantBook(HourlyScenarios scenarios, Policy policy, History metered) {
    this.scenarios = scenarios;
    this.policy = policy;
    this.metered = metered;
    planned = new PlannedOutput(scenarios.plan());
  }

  public HourlyScenarios scenarios() {
    return scenarios;
  }

  /** A contract's invoice for each of its months, up to the close of a day. */
  public List<Invoice> invoices(TermSheet terms, LocalDate upTo) {
    Pricer pricer = pricer(terms);
    List<Invoice> invoices = new ArrayList<>();
    for (YearMonth month : terms.days().months()) {
      if (pricer.delivers(month, LocalDate.MIN, upTo)) {
        PastMonth past = past(month);
        Legs legs = pricer.legs(past, LocalDate.MIN, upTo);
        int first = pricer.firstDay(month, LocalDate.MIN);
        int last = pricer.lastDay(month, upTo);
        int hours =
            planned.hours(month, first, last, Period.PEAK)
                + planned.hours(month, first, last, Period.OFFPEAK);
        Strip contractHours =
            Strip.of(
                first,
                last,
                pricer.followsOutput() ? Strip.VolumeProfile.OUTPUT : Strip.VolumeProfile.PEAK);
        invoices.add(
            new Invoice(
                month,
                legs.mwh()[0],
                pricer.amounts(legs, month)[0],
                hours,
                hours - (int) past.known(contractHours, pricer.product()).count()));
      }
    }
    return invoices;
  }

  /** By month, the share of the planned output that these contracts sell, net of purchases. */
  public SortedMap<YearMonth, Double> soldShares(List<TermSheet> contracts) {
    SortedMap<YearMonth, Double> shares = new TreeMap<>();
    for (TermSheet terms : contracts) {
      Pricer pricer = pricer(terms);
      for (YearMonth month : terms.days().months()) {
        shares.merge(
            month,
            pricer.soldMwh(month, LocalDate.MIN, LocalDate.MAX)
                / Math.max(1e-9, planned.mwh(month, 1, month.lengthOfMonth())),
            Double::sum);
      }
    }
    return shares;
  }

  Pricer pricer(TermSheet terms) {
    return new Pricer(terms, planned, scenarios.settled());
  }

  PlannedOutput planned() {
    return planned;
  }

  SimulatedMonth simulated(int index, MonthDraws draws) {
    return new SimulatedMonth(scenarios, policy, index, draws);
  }

  /** By simulation, what a month's days after a given one will pay, undiscounted. */
  double[] flows(Pricer pricer, MonthPrices prices, LocalDate after) {
    YearMonth month = prices.month();
    Legs legs = pricer.legs(prices, after, LocalDate.MAX);
    if (!pricer.terms().structure().isOption() || !pricer.delivers(month, LocalDate.MIN, after)) {
      return pricer.amounts(legs, month);
    }
    // An option settles on its whole month, of which the history has the first days.
    Legs accrued = pricer.legs(past(month), LocalDate.MIN, after);
    legs.add(1, accrued);
    double[] flows = pricer.amounts(legs, month);
    Legs.addBroadcast(flows, -1, pricer.amounts(accrued, month));
    return flows;
  }

  /** The mean of {@link #flows}. Except for an option, it is computed from mean prices. */
  double expected(Pricer pricer, SimulatedMonth month, LocalDate after) {
    return pricer.delivers(month.month(), after, LocalDate.MAX)
        ? Vectors.mean(
            flows(pricer, pricer.terms().structure().isOption() ? month : month.expected(), after))
        : 0;
  }

  private PastMonth past(YearMonth month) {
    return new PastMonth(
        metered,
        product ->
            pastPrices.computeIfAbsent(
                product, unused -> metered.prices(product, scenarios.plan().terms().daWeight())),
        month);
  }
}
