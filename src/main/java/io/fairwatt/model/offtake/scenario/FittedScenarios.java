package io.fairwatt.model.offtake.scenario;

import io.fairwatt.model.risk.RandomStreams;
import io.fairwatt.model.risk.Statistics;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * Normal prices and Weibull wind, fitted to the season and drawn independently of each other. A
 * plant without wind speeds draws its output from the season's history instead.
 */
final class FittedScenarios implements ScenarioSource {
  private final PlantHours plant;
  private final HistoricalScenarios history;

  FittedScenarios(PlantHours plant) {
    this.plant = plant;
    history = new HistoricalScenarios(plant);
  }

  /**
   * Draws one hour. The two prices keep their correlation, without which their spread would be far
   * too wide.
   */
  @Override
  public HourScenarios hour(LocalDate date, int hourEnding, int draws, RandomStreams random) {
    int[] window = history.window().around(date, hourEnding);
    HourScenarios seen = plant.hoursAt(window);
    Normal da = Normal.fit(seen.da());
    Normal rt = Normal.fit(seen.rt());
    double correlation = Statistics.correlation(seen.da(), seen.rt());
    double shared = Double.isNaN(correlation) ? 0 : correlation;
    double own = Math.sqrt(Math.max(0, 1 - shared * shared));
    NormalizedGaussianSampler normal = random.child("prices").normal();
    HourScenarios drawn =
        new HourScenarios(
            new double[draws],
            new double[draws],
            outputMw(window, draws, random.child("output")),
            seen.floorPrice());
    for (int i = 0; i < draws; i++) {
      double shock = normal.sample();
      drawn.da()[i] = da.at(shock);
      drawn.rt()[i] = rt.at(shared * shock + own * normal.sample());
    }
    return drawn;
  }

  @Override
  public List<Day> days(YearMonth month, int draws, RandomStreams random) {
    List<Day> days =
        Stream.generate(() -> Day.blank(plant.hours().floorPrice())).limit(draws).toList();
    for (int hour = 0; hour < Day.HOURS; hour++) {
      HourScenarios drawn = hour(month.atDay(16), hour + 1, draws, random.child(hour));
      for (int i = 0; i < draws; i++) {
        days.get(i).da()[hour] = drawn.da()[i];
        days.get(i).rt()[hour] = drawn.rt()[i];
        days.get(i).genMwh()[hour] = drawn.genMwh()[i];
      }
    }
    return days;
  }

  /**
   * Draws years. Prices are fitted to whole months and the wind is drawn once a day, since summing
   * independent hours would leave a month almost no risk.
   */
  @Override
  public YearScenarios years(YearScenarios seen, YearMonth first, RandomStreams random) {
    int draws = seen.size();
    List<PeriodScenarios> months = new ArrayList<>();
    for (int number = 1; number <= 12; number++) {
      PeriodScenarios month = seen.months().get(number - 1);
      RandomStreams stream = random.child(number);
      Normal price = Normal.fit(month.spot());
      NormalizedGaussianSampler normal = stream.child("prices").normal();
      double[] spot = new double[draws];
      Arrays.setAll(spot, i -> price.at(normal.sample()));
      double[] genMwh =
          plant.wind() == null
              ? month.genMwh()
              : monthMwh(first.plusMonths(number - 1), draws, stream.child("output"));
      months.add(new PeriodScenarios(genMwh, spot));
    }
    return new YearScenarios(List.copyOf(months), seen.spotPrice());
  }

  private double[] monthMwh(YearMonth month, int draws, RandomStreams random) {
    // A window spans three hours, so those of every third hour cover the day once.
    int[] season =
        IntStream.iterate(2, hour -> hour < Day.HOURS, hour -> hour + 3)
            .flatMap(hour -> Arrays.stream(history.window().around(month.atDay(16), hour)))
            .toArray();
    double[] dailyMw = outputMw(season, draws * month.lengthOfMonth(), random);
    double[] genMwh = new double[draws];
    for (int i = 0; i < dailyMw.length; i++) {
      genMwh[i % draws] += Day.HOURS * dailyMw[i];
    }
    return genMwh;
  }

  private double[] outputMw(int[] window, int draws, RandomStreams random) {
    UniformRandomProvider uniform = random.uniform();
    double[] output = new double[draws];
    PlantHours.Wind wind = plant.wind();
    if (wind == null) {
      Arrays.setAll(output, i -> plant.hours().genMwh()[window[uniform.nextInt(window.length)]]);
    } else {
      WindDistribution speeds = WindDistribution.fit(PlantHours.pick(wind.speedsMps(), window));
      Arrays.setAll(output, i -> wind.farm().outputMw(speeds.quantile(uniform.nextDouble())));
    }
    return output;
  }

  private record Normal(double mean, double deviation) {
    static Normal fit(double[] values) {
      return new Normal(Statistics.mean(values), Statistics.standardDeviation(values));
    }

    double at(double shock) {
      return mean + deviation * shock;
    }
  }
}
