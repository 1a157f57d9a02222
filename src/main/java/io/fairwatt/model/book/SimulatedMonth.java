package io.fairwatt.model.book;

import io.fairwatt.model.market.MonthHours;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Subperiod;
import io.fairwatt.model.valuation.hourly.DeliveryMonth;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.LostOutput;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import io.fairwatt.model.valuation.hourly.Settlement;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A month of the hourly model's scenarios. Each sale is worked out once, however many contracts ask
 * for it. Fixed MW are centred on their expected value, so that a swap's scenarios average to its
 * closed form.
 */
final class SimulatedMonth implements MonthPrices {
  private record SaleKey(Strip strip, Product product, NegativePrices rule, Metering metering) {}

  private final HourlyScenarios scenarios;
  private final Operation operation;
  private final DeliveryMonth month;
  private final MonthDraws draws;
  private final Function<Strip, Settlement> settle;
  private final Strip wholeOutput;
  private final Map<Strip, Settlement> settlements = new HashMap<>();
  private final Map<SaleKey, Settlement.Sale> sales = new HashMap<>();
  private final ExpectedMonth expected = new ExpectedMonth();
  private @Nullable LostOutput clipped;
  private @Nullable LostOutput stopped;

  /** A null function stands for settling the month anew. */
  private SimulatedMonth(
      HourlyScenarios scenarios,
      Operation operation,
      DeliveryMonth month,
      MonthDraws draws,
      @Nullable Function<Strip, Settlement> settle) {
    this.scenarios = scenarios;
    this.operation = operation;
    this.month = month;
    this.draws = draws;
    wholeOutput = Strip.of(1, month.month().lengthOfMonth(), Strip.VolumeProfile.OUTPUT);
    this.settle =
        settle != null
            ? settle
            : strip ->
                strip.equals(wholeOutput)
                    ? new Settlement(scenarios, month, draws)
                    : settlement(wholeOutput).of(strip);
  }

  /** The month at an index of the term. */
  static SimulatedMonth of(
      HourlyScenarios scenarios, Operation operation, int index, MonthDraws draws) {
    return new SimulatedMonth(scenarios, operation, scenarios.months().get(index), draws, null);
  }

  /** The same prices for a plant that is run in another way. */
  SimulatedMonth under(Operation other) {
    return other.equals(operation)
        ? this
        : new SimulatedMonth(scenarios, other, month, draws, this::settlement);
  }

  /** The same draws under other forwards. */
  SimulatedMonth repriced(UnaryOperator<Subperiod> forwards) {
    return new SimulatedMonth(scenarios, operation, month.repriced(forwards), draws, null);
  }

  /** The same random days under other level factors. */
  SimulatedMonth at(double[] levels) {
    return new SimulatedMonth(
        scenarios,
        operation,
        month,
        draws.withLevel(levels),
        strip -> settlement(strip).at(levels));
  }

  /**
   * This month with one period's forward higher by 1 per MWh, for deltas. A contracted plant stops
   * in the same hours, since an hour on the edge of stopping earns nothing either way.
   */
  SimulatedMonth bumped(Period period) {
    SimulatedMonth higher =
        new SimulatedMonth(scenarios, operation, month.bumped(period), draws, null);
    higher.stopped = operation.margins().isEmpty() ? null : stopped();
    return higher;
  }

  @Override
  public MonthPrices expected() {
    return expected;
  }

  @Override
  public YearMonth month() {
    return month.month();
  }

  @Override
  public int outcomes() {
    return draws.count();
  }

  @Override
  public Settlement.Sale sale(
      Strip strip, Product product, NegativePrices rule, Metering metering) {
    return sales.computeIfAbsent(
        new SaleKey(strip, product, rule, metering),
        key -> strip.isFixed() ? fixedSale(key) : outputSale(key));
  }

  @Override
  public Metering usualMetering() {
    return Metering.DEEMED;
  }

  @Override
  public double hours(Strip strip, Product product, Period period) {
    MonthHours hours =
        scenarios
            .plan()
            .asset()
            .life()
            .hours(
                scenarios.plan().asset().market(),
                month().atDay(strip.firstDay()),
                month().atDay(strip.lastDay()));
    return hours.in(period);
  }

  @Override
  public OptionalDouble certificateValue() {
    return scenarios.credit().certificatePrice(scenarios.plan().asset(), month());
  }

  private Settlement.Sale fixedSale(SaleKey key) {
    Settlement.PolicySales both = inAllHours(key);
    Settlement.Sale sale = key.rule.of(both);
    double shift =
        month.expectedValue(key.strip, key.product) - Vectors.mean(both.takeAll().revenue());
    Legs.addBroadcast(sale.revenue(), 1, new double[] {shift});
    return sale;
  }

  /** The grid limit comes first: what it clips is neither delivered nor deemed. */
  private Settlement.Sale outputSale(SaleKey key) {
    boolean stops = key.metering == Metering.METERED && operation.policy() == Policy.NO_TAKE;
    if (stops && operation.isPlain()) {
      return settlement(key.strip).sales(key.product).noTake();
    }
    Settlement.PolicySales both = inAllHours(key);
    if (operation.limitMw() < Double.POSITIVE_INFINITY) {
      clipped =
          clipped == null
              ? LostOutput.clipped(settlement(wholeOutput), operation.limitMw())
              : clipped;
      both = clipped.takenFrom(both, settlement(wholeOutput), key.strip, key.product);
    }
    return key.rule.of(
        stops ? stopped().takenFrom(both, settlement(wholeOutput), key.strip, key.product) : both);
  }

  private Settlement.PolicySales inAllHours(SaleKey key) {
    return settlement(key.strip)
        .sales(key.product, key.rule == NegativePrices.PAY ? Double.NEGATIVE_INFINITY : 0);
  }

  private LostOutput stopped() {
    if (stopped == null) {
      stopped =
          LostOutput.stopped(settlement(wholeOutput), operation.limitMw(), operation.margins());
    }
    return stopped;
  }

  private Settlement settlement(Strip strip) {
    // Settling a strip may first settle the whole month, which computeIfAbsent does not allow.
    Settlement known = settlements.get(strip);
    if (known == null) {
      known = settle.apply(strip);
      settlements.put(strip, known);
    }
    return known;
  }

  private final class ExpectedMonth implements MonthPrices {
    private final Map<SaleKey, Settlement.Sale> means = new HashMap<>();

    @Override
    public YearMonth month() {
      return month.month();
    }

    @Override
    public int outcomes() {
      return 1;
    }

    @Override
    public Settlement.Sale sale(
        Strip strip, Product product, NegativePrices rule, Metering metering) {
      return means.computeIfAbsent(
          new SaleKey(strip, product, rule, metering),
          unused ->
              strip.isFixed() && rule == NegativePrices.PAY
                  ? new Settlement.Sale(
                      new double[] {strip.fixedMwh(month.blocks())},
                      new double[] {month.expectedValue(strip, product)})
                  : mean(SimulatedMonth.this.sale(strip, product, rule, metering)));
    }

    @Override
    public Metering usualMetering() {
      return SimulatedMonth.this.usualMetering();
    }

    @Override
    public double hours(Strip strip, Product product, Period period) {
      return SimulatedMonth.this.hours(strip, product, period);
    }

    @Override
    public OptionalDouble certificateValue() {
      return SimulatedMonth.this.certificateValue();
    }

    private Settlement.Sale mean(Settlement.Sale sale) {
      return new Settlement.Sale(
          new double[] {Vectors.mean(sale.mwh())}, new double[] {Vectors.mean(sale.revenue())});
    }
  }
}
