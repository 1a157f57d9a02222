package io.fairwatt.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.testing.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * A desk's book of five contracts an asset, against {@code value} with the hourly model on the same
 * lake.
 */
final class BookBenchmark implements Benchmark {
  private static final List<String> PLANTS = List.of("mesa-wind", "prairie-wind", "valley-solar");

  /**
   * Every structure and every rule for negative prices comes up, and some contracts start in
   * mid-month.
   */
  private static final List<String> TERMS =
      List.of(
          "pap_busbar,2024-01-01,2030-12-31,35,2%,0.2,,rt,pay,,",
          "pap_hub,2026-01-01,2030-12-31,38,,0.2,,rt,suspend,,",
          "swap_baseload,2026-01-01,2028-12-31,45,,,1,da,pay,,",
          "collar,2026-01-01,2030-12-31,30,,0.2,,rt,pay,50,",
          "swap_peak,2026-06-15,2027-06-14,52,,,1,rt,pay,,",
          "pap_hub,2026-03-10,2030-03-09,38,1.5%,0.2,,da,floor,,",
          "floor,2027-01-01,2030-12-31,28,,0.2,,rt,pay,,1.5",
          "proxy_revenue_swap,2026-01-01,2030-12-31,37,,0.2,,rt,pay,,",
          "swap_shaped,2026-01-01,2029-12-31,41,,,shape.csv,rt,pay,,");

  @Override
  public void run(Bench bench) throws Exception {
    int assets = bench.scaled(1000);
    Path contracts = desk(bench, assets);
    StringBuilder curve = new StringBuilder("Asset,Month,Peak,Off Peak\n");
    for (int asset = 0; asset < assets; asset++) {
      for (int year = 26; year <= 30; year++) {
        curve.append(name(asset) + ",Cal-" + year + "," + (50 + asset % 7) + ",36\n");
      }
    }
    double value = bench.fairwatt("4g", 2, "value", "--set", "valuation.models=hourly").seconds();
    bench.report(assets + " assets: value, hourly", value, "s");
    double first = bench.fairwatt("4g", 2, "book", contracts).seconds();
    assertThat(new Cli(bench.folder()).csv("book_values")).hasSize(5 * assets);
    bench.report(
        5 * assets + " contracts: the first book, against value",
        first / value,
        "x",
        Target.atMost(1.5));
    bench.fairwatt(
        "4g",
        2,
        "ingest",
        Files.writeString(bench.folder().resolve("curve.csv"), curve),
        "--set",
        "ingest.as-of=2025-11-03");
    bench.report(
        "the next day's, on a new curve",
        bench.fairwatt("4g", 2, "book").seconds() / value,
        "x",
        Target.atMost(1.5));
  }

  /**
   * Fills the lake with so many of the demo's plants, and gives a file of five contracts on each.
   */
  static Path desk(Bench bench, int assets) throws Exception {
    bench.fairwatt("4g", 2, "demo", "--assets", assets, "--set", "valuation.models=bootstrap");
    StringBuilder contracts =
        new StringBuilder(
            "contract,counterparty,asset,structure,start,end,strike,escalator,share,mw,settles,negative_prices,cap,premium\n");
    for (int c = 0; c < 5 * assets; c++) {
      contracts.append(
          "c"
              + c
              + ",buyer "
              + c % 40
              + ","
              + name(c / 5)
              + ","
              + TERMS.get(c % TERMS.size())
              + "\n");
    }
    Files.writeString(
        bench.folder().resolve("shape.csv"),
        ("0,".repeat(8) + "1,".repeat(10) + "0,".repeat(5) + "0\n").repeat(12));
    return Files.writeString(bench.folder().resolve("contracts.csv"), contracts);
  }

  private static String name(int asset) {
    return "demo-"
        + PLANTS.get(asset % 3)
        + (asset < 3 ? "" : String.format(Locale.ROOT, "-%05d", asset));
  }
}
