package io.fairwatt.model.book;

import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Subperiod;
import io.fairwatt.model.valuation.hourly.DeliveryMonth;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import io.fairwatt.model.valuation.hourly.Settlement;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A month of the hourly model's scenarios. Each sale is worked out once, however many contracts ask
 * for it. Fixed MW are centred on their expected value, so that a swap's scenarios average to its
 * closed form.
 */
final class SimulatedMonth implements MonthPrices {
  private record LegsKey(Strip strip, Product product, @Nullable NegativePrices rule) {}

  private final HourlyScenarios scenarios;
  private final Policy policy;

  private final DeliveryMonth month;
  private final MonthDraws draws;
  private final @Nullable SimulatedMonth origin;
  private final Map<Strip, Settlement> settlements = new HashMap<>();
  private final Map<LegsKey, Settlement.Sale> sales = new HashMap<>();
  private final ExpectedMonth expected = new ExpectedMonth();
  private @Nullable Settlement whole;

  SimulatedMonth(HourlyScenarios scenarios, Policy policy, int index, MonthDraws draws) {
    this(scenarios, policy, scenarios.months().get(index), draws, null);
  }

  private SimulatedMonth(
      HourlyScenarios scenarios,
      Policy policy,
      DeliveryMonth month,
      MonthDraws draws,
      @Nullable SimulatedMonth origin) {
    this.scenarios = scenarios;
    this.policy = policy;

    this.month = month;
    this.draws = draws;
    this.origin = origin;
  }

  /** The same draws under other forwards. */
  SimulatedMonth repriced(UnaryOperator<Subperiod> forwards) {
    return new SimulatedMonth(scenarios, policy, month.repriced(forwards), draws, null);
  }

  /** The same random days under other level factors. */
  SimulatedMonth at(double[] levels) {
    return new SimulatedMonth(scenarios, policy, month, draws.withLevel(levels), this);
  }

  /** This month with one period's forward higher by 1 per MWh, for deltas. */
  SimulatedMonth bumped(Period period) {
    return new SimulatedMonth(scenarios, policy, month.bumped(period), draws, null);
  }

  double[] levels() {
    return draws.level();
  }

  /** The means of this month's sales, as its only outcome. */
  MonthPrices expected() {
    return expected;
  }

  /** What the plant earns without a contract from a day of the month on, with its credit. */
  double[] merchant(int firstDay) {
    Settlement.Sale sale =
        delivered(
            Strip.of(firstDay, month().lengthOfMonth(), Strip.VolumeProfile.OUTPUT),
            scenarios.settled());
    double[] revenue = sale.revenue().clone();
    Vectors.add(revenue, scenarios.credit().perMwh(scenarios.plan().asset(), month()), sale.mwh());
    return revenue;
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
  public Settlement.Sale sale(Strip strip, Product product, NegativePrices rule) {
    return sales.computeIfAbsent(
        new LegsKey(strip, product, rule),
        unused -> {
          Settlement.PolicySales both =
              settlement(strip)
                  .sales(product, rule == NegativePrices.PAY ? Double.NEGATIVE_INFINITY : 0);
          Settlement.Sale sale = rule.of(both);
          if (strip.isFixed()) {
            double shift = closedForm(strip, product) - Vectors.mean(both.takeAll().revenue());
            Legs.addBroadcast(sale.revenue(), 1, new double[] {shift});
          }
          return sale;
        });
  }

  @Override
  public Settlement.Sale delivered(Strip strip, Product product) {
    return policy == Policy.TAKE_ALL
        ? sale(strip, product, NegativePrices.PAY)
        : sales.computeIfAbsent(
            new LegsKey(strip, product, null), unused -> settlement(strip).sales(product).noTake());
  }

  @Override
  public double certificateValue() {
    return scenarios.credit().bundledPerMwh(scenarios.plan().asset(), month());
  }

  private double closedForm(Strip strip, Product product) {
    return month.expectedValue(strip, product);
  }

  private Settlement settlement(Strip strip) {
    return settlements.computeIfAbsent(
        strip,
        unused -> origin == null ? whole().of(strip) : origin.settlement(strip).at(draws.level()));
  }

  private Settlement whole() {
    if (whole == null) {
      whole = new Settlement(scenarios, month, draws);
    }
    return whole;
  }

  private final class ExpectedMonth implements MonthPrices {
    private final Map<LegsKey, Settlement.Sale> means = new HashMap<>();

    @Override
    public YearMonth month() {
      return month.month();
    }

    @Override
    public int outcomes() {
      return 1;
    }

    @Override
    public Settlement.Sale sale(Strip strip, Product product, NegativePrices rule) {
      return means.computeIfAbsent(
          new LegsKey(strip, product, rule),
          unused ->
              strip.isFixed() && rule == NegativePrices.PAY
                  ? new Settlement.Sale(
                      new double[] {strip.fixedMwh(month.blocks())},
                      new double[] {closedForm(strip, product)})
                  : mean(SimulatedMonth.this.sale(strip, product, rule)));
    }

    @Override
    public Settlement.Sale delivered(Strip strip, Product product) {
      return means.computeIfAbsent(
          new LegsKey(strip, product, null),
          unused -> mean(SimulatedMonth.this.delivered(strip, product)));
    }

    @Override
    public double certificateValue() {
      return SimulatedMonth.this.certificateValue();
    }

    private Settlement.Sale mean(Settlement.Sale sale) {
      return new Settlement.Sale(
          new double[] {Vectors.mean(sale.mwh())}, new double[] {Vectors.mean(sale.revenue())});
    }
  }
}
