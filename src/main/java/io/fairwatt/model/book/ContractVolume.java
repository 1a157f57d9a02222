package io.fairwatt.model.book;

import io.fairwatt.model.market.Period;
import io.fairwatt.model.valuation.hourly.Strip;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How much a contract settles in each hour. */
public sealed interface ContractVolume extends Serializable {
  /** A strip, and the factor on its volume. */
  record SizedStrip(double size, Strip strip) {}

  /** The volume on some days of a month, both ends included. */
  List<SizedStrip> strips(PlannedOutput planned, YearMonth month, int firstDay, int lastDay);

  /**
   * A share of the plant's output.
   *
   * @param metering null where the contract does not say, see {@link MonthPrices#usualMetering}
   */
  record OutputShare(double share, @Nullable Metering metering) implements ContractVolume {
    @Override
    public List<SizedStrip> strips(
        PlannedOutput planned, YearMonth month, int firstDay, int lastDay) {
      return List.of(
          new SizedStrip(share, Strip.of(firstDay, lastDay, Strip.VolumeProfile.OUTPUT)));
    }
  }

  /** The same MW in every hour of some periods. */
  record FlatMw(double mw, List<Period> periods) implements ContractVolume {
    @Override
    public List<SizedStrip> strips(
        PlannedOutput planned, YearMonth month, int firstDay, int lastDay) {
      return periods.stream()
          .map(period -> new SizedStrip(mw, Strip.of(firstDay, lastDay, period)))
          .toList();
    }
  }

  /** MW by month and clock hour. */
  record HourlyMw(MwTable table) implements ContractVolume {
    @Override
    public List<SizedStrip> strips(
        PlannedOutput planned, YearMonth month, int firstDay, int lastDay) {
      List<Double> byHour = table.months().get(month.getMonthValue() - 1);
      return List.of(
          new SizedStrip(1, new Strip(firstDay, lastDay, Strip.VolumeProfile.BY_HOUR, byHour)));
    }
  }

  /** Flat MW in some periods: a share of the mean that is planned in them over all the days. */
  record PlannedMean(double share, List<Period> periods, TermSheet.DeliveryDays days)
      implements ContractVolume {
    @Override
    public List<SizedStrip> strips(
        PlannedOutput planned, YearMonth month, int firstDay, int lastDay) {
      return new FlatMw(share * planned.meanMw(days, periods), periods)
          .strips(planned, month, firstDay, lastDay);
    }
  }

  /** A share of each month's planned peak and off-peak MW. */
  record PlannedShape(double share) implements ContractVolume {
    @Override
    public List<SizedStrip> strips(
        PlannedOutput planned, YearMonth month, int firstDay, int lastDay) {
      return Arrays.stream(Period.values())
          .map(
              period ->
                  new SizedStrip(
                      share * planned.mw(month, period), Strip.of(firstDay, lastDay, period)))
          .toList();
    }
  }
}
