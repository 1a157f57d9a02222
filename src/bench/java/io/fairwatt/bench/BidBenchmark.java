package io.fairwatt.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.offtake.bid.Bid;
import io.fairwatt.model.offtake.bid.Bidder;
import io.fairwatt.model.offtake.scenario.HourScenarios;
import io.fairwatt.model.offtake.scenario.Sampling;
import io.fairwatt.model.offtake.scenario.ScenarioSource;
import io.fairwatt.testing.Fixtures;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A year of bids on 1,000 scenarios each, against one linear program an hour. */
final class BidBenchmark implements Benchmark {
  private static final int DRAWS = 1000;

  /** HiGHS needs minutes for the whole year, so it solves every 29th hour, which meets all 24. */
  private static final int STRIDE = 29;

  @Override
  public void run(Bench bench) throws Exception {
    Bidder bidder =
        new Bidder(
            Fixtures.hours(Fixtures.plant("mesa", 1)),
            new Sampling(ScenarioSource.SourceKind.FITTED, DRAWS, 1));
    List<HourScenarios> year =
        bidder
            .hours(LocalDate.of(2025, 1, 1), LocalDate.of(2026, 1, 1))
            .limit(bench.scaled(8760))
            .mapToObj(bidder::forecast)
            .toList();
    List<HourScenarios> sample =
        IntStream.iterate(0, hour -> hour < year.size(), hour -> hour + STRIDE)
            .mapToObj(year::get)
            .toList();
    Path file = write(sample, bench.folder().resolve("hours.bin"));

    // At mu = 4 most bids are nothing or everything, which is the quick case.
    for (RiskAppetite appetite : List.of(new RiskAppetite(0.9, 4), new RiskAppetite(0.9, 0.25))) {
      Timed highs = bench.python("bids.py", file, DRAWS, appetite.beta(), appetite.mu());
      assertThat(objective(sample, appetite))
          .isCloseTo(highs.printed("objective"), withinPercentage(1e-5));
      bench.compare(
          String.format(
              Locale.ROOT,
              "%,d hours, %,d scenarios, mu %s, one core",
              year.size(),
              DRAWS,
              appetite.mu()),
          bench.medianSeconds(3, () -> assertThat(objective(year, appetite)).isFinite()),
          "HiGHS",
          highs.printed("seconds") * year.size() / sample.size(),
          Target.atLeast(100));
    }
  }

  private static double objective(List<HourScenarios> hours, RiskAppetite appetite) {
    return hours.stream().mapToDouble(hour -> Bid.best(hour, appetite).objective()).sum();
  }

  private static Path write(List<HourScenarios> hours, Path file) throws IOException {
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (HourScenarios hour : hours) {
        for (double[] series : List.of(hour.da(), hour.rt(), hour.genMwh())) {
          for (double value : series) {
            out.writeDouble(value);
          }
        }
      }
    }
    return file;
  }
}
