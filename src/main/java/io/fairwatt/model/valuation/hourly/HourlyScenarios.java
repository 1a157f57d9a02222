package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.MarketRun;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Seasons;
import io.fairwatt.model.risk.RandomStreams;
import io.fairwatt.model.valuation.Plan;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Defines the hourly model's scenarios. Simulation {@code s} fills each of the {@link #blocks} with
 * the stand-in that {@link #choices} names, as {@link #lay} gives it, and multiplies its prices by
 * that month's entry in {@link #levels}.
 */
public final class HourlyScenarios {
  /**
   * Moves a subperiod's historical hub prices so that their expected average is the forward. The
   * weights average one whatever the signs of the prices, so no mean is ever divided by.
   */
  private record Shift(double everyHour, double perAbsolutePrice, double basisScale) {
    double apply(double price) {
      return price + everyHour + perAbsolutePrice * Math.abs(price);
    }
  }

  private final Plan plan;
  private final HourlyTerms hourly;
  private final DayLibrary library;
  private final List<Block> blocks = new ArrayList<>();
  private final Shift[][][] shifts;

  public HourlyScenarios(Plan plan, HourlyTerms hourly) {
    this.plan = plan;
    this.hourly = hourly;
    library = new DayLibrary(plan);
    shifts = new Shift[plan.terms().months()][2][];
    for (int month = 0; month < shifts.length; month++) {
      List<Block> ofMonth = blocksOf(month);
      blocks.addAll(ofMonth);
      for (MarketRun run : MarketRun.values()) {
        shifts[month][run.ordinal()] = shifts(month, ofMonth, run);
      }
    }
  }

  /** The whole term, in order. */
  public List<Block> blocks() {
    return List.copyOf(blocks);
  }

  /** The level factors of a range of simulations, by month and then simulation. */
  public double[][] levels(int first, int count) {
    return hourly
        .levelRisk()
        .scaled(plan.shock().volatilityFactor())
        .factors(plan.terms(), plan.asset().market().name(), first, count);
  }

  /**
   * For a range of simulations, the index of the source that each draws. Every historical date gets
   * a random rank that does not depend on the asset, and the best one available wins. So assets
   * draw the same dates as far as their histories allow, without knowing of each other.
   */
  public int[] choices(Block block, int first, int count) {
    RandomStreams streams =
        RandomStreams.seeded(plan.terms().seed()).child("dates").child(block.start().toEpochDay());
    long[] best = new long[count];
    Arrays.fill(best, Long.MAX_VALUE);
    for (int source = 0; source < block.sources().length; source++) {
      long key = streams.child(block.sources()[source]).key();
      for (int s = 0; s < count; s++) {
        // The index rides in the rank's low bits, which keeps the loop free of branches.
        long rank = (RandomStreams.childKey(key, first + s) >>> 17 << 16) | source;
        long lead = rank - best[s];
        best[s] += lead & (lead >> 63);
      }
    }
    int[] choices = new int[count];
    for (int s = 0; s < count; s++) {
      choices[s] = (int) (best[s] & 0xFFFF);
    }
    return choices;
  }

  /** Lays the block's source with this index on its true hours. */
  public BlockHours lay(Block block, int source) {
    int origin = library.position(block.sources()[source]);
    double share =
        plan.terms()
            .outputShare(
                plan.asset().technology(), block.start().getYear(), plan.seasons().baseYear());
    double daWeight = plan.terms().daWeight();
    Shift[] rtShifts = shifts[block.month()][MarketRun.RT.ordinal()];
    Shift[] daShifts = shifts[block.month()][MarketRun.DA.ordinal()];
    double[] mwh = new double[block.hours()];
    double[][] prices = new double[Product.COUNT][block.hours()];
    for (int h = 0; h < mwh.length; h++) {
      int at = origin + block.offsets()[h];
      int period = Period.of(block.peak()[h]).ordinal();
      double rt = rtShifts[period].apply(library.hub(MarketRun.RT)[at]);
      double da = daShifts[period].apply(library.hub(MarketRun.DA)[at]);
      double rtBusbar = rt + rtShifts[period].basisScale * library.basis(MarketRun.RT)[at];
      double daBusbar = da + daShifts[period].basisScale * library.basis(MarketRun.DA)[at];
      mwh[h] = library.gen()[at] * share;
      prices[Product.RT_HUB.ordinal()][h] = rt;
      prices[Product.DA_HUB.ordinal()][h] = da;
      prices[Product.RT_BUSBAR.ordinal()][h] = rtBusbar;
      prices[Product.DA_BUSBAR.ordinal()][h] = daBusbar;
      prices[Product.DMB_HUB.ordinal()][h] = daWeight * da + (1 - daWeight) * rt;
      prices[Product.DMB_BUSBAR.ordinal()][h] = daWeight * daBusbar + (1 - daWeight) * rtBusbar;
    }
    return new BlockHours(mwh, prices);
  }

  private List<Block> blocksOf(int index) {
    YearMonth month = plan.terms().month(index);
    Market market = plan.asset().market();
    int length = month.lengthOfMonth();
    int count = Math.max(1, Math.round((float) length / hourly.blockDays()));
    List<Block> ofMonth = new ArrayList<>();
    for (int b = 0; b < count; b++) {
      LocalDate start = month.atDay(1 + b * length / count);
      int days = (b + 1) * length / count - b * length / count;
      int[] offsets = new int[25 * days];
      boolean[] peak = new boolean[offsets.length];
      int hours = 0;
      for (int day = 0; day < days; day++) {
        LocalDate date = start.plusDays(day);
        for (int hourEnding : market.hoursEnding(date)) {
          offsets[hours] = 24 * day + hourEnding - 1;
          peak[hours++] = market.isPeak(date, hourEnding);
        }
      }
      int[] sources = library.sources(start, days);
      if (sources.length == 0) {
        throw BadInputException.of(
            "Asset '%s' has no hour with both generation and prices within a month of %s in any"
                + " year, which the hourly model needs.",
            plan.asset().name(), start.toString().substring(5));
      }
      ofMonth.add(
          new Block(
              index, start, Arrays.copyOf(offsets, hours), Arrays.copyOf(peak, hours), sources));
    }
    return ofMonth;
  }

  private Shift[] shifts(int month, List<Block> ofMonth, MarketRun run) {
    double[] hub = library.hub(run);
    double[] sum = new double[2];
    double[] absoluteSum = new double[2];
    for (Block block : ofMonth) {
      double chance = 1.0 / block.sources().length;
      for (int source : block.sources()) {
        int origin = library.position(source);
        for (int h = 0; h < block.hours(); h++) {
          double price = chance * hub[origin + block.offsets()[h]];
          int period = Period.of(block.peak()[h]).ordinal();
          sum[period] += price;
          absoluteSum[period] += Math.abs(price);
        }
      }
    }
    Shift[] byPeriod = new Shift[2];
    for (Period period : Period.values()) {
      var subperiod = plan.subperiod(month, period);
      double size = absoluteSum[period.ordinal()] / subperiod.hours();
      double gap = subperiod.anchor(run) - sum[period.ordinal()] / subperiod.hours();
      double spikeWeight = size > 0 ? hourly.spikeWeight() : 0;
      // Congestion is a share of the price, so basis grows and shrinks with the month's level.
      double basisScale = Math.max(0, 1 + gap / Math.max(size, Seasons.NEAR_ZERO_PRICE));
      byPeriod[period.ordinal()] =
          new Shift(
              gap * (1 - spikeWeight),
              size > 0 ? gap * spikeWeight / size : 0,
              basisScale * plan.shock().basisFactor());
    }
    return byPeriod;
  }
}
