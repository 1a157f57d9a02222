package io.fairwatt.model.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.option.power.Margins;
import io.fairwatt.model.option.power.YearTotals;
import io.fairwatt.model.option.stopping.StoppingProblem;
import io.fairwatt.model.risk.RandomStreams;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpportunityTest {
  private static final Solver SOLVER = new Solver(12, 150, 6, 500, 0.01, 20_000, 4);

  /** Worth its sales times the multiplier, for a capex that falls from 1 to 0.4 in 20 years. */
  private record Simple(double sales, double cost) implements Investment {
    @Override
    public double netPresentValue(double years, Outlook outlook, double discountRate) {
      return sales * outlook.expect(0, multiple -> multiple) - capex(years);
    }

    @Override
    public double capex(double years) {
      return cost * new LinearRamp(1, 0.4, 20).at(years);
    }

    @Override
    public Investment scaled(double capexMultiple, double salesMultiple) {
      return new Simple(sales * salesMultiple, cost * capexMultiple);
    }
  }

  @Test
  void withoutVolatilityTheOptionIsTheBestFixedDate() {
    Solver.Result result =
        SOLVER.solve(
            new Opportunity(new Simple(1.1, 1), SlowFactor.NONE, 0.07, 30).overSlowFactor(),
            0.01,
            RandomStreams.seeded(1));
    double best =
        IntStream.rangeClosed(0, 30 * 24)
            .mapToDouble(step -> step / 24.0)
            .map(t -> (0.1 + 0.03 * Math.min(20, t)) / Math.pow(1.07, t))
            .max()
            .orElseThrow();
    assertThat(result.solution().value()).isCloseTo(best, within(1e-12));
    assertThat(result.regression().value()).isCloseTo(best, withinPercentage(0.01));
  }

  @Property(tries = 20, seed = "9")
  void theOptionIsWorthAtLeastEveryFixedDateAndZero(@ForAll long seed) {
    Random random = new Random(seed);
    Opportunity opportunity =
        new Opportunity(
            new Simple(2 * random.nextDouble(), 1),
            new SlowFactor(0.3 * random.nextDouble(), random.nextInt(2) * 0.2, 0),
            0.02 + 0.1 * random.nextDouble(),
            10);
    StoppingProblem problem = opportunity.overSlowFactor();
    double value = SOLVER.coarse(problem).value();
    assertThat(value).isGreaterThanOrEqualTo(Math.max(0, problem.stopNowValue()));
    for (int year = 0; year <= 10; year++) {
      assertThat(value).isGreaterThan(opportunity.fixedDateValue(year) - 1e-3);
    }
  }

  @Test
  void bothMethodsAgreeOnAnUncertainProject() {
    Solver.Result result =
        SOLVER.solve(
            new Opportunity(new Simple(1.1, 1), new SlowFactor(0.2, 0.05, 0), 0.07, 20)
                .overSlowFactor(),
            0.01,
            RandomStreams.seeded(1));
    assertThat(result.regression().value())
        .isCloseTo(result.solution().value(), withinPercentage(2));
    assertThat(result.policy().value()).isCloseTo(result.solution().value(), withinPercentage(2));
  }

  @Test
  void aGridThatIsTooCoarseFails() {
    StoppingProblem problem =
        new Opportunity(new Simple(1.1, 1), new SlowFactor(0.3, 0, 0), 0.07, 20).overSlowFactor();
    assertThatThrownBy(
            () ->
                new Solver(1, 3, 3, 500, 0.01, 100, 1)
                    .solve(problem, 0.01, RandomStreams.seeded(1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("did not converge");
  }

  @Test
  void anElectrolyserAtOnePriceIsAnAnnuity() {
    double[] mwh = new double[1024];
    double[] cost = new double[1024];
    mwh[102] = 500_000;
    cost[102] = 500_000 * 40;
    Margins margins = new Margins(List.of(new YearTotals(0, 8760, 0, 0, 0, 0, mwh, cost)), 4000);
    Electrolyser plant =
        new Electrolyser(
            100, new LinearRamp(1300, 500, 20), new LinearRamp(0.6, 0.7, 20), 120, 2, 0.03, 15);
    Opportunity opportunity =
        new Opportunity(plant.in(margins, Electrolyser.Uncertain.NONE), SlowFactor.NONE, 0.07, 30);
    double annuity = (1 - Math.pow(1.07, -15)) / Math.log(1.07);
    assertThat(opportunity.netPresentValue(2.5, 0))
        .isCloseTo(
            annuity * (500_000 * (120 * 0.6125 - 2 - 40) - 0.03 * 120e6) - 120e6, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"100, 100.4, INVEST_NOW", "100, 110, WAIT", "-50, 10, WAIT", "-50, 0.4, DROP"})
  void decidesByWhatWaitingAdds(double now, double option, Decision expected) {
    assertThat(Decision.of(now, option, 0.5)).isEqualTo(expected);
  }

  @Test
  void aLaterDecisionStartsFromTheCostsOfItsOwnDay() {
    Opportunity later =
        new Opportunity(new ShiftedInvestment(new Simple(1.1, 1), 6), SlowFactor.NONE, 0.07, 30);
    assertThat(later.netPresentValue(0, 0)).isCloseTo(1.1 - (1 - 6 * 0.03), within(1e-12));
    assertThat(later.fixedDateValue(2))
        .isCloseTo((1.1 - (1 - 8 * 0.03)) / 1.07 / 1.07, within(1e-12));
  }
}
