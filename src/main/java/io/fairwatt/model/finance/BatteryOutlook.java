package io.fairwatt.model.finance;

import io.fairwatt.model.storage.Battery;
import io.fairwatt.model.storage.Earnings;
import io.fairwatt.model.storage.NodePrices;
import io.fairwatt.model.storage.SiteTerms;
import io.fairwatt.model.storage.Timeline;
import io.fairwatt.model.valuation.hourly.BlockHours;
import io.fairwatt.model.valuation.hourly.DeliveryMonth;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import java.time.LocalDate;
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
   * One simulation, by year of the term.
   *
   * @param revenue in $ for the whole battery, after auxiliaries, ageing and outages; wear is not
   *     cash
   * @param firstMonths the revenue of each month of the first year
   */
  public record Future(
      int simulation, double[] revenue, double[] cyclesPerDay, double[] firstMonths) {}

  /**
   * Twelve months of the term, or its last few.
   *
   * @param capacity the share of the new battery's capacity that is left
   * @param discountFactor the mean of its months' discount factors
   */
  public record OutlookYear(
      LocalDate firstMonth, int months, double capacity, double discountFactor) {}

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
          new OutlookYear(
              first,
              months.size(),
              ageing.capacity(year + 1),
              months.stream().mapToDouble(DeliveryMonth::discountFactor).average().orElseThrow()));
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
              new double[years.size()],
              new double[years.size()],
              new double[years.get(0).months()]);
      for (int year = 0; year < years.size(); year++) {
        double capacity = years.get(year).capacity();
        NodePrices hours = hours(year, draws, s);
        Earnings earned =
            battery
                .strategy()
                .with(whenNew.withDurationHours(capacity * whenNew.durationHours()))
                .earnings(battery.dispatch(), hours);
        // The dispatch already reflects the lost capacity. Scaling by hours makes up for the first
        // day, on which the forecast rule cannot trade.
        double share =
            project.ageing().performance(year + 1)
                / capacity
                * timelines.get(year).hours()
                / earned.hours();
        double[] months =
            IntStream.range(0, years.get(year).months())
                .mapToDouble(month -> project.powerMw() * share * earned.cashPerMw(month))
                .toArray();
        if (year == 0) {
          System.arraycopy(months, 0, path.firstMonths, 0, months.length);
        }
        path.revenue[year] = Arrays.stream(months).sum();

        path.cyclesPerDay[year] = earned.cyclesPerDay();
      }
      paths.add(path);
    }
    return paths;
  }

  private NodePrices hours(int year, List<MonthDraws> draws, int position) {
    Timeline timeline = timelines.get(year);
    double[] prices = new double[timeline.hours()];
    double[] output = new double[prices.length];
    int at = 0;
    for (int month = 12 * year; month < 12 * year + years.get(year).months(); month++) {
      for (BlockHours block : scenarios.months().get(month).hours(draws.get(month), position)) {
        System.arraycopy(block.price(site.product()), 0, prices, at, block.mwh().length);
        System.arraycopy(block.mwh(), 0, output, at, block.mwh().length);
        at += block.mwh().length;
      }
    }

    return site.prices(prices, output, timeline, battery.project().powerMw());
  }
}
