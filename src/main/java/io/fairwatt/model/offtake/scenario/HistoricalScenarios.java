package io.fairwatt.model.offtake.scenario;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.risk.RandomStreams;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.CombinationSampler;

/**
 * Output and prices drawn together from the same season of the history. When the season holds no
 * more hours or days than were asked for, each is used once, which leaves no sampling error.
 */
final class HistoricalScenarios implements ScenarioSource {
  /** Weather and price spikes last for days, so months are built from runs of days. */
  private static final int BLOCK_DAYS = 7;

  private final PlantHours plant;
  private final SeasonalWindow window;
  private final List<LocalDate> dates;
  private final List<Day> days;
  private final int[] daysOfYear;

  HistoricalScenarios(PlantHours plant) {
    this.plant = plant;
    window = new SeasonalWindow(plant);
    NavigableMap<LocalDate, Day> whole = plant.wholeDays();
    dates = List.copyOf(whole.keySet());
    days = List.copyOf(whole.values());
    daysOfYear = dates.stream().mapToInt(SeasonalWindow::dayOfYear).toArray();
  }

  SeasonalWindow window() {
    return window;
  }

  @Override
  public HourScenarios hour(LocalDate date, int hourEnding, int draws, RandomStreams random) {
    return plant.hoursAt(atMost(draws, window.around(date, hourEnding), random));
  }

  @Override
  public List<Day> days(YearMonth month, int draws, RandomStreams random) {
    int[] season = near(month.atDay(16), month.lengthOfMonth() / 2 + SeasonalWindow.DAYS);
    return Arrays.stream(atMost(draws, season, random)).mapToObj(days::get).toList();
  }

  /**
   * Each scenario stays in one year of the history wherever that year has days, because mixing
   * years would average away the swings in price level that are a contract's main risk. The years
   * take turns in proportion to their days.
   */
  @Override
  public YearScenarios years(int year, SpotPrice spotPrice, int draws, RandomStreams random) {
    List<PeriodScenarios> months = new ArrayList<>();
    for (int number = 1; number <= 12; number++) {
      months.add(month(YearMonth.of(year, number), spotPrice, draws, random.child(number)));
    }
    return new YearScenarios(List.copyOf(months), spotPrice);
  }

  private PeriodScenarios month(
      YearMonth month, SpotPrice spotPrice, int draws, RandomStreams random) {
    PeriodScenarios scenarios = PeriodScenarios.blank(draws);
    List<int[]> starts = List.of();
    int startsYear = Integer.MIN_VALUE;
    for (int i = 0; i < draws; i++) {
      int anchor = anchorYear(month, (i + 0.5) / draws);
      if (anchor != startsYear) {
        starts = blockStarts(month, anchor);
        startsYear = anchor;
      }
      List<Day> drawn = drawDays(month, starts, random.child(i).uniform());
      scenarios.genMwh()[i] = drawn.stream().mapToDouble(Day::totalMwh).sum();
      scenarios.spot()[i] = spotPrice.of(drawn);
    }
    return scenarios;
  }

  private int anchorYear(YearMonth month, double share) {
    if (dates.isEmpty()) {
      throw uncovered(month.atDay(1), SeasonalWindow.DAYS);
    }
    return dates.get((int) (share * dates.size())).getYear();
  }

  /** For each day of the month, the history's days that may stand in for it. */
  private List<int[]> blockStarts(YearMonth month, int anchorYear) {
    List<int[]> starts = new ArrayList<>();
    for (int day = 1; day <= month.lengthOfMonth(); day++) {
      int[] anyYear = near(month.atDay(day), SeasonalWindow.DAYS);
      int[] sameYear =
          Arrays.stream(anyYear).filter(i -> dates.get(i).getYear() == anchorYear).toArray();
      starts.add(sameYear.length > SeasonalWindow.DAYS / 2 ? sameYear : anyYear);
    }
    return starts;
  }

  /** The window moves on by a day each day, so keeping a position in it gives a run of days. */
  private List<Day> drawDays(YearMonth month, List<int[]> starts, UniformRandomProvider uniform) {
    List<Day> drawn = new ArrayList<>();
    double position = 0;
    for (int day = 0; day < month.lengthOfMonth(); day++) {
      if (day % BLOCK_DAYS == 0) {
        position = uniform.nextDouble();
      }
      int[] candidates = starts.get(day);
      drawn.add(days.get(candidates[(int) (position * candidates.length)]));
    }
    return drawn;
  }

  private int[] near(LocalDate date, int reach) {
    int centre = SeasonalWindow.dayOfYear(date);
    int[] found =
        IntStream.range(0, dates.size())
            .filter(i -> SeasonalWindow.daysApart(daysOfYear[i], centre) <= reach)
            .toArray();
    if (found.length == 0) {
      throw uncovered(date, reach);
    }
    return found;
  }

  private BadInputException uncovered(LocalDate date, int reach) {
    return BadInputException.of(
        "%s has no day with output and both prices in every hour within %d days of %s, in any"
            + " year. Load a history that covers every season.",
        plant.name(), reach, SeasonalWindow.monthAndDay(date));
  }

  private static int[] atMost(int draws, int[] positions, RandomStreams random) {
    if (positions.length <= draws) {
      return positions;
    }
    int[] chosen = new CombinationSampler(random.uniform(), positions.length, draws).sample();
    return Arrays.stream(chosen).sorted().map(i -> positions[i]).toArray();
  }
}
