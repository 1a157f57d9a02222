package io.fairwatt.files.asset;

import io.fairwatt.lake.asset.Hours;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Quantity;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The data from outside an asset's own history files that completes its hours.
 *
 * @param prices the prices of its hub and node
 * @param profileMwh its typical year; empty for a measured plant
 */
public record PlantParts(List<PriceSeries> prices, double[] profileMwh) {
  /** Prices that differ by less count as equal, since files often round to the cent. */
  private static final double SAME_PRICE = 0.011;

  /** A run of hourly prices, with NaN where one is missing. */
  public record PriceSeries(Quantity series, int firstEpochHour, double[] perMwh) {
    IntStream hours() {
      return IntStream.range(0, perMwh.length)
          .filter(i -> !Double.isNaN(perMwh[i]))
          .map(i -> firstEpochHour + i);
    }
  }

  /**
   * Adds prices to an asset's hours: on the days that its history spans, or on all days for a
   * typical year.
   */
  public Hours complete(Asset asset, Hours own, Consumer<Warning> warn) {
    if (profileMwh.length > 0) {
      Hours priced = withPrices(asset.market(), own, hour -> true, warn);
      double[] mwh =
          ProfileFile.laidOver(profileMwh, asset.market(), priced.history().epochHours());
      Arrays.setAll(priced.history().series(Quantity.GEN), i -> Math.max(0, mwh[i]));
      return priced;
    }
    if (prices.isEmpty() || own.size() == 0) {
      return SolarNights.filled(asset, own, warn);
    }
    int first = asset.market().firstHour(own.history().date(0));
    int end = asset.market().firstHour(own.history().date(own.size() - 1).plusDays(1));
    return SolarNights.filled(
        asset, withPrices(asset.market(), own, hour -> hour >= first && hour < end, warn), warn);
  }

  /** A history of the prices, without generation. */
  public History priceHistory(Market market) {
    return withPrices(market, Hours.blank(0), hour -> true, warning -> {}).history();
  }

  /**
   * Clears the stored prices of a hub or node that the asset has left, so that they cannot fill
   * gaps in the new one's.
   */
  public static Hours afterMove(Hours stored, AssetSpec before, AssetSpec now) {
    double[][] values = stored.history().values().clone();
    double[] none = new double[stored.size()];
    Arrays.fill(none, Double.NaN);
    for (Auction auction : Auction.values()) {
      if (!before.hub().isEmpty() && !before.hub().equals(now.hub())) {
        values[auction.hub().ordinal()] = none;
      }
      if (!before.node().isEmpty() && !before.node().equals(now.node())) {
        values[auction.busbar().ordinal()] = none;
      }
    }
    return new Hours(stored.history().with(values), stored.marks());
  }

  private Hours withPrices(Market market, Hours own, IntPredicate wanted, Consumer<Warning> warn) {
    Hours all =
        own.including(market, prices.stream().flatMapToInt(PriceSeries::hours).filter(wanted));
    Map<Quantity, Integer> replaced = new EnumMap<>(Quantity.class);
    for (PriceSeries run : prices) {
      double[] series = all.history().series(run.series);
      run.hours()
          .filter(wanted)
          .forEach(
              hour -> {
                int at = Arrays.binarySearch(all.history().epochHours(), hour);
                double price = run.perMwh[hour - run.firstEpochHour];
                if (Math.abs(series[at] - price) > SAME_PRICE) {
                  replaced.merge(run.series, 1, Integer::sum);
                }
                series[at] = price;
              });
    }
    replaced.forEach(
        (series, hours) ->
            warn.accept(
                Warning.of(
                    "%,d hours had another "
                        + series.label()
                        + " than the price in node_prices, which replaces it.",
                    hours)));
    return all;
  }
}
