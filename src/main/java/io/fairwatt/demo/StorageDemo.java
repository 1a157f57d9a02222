package io.fairwatt.demo;

import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.files.prices.PriceOptions;
import io.fairwatt.lake.FileStore;
import io.fairwatt.lake.Results;
import io.fairwatt.load.PricesJob;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.risk.RandomStreams;
import io.fairwatt.model.storage.SyntheticPrices;
import io.fairwatt.model.storage.Timeline;
import io.fairwatt.report.parts.Report;
import io.fairwatt.storage.StorageJob;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes up a year of nodal prices, loads them as a user's file would be loaded, and screens them.
 */
final class StorageDemo implements Job {
  private static final String PRICES = "demo-synthetic-prices.csv";
  private static final String HUBS = "demo-synthetic-hubs.csv";
  private static final Market MARKET = PriceOptions.SYNTHETIC;
  private static final List<String> REGIONS = List.of("WEST", "NORTH", "COAST");
  private static final int NODES_PER_REGION = 3;

  // Two flawed nodes show how the screen flags them.
  private static final String GAPPY = "DEMO_NORTH_3";
  private static final String LATE = "DEMO_COAST_3";

  private final String priceFile;
  private final String hubFile;
  private final PricesJob load;
  private final StorageJob screen;

  private enum Variant {
    ASSETS,
    STORAGE
  }

  public StorageDemo(Settings settings) {
    priceFile = FileStore.child(settings.path("output.path"), PRICES);
    hubFile = FileStore.child(settings.path("output.path"), HUBS);
    load =
        new PricesJob(
            settings
                .with("inputs", List.of(priceFile))
                .with("prices.interval-minutes", 60)
                .with("prices.times", "start"));
    Settings own = settings.with("storage.market", MARKET.name());
    screen = new StorageJob(settings.has("storage.hubs") ? own : own.with("storage.hubs", hubFile));
  }

  public static boolean isChosen(Settings settings) {
    return settings.choice("demo.variant", Variant.class) == Variant.STORAGE;
  }

  @Override
  public void run(Run run) {
    Map<String, String> hubs = new TreeMap<>();
    for (String region : REGIONS) {
      String hub = "DEMO_" + region + "_HUB";
      hubs.put(hub, hub);
      IntStream.rangeClosed(1, NODES_PER_REGION)
          .forEach(number -> hubs.put("DEMO_" + region + "_" + number, hub));
    }
    run.step("Making up the prices of " + hubs.size() + " synthetic nodes");
    run.files()
        .writeText(
            hubFile,
            hubs.entrySet().stream()
                .map(node -> node.getKey() + "," + node.getValue() + "\n")
                .collect(Collectors.joining("", "node,hub\n", "")));
    run.files().writeText(priceFile, prices(hubs.keySet()));
    load.run(run);
    screen.run(run);
  }

  @Override
  public Report report(Results results) {
    return screen.report(results);
  }

  private static String prices(Set<String> nodes) {
    Timeline year = Timeline.ofDays(MARKET, LocalDate.of(2023, 1, 1), LocalDate.of(2023, 12, 31));
    SyntheticPrices market = new SyntheticPrices(year, MARKET.zone(), RandomStreams.seeded(1));
    StringBuilder table = new StringBuilder("market,run,node,time,price\n");
    for (String node : nodes) {
      for (Auction auction : Auction.values()) {
        double[] prices = auction == Auction.DA ? market.dayAhead(node) : market.realTime(node);
        for (int hour = node.equals(LATE) ? year.dayStart(year.days() / 2) : 0;
            hour < prices.length;
            hour++) {
          if (!(node.equals(GAPPY) && hour % 1000 == 500)) {
            table.append(
                MARKET.name()
                    + ","
                    + auction
                    + ","
                    + node
                    + ","
                    + Market.instant(year.epochHour(hour))
                    + ","
                    + prices[hour]
                    + "\n");
          }
        }
      }
    }
    return table.toString();
  }
}
