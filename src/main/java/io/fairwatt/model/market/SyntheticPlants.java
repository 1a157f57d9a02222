package io.fairwatt.model.market;

import io.fairwatt.model.risk.RandomStreams;
import io.fairwatt.model.risk.Statistics;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * Makes up plants for the demo, tests and benchmarks. Plants in one market share its weather and
 * hub prices, which fall when that weather is good; each has its own site noise and congestion.
 */
public final class SyntheticPlants {
  private static final double BASE_PRICE = 42;
  private static final double CAPACITY_MW = 100;

  private SyntheticPlants() {}

  /** A 100 MW plant with whole years of history and no forwards. */
  public static Plant generate(
      String name, Market market, Technology technology, int firstYear, int lastYear, long seed) {
    int[] hours =
        IntStream.range(
                market.firstHour(LocalDate.of(firstYear, 1, 1)),
                market.firstHour(LocalDate.of(lastYear + 1, 1, 1)))
            .toArray();
    RandomStreams root = RandomStreams.seeded(seed).child("synthetic");
    var regional = root.child(market.name()).normal();
    var events = root.child(market.name()).child("events").uniform();
    var local = root.child("site").child(name).normal();
    double congestion = 4 + 10 * root.child("congestion").child(name).uniform().nextDouble();
    double[][] values = new double[Quantity.COUNT][hours.length];
    double weather = 0;
    double site = 0;
    double fuel = 0;
    double scarcity = 0;
    for (int i = 0; i < hours.length; i++) {
      LocalDateTime time = market.localStart(hours[i]);
      weather = 0.97 * weather + 0.24 * regional.sample();
      site = 0.9 * site + 0.44 * local.sample();
      fuel = 0.999 * fuel + 0.007 * regional.sample();
      double demand = seasonalShape(time.getDayOfYear()) * dailyShape(time.getHour());
      double spike = events.nextDouble() < 0.0025 * demand * demand ? 1 : 0;
      scarcity = 0.55 * scarcity + spike * 90 * StrictMath.exp(0.9 * regional.sample());
      double supply = output(technology, time, weather);
      double share = output(technology, time, 0.9 * weather + 0.4 * site);
      double expected = BASE_PRICE * demand * (1.3 + fuel) - 44 * supply;
      double da = expected + 0.35 * scarcity + 2.5 * regional.sample();
      double rt = expected + scarcity - 1 + 6 * regional.sample();
      double basis = -congestion * share * share;
      values[Quantity.GEN.ordinal()][i] = Math.rint(10 * CAPACITY_MW * share) / 10;
      values[Quantity.RT_HUB.ordinal()][i] = cents(rt);
      values[Quantity.DA_HUB.ordinal()][i] = cents(da);
      values[Quantity.RT_BUSBAR.ordinal()][i] = cents(rt + basis * (1 + 0.6 * local.sample()));
      values[Quantity.DA_BUSBAR.ordinal()][i] = cents(da + 0.85 * basis + 0.5 * local.sample());
    }
    return new Plant(
        new Asset(name, market, technology, CAPACITY_MW),
        History.of(market, hours, values),
        List.of());
  }

  /** The same plant with a seasonal, gently rising curve that starts at its history's level. */
  public static Plant withForwards(Plant plant, int firstYear, int lastYear) {
    boolean solar = plant.asset().technology() == Technology.SOLAR;
    double start = Statistics.mean(plant.history().series(Quantity.RT_HUB));
    List<ForwardQuote> quotes = new ArrayList<>();
    for (int i = 0; i < 12 * (lastYear - firstYear + 1); i++) {
      YearMonth month = YearMonth.of(firstYear, 1).plusMonths(i);
      double level =
          start * seasonalShape(month.atDay(15).getDayOfYear()) * (1 + 0.0015 * Math.min(i, 48));
      quotes.add(new ForwardQuote(month, 1, Period.PEAK, cents(level * (solar ? 0.95 : 1.17))));
      quotes.add(new ForwardQuote(month, 1, Period.OFFPEAK, cents(level * (solar ? 1.04 : 0.85))));
    }
    return new Plant(plant.asset(), plant.history(), quotes);
  }

  /** Output as a share of capacity, for a standard normal state of the weather. */
  private static double output(Technology technology, LocalDateTime time, double weather) {
    if (technology == Technology.SOLAR) {
      double summer = wave(time.getDayOfYear() - 172, 365);
      double sun = wave(time.getHour() - 12, 24) + 0.25 * summer - 0.05;
      return Math.min(1, Math.max(0, 1.15 * sun) * logistic(2 + 1.2 * weather));
    }
    double spring = wave(time.getDayOfYear() - 90, 365);
    return logistic(-0.7 + 1.5 * weather + 0.45 * spring + 0.35 * wave(time.getHour() - 1, 24));
  }

  /**
   * Demand through the year: a high summer peak, a smaller winter one, and low spring and autumn.
   */
  private static double seasonalShape(int dayOfYear) {
    return 1 + 0.16 * wave(dayOfYear - 207, 182.5) + 0.08 * wave(dayOfYear - 207, 365);
  }

  private static double dailyShape(int hour) {
    return 1 + 0.2 * wave(hour - 16, 24) + 0.1 * wave(hour - 19, 12);
  }

  private static double wave(double offset, double period) {
    return FastMath.cos(2 * Math.PI * offset / period);
  }

  private static double logistic(double x) {
    return 1 / (1 + StrictMath.exp(-x));
  }

  private static double cents(double price) {
    return Math.rint(100 * price) / 100 + 0.0;
  }
}
