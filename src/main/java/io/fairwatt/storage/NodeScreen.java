package io.fairwatt.storage;

import io.fairwatt.engine.Output;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.finance.CashFlows;
import io.fairwatt.model.finance.Irr;
import io.fairwatt.model.finance.Project;
import io.fairwatt.model.storage.Coverage;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.Earnings;
import io.fairwatt.model.storage.NodePrices;
import io.fairwatt.model.storage.PriceShape;
import io.fairwatt.model.storage.SolarProfile;
import io.fairwatt.model.storage.Timeline;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Dispatches a battery at one node under every rule. */
record NodeScreen(String market, BatteryProject battery, SolarProfile profile)
    implements PriceScope.NodeWork {
  /** The node's earnings are emitted, because their rank depends on the other nodes. */
  static Step step(String name) {
    return Step.named(name)
        .writing(
            StorageSolarRow.class,
            StorageMonthRow.class,
            StorageYearRow.class,
            NegativeHoursRow.class)
        .emitting(StorageNodeRow.class);
  }

  @Override
  public void apply(String node, NodePrices prices, TaskOutput out) {
    Timeline timeline = prices.timeline();
    double[][] monthly = new double[Dispatch.values().length][timeline.months()];
    for (Dispatch dispatch : Dispatch.values()) {
      if (prices.allows(dispatch)) {
        Earnings earned = battery.strategy().earnings(dispatch, prices);
        Arrays.setAll(monthly[dispatch.ordinal()], earned::revenuePerMw);
        out.emit(
            financed(
                market,
                node,
                dispatch,
                earned,
                Coverage.of(dispatch, prices, earned.hours()),
                battery.project()));
      } else {
        Arrays.fill(monthly[dispatch.ordinal()], Double.NaN);
      }
    }
    int[] monthlyHours = new int[timeline.months()];
    for (int day = 0; day < timeline.days(); day++) {
      monthlyHours[timeline.month(day)] += timeline.pricedHours(prices.traded(), day);
    }
    writeMonths(node, timeline, monthlyHours, monthly, out);
    writeShape(node, new PriceShape(prices.traded(), timeline), out);
  }

  private void writeShape(String node, PriceShape shape, Output out) {
    out.write(
        new StorageSolarRow(
            market,
            node,
            shape.meanPrice(),
            shape.negativeHours(),
            shape.solarCapturePrice(profile),
            shape.curtailedHoursPerYear(profile),
            shape.curtailedMwhPerMwYear(profile),
            shape.curtailedValuePerMwYear(profile)));
    for (int month = 1; month <= 12; month++) {
      for (int hour = 0; hour < 24; hour++) {
        if (shape.negativeHours(month, hour) > 0) {
          out.write(
              new NegativeHoursRow(
                  market, node, month, hour + 1, shape.negativeHours(month, hour)));
        }
      }
    }
  }

  /** The revenue is by dispatch, and then by month of the timeline. */
  private void writeMonths(
      String node, Timeline timeline, int[] monthlyHours, double[][] monthlyRevenue, Output out) {
    int firstOfYear = 0;
    for (int month = 0; month < monthlyHours.length; month++) {
      LocalDate date = timeline.yearMonth(0).plusMonths(month).atDay(1);
      ToDoubleFunction<Dispatch> inMonth = revenue(monthlyRevenue, month, month + 1);
      out.write(
          new StorageMonthRow(
              market,
              node,
              date,
              monthlyHours[month],
              inMonth.applyAsDouble(Dispatch.OPTIMAL),
              inMonth.applyAsDouble(Dispatch.FORECAST),
              inMonth.applyAsDouble(Dispatch.WINDOWS),
              inMonth.applyAsDouble(Dispatch.PUBLISHED),
              inMonth.applyAsDouble(Dispatch.DA_RT)));
      if (date.getMonthValue() == 12 || month == monthlyHours.length - 1) {
        ToDoubleFunction<Dispatch> inYear = revenue(monthlyRevenue, firstOfYear, month + 1);
        out.write(
            new StorageYearRow(
                market,
                node,
                date.getYear(),
                Arrays.stream(monthlyHours, firstOfYear, month + 1).sum(),
                inYear.applyAsDouble(Dispatch.OPTIMAL),
                inYear.applyAsDouble(Dispatch.FORECAST),
                inYear.applyAsDouble(Dispatch.WINDOWS),
                inYear.applyAsDouble(Dispatch.PUBLISHED),
                inYear.applyAsDouble(Dispatch.DA_RT)));
        firstOfYear = month + 1;
      }
    }
  }

  private static ToDoubleFunction<Dispatch> revenue(
      double[][] monthlyRevenue, int firstMonth, int endMonth) {
    return dispatch ->
        Arrays.stream(monthlyRevenue[dispatch.ordinal()], firstMonth, endMonth)
            .filter(revenue -> !Double.isNaN(revenue))
            .reduce(Double::sum)
            .orElse(Double.NaN);
  }

  static StorageNodeRow financed(
      String market,
      String node,
      Dispatch dispatch,
      Earnings earned,
      Coverage coverage,
      Project project) {
    double none = Double.NaN;
    if (earned.hours() == 0) {
      return new StorageNodeRow(
          market,
          node,
          dispatch,
          new StorageNodeRow.NodeEarnings(0, none, none, none),
          null,
          coverage,
          new StorageNodeRow.AgainstHub(null, none, none),
          new StorageNodeRow.NodeReturns(none, none, null, none));
    }
    CashFlows flows = CashFlows.of(project, earned.cashPerMwYear() * project.powerMw());
    Irr irr = flows.projectIrr();
    return new StorageNodeRow(
        market,
        node,
        dispatch,
        new StorageNodeRow.NodeEarnings(
            earned.hours(), earned.marginPerMw(), earned.revenuePerMwYear(), earned.cyclesPerDay()),
        null,
        coverage,
        new StorageNodeRow.AgainstHub(null, none, none),
        new StorageNodeRow.NodeReturns(
            irr.rate(), flows.equityIrr().rate(), irr.status(), flows.npv()));
  }
}
