package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Subperiod;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * One month of the term, for one plant. The hub gives the prices, the node adds basis, and the
 * plant adds output. Its sales are then adjusted to the capture price that its own history expects,
 * which changes no price of the market.
 */
public final class DeliveryMonth {
  /** One auction's prices at the hub or the node, and their share in a product. */
  record Part(Product series, double share) {}

  private final Plan plan;
  private final HubScenarios hub;
  private final List<Subperiod> subperiods;
  private final SampledMonth sampled;
  private final MonthForwards forwards;

  /** By auction, the expected change in the plant's capture rate since the history. */
  private final double[] captureChanges;

  /** What is added to each MWh's earnings at the busbar. */
  private final double basisShift;

  private DeliveryMonth(
      Plan plan,
      HubScenarios hub,
      List<Subperiod> subperiods,
      SampledMonth sampled,
      double[] captureChanges,
      double basisShift) {
    this.basisShift = basisShift;
    this.plan = plan;
    this.hub = hub;
    this.subperiods = subperiods;
    this.sampled = sampled;
    forwards = sampled.market().forwards();
    this.captureChanges = captureChanges;
  }

  /** The month at an index of the term, with the history's capture rate. */
  static DeliveryMonth of(Plan plan, int index, HubScenarios hub, PlantDays plant) {
    List<Subperiod> subperiods =
        List.of(plan.subperiod(index, Period.PEAK), plan.subperiod(index, Period.OFFPEAK));
    MarketMonth market = hub.month(subperiods);
    OperatingDays operating = OperatingDays.of(plan.asset().life(), plan.terms().month(index));
    SampledMonth sampled =
        new SampledMonth(
            market,
            plant,
            new MonthShape(market.calendar(), plant, plan.seasons().auctions(), operating),
            operating,
            subperiods.get(0).mwh() + subperiods.get(1).mwh());
    return new DeliveryMonth(plan, hub, subperiods, sampled, new double[2], 0);
  }

  /** The same month with a change in the plant's capture rate, by auction, and in its basis. */
  DeliveryMonth changedBy(double[] changes, double shift) {
    return new DeliveryMonth(plan, hub, subperiods, sampled, changes, shift);
  }

  /** The same month without any change in the capture rate. */
  DeliveryMonth withCaptureOfHistory() {
    return changedBy(new double[2], basisShift);
  }

  /** The month as it would be under other forwards. */
  public DeliveryMonth repriced(UnaryOperator<Subperiod> other) {
    List<Subperiod> moved = subperiods.stream().map(other).toList();
    return new DeliveryMonth(
        plan, hub, moved, sampled.in(hub.month(moved)), captureChanges, basisShift);
  }

  /**
   * The month with one period's forward higher by 1 per MWh, for deltas. Storms keep their chance,
   * since one more or less would swamp such a difference.
   */
  public DeliveryMonth bumped(Period period) {
    List<Subperiod> moved =
        subperiods.stream()
            .map(
                each ->
                    each.period() == period
                        ? each.anchoredAt(each.rtAnchor() + 1, each.daAnchor() + 1)
                        : each)
            .toList();
    MarketMonth market = hub.month(calendar(), forwards.movedTo(moved));
    return new DeliveryMonth(plan, hub, moved, sampled.in(market), captureChanges, basisShift);
  }

  public YearMonth month() {
    return subperiods.get(0).month();
  }

  public List<Block> blocks() {
    return calendar().blocks();
  }

  public Subperiod subperiod(Period period) {
    return subperiods.get(period.ordinal());
  }

  public double discountFactor() {
    return subperiod(Period.PEAK).discountFactor();
  }

  public int hours() {
    return subperiod(Period.PEAK).hours() + subperiod(Period.OFFPEAK).hours();
  }

  /** The chance that the month has a storm. */
  double stormChance() {
    return Arrays.stream(forwards.stormChances()).sum();
  }

  /**
   * Expected output. But for storms it is the plan's: recent years weigh more for prices, not for
   * weather.
   */
  public double mwh() {
    return sampled.ordinaryMwh() + byPeriod(period -> forwards.inStorms(period, sampled::mwh));
  }

  /** The forward of one MW in every hour, $/MWh. */
  public double baseload(Product product) {
    return byPeriod(period -> subperiod(period).hours() * forward(product, period)) / hours();
  }

  /** Expected take-all revenue over expected output, or zero without output. */
  public double expectedPrice(Product product) {
    double revenue = 0;
    for (Part part : parts(product)) {
      double[] past = sampled.past(part.series).prices();
      double[][] layers =
          Arrays.stream(sampled.layers(part.series, sampled::samples))
              .mapToObj(sum -> new double[] {sum})
              .toArray(double[][]::new);
      double ordinary = saleFactors(part.series, MonthDraws.EXPECTED).value(layers)[0];
      revenue +=
          part.share
              * (sampled.ordinaryMwh() * ordinary
                  + byPeriod(
                      period ->
                          forwards.inStorms(
                              period,
                              (block, hour, at) -> sampled.mwh(block, hour, at) * past[at])));
    }
    return mwh() > 0 ? revenue / mwh() + basisShift(product) : 0;
  }

  /**
   * The expected value of fixed MW at a hub price. Each period's MWh are worth its forward, and MW
   * that vary within a period meet the hours' expected shape too.
   */
  public double expectedValue(Strip strip, Product product) {
    double[] mwh = new double[2];
    double[] hours = new double[2];
    double[] shapeSum = new double[2];
    double value = 0;
    for (Block block : blocks()) {
      double[] expected =
          strip.kind() == Strip.VolumeProfile.BY_HOUR
              ? expectedPrices(block, product)
              : new double[block.hours()];
      double[] volumes = strip.on(block, expected);
      for (int h = 0; h < volumes.length; h++) {
        if (strip.covers(block.dayOfMonth(h))) {
          int period = Period.of(block.peak()[h]).ordinal();
          mwh[period] += volumes[h];
          hours[period]++;
          shapeSum[period] += expected[h];
          value += volumes[h] * expected[h];
        }
      }
    }
    for (Period period : Period.values()) {
      int p = period.ordinal();
      value += mwh[p] * (forward(product, period) - shapeSum[p] / Math.max(1, hours[p]));
    }
    return value;
  }

  /** The hours of one of the drawn simulations, by its position among them. */
  public List<BlockHours> hours(MonthDraws draws, int position) {
    MonthDraws one = draws.only(position);
    int[][] choices = calendar().choices(one.first(), 1);
    int storm = calendar().storms(forwards.stormChances(), one.first(), 1)[0];
    double extra = sampled.extras(one)[0];
    Map<Product, PriceFactors> factors = new EnumMap<>(Product.class);
    List<BlockHours> hours = new ArrayList<>();
    for (Block block : blocks()) {
      SampledBlock drawn = sampled.sample(block, choices[hours.size()][0]);
      hours.add(
          new BlockHours(
              this,
              storm < 0 ? drawn : sampled.inStorm(drawn, storm),
              extra,
              series -> factors.computeIfAbsent(series, unused -> saleFactors(series, one))));
    }
    return hours;
  }

  /**
   * What is added to the sale price of each MWh of output. It does not change when the plant stops.
   */
  public double basisShift(Product product) {
    return product.atBusbar() ? basisShift : 0;
  }

  SampledMonth sampled() {
    return sampled;
  }

  /** The one or two series that a product is made of, real time first. */
  List<Part> parts(Product product) {
    Product rt = sampled.series(product, Auction.RT);
    Product da = sampled.series(product, Auction.DA);
    double daWeight = plan.terms().daWeight();
    return rt == da
        ? List.of(new Part(rt, 1))
        : List.of(new Part(rt, 1 - daWeight), new Part(da, daWeight));
  }

  /**
   * The market's factors on a series.
   *
   * @param known those of the same draws that have been worked out, by series; it is added to
   */
  PriceFactors marketFactors(Product series, MonthDraws draws, Map<Product, PriceFactors> known) {
    PriceFactors factors = known.get(series);
    if (factors == null) {
      Auction auction = SampledMonth.auction(series);
      factors =
          PriceFactors.ofMarket(
              sampled.market().knees(auction),
              series.atBusbar()
                  ? atNode(marketFactors(series.hub(), draws, known).layers(), auction, draws)
                  : sampled.market().factors(auction, draws));
      known.put(series, factors);
    }
    return factors;
  }

  /** The market's factors, with those on the plant's own sales. */
  PriceFactors saleFactors(
      Product series, PriceFactors market, MonthDraws draws, Supplier<List<SampledBlock>> samples) {
    return market.meeting(sampled.layers(series, samples), capturePrices(series, draws));
  }

  private PriceFactors saleFactors(Product series, MonthDraws draws) {
    return saleFactors(
        series,
        marketFactors(series, draws, new EnumMap<>(Product.class)),
        draws,
        sampled::samples);
  }

  /** A node's draw for basis moves the hub's low layers. */
  private double[][] atNode(double[][] atHub, Auction auction, MonthDraws draws) {
    double size = sampled.shape().nodeBasis(auction) / sampled.market().meanLow(auction);
    double[] scales = sampled.market().scales(auction, draws);
    double[][] layers = atHub.clone();
    for (int group = 0; group < HourGroup.COUNT; group++) {
      double[] low = atHub[group].clone();
      for (int s = 0; s < low.length; s++) {
        low[s] +=
            MarketMonth.within(
                size * scales[s] * draws.basis()[s], MarketMonth.MAX_MOVE * Math.abs(low[s]));
      }
      layers[group] = low;
    }
    return layers;
  }

  /** By simulation, what the plant's history expects a MWh to earn in a month without a storm. */
  private double[] capturePrices(Product series, MonthDraws draws) {
    Auction auction = SampledMonth.auction(series);
    MonthShape shape = sampled.shape();
    double forward =
        shape.share(0) * forwards.ordinary(auction, 0)
            + shape.share(1) * forwards.ordinary(auction, 1);
    double perChange = forwards.level(auction) * shape.feltChange();
    double change = captureChanges[auction.ordinal()];
    // Measured basis grows with the month's prices. An assumed one is a fixed sum per MWh.
    Double assumed = plan.asset().estimates().basis();
    double fixedBasis =
        series.atBusbar() && assumed != null ? assumed * plan.shock().basisFactor() : 0;
    double captured =
        shape.capturedShape(auction)
            + (series.atBusbar() && assumed == null ? shape.capturedBasis(auction) : 0);
    double basisSize = series.atBusbar() ? shape.absoluteBasis(auction) : 0;
    double[] prices = sampled.market().scales(auction, draws);
    for (int s = 0; s < prices.length; s++) {
      prices[s] =
          draws.level()[s] * (forward + perChange * (change + draws.capture()[s]))
              + prices[s] * (captured + basisSize * draws.basis()[s])
              + fixedBasis;
    }
    return prices;
  }

  /** The market's expected price in each hour of a block. */
  private double[] expectedPrices(Block block, Product product) {
    double[] expected = new double[block.hours()];
    Map<Product, PriceFactors> factors = new EnumMap<>(Product.class);

    Function<SampledBlock, double[]> prices =
        drawn ->
            new BlockHours(
                    this, drawn, 0, series -> marketFactors(series, MonthDraws.EXPECTED, factors))
                .price(product);
    double[] storms = forwards.stormChances();
    for (int source = 0; source < block.sources().length; source++) {
      SampledBlock drawn = sampled.sample(block, source);
      double chance = block.chances()[source];
      Vectors.add(expected, chance * (1 - stormChance()), prices.apply(drawn));
      for (int storm = 0; storm < storms.length; storm++) {
        Vectors.add(expected, chance * storms[storm], prices.apply(sampled.inStorm(drawn, storm)));
      }
    }
    return expected;
  }

  private HubCalendar calendar() {
    return sampled.market().calendar();
  }

  private double forward(Product product, Period period) {
    return subperiod(period).anchor(product, plan.terms().daWeight());
  }

  private static double byPeriod(ToDoubleFunction<Period> value) {
    return value.applyAsDouble(Period.PEAK) + value.applyAsDouble(Period.OFFPEAK);
  }
}
