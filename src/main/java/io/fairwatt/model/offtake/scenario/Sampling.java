package io.fairwatt.model.offtake.scenario;

import io.fairwatt.model.risk.RandomStreams;
import java.io.Serializable;

/**
 * How a study draws its scenarios.
 *
 * @param draws scenarios for each hour, month or year
 */
public record Sampling(ScenarioSource.SourceKind kind, int draws, long seed)
    implements Serializable {
  /**
   * The random streams of a study. They depend on the plant's name and the purpose, and not on
   * which other plants are studied.
   */
  public RandomStreams random(PlantHours plant, String purpose) {
    return RandomStreams.seeded(seed).child(plant.name()).child(purpose);
  }
}
