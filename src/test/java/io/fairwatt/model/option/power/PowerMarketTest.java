package io.fairwatt.model.option.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.market.PowerCurve;
import io.fairwatt.model.risk.RandomStreams;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PowerMarketTest {
  private static final MeritOrder TODAY = new MeritOrder(0.088, 2500, 30.5, 0.00004, 1.55);
  private static final MeritOrder END = new MeritOrder(0.4, 2500, 57, 0.4915, 2.91);
  private static final PowerCurve FARM =
      SmoothedCurve.of(
          List.of(
              new SmoothedCurve.Polynomial(11.1, List.of(0.0, 0.0, 0.0, 0.0074)),
              new SmoothedCurve.Polynomial(13.3, List.of(4.76, 0.47)),
              new SmoothedCurve.Polynomial(24.9, List.of(11.0)),
              new SmoothedCurve.Polynomial(25.1, List.of(693.0, -27.5))),
          1.8,
          1);

  private static Factor factor(Dynamics dynamics, double mean, double hours, double deviation) {
    Cycle cycle =
        new Cycle(
            mean,
            List.of(
                new Cycle.Wave(24, 0.2 * mean, -0.1 * mean), new Cycle.Wave(8760, 0.15 * mean, 0)));
    return new Factor(
        dynamics, new Trend(List.of(new Trend.TrendTerm(cycle, Cycle.ONE, 1))), hours, deviation);
  }

  private static PowerMarket market(Dynamics dynamics, double noise) {
    return new PowerMarket(
        factor(dynamics, 10, 12, 0.3 * noise),
        factor(dynamics, 19_000, 30, 0.25 * noise),
        factor(dynamics, 57_000, 20, 0.05 * noise),
        new Correlations(0.5, 0.1, -0.2),
        new PowerMarket.Transition(TODAY, TODAY, 30),
        4000,
        FARM,
        2);
  }

  @ParameterizedTest
  @EnumSource(Dynamics.class)
  void fittingRecoversKnownParameters(Dynamics dynamics) {
    PowerMarket market = market(dynamics, 1);
    Shocks shocks = new Shocks(market);
    NormalizedGaussianSampler normal = RandomStreams.seeded(3).normal();
    double[] departures = new double[3];
    double[][] series = new double[3][20 * 8760];
    for (int step = 0; step < 2 * series[0].length; step++) {
      shocks.advance(departures, normal.sample(), normal.sample(), normal.sample());
      if (step % 2 == 0) {
        int hour = step / 2;
        PowerMarket.Moment moment = market.at(hour);
        for (int i = 0; i < 3; i++) {
          series[i][hour] =
              hour % 1000 == 7
                  ? Double.NaN
                  : moment.trends()[i] + moment.units()[i] * departures[i];
        }
      }
    }
    List<FactorFit> fits =
        IntStream.range(0, 3)
            .mapToObj(
                i -> FactorFit.of("x", series[i], market.factors().get(i), List.of(24.0, 8760.0)))
            .toList();
    for (int i = 0; i < 3; i++) {
      Factor known = market.factors().get(i);
      Factor fitted = fits.get(i).factor();
      assertThat(fitted.reversionHours()).isCloseTo(known.reversionHours(), withinPercentage(6));
      assertThat(fitted.deviation()).isCloseTo(known.deviation(), withinPercentage(4));
      for (int hour : new int[] {0, 6, 4000}) {
        assertThat(fitted.trend().at(hour, 0))
            .isCloseTo(known.trend().at(hour, 0), withinPercentage(3));
      }
    }
    assertThat(fits.get(0).correlation(fits.get(1))).isCloseTo(0.5, within(0.01));
    assertThat(fits.get(0).correlation(fits.get(2))).isCloseTo(0.1, within(0.01));
    assertThat(fits.get(1).correlation(fits.get(2))).isCloseTo(-0.2, within(0.01));
  }

  @Test
  void inverseGammaStaysPositiveUnderViolentShocks() {
    Factor.FactorStep step = factor(Dynamics.INVERSE_GAMMA, 10, 1, 3).step(0.5);
    double departure = 0;
    for (int i = 0; i < 100; i++) {
      departure = step.next(departure, -8);
    }
    assertThat(1 + departure).isPositive();
  }

  @Test
  void inverseGammaStepsConvergeAtFirstOrder() {
    Factor factor = factor(Dynamics.INVERSE_GAMMA, 10, 12, 0.5);
    NormalizedGaussianSampler normal = RandomStreams.seeded(4).normal();
    double hourly = 0;
    double halfHourly = 0;
    for (int path = 0; path < 500; path++) {
      double[] shocks = DoubleStream.generate(normal::sample).limit(24 * 64).toArray();
      hourly += Math.abs(walk(factor, shocks, 64) - walk(factor, shocks, 1));
      halfHourly += Math.abs(walk(factor, shocks, 32) - walk(factor, shocks, 1));
    }
    assertThat(hourly / halfHourly).isBetween(1.8, 2.3);
  }

  private static double walk(Factor factor, double[] shocks, int joined) {
    Factor.FactorStep step = factor.step(joined / 64.0);
    double departure = 0;
    for (int i = 0; i < shocks.length; i += joined) {
      departure =
          step.next(departure, Arrays.stream(shocks, i, i + joined).sum() / Math.sqrt(joined));
    }
    return departure;
  }

  @Test
  void meritOrderFollowsItsFormulaAndSurvivesASurplus() {
    assertThat(END.price(50_000, 100_000))
        .isCloseTo(57 * Math.atan(100_000 / 148_000.0) + 0.4915 * 243, within(1e-9));
    assertThat(END.price(200_000, 100_000))
        .isCloseTo(57 * Math.atan(100_000 / 584_500.0), within(1e-9));
  }

  @Test
  void smoothingRemovesTheJumpsAndKeepsThePlateau() {
    assertThat(FARM.powerMw(18)).isCloseTo(11, within(1e-9));
    assertThat(FARM.powerMw(27)).isZero();
    assertThat(FARM.powerMw(24.91)).isCloseTo(FARM.powerMw(24.89), within(0.15));
  }

  @Test
  void binnedMarginsEqualADirectSum() {
    PowerMarket market = market(Dynamics.INVERSE_GAMMA, 0);
    Margins margins =
        new Margins(new MarketSimulation(market, 6, 1, RandomStreams.seeded(1)).run(0, 2), 4000);
    for (double strike : new double[] {35, 80, 9000}) {
      double direct = 0;
      for (int step = 0; step < 17_520; step++) {
        double shape =
            1
                + 0.2 * Math.cos(Math.PI * step / 24)
                - 0.1 * Math.sin(Math.PI * step / 24)
                + 0.15 * Math.cos(Math.PI * step / 8760);
        direct +=
            0.5
                * Math.min(6, FARM.powerMw(10 * shape))
                * Math.max(0, strike - TODAY.price(19_000 * shape, 57_000 * shape));
      }
      assertThat(margins.perYear(0, strike)).isCloseTo(direct, withinPercentage(0.2));
    }
  }

  @Test
  void pathsAreTheSameHoweverTheyAreSplit() {
    MarketSimulation simulation =
        new MarketSimulation(market(Dynamics.INVERSE_GAMMA, 1), 6, 1, RandomStreams.seeded(1));
    YearTotals joined = simulation.run(0, 1).get(0).plus(simulation.run(1, 4).get(0));
    assertThat(joined.revenue())
        .isCloseTo(simulation.run(0, 4).get(0).revenue(), withinPercentage(1e-9));
    assertThat(joined.meritOrderEffect()).isPositive();
  }

  @Test
  void aCheapWindyStartGainsAndADearCalmOneLoses() {
    HeadStart start =
        HeadStart.simulate(
            new MarketSimulation(market(Dynamics.INVERSE_GAMMA, 1), 6, 1, RandomStreams.seeded(1)),
            0,
            80,
            50);
    assertThat(start.gain(-2, 1)).isPositive();
    assertThat(start.gain(2, -2)).isNegative();
  }
}
