package io.fairwatt.model.book;

import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Intervals;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.Margin;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Settles contracts on one plant: on its meter for the past, and on its scenarios for the future.
 */
public final class PlantBook {
  /**
   * What a month has paid us, undiscounted.
   *
   * @param estimatedMwh the part of the MWh that is deemed and was not metered
   * @param missingHours of the contract's hours, those that the history cannot settle
   */
  public record Invoice(
      YearMonth month,
      double mwh,
      double estimatedMwh,
      double amount,
      int hours,
      int missingHours) {}

  private final HourlyScenarios scenarios;
  private final Policy policy;
  private final Meter meter;
  private final double limitMw;
  private final PlannedOutput planned;
  private final Map<YearMonth, PastMonth> pastMonths = new HashMap<>();

  /** In its scenarios the plant stops where that pays, unless the policy is to take all. */
  public PlantBook(
      HourlyScenarios scenarios,
      Policy policy,
      History metered,
      Intervals intervals,
      double limitMw) {
    this.scenarios = scenarios;
    this.policy = policy;
    this.limitMw = limitMw;
    meter = new Meter(metered, intervals, scenarios.plan().terms().daWeight());
    planned = new PlannedOutput(scenarios.plan());
  }

  /** A plant with an hourly meter and no grid limit. */
  public PlantBook(HourlyScenarios scenarios, Policy policy, History metered) {
    this(scenarios, policy, metered, Intervals.NONE, Double.POSITIVE_INFINITY);
  }

  public HourlyScenarios scenarios() {
    return scenarios;
  }

  /** A contract's invoice for each of its months, up to the close of a day. */
  public List<Invoice> invoices(PowerContract contract, LocalDate upTo) {
    Pricer pricer = pricer(contract);
    return contract.days().months().stream()
        .filter(month -> pricer.delivers(month, LocalDate.MIN, upTo))
        .map(month -> invoice(pricer, past(month), upTo))
        .toList();
  }

  /** By month, the share of the planned output that these contracts sell, net of purchases. */
  public SortedMap<YearMonth, Double> soldShares(List<PowerContract> contracts) {
    SortedMap<YearMonth, Double> shares = new TreeMap<>();
    for (PowerContract contract : contracts) {
      Pricer pricer = pricer(contract);
      for (YearMonth month : contract.days().months()) {
        shares.merge(
            month,
            pricer.soldMwh(month, LocalDate.MIN, LocalDate.MAX)
                / Math.max(1e-9, planned.mwh(month, 1, month.lengthOfMonth())),
            Double::sum);
      }
    }
    return shares;
  }

  Pricer pricer(PowerContract contract) {
    return new Pricer(contract, planned, scenarios.settled());
  }

  PlannedOutput planned() {
    return planned;
  }

  /** The month at an index of the term, with the plant run as it pays under these contracts. */
  SimulatedMonth simulated(int index, MonthDraws draws, List<Pricer> contracts) {
    return SimulatedMonth.of(
        scenarios, operation(scenarios.plan().terms().month(index), contracts), index, draws);
  }

  /** How the plant is run in a month under these contracts. */
  Operation operation(YearMonth month, List<Pricer> contracts) {
    List<Pricer> metered =
        contracts.stream()
            .filter(
                each ->
                    each.contract().metering() == Metering.METERED
                        && each.delivers(month, LocalDate.MIN, LocalDate.MAX))
            .toList();
    if (policy == Policy.TAKE_ALL || (metered.isEmpty() && limitMw == Double.POSITIVE_INFINITY)) {
      return new Operation(policy, limitMw, List.of());
    }
    Asset asset = scenarios.plan().asset();
    Margin merchant =
        Margin.of(
            -scenarios.credit().floor(asset, month),
            scenarios.settled(),
            new Margin.Slope(1, 0, 0));
    double certificateValue = scenarios.credit().bundledPerMwh(asset, month);
    return new Operation(
        policy,
        limitMw,
        month
            .atDay(1)
            .datesUntil(month.plusMonths(1).atDay(1))
            .map(
                day ->
                    metered.stream()
                        .filter(each -> each.contract().steersPlant())
                        .flatMap(each -> each.margin(day, certificateValue).stream())
                        .reduce(merchant, Margin::plus))
            .toList());
  }

  /**
   * By simulation, what a month's days after a given one add to a contract's value, undiscounted.
   */
  double[] flows(Pricer pricer, MonthPrices prices, LocalDate after) {
    YearMonth month = prices.month();
    Legs legs = pricer.legs(prices, after, LocalDate.MAX);
    if (pricer.contract().payoff().isLinear() || !pricer.delivers(month, LocalDate.MIN, after)) {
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
            flows(pricer, pricer.contract().payoff().isLinear() ? month.expected() : month, after))
        : 0;
  }

  /**
   * The present value of a month's days after a given one. The days before are paid at the month's
   * end too, but count as paid in full, so their discount is taken off here.
   *
   * @param expected see {@link #expected}
   */
  double presentValue(
      Pricer pricer, YearMonth month, LocalDate after, double expected, double discount) {
    boolean underWay =
        pricer.delivers(month, LocalDate.MIN, after)
            && pricer.delivers(month, after, LocalDate.MAX);
    double accrued =
        underWay ? pricer.amounts(pricer.legs(past(month), LocalDate.MIN, after), month)[0] : 0;
    return discount * expected - (1 - discount) * accrued;
  }

  /**
   * Adds, by simulation, what a month's days after a given one bring for certificates without a
   * market price.
   */
  void addUnmarked(
      double[] revenue, double factor, Pricer pricer, MonthPrices prices, LocalDate after) {
    double perMwh = pricer.unmarkedPerMwh(prices);
    if (perMwh != 0) {
      Vectors.add(revenue, factor * perMwh, pricer.legs(prices, after, LocalDate.MAX).mwh());
    }
  }

  private Invoice invoice(Pricer pricer, PastMonth past, LocalDate upTo) {
    PowerContract contract = pricer.contract();
    YearMonth month = past.month();
    int first = contract.days().firstIn(month, LocalDate.MIN);
    int last = contract.days().lastIn(month, upTo);
    Strip days =
        Strip.of(
            first,
            last,
            contract.followsOutput() ? Strip.VolumeProfile.OUTPUT : Strip.VolumeProfile.PEAK);
    int hours = 0;
    int known = 0;
    for (Period period : Period.values()) {
      hours +=
          contract.followsOutput()
              ? planned.operatingHours(month, first, last, period)
              : planned.hours(month, first, last, period);
      known += (int) past.hours(days, pricer.product(), period);
    }
    double estimated = 0;
    if (contract.volume() instanceof ContractVolume.OutputShare output
        && output.metering() == Metering.DEEMED) {
      NegativePrices rule = contract.floating().negativePrices();
      estimated =
          output.share()
              * (past.sale(days, pricer.product(), rule, Metering.DEEMED).mwh()[0]
                  - past.sale(days, pricer.product(), rule, Metering.METERED).mwh()[0]);
    }
    Legs legs = pricer.legs(past, LocalDate.MIN, upTo);
    return new Invoice(
        month, legs.mwh()[0], estimated, pricer.amounts(legs, month)[0], hours, hours - known);
  }

  private PastMonth past(YearMonth month) {
    return pastMonths.computeIfAbsent(
        month,
        unused ->
            new PastMonth(meter, scenarios.plan().asset().life(), scenarios.settled(), month));
  }
}
