package io.fairwatt.model.offtake.scenario;

import io.fairwatt.model.Labelled;
import io.fairwatt.model.risk.RandomStreams;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;

/**
 * Draws scenarios of a future hour, day or year from a plant's history. A season that the history
 * does not cover is bad input.
 */
public interface ScenarioSource {
  /** At most {@code draws} outcomes of one hour. */
  HourScenarios hour(LocalDate date, int hourEnding, int draws, RandomStreams random);

  /** At most {@code draws} days like those of a month. */
  List<Day> days(YearMonth month, int draws, RandomStreams random);

  /** As many years as were simulated for the twelve months from {@code first} on. */
  YearScenarios years(YearScenarios simulated, YearMonth first, RandomStreams random);

  /** The sources that a user can choose between. */
  enum SourceKind implements Labelled {
    HISTORY,
    FITTED;

    public ScenarioSource of(PlantHours plant) {
      return this == HISTORY ? new HistoricalScenarios(plant) : new FittedScenarios(plant);
    }
  }
}
