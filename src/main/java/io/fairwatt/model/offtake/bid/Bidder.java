package io.fairwatt.model.offtake.bid;

import io.fairwatt.model.market.Life;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.offtake.scenario.HourScenarios;
import io.fairwatt.model.offtake.scenario.PlantHours;
import io.fairwatt.model.offtake.scenario.Sampling;
import io.fairwatt.model.offtake.scenario.ScenarioSource;
import io.fairwatt.model.risk.RandomStreams;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Forecasts and bids for any hour, from the same season in a plant's history. */
public final class Bidder {
  private final Market market;
  private final ScenarioSource source;
  private final int draws;
  private final RandomStreams random;

  private final Life life;

  /** For a plant that operates on every day. */
  public Bidder(PlantHours past, Sampling sampling) {
    this(past, sampling, Life.ENDLESS);
  }

  public Bidder(PlantHours past, Sampling sampling, Life life) {
    this.life = life;
    market = past.market();
    source = sampling.kind().of(past);
    draws = sampling.draws();
    random = sampling.random(past, "bid");
  }

  public HourScenarios forecast(int epochHour) {
    LocalDateTime start = market.localStart(epochHour);
    HourScenarios hour =
        source.hour(start.toLocalDate(), start.getHour() + 1, draws, random.child(epochHour));
    return life.operates(start.toLocalDate()) ? hour : hour.withoutOutput();
  }

  /** The epoch hours of the local days from {@code first} up to but excluding {@code end}. */
  public IntStream hours(LocalDate first, LocalDate end) {
    return IntStream.range(market.firstHour(first), market.firstHour(end));
  }

  /** What each strategy would have earned, in $, in each of the hours that really happened. */
  public Map<BidStrategy, double[]> replay(PlantHours actual, RiskAppetite appetite) {
    Map<BidStrategy, double[]> revenues = new EnumMap<>(BidStrategy.class);
    for (BidStrategy strategy : BidStrategy.values()) {
      revenues.put(strategy, new double[actual.size()]);
    }
    HourScenarios hours = actual.hours();
    for (int i = 0; i < actual.size(); i++) {
      int at = i;
      HourScenarios forecast = forecast(actual.epochHours()[at]);
      revenues.forEach(
          (strategy, revenue) -> revenue[at] = strategy.revenue(forecast, appetite, hours, at));
    }
    return revenues;
  }
}
