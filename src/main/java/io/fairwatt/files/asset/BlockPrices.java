package io.fairwatt.files.asset;

import io.fairwatt.files.table.Delivery;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Seasons;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the blocks that were quoted for one delivery into its peak and off-peak price. */
final class BlockPrices {
  private final Market market;
  private final History history;
  private final Consumer<Warning> warn;

  /** The history's hub prices, summed and counted by seasonal bucket, once they are needed. */
  private double @Nullable [][] buckets;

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
                    ? base + (1 - share) * spread(base, share, delivery)
                    : (base - (1 - share) * offpeak) / share);
    prices.putIfAbsent(Period.OFFPEAK, (base - share * peak) / (1 - share));
  }

  /**
   * Peak less off-peak in the same months of the history. It is scaled to the baseload quote unless
   * a price is near zero.
   */
  private double spread(double base, double peakShare, Delivery delivery) {
    double peak = mean(Period.PEAK, delivery);
    double offpeak = mean(Period.OFFPEAK, delivery);
    if (Double.isNaN(peak - offpeak)) {
      warn.accept(
          Warning.of(
              "baseload forwards stand for both peak and off-peak where the history has no hub prices of their months to split them by."));
      return 0;
    }
    warn.accept(
        Warning.of(
            "baseload forwards are split into peak and off-peak as the history's hub prices were in those months."));
    boolean scalable = base > 0 && Math.min(peak, offpeak) >= Seasons.NEAR_ZERO_PRICE;
    return (peak - offpeak)
        * (scalable ? base / (peakShare * peak + (1 - peakShare) * offpeak) : 1);
  }

  private double mean(Period period, Delivery delivery) {
    if (buckets == null) {
      buckets = new double[2][Period.BUCKETS];
      int[] ofHour = history.buckets();
      for (int hour = 0; hour < ofHour.length; hour++) {
        double rt = history.series(Quantity.RT_HUB)[hour];
        double price = Double.isNaN(rt) ? history.series(Quantity.DA_HUB)[hour] : rt;
        buckets[0][ofHour[hour]] += Double.isNaN(price) ? 0 : price;
        buckets[1][ofHour[hour]] += Double.isNaN(price) ? 0 : 1;
      }
    }
    double sum = 0;
    double hours = 0;
    for (int i = 0; i < Math.min(12, delivery.months()); i++) {
      int bucket = period.bucket(delivery.first().plusMonths(i).getMonthValue());
      sum += buckets[0][bucket];
      hours += buckets[1][bucket];
    }
    return sum / hours;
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
