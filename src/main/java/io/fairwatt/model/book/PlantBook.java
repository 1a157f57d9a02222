package io.fairwatt.model.book;

import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Intervals;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.Margin;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import io.fairwatt.model.valuation.hourly.Settlement;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Settles contracts on one plant: on its meter for the past, and on its scenarios for the future.
 */
public final class PlantBook {

  private final HourlyScenarios scenarios;
  private final Policy policy;
  private final Meter meter;
  private final double limitMw;
  private final PlannedOutput planned;
  private PlannedOutput signedOn;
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
    signedOn = planned;
  }

  /** A plant with an hourly meter and no grid limit. */
  public PlantBook(HourlyScenarios scenarios, Policy policy, History metered) {
    this(scenarios, policy, metered, Intervals.NONE, Double.POSITIVE_INFINITY);
  }

  /**
   * From now on, swaps on a share keep the MW of another plan, such as the one before a what-if.
   */
  public PlantBook signedOn(Plan plan) {
    signedOn = new PlannedOutput(plan);
    return this;
  }

  public Invoices invoices() {
    return new Invoices(this);
  }

  public HourlyScenarios scenarios() {
    return scenarios;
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

  /** A contract's planned volume, as the mean of a year. */
  public double yearlyMwh(PowerContract contract) {
    Pricer pricer = pricer(contract);
    double days = ChronoUnit.DAYS.between(contract.days().start(), contract.days().end()) + 1.0;
    return contract.days().months().stream()
            .mapToDouble(month -> pricer.plannedMwh(month, LocalDate.MIN, LocalDate.MAX))
            .sum()
        * 365.25
        / days;
  }

  Pricer pricer(PowerContract contract) {
    return new Pricer(contract, planned, signedOn, scenarios.settled());
  }

  PlannedOutput planned() {
    return planned;
  }

  /** The month at an index of the term, with the plant run as it pays under these contracts. */
  SimulatedMonth simulated(int index, MonthDraws draws, List<Pricer> contracts) {
    return SimulatedMonth.of(
        scenarios, operation(scenarios.plan().terms().month(index), contracts), index, draws);
  }

  /** The same, or the real month where a replay takes its place. */
  MonthPrices month(int index, MonthDraws draws, List<Pricer> contracts, @Nullable Replay replay) {
    return Optional.ofNullable(replay)
        .filter(each -> each.into().equals(scenarios.plan().terms().month(index)))
        .flatMap(this::replayed)
        .orElseGet(() -> simulated(index, draws, contracts));
  }

  /** Whether the history has enough of a replay's real month. */
  public boolean canReplay(Replay replay) {
    return replayed(replay).isPresent();
  }

  /** The month of a replay, unless the history lacks too much of the real one. */
  Optional<MonthPrices> replayed(Replay replay) {
    Meter real = meter.of(replay.hoursOf(meter));
    Asset asset = scenarios.plan().asset();
    return replay.isKnown(real, scenarios.settled())
        ? Optional.of(
            new ReplayedMonth(
                new PastMonth(real, asset.life(), scenarios.settled(), replay.into()),
                scenarios.credit().certificatePrice(asset, replay.into()),
                scenarios.months().get(scenarios.plan().terms().horizon().indexOf(replay.into()))))
        : Optional.empty();
  }

  /** What the plant delivers from a day of a month on, and earns for it in the market. */
  Settlement.Sale delivered(MonthPrices prices, int firstDay) {
    return prices.sale(
        Strip.of(firstDay, prices.month().lengthOfMonth(), Strip.VolumeProfile.OUTPUT),
        scenarios.settled(),
        NegativePrices.PAY,
        Metering.METERED);
  }

  /** Those earnings with the plant's credit. */
  double[] marketRevenue(MonthPrices prices, int firstDay) {
    Settlement.Sale sale = delivered(prices, firstDay);
    double[] revenue = sale.revenue().clone();
    Vectors.add(
        revenue, scenarios.credit().perMwh(scenarios.plan().asset(), prices.month()), sale.mwh());
    return revenue;
  }

  /** What a month's days after a given one bring from the market and from these contracts. */
  double[] revenue(MonthPrices prices, List<Pricer> contracts, LocalDate after) {
    double[] revenue =
        marketRevenue(prices, 1 + TermSheet.DeliveryDays.endedBy(prices.month(), after));
    for (Pricer contract : contracts) {
      if (contract.delivers(prices.month(), after, LocalDate.MAX)) {
        Vectors.add(revenue, 1, flows(contract, prices, after));
        addUnmarked(revenue, contract, prices, after);
      }
    }
    return revenue;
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
  double expected(Pricer pricer, MonthPrices month, LocalDate after) {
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
  void addUnmarked(double[] revenue, Pricer pricer, MonthPrices prices, LocalDate after) {
    double perMwh = pricer.unmarkedPerMwh(prices);
    if (perMwh != 0) {
      Vectors.add(revenue, perMwh, pricer.legs(prices, after, LocalDate.MAX).mwh());
    }
  }

  PastMonth past(YearMonth month) {
    return pastMonths.computeIfAbsent(
        month,
        unused ->
            new PastMonth(meter, scenarios.plan().asset().life(), scenarios.settled(), month));
  }
}
