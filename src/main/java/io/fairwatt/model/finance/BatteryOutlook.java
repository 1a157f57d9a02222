package io.fairwatt.model.finance;

import static java.util.Objects.requireNonNull;

import io.fairwatt.model.storage.Battery;
import io.fairwatt.model.storage.Connection;
import io.fairwatt.model.storage.Earnings;
import io.fairwatt.model.storage.NodePrices;
import io.fairwatt.model.storage.Schedule;
import io.fairwatt.model.storage.SiteTerms;
import io.fairwatt.model.storage.Timeline;
import io.fairwatt.model.storage.TradingRules;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.hourly.BlockHours;
import io.fairwatt.model.valuation.hourly.DeliveryMonth;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A battery beside a plant, dispatched on the hourly model's scenarios, twelve months at a time and
 * each year with the capacity that it has left.
 */
public final class BatteryOutlook {
  /**
   * One simulation.
   *
   * @param months each month's revenue in $ for the whole battery, after auxiliaries, ageing and
   *     outages; wear is not cash
   * @param credit by year, the part of the revenue that is the plant's credit on rescued output
   * @param cyclesPerDay by year
   */
  public record Future(int simulation, double[] months, double[] credit, double[] cyclesPerDay) {
    /** By year. */
    public double[] revenue() {
      return IntStream.range(0, (months.length + 11) / 12)
          .mapToDouble(
              year ->
                  Arrays.stream(months, 12 * year, Math.min(months.length, 12 * year + 12)).sum())
          .toArray();
    }

    /** The first so many months. The yearly figures of a last part year stay the whole year's. */
    Future first(int count) {
      int years = (count + 11) / 12;
      return new Future(
          simulation,
          Arrays.copyOf(months, count),
          Arrays.copyOf(credit, years),
          Arrays.copyOf(cyclesPerDay, years));
    }

    /** The revenue of each month of the first year. */
    public double[] firstMonths() {
      return Arrays.copyOf(months, Math.min(12, months.length));
    }
  }

  /**
   * Twelve months of the term, or its last few.
   *
   * @param capacity the share of the new battery's capacity that is left
   * @param discountFactor the mean of its months' discount factors
   */
  public record OutlookYear(
      LocalDate firstMonth, int months, double capacity, double discountFactor) {
    static OutlookYear of(YearMonth first, int months, double capacity, Terms terms) {
      return new OutlookYear(
          first.atDay(1),
          months,
          capacity,
          IntStream.range(0, months)
              .mapToObj(first::plusMonths)
              .mapToDouble(terms::discountFactor)
              .average()
              .orElseThrow());
    }
  }

  private final HourlyScenarios scenarios;

  private final BatteryProject battery;
  private final SiteTerms site;

  private final List<OutlookYear> years = new ArrayList<>();
  private final List<Timeline> timelines = new ArrayList<>();

  /** The outlook ends with the term, or earlier when the battery retires. */
  public BatteryOutlook(HourlyScenarios scenarios, BatteryProject battery, SiteTerms site) {
    this.scenarios = scenarios;

    this.battery = battery;
    this.site = site;
    List<DeliveryMonth> all = scenarios.months();
    Project.Ageing ageing = battery.project().ageing();
    for (int year = 0; 12 * year < all.size() && year < ageing.operatingYears(); year++) {
      List<DeliveryMonth> months = all.subList(12 * year, Math.min(all.size(), 12 * year + 12));
      LocalDate first = months.get(0).month().atDay(1);
      years.add(
          OutlookYear.of(
              months.get(0).month(),
              months.size(),
              ageing.capacity(year + 1),
              scenarios.plan().terms()));
      timelines.add(
          Timeline.ofDays(
              scenarios.plan().asset().market(),
              first,
              first.plusMonths(months.size()).minusDays(1)));
    }
  }

  public List<OutlookYear> years() {
    return List.copyOf(years);
  }

  /** Runs a range of simulations. Splitting the range does not change a bit of them. */
  public List<Future> simulate(int first, int count) {
    List<MonthDraws> draws = scenarios.draws(first, count);
    List<Future> paths = new ArrayList<>();
    Battery whenNew = battery.strategy().battery();
    Project project = battery.project();
    for (int s = 0; s < count; s++) {
      Future path =
          new Future(
              first + s,
              new double[years.stream().mapToInt(OutlookYear::months).sum()],
              new double[years.size()],
              new double[years.size()]);
      for (int year = 0; year < years.size(); year++) {
        double capacity = years.get(year).capacity();
        NodePrices hours = hours(year, draws, s);
        TradingRules aged =
            battery.strategy().with(whenNew.withDurationHours(capacity * whenNew.durationHours()));
        Schedule schedule = aged.schedule(battery.dispatch(), hours);
        Earnings earned = aged.earnings(battery.dispatch(), hours, schedule);
        // The dispatch already reflects the lost capacity. Scaling by hours makes up for the first
        // day, on which the forecast rule cannot trade.
        double share =
            project.ageing().performance(year + 1)
                / capacity
                * timelines.get(year).hours()
                / earned.hours();
        for (int month = 0; month < years.get(year).months(); month++) {
          path.months[12 * year + month] = project.powerMw() * share * earned.cashPerMw(month);
        }
        path.credit[year] =
            project.powerMw()
                * share
                * (1 - whenNew.auxiliaryShare())
                * addedCredit(hours, schedule);

        path.cyclesPerDay[year] = earned.cyclesPerDay();
      }
      paths.add(path);
    }
    return paths;
  }

  private static double addedCredit(NodePrices hours, Schedule schedule) {
    Connection plant = requireNonNull(hours.plant());
    double sum = 0;
    for (int hour = 0; hour < schedule.intervals(); hour++) {
      sum += plant.addedCredit(hour, hours.traded()[hour], schedule);
    }
    return sum;
  }

  private NodePrices hours(int year, List<MonthDraws> draws, int position) {
    Timeline timeline = timelines.get(year);
    double[] prices = new double[timeline.hours()];
    double[] output = new double[prices.length];
    double[] credit = new double[prices.length];
    int at = 0;
    for (int month = 12 * year; month < 12 * year + years.get(year).months(); month++) {
      DeliveryMonth delivery = scenarios.months().get(month);
      Arrays.fill(
          credit,
          at,
          at + delivery.hours(),
          scenarios.credit().perMwh(scenarios.plan().asset(), delivery.month()));
      for (BlockHours block : delivery.hours(draws.get(month), position)) {
        System.arraycopy(block.price(site.product()), 0, prices, at, block.mwh().length);
        System.arraycopy(block.mwh(), 0, output, at, block.mwh().length);
        at += block.mwh().length;
      }
    }

    return site.prices(prices, output, credit, timeline, battery.project().powerMw());
  }
}
