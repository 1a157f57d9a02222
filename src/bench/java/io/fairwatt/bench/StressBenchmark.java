package io.fairwatt.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.testing.Cli;
import java.nio.file.Files;

/** Ten cases on a desk's book, against one run of that book. */
final class StressBenchmark implements Benchmark {
  private static final String CASES =
      """
      stress.cases {
        low { curve-factor = 0.7 }
        high { curve-factor = 1.3 }
        one-year { curve-factor = 0.5, years = [2027] }
        solar { capture-change { solar = -0.1 } }
        wind { capture-change { wind = -0.05 } }
        basis { basis-shift = -5 }
        calm { volume-factor = 0.9 }
        outage { outages = [{ asset = demo-mesa-wind, start = 2027-06-01, end = 2027-08-31 }] }
        replay { replay { history = 2023-02, into = 2027-02 } }
        volatile { valuation.hourly.level-volatility = 0.4 }
      }
      """;

  @Override
  public void run(Bench bench) throws Exception {
    int assets = bench.scaled(100);
    double book = bench.fairwatt("4g", 2, "book", BookBenchmark.desk(bench, assets)).seconds();
    bench.report(assets + " assets: book", book, "s");
    double stress =
        bench
            .fairwatt(
                "4g",
                2,
                "stress",
                "--conf",
                Files.writeString(bench.folder().resolve("cases.conf"), CASES))
            .seconds();
    assertThat(new Cli(bench.folder()).csv("stress_cases")).hasSize(11);
    bench.report("ten cases and the base, against the book", stress / book, "x", Target.atMost(4));
  }
}
