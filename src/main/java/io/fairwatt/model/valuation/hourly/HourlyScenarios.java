package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.CaptureRates;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.market.YearlyPath;
import io.fairwatt.model.risk.RandomStreams;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Subperiod;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Defines the hourly model's scenarios: the term's {@link #months}, and the {@link #draws} that
 * turn each into a simulation's {@link DeliveryMonth#hours hours}. {@link Settlement} sums those
 * quickly.
 */
public final class HourlyScenarios {
  /** Bounds the search for the change that meets a given capture rate. */
  private static final double MAX_CHANGE = 200;

  /** The share of a yield study's output that the capacity may cut off. */
  private static final double MAX_SHORTFALL = 0.001;

  private final Plan plan;
  private final HourlyTerms hourly;
  private final HubScenarios hub;
  private final List<DeliveryMonth> months;
  private final double historyYears;

  public HourlyScenarios(Plan plan, HourlyTerms hourly) {
    this.plan = plan;
    this.hourly = hourly;
    hub = HubScenarios.of(plan, hourly);
    PlantDays plant = new PlantDays(plan, hub.days(), hourly.shape());
    historyYears = Math.max(1, Statistics.present(plant.measuredMwh()).length / 8766.0);
    List<DeliveryMonth> unchanged = months(plan, plant);
    requireStudyWithinCapacity(unchanged, plant);
    double[][] changes = new double[unchanged.size()][2];
    for (Auction auction : plan.seasons().auctions()) {
      ToDoubleFunction<DeliveryMonth> change = captureChange(auction, plant, unchanged);
      for (int m = 0; m < changes.length; m++) {
        changes[m][auction.ordinal()] =
            change.applyAsDouble(unchanged.get(m)) + givenChange(unchanged.get(m));
      }
    }
    months =
        IntStream.range(0, changes.length)
            .mapToObj(
                m ->
                    unchanged
                        .get(m)
                        .changedBy(
                            changes[m], hourly.shape().basisShifts().of(plan.asset()).orElse(0.0)))
            .toList();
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

  /** Tells how often the hub's past storms come again, since that assumption can set the tail. */
  public Optional<Warning> stormWarning() {
    return months.stream()
        .filter(month -> month.stormChance() > 0)
        .max(Comparator.comparingDouble(DeliveryMonth::stormChance))
        .map(
            month ->
                Warning.about(
                    plan.asset().name(),
                    "the hub's history has a storm, which comes again at its own size with a chance of up to %.1f%% in %s. That month's other hours are lowered to keep its forward. The chance is an assumption: see valuation.hourly.storms.",
                    100 * month.stormChance(),
                    month.month().getMonth().getDisplayName(TextStyle.FULL, Locale.ENGLISH)));
  }

  /** The product that stands for the plant's own revenue. */
  public Product settled() {
    return plan.settledAs(hourly.revenueProduct());
  }

  /** The whole term, in order. */
  public List<DeliveryMonth> months() {
    return months;
  }

  /**
   * A year's expected hub capture price over its baseload price, in the term's months in which the
   * plant operates.
   */
  public double captureRate(int year) {
    return captureRate(
        months.stream()
            .filter(month -> month.month().getYear() == year)
            .filter(month -> plan.asset().life().operatesIn(month.month(), month.month()))
            .toList(),
        settled().hub());
  }

  /**
   * For each month, the draws of a range of simulations. Plants at one node share the draws for
   * basis, and plants of one technology in one market those for capture rate and weather.
   */
  public List<MonthDraws> draws(int first, int count) {
    Asset asset = plan.asset();
    HubScenarios.HubDraws ofHub = hub.draws(levelRisk(), first, count);
    RandomStreams fleet =
        YearlyShocks.ofFleet(plan.terms().seed(), asset.technology(), asset.market());
    YearlyRisks risks = hourly.yearlyRisks();
    YearlyShocks capture = new YearlyShocks(fleet.child("capture"), first, count);
    YearlyShocks basis = new YearlyShocks(nodeStreams(), first, count);
    YearlyShocks weather = new YearlyShocks(fleet.child("weather"), first, count);
    double volumeRisk = risks.volume().getOrDefault(asset.technology(), 0.0);
    Map<Integer, double[]> volumes = new HashMap<>();
    List<MonthDraws> draws = new ArrayList<>();
    for (int m = 0; m < months.size(); m++) {
      int year = months.get(m).month().getYear();
      draws.add(
          new MonthDraws(
              first,
              ofHub.level()[m],
              ofHub.midday()[m],
              basis.of(risks.basis(), hub.calendar(m).yearsAhead(), year),
              capture.of(risks.capture(), months.get(m).sampled().shape().yearsAhead(), year),
              volumes.computeIfAbsent(year, unused -> volume(weather, volumeRisk, year))));
    }
    return draws;
  }

  private List<DeliveryMonth> months(Plan planned, PlantDays plant) {
    return IntStream.range(0, planned.terms().months())
        .mapToObj(index -> DeliveryMonth.of(planned, index, hub, plant))
        .toList();
  }

  /** Refuses a yield study that the history's hours cannot be raised to. */
  private void requireStudyWithinCapacity(List<DeliveryMonth> all, PlantDays plant) {
    Double p50Mwh = plan.asset().estimates().p50Mwh();
    double shortfall = all.stream().mapToDouble(month -> month.sampled().shortfallMwh()).sum();
    double planned = plan.subperiods().stream().mapToDouble(Subperiod::mwh).sum();
    if (p50Mwh != null && plan.shock().volumeFactor() <= 1 && shortfall > MAX_SHORTFALL * planned) {
      throw BadInputException.of(
          "Asset '%s' has a p50-mwh of %,.0f, but its history gives %,.0f MWh a year, and its hours cannot be raised that far within %,.1f MW. Check p50-mwh and capacity-mw.",
          plan.asset().name(), p50Mwh, Vectors.sum(plan.seasons().mwh()), plant.capacityMw());
    }
  }

  /**
   * A node without a name is known by its first week's basis. That is the same for two parts of one
   * plant, and stays the same as the history grows.
   */
  private RandomStreams nodeStreams() {
    RandomStreams streams =
        RandomStreams.seeded(plan.terms().seed())
            .child("basis")
            .child(plan.asset().market().name());
    String node = plan.asset().node();
    if (node != null) {
      return streams.child(node);
    }
    Auction auction =
        plan.seasons().series().contains(Quantity.DA_BUSBAR) ? Auction.DA : Auction.RT;
    History history = plan.history();
    return streams.child(
        Arrays.stream(
                Vectors.minus(history.series(auction.busbar()), history.series(auction.hub())))
            .filter(basis -> Math.abs(basis) > 0)
            .limit(7 * 24)
            .mapToLong(basis -> Math.round(100 * basis))
            .reduce(0, RandomStreams::childKey));
  }

  /**
   * The user's change in the plant's capture rate. Other plants than solar ones also feel what more
   * solar does to the prices.
   */
  private double givenChange(DeliveryMonth month) {
    Asset asset = plan.asset();
    double solar =
        asset.technology() == Technology.SOLAR ? 0 : hourly.shape().solarChange(asset.market());
    return hourly.shape().captureChanges().of(asset).orElse(0.0)
        + solar * month.sampled().shape().likenessToSolar();
  }

  /** The expected change in the plant's capture rate since the history, in one auction. */
  private ToDoubleFunction<DeliveryMonth> captureChange(
      Auction auction, PlantDays plant, List<DeliveryMonth> unchanged) {
    ShapeTerms shape = hourly.shape();
    Optional<YearlyPath> given = shape.captureRates().of(plan.asset());
    if (given.isPresent()) {
      // A rate is for a whole year, whichever part of it the plant operates in.
      List<DeliveryMonth> whole =
          plan.asset().life().isEndless() ? unchanged : months(plan.withoutStops(), plant);
      Map<Integer, Double> byYear = new HashMap<>();
      return month ->
          byYear.computeIfAbsent(
              month.month().getYear(),
              year -> changeTo(given.get().at(year), year, auction, whole));
    }
    CaptureTrend trend =
        new CaptureTrend(
            hub.days().grid(),
            plant.measuredMwh(),
            hub.days().of(auction).ordinaryShapes(),
            plan.terms().month(0).getYear(),
            shape,
            plan.asset().technology(),
            shape.drift().of(plan.asset()));
    return month -> trend.change(month.sampled().shape().yearsAhead());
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
  private double changeTo(double rate, int year, Auction auction, List<DeliveryMonth> unchanged) {
    int january = (int) plan.terms().month(0).until(YearMonth.of(year, 1), ChronoUnit.MONTHS);
    int from = Math.max(0, Math.min(january, unchanged.size() - 12));
    List<DeliveryMonth> twelve = unchanged.subList(from, Math.min(from + 12, unchanged.size()));
    UnivariateFunction excess =
        change ->
            captureRate(
                    twelve.stream()
                        .map(month -> month.changedBy(new double[] {change, change}, 0))
                        .toList(),
                    SampledMonth.SERIES.get(auction.ordinal()))
                - rate;
    if (!(excess.value(1) - excess.value(0) > 0.01
        && excess.value(-MAX_CHANGE) <= 0
        && excess.value(MAX_CHANGE) >= 0)) {
      throw BadInputException.of(
          "Asset '%s' cannot be given a capture rate in %d, because its output is flat or its forwards are near zero.",
          plan.asset().name(), year);
    }
    return new BrentSolver(1e-13).solve(1000, excess, -MAX_CHANGE, MAX_CHANGE, 0);
  }

  private static double captureRate(List<DeliveryMonth> months, Product hub) {
    double revenue = 0;
    double mwh = 0;
    double baseload = 0;
    double hours = 0;
    for (DeliveryMonth month : months) {
      revenue += month.mwh() * month.expectedPrice(hub);
      mwh += month.mwh();
      baseload += month.hours() * month.baseload(hub);
      hours += month.hours();
    }
    return CaptureRates.of(revenue / mwh, baseload / hours);
  }
}
