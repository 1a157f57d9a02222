package io.fairwatt.model.book;

import io.fairwatt.model.Labelled;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.hourly.LevelRisk;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/** The loss from a move in the curves that is not exceeded with a given confidence. */
public record ValueAtRisk(
    @Meaning("The loss that is not exceeded with that confidence, in the currency of the totals.")
        double valueAtRisk,
    @Meaning(
            "`curves` where it comes from the moves of past curves, and `model` where these are too few.")
        Source source,
    @Meaning("How many past moves all hubs have in common.") int moves,
    @Meaning(
            "On how many of them the method was tested, with today's position and only the moves before each.")
        int tested,
    @Meaning("In how many of those the loss exceeded the value at risk.") int breaches)
    implements Serializable {
  /** Fewer moves leave too few in the tail. */
  static final int MIN_MOVES = 50;

  /** About two years of daily curves. */
  private static final int MAX_MOVES = 500;

  private static final double TRADING_DAYS_A_YEAR = 252;

  /** Where the moves come from. */
  public enum Source implements Labelled {
    CURVES,
    MODEL
  }

  /** One hub's exposure, as in {@link CurveExposure}, with the past moves of its curve. */
  public record HubRisk(String market, double[] exposure, List<PastMove> moves) {}

  /** A past move's gain on all hubs. */
  private record Outcome(LocalDate from, LocalDate to, double gain) {}

  /**
   * Measures a position over so many trading days, to which the moves must be scaled.
   *
   * @param term the months of the exposures
   */
  public static ValueAtRisk of(
      List<HubRisk> hubs, int tradingDays, double confidence, LevelRisk model, Horizon term) {
    List<Outcome> outcomes = outcomes(hubs);
    double modelled = modelled(hubs, tradingDays, confidence, model, term);
    ToDoubleFunction<List<Outcome>> estimate =
        known -> known.size() < MIN_MOVES ? modelled : historical(known, confidence);
    boolean enough = outcomes.size() >= MIN_MOVES;
    int tested = 0;
    int breaches = 0;
    for (Outcome outcome : last(outcomes)) {
      List<Outcome> before =
          outcomes.stream().filter(other -> !other.to.isAfter(outcome.from)).toList();
      if (!enough || before.size() >= MIN_MOVES) {
        tested++;
        breaches += -outcome.gain > estimate.applyAsDouble(before) ? 1 : 0;
      }
    }
    return new ValueAtRisk(
        estimate.applyAsDouble(outcomes),
        enough ? Source.CURVES : Source.MODEL,
        last(outcomes).size(),
        tested,
        breaches);
  }

  /** The days on which every hub has a move, in order. */
  private static List<Outcome> outcomes(List<HubRisk> hubs) {
    Map<LocalDate, List<Outcome>> byDay = new TreeMap<>();
    for (HubRisk hub : hubs) {
      hub.moves.forEach(
          move ->
              byDay
                  .computeIfAbsent(move.to(), unused -> new ArrayList<>())
                  .add(new Outcome(move.from(), move.to(), move.gain(hub.exposure))));
    }
    return byDay.values().stream()
        .filter(parts -> parts.size() == hubs.size())
        .map(
            parts ->
                new Outcome(
                    Collections.min(parts.stream().map(Outcome::from).toList()),
                    parts.get(0).to,
                    parts.stream().mapToDouble(Outcome::gain).sum()))
        .toList();
  }

  private static List<Outcome> last(List<Outcome> outcomes) {
    return outcomes.subList(Math.max(0, outcomes.size() - MAX_MOVES), outcomes.size());
  }

  private static double historical(List<Outcome> outcomes, double confidence) {
    return Math.max(
        0,
        Sample.of(last(outcomes).stream().mapToDouble(each -> -each.gain).toArray())
            .quantile(confidence));
  }

  /**
   * The level's two factors move every forward, and a month's own surprise only the one under way.
   */
  private static double modelled(
      List<HubRisk> hubs, int tradingDays, double confidence, LevelRisk model, Horizon term) {
    List<IntToDoubleFunction> volatilities =
        List.of(
            month ->
                Math.sqrt(
                    model.lasting().forwardVariance(LevelRisk.yearsUntil(term, term.month(month)))),
            month ->
                Math.sqrt(
                    model.fading().forwardVariance(LevelRisk.yearsUntil(term, term.month(month)))),
            month -> month == 0 ? model.monthly() * Math.sqrt(12) : 0);
    double yearlyVariance = 0;
    for (IntToDoubleFunction volatility : volatilities) {
      Map<String, Double> byMarket = new TreeMap<>();
      for (HubRisk hub : hubs) {
        byMarket.merge(
            hub.market,
            IntStream.range(0, hub.exposure.length)
                .mapToDouble(at -> hub.exposure[at] * volatility.applyAsDouble(at / 2))
                .sum(),
            Double::sum);
      }
      double common = byMarket.values().stream().mapToDouble(each -> each).sum();
      yearlyVariance +=
          model.correlation() * common * common
              + (1 - model.correlation())
                  * byMarket.values().stream().mapToDouble(each -> each * each).sum();
    }
    return new NormalDistribution().inverseCumulativeProbability(confidence)
        * Math.sqrt(yearlyVariance * tradingDays / TRADING_DAYS_A_YEAR);
  }
}
