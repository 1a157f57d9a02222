package io.fairwatt.files.asset;

import io.fairwatt.files.table.Delivery;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.SeasonalShape;
import io.fairwatt.model.risk.Statistics;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the blocks that were quoted for one delivery into its peak and off-peak price. */
final class BlockPrices {
  private final Market market;
  private final History history;
  private final Consumer<Warning> warn;

  /** Worked out once it is needed. */
  private @Nullable SeasonalShape shape;

  BlockPrices(Market market, History history, Consumer<Warning> warn) {
    this.market = market;
    this.history = history;
    this.warn = warn;
  }

  /**
   * The peak and off-peak prices of a delivery.
   *
   * @param place where the quotes stand, for an error message
   */
  Map<Period, Double> of(Delivery delivery, Map<LoadBlock, Double> quoted, String place) {
    Map<Period, Double> prices = new EnumMap<>(Period.class);
    quoted.forEach(
        (block, price) -> {
          requireInMarket(block, place);
          if (block.isPeak() || block == LoadBlock.OFFPEAK) {
            prices.put(Period.of(block.isPeak()), price);
          }
        });
    Double nights = quoted.get(LoadBlock.NIGHTS);
    Double daysOff = quoted.get(LoadBlock.DAYS_OFF);
    Double base = quoted.get(LoadBlock.BASE);
    if (nights != null && daysOff != null) {
      double share = share(LoadBlock.NIGHTS, LoadBlock.OFFPEAK, delivery);
      prices.putIfAbsent(Period.OFFPEAK, share * nights + (1 - share) * daysOff);
    }
    if (base != null && prices.size() < 2) {
      complete(prices, base, delivery);
    }
    if ((nights != null || daysOff != null) && !prices.containsKey(Period.OFFPEAK)) {
      throw BadInputException.of(
          "%s: %s, and not all off-peak hours. Give both 7x8 and 2x16, or the wrap or baseload price.",
          place,
          nights != null
              ? "7x8 is the nights only"
              : "2x16 is the days of weekends and holidays only");
    }
    // The last days of a month may have no peak hour, and then imply no peak price.
    prices.values().removeIf(price -> !Double.isFinite(price));
    return prices;
  }

  /**
   * Adds the missing peak or off-peak price, such that their average over all hours is the baseload
   * price.
   */
  private void complete(Map<Period, Double> prices, double base, Delivery delivery) {
    double share = share(LoadBlock.PEAK, LoadBlock.BASE, delivery);
    Double offpeak = prices.get(Period.OFFPEAK);
    double peak =
        prices.computeIfAbsent(
            Period.PEAK,
            unused ->
                offpeak == null
                    ? base + (1 - share) * spread(base, delivery)
                    : (base - (1 - share) * offpeak) / share);
    prices.putIfAbsent(Period.OFFPEAK, (base - share * peak) / (1 - share));
  }

  /** Peak less off-peak, as in the same months of the history. */
  private double spread(double base, Delivery delivery) {
    SeasonalShape known = shape == null ? SeasonalShape.of(history) : shape;
    shape = known;
    double spread =
        Statistics.mean(
            IntStream.range(0, delivery.months())
                .mapToDouble(i -> known.peakSpread(delivery.first().plusMonths(i).getMonth()))
                .toArray());
    if (Double.isNaN(spread)) {
      warn.accept(
          Warning.of(
              "baseload forwards stand for both peak and off-peak until the history has hub prices of their months to split them by."));
      return 0;
    }
    warn.accept(
        Warning.of(
            "baseload forwards are split into peak and off-peak as the history's hub prices were in those months."));
    return spread * Math.abs(base);
  }

  private double share(LoadBlock part, LoadBlock whole, Delivery delivery) {
    return (double) part.hours(market, delivery) / whole.hours(market, delivery);
  }

  private void requireInMarket(LoadBlock block, String place) {
    int days = market.peakDays().size();
    int hours = market.lastPeakHe() - market.firstPeakHe() + 1;
    boolean fits =
        switch (block) {
          case FIVE_BY_16 -> days == 5 && hours == 16;
          case SIX_BY_16 -> days == 6 && hours == 16;
          case DAYS_OFF, NIGHTS -> hours == 16;
          default -> true;
        };
    if (!fits) {
      throw BadInputException.of(
          "%s: these blocks are not those of %s, whose peak is %dx%d.",
          place, market.name(), days, hours);
    }
  }
}
