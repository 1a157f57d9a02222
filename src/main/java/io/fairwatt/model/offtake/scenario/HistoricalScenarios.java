package io.fairwatt.model.offtake.scenario;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.risk.RandomStreams;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.CombinationSampler;

/**
 * Output and prices drawn together from the same season of the history. When the season holds no
 * more hours or days than were asked for, each is used once, which leaves no sampling error.
 */
final class HistoricalScenarios implements ScenarioSource {
  private final PlantHours plant;
  private final SeasonalWindow window;

  private final List<Day> days;
  private final int[] daysOfYear;

  HistoricalScenarios(PlantHours plant) {
    this.plant = plant;
    window = new SeasonalWindow(plant);
    NavigableMap<LocalDate, Day> whole = plant.wholeDays();

    days = List.copyOf(whole.values());
    daysOfYear = whole.keySet().stream().mapToInt(SeasonalWindow::dayOfYear).toArray();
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
   * Returns the simulated years unchanged, since the hourly model drew them from the history
   * already.
   */
  @Override
  public YearScenarios years(YearScenarios simulated, YearMonth first, RandomStreams random) {
    return simulated;
  }

  private int[] near(LocalDate date, int reach) {
    int centre = SeasonalWindow.dayOfYear(date);
    int[] found =
        IntStream.range(0, days.size())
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
