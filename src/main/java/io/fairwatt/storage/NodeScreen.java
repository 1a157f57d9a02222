package io.fairwatt.storage;

import io.fairwatt.lake.Rows;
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
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One node's results, in arrays, until they are written.
 *
 * @param monthlyRevenue by dispatch and month of the period
 * @param negativeHours by {@link SolarProfile#cell}
 */
public record NodeScreen(
    List<StorageNodeRow> earnings,
    StorageSolarRow solar,
    LocalDate firstMonth,
    int[] monthlyHours,
    double[][] monthlyRevenue,
    int[] negativeHours)
    implements Serializable {

  static NodeScreen of(
      String market, String node, NodePrices prices, BatteryProject battery, SolarProfile profile) {
    Timeline timeline = prices.timeline();
    List<StorageNodeRow> earnings = new ArrayList<>();
    double[][] monthly = new double[Dispatch.values().length][timeline.months()];
    for (Dispatch dispatch : Dispatch.values()) {
      if (prices.allows(dispatch)) {
        Earnings earned = battery.strategy().earnings(dispatch, prices);
        Arrays.setAll(monthly[dispatch.ordinal()], earned::revenuePerMw);
        earnings.add(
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
    PriceShape shape = new PriceShape(prices.traded(), timeline);
    StorageSolarRow solar =
        new StorageSolarRow(
            market,
            node,
            shape.meanPrice(),
            shape.negativeHours(),
            shape.solarCapturePrice(profile),
            shape.curtailedHoursPerYear(profile),
            shape.curtailedMwhPerMwYear(profile),
            shape.curtailedValuePerMwYear(profile));
    int[] negative =
        IntStream.range(0, 12 * 24)
            .map(cell -> shape.negativeHours(cell / 24 + 1, cell % 24))
            .toArray();
    return new NodeScreen(
        earnings, solar, timeline.yearMonth(0).atDay(1), monthlyHours, monthly, negative);
  }

  /** The rows that need no other node. */
  public record Details(
      List<StorageSolarRow> solar,
      List<StorageMonthRow> months,
      List<StorageYearRow> years,
      List<NegativeHoursRow> negativeHours) {}

  Details details() {
    Rows rows = new Rows().add(solar);
    int firstOfYear = 0;
    for (int month = 0; month < monthlyHours.length; month++) {
      LocalDate date = firstMonth.plusMonths(month);
      ToDoubleFunction<Dispatch> inMonth = revenue(month, month + 1);
      rows.add(
          new StorageMonthRow(
              solar.market(),
              solar.node(),
              date,
              monthlyHours[month],
              inMonth.applyAsDouble(Dispatch.OPTIMAL),
              inMonth.applyAsDouble(Dispatch.FORECAST),
              inMonth.applyAsDouble(Dispatch.WINDOWS),
              inMonth.applyAsDouble(Dispatch.PUBLISHED),
              inMonth.applyAsDouble(Dispatch.DA_RT)));
      if (date.getMonthValue() == 12 || month == monthlyHours.length - 1) {
        ToDoubleFunction<Dispatch> inYear = revenue(firstOfYear, month + 1);
        rows.add(
            new StorageYearRow(
                solar.market(),
                solar.node(),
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
    for (int cell = 0; cell < negativeHours.length; cell++) {
      if (negativeHours[cell] > 0) {
        rows.add(
            new NegativeHoursRow(
                solar.market(), solar.node(), cell / 24 + 1, cell % 24 + 1, negativeHours[cell]));
      }
    }
    return rows.as(Details.class);
  }

  private ToDoubleFunction<Dispatch> revenue(int firstMonth, int endMonth) {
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
