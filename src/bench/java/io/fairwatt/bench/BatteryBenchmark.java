package io.fairwatt.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.files.asset.AssetFiles;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.prices.NodeMonth;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.storage.Battery;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.NodePrices;
import io.fairwatt.model.storage.Reserves;
import io.fairwatt.model.storage.Service;
import io.fairwatt.model.storage.SiteTerms;
import io.fairwatt.model.storage.Timeline;
import io.fairwatt.model.storage.TradingRules;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The battery beside the three real plants, and with real reserve prices, against HiGHS. */
final class BatteryBenchmark implements Benchmark {
  private static final Battery BATTERY = new Battery(2, 0.95, 0.93, 0, 0);
  private static final TradingRules RULES = new TradingRules(BATTERY, Set.of(), 1);
  private static final double POWER_MW = 25;

  @Override
  public void run(Bench bench) throws Exception {
    bench.fairwatt("4g", 2, "demo", "--set", "valuation.models=bootstrap");
    bench.report(
        "storage beside a plant, 500 five-year scenarios",
        bench.fairwatt("4g", 2, "storage", "--set", "storage.asset=demo-mesa-wind").seconds(),
        "s",
        Target.atMost(30));
    for (String plant : List.of("ERCOT", "MISO", "CAISO")) {
      colocated(bench, plant, AssetFiles.workbook().get(plant).history());
    }
    stacked(bench);
  }

  private static void colocated(Bench bench, String name, History history) throws Exception {
    Timeline period =
        new Timeline(
            Fixtures.ERCOT, history.epochHours()[0], history.epochHours()[history.size() - 1] + 1);
    double limitMw =
        0.8 * Arrays.stream(Statistics.present(history.series(Quantity.GEN))).max().orElseThrow();
    for (boolean gridCharging : new boolean[] {true, false}) {
      NodePrices site =
          new SiteTerms(limitMw, gridCharging, Product.RT_BUSBAR)
              .prices(history, 0, period, POWER_MW);
      Timed highs =
          bench.python(
              "batteries.py",
              "colocated",
              write(
                  bench, List.of(site.traded(), Vectors.times(POWER_MW, site.plant().outputMwh()))),
              POWER_MW,
              POWER_MW * BATTERY.usableMwh(),
              0.93,
              limitMw,
              gridCharging ? 1 : 0);
      double seconds =
          bench.medianSeconds(
              50,
              () ->
                  assertThat(POWER_MW * RULES.earnings(Dispatch.OPTIMAL, site).marginPerMw())
                      .isCloseTo(highs.printed("margin"), withinPercentage(1e-4)));
      bench.compare(
          "beside the "
              + name
              + " plant, "
              + (gridCharging ? "with" : "without")
              + " grid charging",
          seconds,
          "HiGHS",
          highs.printed("seconds"),
          Target.atLeast(200));
    }
  }

  /**
   * The reserves' year has no energy prices among the reference files, so it is laid over another.
   */
  private static void stacked(Bench bench) throws Exception {
    new Cli(bench.folder())
        .run(
            "ingest-prices",
            bench.reference("data/prices/ercot-reserves/NP4-181-ER_DAMASMCPC_2016.zip"));
    List<NodeMonth> months =
        TableSchema.of(NodeMonth.class).collect(new Cli(bench.folder()).table("node_prices"));
    History history = AssetFiles.workbook().get("ERCOT").history();
    Map<Service, double[]> fees = new EnumMap<>(Service.class);
    for (Service service : Service.values()) {
      String source = service == Service.ECRS ? "NSPIN" : service.name();
      double[] year =
          months.stream()
              .filter(month -> month.node().equals(source))
              .sorted(Comparator.comparing(NodeMonth::month))
              .flatMapToDouble(month -> Arrays.stream(month.prices()))
              .limit(8760)
              .toArray();
      fees.put(service, Vectors.times(service == Service.ECRS ? 0.9 : 1, year));
    }
    double[] energy = Arrays.copyOf(history.series(Quantity.DA_HUB), 8760);
    Timed highs =
        bench.python(
            "batteries.py",
            "stacked",
            write(bench, Stream.concat(Stream.of(energy), fees.values().stream()).toList()),
            BATTERY.usableMwh(),
            0.93);
    NodePrices node =
        new NodePrices(new Timeline(Fixtures.ERCOT, 0, 8760), energy, null)
            .with(
                new Reserves(
                    fees,
                    Map.of(
                        Service.REGUP,
                        0.5,
                        Service.REGDN,
                        0.5,
                        Service.RRS,
                        0.5,
                        Service.ECRS,
                        1.0,
                        Service.NSPIN,
                        4.0)));
    double shortfall =
        1 - RULES.earnings(Dispatch.STACKED, node).marginPerMw() / highs.printed("margin");
    assertThat(shortfall).isGreaterThan(-1e-9);
    bench.report("a year with reserves, short of HiGHS", 100 * shortfall, "%", Target.atMost(0.5));
  }

  /** The hours that have a price, with a column for each series. */
  private static Path write(Bench bench, List<double[]> series) throws IOException {
    return Files.write(
        bench.folder().resolve("hours.txt"),
        IntStream.range(0, series.get(0).length)
            .filter(hour -> !Double.isNaN(series.get(0)[hour]))
            .mapToObj(
                hour ->
                    series.stream()
                        .map(values -> String.valueOf(values[hour]))
                        .collect(Collectors.joining(" ")))
            .toList());
  }
}
