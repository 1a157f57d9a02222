package io.fairwatt.model.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.risk.RandomStreams;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OldPlantTest {
  private static final Solver SOLVER = new Solver(12, 100, 6, 500, 0.01, 20_000, 4);

  private static OldPlant plant(double opex, double capex, double volatility) {
    return new OldPlant(
        100,
        0.01,
        opex,
        0.03,
        60,
        15,
        new OldPlant.Repowering(new LinearRamp(capex, 0.85 * capex, 15), 1.5, 40, 1, 25),
        new OldPlant.PriceProcess(new LinearRamp(volatility, volatility * 2 / 3, 15), 0.15, 0.01),
        0.06);
  }

  /** By the midpoint rule, in today's money. */
  private static double summed(double from, double to, DoubleUnaryOperator flow) {
    double step = (to - from) / 2000;
    return IntStream.range(0, 2000)
        .mapToDouble(i -> from + (i + 0.5) * step)
        .map(t -> flow.applyAsDouble(t) * Math.pow(1.06, -t) * step)
        .sum();
  }

  /** So the logarithm's drift, which depends on both state and time, keeps the price's mean. */
  @Test
  void aPlantThatNeverLosesRunsToItsEndAndIsWorthItsExpectedCash() {
    OldPlant free = plant(0, 1e9, 0.3);
    double cash = summed(0, 15, t -> 100 * Math.pow(0.99 * 1.01, t)) - 60 * Math.pow(1.06, -15);
    assertThat(free.runToEndValue()).isCloseTo(cash, withinPercentage(1e-4));
    assertThat(SOLVER.coarse(free.problem()).value()).isCloseTo(cash, withinPercentage(0.1));
  }

  @Test
  void withoutRiskTheBestPolicyIsTheBestFixedDate() {
    OldPlant certain = plant(65, 1400, 0);
    double best =
        IntStream.rangeClosed(0, 180)
            .mapToDouble(month -> month / 12.0)
            .map(
                end ->
                    summed(0, end, t -> 100 * Math.pow(0.99 * 1.01, t) - 65 * Math.pow(1.03, t))
                        - 60 * Math.pow(1.06, -end)
                        + Math.max(
                            0,
                            summed(
                                    end + 1,
                                    end + 26,
                                    t -> 150 * Math.pow(1.01, t) * Math.pow(0.99, t - end - 1) - 40)
                                - 1400 * (1 - 0.01 * end) * Math.pow(1.06, -end)
                                - 60 * Math.pow(1.06, -end - 26)))
            .max()
            .orElseThrow();
    assertThat(best)
        .isGreaterThan(Math.max(certain.runToEndValue(), certain.repowerNowValue()) + 10);
    assertThat(SOLVER.coarse(certain.problem()).value()).isCloseTo(best, withinPercentage(0.01));
  }

  @Test
  void underRiskBothMethodsAgreeAndThePlantEndsOnEitherSide() {
    OldPlant risky = plant(95, 1700, 0.3);
    Set<OldPlant.Action> early = EnumSet.noneOf(OldPlant.Action.class);
    Solver.Result result =
        SOLVER.solve(
            risky.problem(),
            100,
            RandomStreams.seeded(3),
            (years, state) -> {
              if (years < 10) {
                early.add(risky.ending(years, state[0]));
              }
            });
    assertThat(early).containsExactly(OldPlant.Action.RETIRE, OldPlant.Action.REPOWER);
    assertThat(result.methodsAgree())
        .as("%s %s", result.solution().value(), result.regression())
        .isTrue();
    assertThat(result.policy().value())
        .isCloseTo(result.solution().value(), within(3 * result.policy().standardError()));
    assertThat(result.solution().value())
        .isGreaterThan(SOLVER.coarse(plant(95, 1700, 0).problem()).value());
  }
}
