package io.fairwatt.files.asset;

import static java.util.stream.Collectors.toSet;

import io.fairwatt.lake.asset.Hours;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.valuation.pricing.Diagnostics;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Supplies the zeros that a solar plant's logger leaves out at night. */
final class SolarNights {
  /**
   * A clock hour is dark in a month if its mean output is below this share of the highest hour's.
   */
  private static final double DARK = 0.02;

  /**
   * If days begin or end above this share of their highest hour, daylight hours are missing too,
   * and nothing is filled.
   */
  private static final double DAWN = 0.4;

  private SolarNights() {}

  /** The hours with zeros added for missing nights, where it is clear which hours are dark. */
  static Hours filled(Asset asset, Hours hours, Consumer<Warning> warn) {
    History history = hours.history();
    double[] gen = history.series(Quantity.GEN);
    int[] measured = IntStream.range(0, gen.length).filter(i -> !Double.isNaN(gen[i])).toArray();
    if (asset.technology() != Technology.SOLAR || measured.length == 0) {
      return hours;
    }
    int[] dark = darkHours(asset.market(), history, measured);
    if (dark.length == 0) {
      return hours;
    }
    Hours filled = hours.including(asset.market(), Arrays.stream(dark));
    History all = filled.history();
    int[] positions =
        Arrays.stream(dark).map(hour -> Arrays.binarySearch(all.epochHours(), hour)).toArray();
    Set<Integer> pricedDays =
        IntStream.range(0, all.size())
            .filter(i -> isPriced(all, i))
            .mapToObj(i -> all.epochDays()[i])
            .collect(toSet());
    long unpriced =
        Arrays.stream(positions)
            .filter(i -> !isPriced(all, i) && pricedDays.contains(all.epochDays()[i]))
            .count();
    if (2 * unpriced > dark.length) {
      warn.accept(
          Warning.of(
              "the nights have neither generation nor hub prices, so the mean prices that forwards stand for are not known. Name the asset's hub, or add the nights' prices in this file or another."));
      return hours;
    }
    warn.accept(
        Warning.of("%,d dark hours have no generation value, and are taken as zero.", dark.length));
    Arrays.stream(positions).forEach(i -> all.series(Quantity.GEN)[i] = 0);
    return filled;
  }

  /** The dark hours before each day's first value and after its last, on days that look whole. */
  private static int[] darkHours(Market market, History history, int[] measured) {
    double[] gen = history.series(Quantity.GEN);
    double[] typical = Diagnostics.byMonthAndHour(history, Quantity.GEN);
    double highest = Arrays.stream(measured).mapToDouble(i -> gen[i]).max().orElse(0);
    IntStream.Builder dark = IntStream.builder();
    double edges = 0;
    double peaks = 0;
    for (int from = 0, to = 0; from < measured.length; from = to) {
      LocalDate date = history.date(measured[from]);
      double peak = 0;
      for (; to < measured.length && history.epochDays()[measured[to]] == date.toEpochDay(); to++) {
        peak = Math.max(peak, gen[measured[to]]);
      }
      int first = history.epochHours()[measured[from]];
      int last = history.epochHours()[measured[to - 1]];
      // A day with some night hours was logged at night, so its missing hours are real gaps.
      if (!history.isNight(measured[from]) && !history.isNight(measured[to - 1])) {
        edges += Math.max(gen[measured[from]], gen[measured[to - 1]]);
        peaks += peak;
        IntStream.range(market.firstHour(date), market.firstHour(date.plusDays(1)))
            .filter(hour -> hour < first || hour > last)
            .filter(
                hour ->
                    !(typical[24 * (date.getMonthValue() - 1) + market.localStart(hour).getHour()]
                        > DARK * highest))
            .forEach(dark);
      }
    }
    return edges < DAWN * peaks ? dark.build().toArray() : new int[0];
  }

  private static boolean isPriced(History history, int hour) {
    return !Double.isNaN(history.series(Quantity.RT_HUB)[hour])
        || !Double.isNaN(history.series(Quantity.DA_HUB)[hour]);
  }
}
