package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.CaptureRates;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.YearlyPath;
import io.fairwatt.model.risk.RandomStreams;
import io.fairwatt.model.valuation.Plan;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Defines the hourly model's scenarios: the term's {@link #months}, and the {@link #draws} that
 * turn each into a simulation's {@link DeliveryMonth#hours hours}. {@link Settlement} sums those
 * quickly.
 */
public final class HourlyScenarios {
  private final Plan plan;
  private final HourlyTerms hourly;
  private final List<DeliveryMonth> months;
  private final double[] captureChanges;
  private final double historyYears;

  public HourlyScenarios(Plan plan, HourlyTerms hourly) {
    this.plan = plan;
    this.hourly = hourly;
    ShapeTerms shape = hourly.shape();
    RelativeHistory history =
        new RelativeHistory(plan.history(), plan.seasons(), shape.spikeWeight());
    DayLibrary library = new DayLibrary(plan, history);
    months =
        IntStream.range(0, plan.terms().months())
            .mapToObj(index -> new DeliveryMonth(plan, index, history, library, shape))
            .toList();
    historyYears =
        Math.max(
            1,
            history.months().stream().mapToInt(RelativeHistory.HistoryMonth::hours).sum() / 8766.0);
    CaptureTrend trend = new CaptureTrend(plan, history, shape);
    Optional<YearlyPath> given = shape.captureRates().of(plan.asset());
    captureChanges =
        months.stream()
            .mapToDouble(
                month ->
                    given.isPresent()
                        ? changeTo(given.get(), month.month().getYear())
                        : trend.change(month.yearsAhead()))
            .toArray();
  }

  public Plan plan() {
    return plan;
  }

  public Credit credit() {
    return hourly.credit();
  }

  public LevelRisk levelRisk() {
    return hourly.levelRisk().scaled(plan.shock().volatilityFactor());
  }

  /** The expected change in a month's capture rate since the history. */
  public double captureChange(int month) {
    return captureChanges[month];
  }

  /** The product that stands for the plant's own revenue. */
  public Product settled() {
    return plan.settledAs(hourly.revenueProduct());
  }

  /** The whole term, in order. */
  public List<DeliveryMonth> months() {
    return months;
  }

  /** A month's expected take-all price, with the drift in shape. */
  public double expectedPrice(int month, Product product) {
    return months.get(month).expectedPrice(product, captureChanges[month]);
  }

  /** A year's expected hub capture price over its baseload price, in the months of the term. */
  public double captureRate(int year) {
    int[] ofYear =
        IntStream.range(0, months.size())
            .filter(m -> months.get(m).month().getYear() == year)
            .toArray();
    return captureRate(ofYear, m -> captureChanges[m]);
  }

  /**
   * For each month, the draws of a range of simulations. Plants of one technology in one market
   * share the draws for capture rate and weather, and each has its own for basis.
   */
  public List<MonthDraws> draws(int first, int count) {
    Asset asset = plan.asset();
    double[][] levels = levelRisk().factors(plan.terms(), asset.market().name(), first, count);
    RandomStreams root = RandomStreams.seeded(plan.terms().seed());
    RandomStreams ofKind = root.child(asset.technology().label());
    RandomStreams fleet = ofKind.child(asset.market().name());
    YearlyRisks risks = hourly.yearlyRisks();
    YearlyShocks capture = new YearlyShocks(fleet.child("capture"), first, count);
    YearlyShocks basis = new YearlyShocks(root.child("basis").child(asset.name()), first, count);
    YearlyShocks weather = new YearlyShocks(fleet.child("weather"), first, count);
    double volumeRisk = risks.volume().getOrDefault(asset.technology(), 0.0);
    Map<Integer, double[]> volumes = new HashMap<>();
    List<MonthDraws> draws = new ArrayList<>();
    for (int m = 0; m < months.size(); m++) {
      int year = months.get(m).month().getYear();
      double years = CaptureTrend.damped(months.get(m).yearsAhead());
      draws.add(
          new MonthDraws(
              first,
              levels[m],
              capture.sum(
                  captureChanges[m], years * risks.capture().trend(), year, risks.capture().year()),
              basis.sum(0, years * risks.basis().trend(), year, risks.basis().year()),
              volumes.computeIfAbsent(year, unused -> volume(weather, volumeRisk, year))));
    }
    return draws;
  }

  /**
   * The factor on a year's output: its own weather, and the sampling error of the history's few
   * years. Its mean is one.
   */
  private double[] volume(YearlyShocks weather, double deviation, int year) {
    double lasting = deviation / Math.sqrt(historyYears);
    double[] factors =
        weather.sum(-(deviation * deviation + lasting * lasting) / 2, lasting, year, deviation);
    Arrays.setAll(factors, s -> StrictMath.exp(factors[s]));
    return factors;
  }

  /**
   * The change in the capture rate that gives a year the user's rate. That rate is for a whole
   * year, so a part year is fitted on the term's nearest twelve months.
   */
  private double changeTo(YearlyPath rates, int year) {
    int january = (int) plan.terms().month(0).until(YearMonth.of(year, 1), ChronoUnit.MONTHS);
    int from = Math.max(0, Math.min(january, months.size() - 12));
    int[] twelve = IntStream.range(from, Math.min(from + 12, months.size())).toArray();
    double asItWas = captureRate(twelve, m -> 0);
    double perUnit = captureRate(twelve, m -> 1) - asItWas;
    if (!(perUnit > 0.01)) {
      throw BadInputException.of(
          "Asset '%s' cannot be given a capture rate in %d, because its output is flat or its forwards are near zero.",
          plan.asset().name(), year);
    }
    return (rates.at(year) - asItWas) / perUnit;
  }

  private double captureRate(int[] indices, IntToDoubleFunction change) {
    Product hub = settled().hub();
    double revenue = 0;
    double mwh = 0;
    double baseload = 0;
    double hours = 0;
    for (int m : indices) {
      DeliveryMonth month = months.get(m);
      revenue += month.mwh() * month.expectedPrice(hub, change.applyAsDouble(m));
      mwh += month.mwh();
      baseload += month.hours() * month.baseload(hub);
      hours += month.hours();
    }
    return CaptureRates.of(revenue / mwh, baseload / hours);
  }

  /** Standard normal draws by simulation: one that lasts, and one for each calendar year. */
  private static final class YearlyShocks {
    private static final int LASTING = 0;

    private final RandomStreams streams;
    private final int first;
    private final int count;
    private final Map<Integer, double[]> drawn = new HashMap<>();

    YearlyShocks(RandomStreams streams, int first, int count) {
      this.streams = streams;
      this.first = first;
      this.count = count;
    }

    double[] sum(double mean, double lastingDeviation, int year, double yearDeviation) {
      double[] lasting = of(LASTING);
      double[] yearly = of(year);
      double[] sum = new double[count];
      for (int s = 0; s < count; s++) {
        sum[s] = mean + lastingDeviation * lasting[s] + yearDeviation * yearly[s];
      }
      return sum;
    }

    private double[] of(int year) {
      return drawn.computeIfAbsent(year, unused -> streams.child(year).normals(first, count));
    }
  }
}
