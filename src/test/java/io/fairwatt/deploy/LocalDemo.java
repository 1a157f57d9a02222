package io.fairwatt.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.demo.DemoJob;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.Once;
import io.fairwatt.testing.Reference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The demo as this process runs it, which every other way of running must match bit for bit. */
final class LocalDemo {
  static final List<String> SETTINGS =
      List.of(
          "--set",
          "valuation.simulations=500",
          "--set",
          "valuation.sensitivities=false",
          // The workbook's forwards have no date, and would be today's.
          "--set",
          "ingest.as-of=2025-10-31");

  private LocalDemo() {}

  static Path workbook() {
    return out().resolve(DemoJob.WORKBOOK);
  }

  /** A command with the settings that these prices were made with. */
  static List<String> arguments(Object... command) {
    return Stream.concat(Stream.of(command).map(Object::toString), SETTINGS.stream()).toList();
  }

  /** The files hold every digit, so equal text means equal bits. */
  static void assertSamePrices(Path out) {
    assertThat(prices(out)).isNotEmpty().isEqualTo(prices(out()));
  }

  static List<Map<String, String>> prices(Path out) {
    List<Map<String, String>> rows = Reference.csv(out.resolve("fair_prices.csv"));
    rows.forEach(row -> row.remove("run_id"));
    return rows;
  }

  private static Path out() {
    return new Cli(
            Once.folder("small-demo", folder -> new Cli(folder).run(arguments("demo").toArray())))
        .out();
  }
}
