package io.fairwatt.model.valuation.hourly;

import static java.util.stream.Collectors.toMap;

import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.CaptureModel;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Series;
import io.fairwatt.model.valuation.SeriesKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** Adds the months of {@link HourlyScenarios} up to prices, yearly revenue and capture rates. */
public final class HourlyModel implements CaptureModel {
  private final Plan plan;
  private final HourlyScenarios scenarios;

  public HourlyModel(Plan plan, HourlyTerms hourly) {
    this.plan = plan;
    scenarios = new HourlyScenarios(plan, hourly);
  }

  @Override
  public List<Series> simulate(int first, int count) {
    List<MonthDraws> draws = scenarios.draws(first, count);
    HourlyTotals totals = new HourlyTotals(count);
    for (int m = 0; m < draws.size(); m++) {
      DeliveryMonth month = scenarios.months().get(m);
      totals.add(month, new Settlement(scenarios, month, draws.get(m)));
    }
    return totals.series();
  }

  @Override
  public double expectedPrice(Product product) {
    return weighted(m -> scenarios.months().get(m).expectedPrice(product));
  }

  @Override
  public double expectedDrift(Product product) {
    return expectedPrice(product)
        - weighted(m -> scenarios.months().get(m).withCaptureOfHistory().expectedPrice(product));
  }

  @Override
  public double expectedCredit() {
    return weighted(m -> scenarios.credit().bundledPerMwh(plan.asset(), plan.terms().month(m)));
  }

  public HourlyScenarios scenarios() {
    return scenarios;
  }

  /** A hub's plain average over the term, in each of the first so many simulations. */
  public double[] baseloadPrices(Product hub, int count) {
    List<MonthDraws> draws = scenarios.draws(0, count);
    double hours = scenarios.months().stream().mapToInt(DeliveryMonth::hours).sum();
    double[] prices = new double[count];
    for (int m = 0; m < draws.size(); m++) {
      Vectors.add(
          prices,
          1 / hours,
          new Settlement(scenarios, scenarios.months().get(m), draws.get(m)).oneMw(hub));
    }
    return prices;
  }

  /** Each calendar year's expected capture rate, see {@link HourlyScenarios#captureRate}. */
  public Map<Integer, Double> captureRates() {
    return scenarios.months().stream()
        .map(month -> month.month().getYear())
        .distinct()
        .collect(toMap(year -> year, scenarios::captureRate));
  }

  private boolean operates(DeliveryMonth month) {
    return plan.asset().life().operatesIn(month.month(), month.month());
  }

  /** The mean of a price by month, weighted by expected present output. */
  private double weighted(IntToDoubleFunction price) {
    double revenue = 0;
    double mwh = 0;
    for (int m = 0; m < scenarios.months().size(); m++) {
      DeliveryMonth month = scenarios.months().get(m);
      revenue += month.discountFactor() * month.mwh() * price.applyAsDouble(m);
      mwh += month.discountFactor() * month.mwh();
    }
    return revenue / mwh;
  }

  /** Running sums by simulation. */
  private final class HourlyTotals {
    private final Product settled = scenarios.settled();
    private final List<Product> products = plan.products();
    private final int count;

    /** The discounted sums, from which unit prices are computed. */
    private final Map<SeriesKey, double[]> present = new HashMap<>();

    /** The undiscounted sums, which are results as they are. */
    private final Map<SeriesKey, double[]> totals = new LinkedHashMap<>();

    private final Map<Integer, HubYear> hubYears = new TreeMap<>();
    private final double[] presentUntakenMwh;

    private record HubYear(double[] revenue, double[] oneMw, double[] hours) {}

    HourlyTotals(int count) {
      this.count = count;
      presentUntakenMwh = new double[count];
    }

    void add(DeliveryMonth month, Settlement settlement) {
      double discount = month.discountFactor();
      double credit = scenarios.credit().perMwh(plan.asset(), month.month());
      double bundled = scenarios.credit().bundledPerMwh(plan.asset(), month.month());
      int year = month.month().getYear();
      for (Product product : products) {
        Settlement.PolicySales sales = settlement.sales(product);
        for (Policy policy : Policy.values()) {
          Settlement.Sale sale = sales.under(policy);
          double[] revenue = sum(present, Measure.REVENUE, policy, product, SeriesKey.WHOLE_TERM);
          Vectors.add(revenue, discount, sale.revenue());
          Vectors.add(revenue, discount * bundled, sale.mwh());
          Vectors.add(
              sum(present, Measure.VOLUME, policy, product, SeriesKey.WHOLE_TERM),
              discount,
              sale.mwh());
          if (product == settled) {
            count(Measure.REVENUE, policy, product, year, 1, sale.revenue());
            count(Measure.REVENUE, policy, product, year, credit, sale.mwh());
            count(Measure.VOLUME, policy, product, year, 1, sale.mwh());
          }
        }
        count(
            Measure.LOST_VOLUME,
            Policy.NO_TAKE,
            product,
            year,
            1,
            Vectors.minus(settlement.mwh(), sales.noTake().mwh()));
        if (product == settled.hub() && operates(month)) {
          HubYear hub =
              hubYears.computeIfAbsent(
                  year, unused -> new HubYear(new double[count], new double[count], new double[1]));
          Vectors.add(hub.revenue, 1, sales.takeAll().revenue());
          Vectors.add(hub.oneMw, 1, settlement.oneMw(product));
          hub.hours[0] += month.hours();
        }
      }
      if (plan.terms().denominator() == Denominator.EXCLUSIVE) {
        Vectors.add(presentUntakenMwh, discount, settlement.untakenMwh(products));
      }
    }

    List<Series> series() {
      List<Series> series = new ArrayList<>();
      for (Product product : products) {
        double[] mwh = sum(present, Measure.VOLUME, Policy.TAKE_ALL, product, SeriesKey.WHOLE_TERM);
        double[] all =
            sum(present, Measure.REVENUE, Policy.TAKE_ALL, product, SeriesKey.WHOLE_TERM);
        double[] taken =
            sum(present, Measure.REVENUE, Policy.NO_TAKE, product, SeriesKey.WHOLE_TERM);
        double[] delivered =
            sum(present, Measure.VOLUME, Policy.NO_TAKE, product, SeriesKey.WHOLE_TERM);
        series.add(new Series(SeriesKey.price(Policy.TAKE_ALL, product), Vectors.per(all, mwh)));
        series.add(
            new Series(
                SeriesKey.price(Policy.NO_TAKE, product),
                Vectors.per(taken, Vectors.minus(mwh, presentUntakenMwh))));
        series.add(new Series(SeriesKey.deliveredPrice(product), Vectors.per(taken, delivered)));
      }
      totals.forEach((key, values) -> series.add(new Series(key, values)));
      hubYears.forEach(
          (year, hub) -> {
            double[] capture =
                Vectors.per(
                    hub.revenue, sum(totals, Measure.VOLUME, Policy.TAKE_ALL, settled, year));
            double[] baseload = new double[count];
            Vectors.add(baseload, 1 / hub.hours[0], hub.oneMw);
            series.add(
                new Series(
                    new SeriesKey(Measure.CAPTURE_RATE, Policy.TAKE_ALL, settled.hub(), year),
                    Vectors.per(capture, baseload)));
          });
      return series;
    }

    /** Adds to the term's total, and for the plant's own product to the year's. */
    private void count(
        Measure measure, Policy policy, Product product, int year, double factor, double[] values) {
      Vectors.add(sum(totals, measure, policy, product, SeriesKey.WHOLE_TERM), factor, values);
      if (product == settled) {
        Vectors.add(sum(totals, measure, policy, product, year), factor, values);
      }
    }

    private double[] sum(
        Map<SeriesKey, double[]> sums, Measure measure, Policy policy, Product product, int year) {
      return sums.computeIfAbsent(
          new SeriesKey(measure, policy, product, year), unused -> new double[count]);
    }
  }
}
