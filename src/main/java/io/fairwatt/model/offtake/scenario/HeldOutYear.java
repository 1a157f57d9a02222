package io.fairwatt.model.offtake.scenario;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A year of the history for testing decisions that were fitted on earlier years only. */
public final class HeldOutYear {
  /** The whole days that every month needs, in the test year and in the years before it. */
  public static final int MIN_DAYS = 20;

  private final int year;
  private final NavigableMap<LocalDate, Day> days;

  public HeldOutYear(PlantHours plant, int year) {
    this.year = year;
    days = plant.wholeDays();
  }

  /** The last year that {@link #isUsable}. */
  public static OptionalInt latest(PlantHours plant) {
    if (plant.size() == 0) {
      return OptionalInt.empty();
    }
    int first = plant.date(0).getYear();
    return IntStream.iterate(plant.date(plant.size() - 1).getYear(), y -> y > first, y -> y - 1)
        .filter(y -> new HeldOutYear(plant, y).isUsable())
        .findFirst();
  }

  public boolean isUsable() {
    int[] earlier = new int[13];
    days.headMap(LocalDate.of(year, 1, 1)).keySet().forEach(day -> earlier[day.getMonthValue()]++);
    return IntStream.rangeClosed(1, 12)
        .allMatch(month -> earlier[month] >= MIN_DAYS && days(month).size() >= MIN_DAYS);
  }

  public NavigableMap<LocalDate, Day> days(int month) {
    YearMonth span = YearMonth.of(year, month);
    return days.subMap(span.atDay(1), true, span.atEndOfMonth(), true);
  }

  /** The year as one scenario. Output is scaled up for missing days, which are no shortfall. */
  public YearScenarios actual(SpotPrice spotPrice) {
    List<PeriodScenarios> months = new ArrayList<>();
    for (int month = 1; month <= 12; month++) {
      List<Day> seen = List.copyOf(days(month).values());
      double dailyMwh = seen.stream().mapToDouble(Day::totalMwh).sum() / seen.size();
      months.add(
          new PeriodScenarios(
              new double[] {dailyMwh * YearMonth.of(year, month).lengthOfMonth()},
              new double[] {spotPrice.of(seen)}));
    }
    return new YearScenarios(List.copyOf(months), spotPrice);
  }
}
