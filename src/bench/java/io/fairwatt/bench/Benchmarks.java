package io.fairwatt.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.opentest4j.TestAbortedException;

/** Runs the named benchmarks, or all. Exits with 1 when one fails or misses a target. */
public final class Benchmarks {
  private Benchmarks() {}

  private static Map<String, Benchmark> all() {
    Map<String, Benchmark> all = new LinkedHashMap<>();
    all.put("cold-run", new ColdRunBenchmark());
    all.put("kernels", new KernelBenchmark());
    all.put("sort", new SortBenchmark());
    all.put("history", new HistoryBenchmark());
    all.put("check", new CheckBenchmark());
    all.put("portfolio", new PortfolioBenchmark());
    all.put("ingest", new IngestBenchmark());
    all.put("book", new BookBenchmark());
    all.put("stress", new StressBenchmark());
    all.put("lake", new LakeBenchmark());
    all.put("dispatch", new DispatchBenchmark());
    all.put("battery", new BatteryBenchmark());
    all.put("price-load", new PriceLoadBenchmark());
    all.put("screen", new ScreenBenchmark());
    all.put("option", new OptionBenchmark());
    all.put("bids", new BidBenchmark());
    all.put("contracts", new ContractBenchmark());
    all.put("offtake", new OfftakeBenchmark());
    return all;
  }

  public static void main(String[] arguments) throws IOException {
    System.setProperty("log4j2.configurationFile", "classpath:io/fairwatt/log4j2.properties");
    Map<String, Benchmark> all = all();
    List<String> names = arguments.length == 0 ? List.copyOf(all.keySet()) : List.of(arguments);
    double scale = NumberUtils.toDouble(System.getenv().getOrDefault("BENCHMARK_SCALE", "1"));
    if (!all.keySet().containsAll(names) || !(scale > 0)) {
      System.err.println(
          "Usage: [BENCHMARK_SCALE=0.1] bin/benchmark [NAME...]\nNames: "
              + String.join(" ", all.keySet()));
      System.exit(2);
    }
    System.out.printf(
        Locale.ROOT,
        "%d cores, %s, Java %s, scale %s%n",
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.arch"),
        Runtime.version(),
        scale);
    boolean passed = true;
    for (String name : names) {
      passed &= run(name, all.get(name), scale);
    }
    System.exit(passed ? 0 : 1);
  }

  private static boolean run(String name, Benchmark benchmark, double scale) throws IOException {
    System.out.println("\n" + name);
    Bench bench = new Bench(Files.createTempDirectory("fairwatt-" + name), scale);
    try {
      benchmark.run(bench);
      return bench.metTargets();
    } catch (TestAbortedException e) {
      System.out.println("  skipped: " + e.getMessage());
      return true;
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
      return false;
    } finally {
      FileUtils.deleteDirectory(bench.folder().toFile());
    }
  }
}
