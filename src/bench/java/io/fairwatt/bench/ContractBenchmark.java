package io.fairwatt.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.offtake.ppa.ContractOutcome;
import io.fairwatt.model.offtake.ppa.Negotiation;
import io.fairwatt.model.offtake.ppa.Strategy;
import io.fairwatt.model.offtake.scenario.PlannedYear;
import io.fairwatt.model.offtake.scenario.Site;
import io.fairwatt.model.offtake.scenario.SpotPrice;
import io.fairwatt.model.offtake.scenario.YearScenarios;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.testing.Fixtures;

/** The four contract designs alone, without Spark's start or the lake. */
final class ContractBenchmark implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    YearScenarios years =
        new PlannedYear(
                new Site(Fixtures.plant("mesa", 1), null, true, true, 0),
                Fixtures.terms(2026, Denominator.INCLUSIVE),
                Fixtures.hourly(""))
            .years(SpotPrice.WEIGHTED, 0, 1000);
    Negotiation negotiation = new Negotiation(new RiskAppetite(0.9, 4), 0.5, 0.8, 1.2);
    double seconds =
        bench.seconds(
            () -> {
              for (Strategy strategy : Strategy.values()) {
                assertThat(
                        ContractOutcome.of(strategy.design(years, negotiation, 2), years)
                            .year()
                            .revenue()
                            .mean())
                    .isPositive();
              }
            });
    bench.report("S1 to S4, 1,000 scenario years, one core", seconds, "s", Target.atMost(30));
  }
}
