package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.risk.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * What only a plant's own history can tell of a month: how its output meets the shape of prices and
 * its basis. That is measured on the plant's own days, whatever others its hub has. Shape and basis
 * are in units of the month's scale.
 */
final class MonthShape {
  /**
   * Output that lies above its period's mean by less than this share is nearly flat, and feels a
   * change in the capture rate only in part.
   */
  private static final double MIN_CONTRAST = 0.1;

  /** Each hour of each source of some blocks. */
  private static final class SourceHours {
    private final List<Block> blocks;
    private final int[] positions;
    private final byte[] periods;
    private final OperatingDays operating;
    private final double[] marketChances;

    /** The market's chances, with zero where the plant does not operate. */
    private final double[] chances;

    SourceHours(DayGrid grid, List<Block> blocks, OperatingDays operating) {
      this.blocks = blocks;
      this.operating = operating;
      int size = blocks.stream().mapToInt(block -> block.hours() * block.sources().length).sum();
      positions = new int[size];
      periods = new byte[size];
      marketChances = new double[size];
      chances = new double[size];
      int next = 0;
      for (Block block : blocks) {
        for (int source = 0; source < block.sources().length; source++) {
          int origin = 24 * grid.day(block.sources()[source]);
          for (int h = 0; h < block.hours(); h++, next++) {
            positions[next] = origin + block.offsets()[h];
            periods[next] = (byte) (block.peak()[h] ? 0 : 1);
            marketChances[next] = block.chances()[source];
            chances[next] = marketChances[next] * operating.factor(block, h);
          }
        }
      }
    }

    SourceHours of(DayGrid grid, List<Block> others) {
      return others.equals(blocks) ? this : new SourceHours(grid, others, operating);
    }
  }

  private final double yearsAhead;

  // On the days that the hub draws.
  private double drawnMwh;
  private double roomMwh;
  private final double[] nodeBasis = new double[2];

  // On the plant's own days, by period or by auction.
  private final double[] mwh = new double[2];
  private final double[] shape = new double[2];
  private final double[] basis = new double[2];
  private final double[] absoluteBasis = new double[2];
  private double aboveMeanMwh;
  private final double likenessToSolar;

  MonthShape(
      HubCalendar calendar, PlantDays plant, Set<Auction> auctions, OperatingDays operating) {
    DayGrid grid = calendar.days().grid();
    SourceHours drawn = new SourceHours(grid, calendar.blocks(), operating);
    double[] output = plant.mwh();
    for (int i = 0; i < drawn.positions.length; i++) {
      drawnMwh += drawn.chances[i] * output[drawn.positions[i]];
      roomMwh += drawn.chances[i] * room(output[drawn.positions[i]], plant.capacityMw());
    }
    SourceHours own = drawn.of(grid, plant.ownBlocks(calendar, plant.usableHours()));
    yearsAhead = Block.yearsAhead(own.blocks);
    double[] leads = measureOutput(own, output);
    double[] sun = grid.sun();
    double inSun = 0;
    for (int i = 0; i < leads.length; i++) {
      inSun += leads[i] * sun[own.positions[i]];
    }
    likenessToSolar = per(inSun, mwh[0] + mwh[1]) / calendar.sunshine().contrast();
    for (Auction auction : auctions) {
      double[] shapes = calendar.days().of(auction).past().shapes();
      double value = 0;
      for (int i = 0; i < leads.length; i++) {
        value += leads[i] * shapes[own.positions[i]];
      }
      shape[auction.ordinal()] = per(value, mwh[0] + mwh[1]);
      PlantDays.Node node = plant.node(auction);
      if (node != null) {
        SourceHours paired =
            Arrays.equals(node.usableHours(), plant.usableHours())
                ? own
                : drawn.of(grid, plant.ownBlocks(calendar, node.usableHours()));
        measureBasis(drawn, paired, output, node.basis(), auction);
      }
    }
  }

  /** How far an hour's output can move either way, and stay between zero and the capacity. */
  static double room(double mwh, double capacityMw) {
    return 2 * mwh < capacityMw ? mwh : capacityMw - mwh;
  }

  /** The expected output of the days that the hub draws. */
  double mwh() {
    return drawnMwh;
  }

  /** The expected sum of their {@link #room}. */
  double roomMwh() {
    return roomMwh;
  }

  /** A period's share of the month's output. Without any output, each has half. */
  double share(int period) {
    return mwh[0] + mwh[1] > 0 ? mwh[period] / (mwh[0] + mwh[1]) : 0.5;
  }

  double capturedShape(Auction auction) {
    return shape[auction.ordinal()];
  }

  double capturedBasis(Auction auction) {
    return basis[auction.ordinal()];
  }

  /** The mean absolute basis, weighted by output. */
  double absoluteBasis(Auction auction) {
    return absoluteBasis[auction.ordinal()];
  }

  /** The mean absolute basis of all hours, which is the node's whatever plant is there. */
  double nodeBasis(Auction auction) {
    return nodeBasis[auction.ordinal()];
  }

  /** The share of a change in the capture rate that is felt: one, unless the plant runs flat. */
  double feltChange() {
    return Math.min(1, per(aboveMeanMwh, mwh[0] + mwh[1]) / MIN_CONTRAST);
  }

  /**
   * How much of a change in a standard solar plant's capture rate this plant has. It is negative
   * for one that runs more at night.
   */
  double likenessToSolar() {
    return likenessToSolar;
  }

  /** The expected time from the plant's own days to the month. */
  double yearsAhead() {
    return yearsAhead;
  }

  /** Gives each hour's output less the mean of its period, times its chance. */
  private double[] measureOutput(SourceHours own, double[] output) {
    double[] hours = new double[2];
    for (int i = 0; i < own.positions.length; i++) {
      hours[own.periods[i]] += own.chances[i];
      mwh[own.periods[i]] += own.chances[i] * output[own.positions[i]];
    }
    double[] means = {per(mwh[0], hours[0]), per(mwh[1], hours[1])};
    double[] leads = new double[own.positions.length];
    for (int i = 0; i < leads.length; i++) {
      leads[i] = own.chances[i] * (output[own.positions[i]] - means[own.periods[i]]);
      aboveMeanMwh += Math.abs(leads[i]) / 2;
    }
    return leads;
  }

  private void measureBasis(
      SourceHours drawn, SourceHours paired, double[] output, double[] ofHours, Auction auction) {
    double pairedMwh = 0;
    double value = 0;
    double absolute = 0;
    for (int i = 0; i < paired.positions.length; i++) {
      int at = paired.positions[i];
      double weight = paired.chances[i] * output[at];
      pairedMwh += weight;
      value += weight * ofHours[at];
      absolute += weight * Math.abs(ofHours[at]);
    }
    basis[auction.ordinal()] = per(value, pairedMwh);
    absoluteBasis[auction.ordinal()] = per(absolute, pairedMwh);
    double ofNode = 0;
    for (int i = 0; i < drawn.positions.length; i++) {
      ofNode += drawn.marketChances[i] * Math.abs(ofHours[drawn.positions[i]]);
    }
    nodeBasis[auction.ordinal()] = ofNode / Vectors.sum(drawn.marketChances);
  }

  private static double per(double value, double divisor) {
    return divisor > 0 ? value / divisor : 0;
  }
}
