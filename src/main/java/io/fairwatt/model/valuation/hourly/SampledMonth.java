package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A plant's output and its node's prices, laid on the days that its hub draws for a month.
 *
 * <p>Output is raised, to the plan or in a windy year, in proportion to each hour's {@link
 * MonthShape#room room}, so that it never passes the capacity.
 */
final class SampledMonth {
  /** The products that are no blend: the two auctions, at the hub and at the node. */
  static final List<Product> SERIES =
      List.of(Product.RT_HUB, Product.DA_HUB, Product.RT_BUSBAR, Product.DA_BUSBAR);

  private final MarketMonth market;
  private final PlantDays plant;
  private final MonthShape shape;
  private final OperatingDays operating;
  private final double plannedMwh;

  /** The factor that lowers the drawn output to the plan's, or one. */
  private final double lowering;

  /** The share of the room that raises it to the plan's, or zero. */
  private final double raising;

  private final double ordinaryMwh;

  /** By series, the {@link Layers} of an expected MWh. */
  private final Map<Product, double[]> layers = new EnumMap<>(Product.class);

  SampledMonth(
      MarketMonth market,
      PlantDays plant,
      MonthShape shape,
      OperatingDays operating,
      double plannedMwh) {
    this.operating = operating;
    this.market = market;
    this.plant = plant;
    this.shape = shape;
    this.plannedMwh = plannedMwh;
    lowering = plannedMwh < shape.mwh() ? plannedMwh / shape.mwh() : 1;
    raising =
        plannedMwh > shape.mwh() && shape.roomMwh() > 0
            ? Math.min(1, (plannedMwh - shape.mwh()) / shape.roomMwh())
            : 0;
    ordinaryMwh = drawnMwh() - displacedMwh();
  }

  /** The same output in the month at other forwards. */
  SampledMonth in(MarketMonth other) {
    return new SampledMonth(other, plant, shape, operating, plannedMwh);
  }

  MarketMonth market() {
    return market;
  }

  MonthShape shape() {
    return shape;
  }

  static Auction auction(Product series) {
    return series.hub() == Product.RT_HUB ? Auction.RT : Auction.DA;
  }

  /**
   * The series that gives a product's prices in one auction. A product of one auction has the same
   * for both. Where the plant lacks a series, the nearest stands in.
   */
  Product series(Product product, Auction wanted) {
    Auction auction = product.hub() == Product.DMB_HUB ? wanted : auction(product);
    Set<Auction> priced = market.forwards().auctions();
    auction = priced.contains(auction) ? auction : priced.iterator().next();
    boolean atNode = product.atBusbar() && plant.node(auction) != null;
    return SERIES.get((atNode ? 2 : 0) + auction.ordinal());
  }

  /** The expected output outside storms. Without any it is the plan's, if the capacity allows. */
  double ordinaryMwh() {
    return ordinaryMwh;
  }

  /** The output in an hour of a block, when it is copied from this position of the grid. */
  double mwh(Block block, int hour, int at) {
    return operating.factor(block, hour) * planned(plant.mwh()[at]);
  }

  /** A past hour's output, lowered or raised to the plan. */
  double planned(double pastMwh) {
    return lowering * pastMwh + raising * MonthShape.room(pastMwh, plant.capacityMw());
  }

  /** What the capacity keeps the output short of the plan's. */
  double shortfallMwh() {
    return plannedMwh - drawnMwh();
  }

  /** By simulation, the multiple of {@link SampledBlock#extraMwh} that is added to the output. */
  double[] extras(MonthDraws draws) {
    double most = extraPerRoom() > 0 ? lowering * (1 - raising) / extraPerRoom() : 0;
    double[] extras = new double[draws.count()];
    Arrays.setAll(extras, s -> MarketMonth.within(draws.volume()[s] - 1, most));
    return extras;
  }

  PastPrices past(Product series) {
    PlantDays.Node node = series.atBusbar() ? plant.node(auction(series)) : null;
    return node == null ? market.calendar().days().of(auction(series)).past() : node.past();
  }

  /** Every source of every block in order, and then all of them again with each storm. */
  List<SampledBlock> samples() {
    List<SampledBlock> samples = new ArrayList<>();
    for (Block block : market.calendar().blocks()) {
      for (int source = 0; source < block.sources().length; source++) {
        samples.add(sample(block, source));
      }
    }
    int ordinary = samples.size();
    for (int i = 0; i < ordinary * market.calendar().storms().size(); i++) {
      samples.add(inStorm(samples.get(i % ordinary), i / ordinary));
    }
    return samples;
  }

  /**
   * The {@link Layers} of an expected MWh outside storms.
   *
   * @param samples gives {@link #samples}, where the caller has them at hand
   */
  double[] layers(Product series, Supplier<List<SampledBlock>> samples) {
    return layers.computeIfAbsent(series, unused -> measureLayers(series, samples.get()));
  }

  /** Copies the block's historical source with this index onto its hours. */
  SampledBlock sample(Block block, int source) {
    int origin = market.calendar().origin(block, source);
    double[] mwh = new double[block.hours()];
    double[] extraMwh = new double[mwh.length];
    double extraPerRoom = extraPerRoom();
    for (int h = 0; h < mwh.length; h++) {
      int at = origin + block.offsets()[h];
      mwh[h] = mwh(block, h, at);
      extraMwh[h] =
          operating.factor(block, h)
              * extraPerRoom
              * MonthShape.room(plant.mwh()[at], plant.capacityMw());
    }
    return new SampledBlock(
        block,
        mwh,
        extraMwh,
        market.calendar().sunshine().groups(block, origin),
        series -> market.prices(auction(series), past(series), block, origin));
  }

  /** A sampled block in which the hours of a storm have their own prices and output. */
  SampledBlock inStorm(SampledBlock ordinary, int storm) {
    Block block = ordinary.block();
    int[] positions = new int[block.hours()];
    Arrays.setAll(positions, h -> market.calendar().storms().get(storm).position(block, h));
    int[] hours = IntStream.range(0, positions.length).filter(h -> positions[h] >= 0).toArray();
    double[] mwh = ordinary.mwh().clone();
    double[] extraMwh = ordinary.extraMwh().clone();
    byte[] groups = ordinary.groups().clone();
    for (int h : hours) {
      mwh[h] = mwh(block, h, positions[h]);
      extraMwh[h] = 0;
      groups[h] = HourGroup.STORM;
    }
    return new SampledBlock(
        block,
        mwh,
        extraMwh,
        groups,
        series -> {
          double[] prices = ordinary.prices(series).clone();
          IntStream.of(hours).forEach(h -> prices[h] = past(series).prices()[positions[h]]);
          return prices;
        });
  }

  private double extraPerRoom() {
    return shape.roomMwh() > 0 ? drawnMwh() / shape.roomMwh() : 0;
  }

  private double drawnMwh() {
    return lowering * shape.mwh() + raising * shape.roomMwh();
  }

  /** The expected output of the drawn hours that storms take the place of. */
  private double displacedMwh() {
    HubCalendar calendar = market.calendar();
    double sum = 0;
    for (Block block : calendar.storms().isEmpty() ? List.<Block>of() : calendar.blocks()) {
      double[] ordinary = market.forwards().ordinaryChances(block);
      for (int source = 0; source < block.sources().length; source++) {
        int origin = calendar.origin(block, source);
        for (int h = 0; h < ordinary.length; h++) {
          sum +=
              block.chances()[source]
                  * (1 - ordinary[h])
                  * mwh(block, h, origin + block.offsets()[h]);
        }
      }
    }
    return sum;
  }

  private double[] measureLayers(Product series, List<SampledBlock> samples) {
    double[] sums = new double[Layers.COUNT];
    double[] storms = market.forwards().stormChances();
    Iterator<SampledBlock> next = samples.iterator();
    for (int storm = -1; storm < storms.length && ordinaryMwh > 0; storm++) {
      double weight = (storm < 0 ? 1 - Arrays.stream(storms).sum() : storms[storm]) / ordinaryMwh;
      for (Block block : market.calendar().blocks()) {
        for (double chance : block.chances()) {
          Vectors.add(
              sums, weight * chance, next.next().layers(series, market.knees(auction(series))));
        }
      }
    }
    sums[Layers.STORM] = 0;
    return sums;
  }
}
