package io.fairwatt.option;

import io.fairwatt.engine.Settings;
import io.fairwatt.model.market.PowerCurve;
import io.fairwatt.model.option.power.Correlations;
import io.fairwatt.model.option.power.Cycle;
import io.fairwatt.model.option.power.Dynamics;
import io.fairwatt.model.option.power.Factor;
import io.fairwatt.model.option.power.MeritOrder;
import io.fairwatt.model.option.power.PowerMarket;
import io.fairwatt.model.option.power.SmoothedCurve;
import io.fairwatt.model.option.power.Trend;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the simulated market from {@code option.market}. */
final class MarketModelSettings {
  /** In the order of {@link PowerMarket#factors}. */
  static final List<String> FACTORS = List.of("wind", "supply", "demand");

  private static final double HUGE = 1e9;

  private MarketModelSettings() {}

  static PowerMarket read(Settings market) {
    Correlations correlations =
        new Correlations(
            market.number("correlation.wind-supply", -1, 1),
            market.number("correlation.wind-demand", -1, 1),
            market.number("correlation.supply-demand", -1, 1));
    // Refuses impossible correlations before Spark starts.
    correlations.loadings();
    return new PowerMarket(
        factor(market.in("wind")),
        factor(market.in("supply")),
        factor(market.in("demand")),
        correlations,
        new PowerMarket.Transition(
            meritOrder(market.in("merit-order.today")),
            meritOrder(market.in("merit-order.end")),
            market.integer("transition-years", 1, 100)),
        market.number("price-cap", 1, 1e5),
        farm(market.in("farm")),
        market.integer("steps-per-hour", 1, 12));
  }

  private static Factor factor(Settings factor) {
    Trend trend = new Trend(factor.each("trend").stream().map(MarketModelSettings::part).toList());
    factor.require("trend", trend.level(0) > 0, "must have a positive mean");
    return new Factor(
        factor.choice("dynamics", Dynamics.class),
        trend,
        factor.number("reversion-hours", 0.5, 2000),
        factor.number("deviation", 0, 3));
  }

  private static Trend.TrendTerm part(Settings part) {
    part.allowing("mean", "waves", "season", "delay-hours", "end-scale");
    double delay = orElse(part, "delay-hours", 0);
    return new Trend.TrendTerm(
        new Cycle(part.number("mean", -HUGE, HUGE), waves(part, "waves", delay)),
        new Cycle(1, waves(part, "season", delay)),
        part.has("end-scale") ? part.number("end-scale", 0, 1000) : 1);
  }

  private static List<Cycle.Wave> waves(Settings part, String key, double delayHours) {
    return part.optional(key, part::each).orElse(List.of()).stream()
        .map(wave -> wave.allowing("hours", "cos", "sin"))
        .map(
            wave ->
                new Cycle.Wave(
                        wave.number("hours", 2, PowerMarket.HOURS_PER_YEAR),
                        orElse(wave, "cos", 0),
                        orElse(wave, "sin", 0))
                    .delayed(delayHours))
        .toList();
  }

  private static double orElse(Settings settings, String key, double absent) {
    return settings.has(key) ? settings.number(key, -HUGE, HUGE) : absent;
  }

  private static MeritOrder meritOrder(Settings curve) {
    return new MeritOrder(
        curve.number("alpha", 0.01, 10),
        curve.number("c1", 1e-6, HUGE),
        curve.number("c2", 0, HUGE),
        curve.number("c3", 1e-30, HUGE),
        curve.number("c4", 0, HUGE));
  }

  private static PowerCurve farm(Settings farm) {
    List<SmoothedCurve.Polynomial> pieces =
        farm.each("power-curve").stream()
            .map(piece -> piece.allowing("up-to", "coefficients"))
            .map(
                piece ->
                    new SmoothedCurve.Polynomial(
                        piece.number("up-to", 0, 100), piece.numbers("coefficients", -HUGE, HUGE)))
            .toList();
    farm.require(
        "power-curve",
        !pieces.isEmpty()
            && IntStream.range(1, pieces.size())
                .allMatch(i -> pieces.get(i).upTo() > pieces.get(i - 1).upTo()),
        "must have pieces in the order of their speeds");
    return SmoothedCurve.of(
        pieces, farm.number("smoothing", 0, 10), farm.integer("turbines", 1, 100_000));
  }
}
