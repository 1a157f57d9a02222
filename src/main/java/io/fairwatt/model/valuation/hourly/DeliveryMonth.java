package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Subperiod;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One month of the term. In a simulation, an hour's price is its group's {@link #centres centre}
 * plus the month's {@link #stretches stretch} times the {@link SampledBlock}'s deviation. Both
 * follow from the forwards as the level factor has moved them.
 */
public final class DeliveryMonth {
  private final Plan plan;
  private final List<Subperiod> subperiods;
  private final RelativeHistory history;
  private final DayLibrary library;
  private final List<Block> blocks;
  private final MonthShape shape;
  private final double level;
  private final double[] scales = new double[2];

  DeliveryMonth(
      Plan plan, int index, RelativeHistory history, DayLibrary library, ShapeTerms terms) {
    this(
        plan,
        List.of(plan.subperiod(index, Period.PEAK), plan.subperiod(index, Period.OFFPEAK)),
        history,
        library,
        Block.of(plan.terms().month(index), plan.asset(), library, terms),
        null);
  }

  private DeliveryMonth(
      Plan plan,
      List<Subperiod> subperiods,
      RelativeHistory history,
      DayLibrary library,
      List<Block> blocks,
      @Nullable MonthShape known) {
    this.plan = plan;
    this.subperiods = subperiods;
    this.history = history;
    this.library = library;
    this.blocks = blocks;
    shape = known == null ? new MonthShape(blocks, library) : known;
    double[] levels = {baseload(Product.RT_HUB), baseload(Product.DA_HUB)};
    level = Math.abs(levels[plan.seasons().mainAuction().ordinal()]);
    Arrays.setAll(scales, auction -> history.scale(levels[auction]));
  }

  /** The same month and output under other forwards. */
  public DeliveryMonth repriced(UnaryOperator<Subperiod> forwards) {
    return new DeliveryMonth(
        plan, subperiods.stream().map(forwards).toList(), history, library, blocks, shape);
  }

  public YearMonth month() {
    return subperiods.get(0).month();
  }

  public List<Block> blocks() {
    return blocks;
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

  /** Expected output, which is the plan's: recent years weigh more for prices, not for weather. */
  public double mwh() {
    return shape.mwh() > 0 ? subperiod(Period.PEAK).mwh() + subperiod(Period.OFFPEAK).mwh() : 0;
  }

  /** The forward of one MW in every hour, $/MWh. */
  public double baseload(Product product) {
    return byPeriod(period -> subperiod(period).hours() * forward(product, period)) / hours();
  }

  /** Expected take-all revenue over expected output, after this change in the capture rate. */
  public double expectedPrice(Product product, double captureChange) {
    double basis =
        product.atBusbar()
            ? plan.shock().basisFactor() * inMoney(product, shape::capturedBasis)
            : 0;
    return byPeriod(period -> shape.share(period) * forward(product, period))
        + inMoney(product, shape::capturedShape)
        + basis
        + level * captureChange * shape.capturedTilt();
  }

  /**
   * The expected value of fixed MW at a hub price. Each period's MWh are worth its forward, and MW
   * that vary within a period meet the hours' expected shape too.
   */
  public double expectedValue(Strip strip, Product hub, double captureChange) {
    double[] mwh = new double[2];
    double[] hours = new double[2];
    double[] shapeSum = new double[2];
    double value = 0;
    for (Block block : blocks) {
      double[] expected =
          strip.kind() == Strip.VolumeProfile.BY_HOUR
              ? expectedShape(block, hub, captureChange)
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
      value += mwh[p] * (forward(hub, period) - shapeSum[p] / Math.max(1, hours[p]));
    }
    return value;
  }

  /** The hours of one of the drawn simulations, by its position among them. */
  public List<BlockHours> hours(MonthDraws draws, int position) {
    MonthDraws one =
        new MonthDraws(
            draws.first() + position,
            new double[] {draws.level()[position]},
            new double[] {draws.capture()[position]},
            new double[] {draws.basis()[position]},
            new double[] {draws.volume()[position]});
    double[] stretch = stretches(one);
    List<BlockHours> hours = new ArrayList<>();
    for (Block block : blocks) {
      SampledBlock sampled = sample(block, choices(block, one)[0]);
      for (Product product : Product.values()) {
        double[] centres =
            Arrays.stream(HourGroup.values())
                .mapToDouble(group -> centres(product, group, one, stretch, new double[1])[0])
                .toArray();
        double[] prices = sampled.deviations()[product.ordinal()];
        Arrays.setAll(prices, h -> centres[sampled.groups()[h]] + stretch[0] * prices[h]);
      }
      Arrays.setAll(sampled.mwh(), h -> one.volume()[0] * sampled.mwh()[h]);
      hours.add(new BlockHours(block, sampled.mwh(), sampled.deviations()));
    }
    return hours;
  }

  /** The expected time from the history that the month draws on to the month. */
  double yearsAhead() {
    return blocks.stream().mapToDouble(Block::yearsAhead).average().orElseThrow();
  }

  int[] choices(Block block, MonthDraws draws) {
    return block.choices(plan.terms().seed(), draws.first(), draws.count());
  }

  /** By simulation, how much larger shape and basis are than at the forwards themselves. */
  double[] stretches(MonthDraws draws) {
    double[] stretches = new double[draws.count()];
    Arrays.setAll(stretches, s -> history.scale(level * draws.level()[s]) / history.scale(level));
    return stretches;
  }

  /** Fills in, by simulation, the price in $/MWh around which a group's hours lie. */
  double[] centres(
      Product product, HourGroup group, MonthDraws draws, double[] stretches, double[] centres) {
    double forward = forward(product, group.period());
    double tilt = level * shape.tilt(group);
    double basis =
        product.atBusbar()
            ? plan.shock().basisFactor() * inMoney(product, shape::absoluteBasis)
            : 0;
    double[] levels = draws.level();
    double[] captures = draws.capture();
    double[] bases = draws.basis();

    for (int s = 0; s < centres.length; s++) {
      centres[s] = levels[s] * (forward + tilt * captures[s]) + stretches[s] * basis * bases[s];
    }
    return centres;
  }

  /** Copies the block's historical source with this index onto its hours. */
  SampledBlock sample(Block block, int source) {
    int origin = library.position(block.sources()[source]);
    double output = shape.mwh() > 0 ? mwh() / shape.mwh() : 0;
    double rtScale = scales[Auction.RT.ordinal()];
    double daScale = scales[Auction.DA.ordinal()];
    double basisFactor = plan.shock().basisFactor();
    double daWeight = plan.terms().daWeight();
    double[] mwh = new double[block.hours()];
    byte[] groups = new byte[mwh.length];
    double[][] deviations = new double[Product.COUNT][mwh.length];
    for (int h = 0; h < mwh.length; h++) {
      int at = origin + block.offsets()[h];
      boolean peak = block.peak()[h];
      double rt = rtScale * (library.shape(Auction.RT)[at] - shape.meanShape(Auction.RT, peak));
      double da = daScale * (library.shape(Auction.DA)[at] - shape.meanShape(Auction.DA, peak));
      double rtBusbar = rt + basisFactor * rtScale * library.basis(Auction.RT)[at];
      double daBusbar = da + basisFactor * daScale * library.basis(Auction.DA)[at];
      mwh[h] = library.gen()[at] * output;
      groups[h] = (byte) shape.group(peak, library.gen()[at]);
      deviations[Product.RT_HUB.ordinal()][h] = rt;
      deviations[Product.DA_HUB.ordinal()][h] = da;
      deviations[Product.RT_BUSBAR.ordinal()][h] = rtBusbar;
      deviations[Product.DA_BUSBAR.ordinal()][h] = daBusbar;
      deviations[Product.DMB_HUB.ordinal()][h] = daWeight * da + (1 - daWeight) * rt;
      deviations[Product.DMB_BUSBAR.ordinal()][h] = daWeight * daBusbar + (1 - daWeight) * rtBusbar;
    }
    return SampledBlock.of(mwh, groups, deviations);
  }

  /** The size of a product's deviations, in $/MWh. */
  double scale(Product product) {
    return inMoney(product, auction -> 1);
  }

  /** How far each hour's hub price is expected to lie from a level that its period shares. */
  private double[] expectedShape(Block block, Product hub, double captureChange) {
    double[] tilts =
        Arrays.stream(HourGroup.values())
            .mapToDouble(group -> level * captureChange * shape.tilt(group))
            .toArray();
    double[] expected = new double[block.hours()];
    for (int source = 0; source < block.sources().length; source++) {
      int origin = library.position(block.sources()[source]);
      for (int h = 0; h < expected.length; h++) {
        int at = origin + block.offsets()[h];
        expected[h] +=
            block.chances()[source]
                * (inMoney(hub, auction -> library.shape(auction)[at])
                    + tilts[shape.group(block.peak()[h], library.gen()[at])]);
      }
    }
    return expected;
  }

  private double forward(Product product, Period period) {
    return subperiod(period).anchor(product, plan.terms().daWeight());
  }

  /** Converts each auction's value, in units of its scale, to the product's price per MWh. */
  private double inMoney(Product product, ToDoubleFunction<Auction> value) {
    double daShare = product.daShare(plan.terms().daWeight());
    return daShare * scales[Auction.DA.ordinal()] * value.applyAsDouble(Auction.DA)
        + (1 - daShare) * scales[Auction.RT.ordinal()] * value.applyAsDouble(Auction.RT);
  }

  private static double byPeriod(ToDoubleFunction<Period> value) {
    return value.applyAsDouble(Period.PEAK) + value.applyAsDouble(Period.OFFPEAK);
  }
}
