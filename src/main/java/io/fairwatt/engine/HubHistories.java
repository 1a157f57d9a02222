package io.fairwatt.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.files.asset.PlantParts;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.DriverPool;
import io.fairwatt.lake.asset.HourRow;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.lake.asset.HubMonth;
import io.fairwatt.lake.prices.NodeMonth;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Vectors;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Brings each asset the prices of its hub and node that its own history lacks: those in {@code
 * node_prices}, and those of the lake's other assets at the hub, whether they are selected or not.
 */
public final class HubHistories {
  /** Prices from one source. Where sources overlap, the lowest rank counts. */
  public record RankedPrices(int rank, List<PlantParts.PriceSeries> prices) {}

  /** An asset's own hub prices. */
  public record SourcePrices(String source, List<PlantParts.PriceSeries> prices) {}

  /** One of the assets whose hub prices another gets. */
  public record PriceSource(String asset, String source, int rank) {}

  /** The rank of {@code node_prices}. The other assets' ranks count from zero. */
  private static final int PUBLISHED = -1;

  private final Run run;
  private final Map<String, String> names = new HashMap<>();
  private final List<PriceSource> sources = new ArrayList<>();
  private final List<PlacePrices.Link> links = new ArrayList<>();

  HubHistories(Run run, List<AssetRow> selected, Markets markets) {
    this.run = run;
    Map<String, SharedHub> hubs = hubs(selected, markets);
    for (AssetRow asset : selected) {
      SharedHub hub = requireNonNull(hubs.get(asset.asset()));
      names.put(
          asset.asset(),
          requireNonNullElse(hub.name(), "hub of " + Collections.min(hub.members())));
      List<String> others = hub.sourcesFor(asset.asset());
      others.forEach(
          source -> sources.add(new PriceSource(asset.asset(), source, others.indexOf(source))));
      links.addAll(PlacePrices.links(asset.asset(), asset.market(), hub.name(), asset.node()));
      long months = hub.monthsAtOdds(asset.asset());
      if (months > 0) {
        run.warn(
            Warning.about(
                asset.asset(),
                "the hub prices of %d months differ from those of another asset that names the same hub, whose prices the hourly model uses. Load the hub's with ingest-prices.",
                months));
      }
    }
  }

  Map<String, String> hubNames() {
    return Map.copyOf(names);
  }

  List<PriceSource> sources() {
    return sources;
  }

  List<PlacePrices.Link> links() {
    return links;
  }

  /**
   * Adds the column {@code hubPrices} to rows by asset. It is null where there is nothing to add.
   */
  Dataset<Row> addTo(Dataset<?> byAsset, int partitions) {
    List<Dataset<Row>> parts = new ArrayList<>();
    if (!sources.isEmpty()) {
      parts.add(ofOtherAssets());
    }
    if (!links.isEmpty() && run.has(NodeMonth.class)) {
      parts.add(PlacePrices.of(run, links).withColumn("rank", lit(PUBLISHED)));
    }
    return parts.stream()
        .reduce(Dataset::unionByName)
        .map(
            all ->
                all.repartition(partitions, col("asset"))
                    .groupBy("asset")
                    .agg(
                        functions.collect_list(functions.struct("rank", "prices")).as("hubPrices")))
        .map(prices -> byAsset.join(prices.hint("merge"), "asset", "left"))
        .orElseGet(() -> byAsset.withColumn("hubPrices", Datasets.noList(RankedPrices.class)));
  }

  /** The plant with its hub's history, which is its own unless these prices add to it. */
  static Plant complete(Plant plant, List<RankedPrices> found) {
    if (found.isEmpty()) {
      return plant;
    }
    History own = plant.history();
    boolean shared = found.stream().anyMatch(source -> source.rank != PUBLISHED);
    List<PlantParts.PriceSeries> series = new ArrayList<>();
    for (Auction auction : Auction.values()) {
      series.addAll(
          series(
              own, shared ? List.of(auction.busbar()) : List.of(auction.hub(), auction.busbar())));
    }
    found.stream()
        .sorted(Comparator.comparingInt(source -> -source.rank))
        .forEach(source -> series.addAll(source.prices));
    History hub = new PlantParts(series, new double[0]).priceHistory(plant.asset().market());
    return hub.hasPricesOf(own) ? plant : new Plant(plant.asset(), own, plant.forwards(), hub);
  }

  private Map<String, SharedHub> hubs(List<AssetRow> selected, Markets markets) {
    Set<String> used = selected.stream().map(AssetRow::market).collect(toSet());
    Collection<List<AssetRow>> byMarket =
        run.rows(AssetRow.class).stream()
            .filter(asset -> used.contains(asset.market()))
            .collect(groupingBy(AssetRow::market))
            .values();
    List<String> compared =
        byMarket.stream()
            .filter(assets -> assets.size() > 1)
            .flatMap(List::stream)
            .map(AssetRow::asset)
            .toList();
    Map<String, List<HubMonth>> months =
        compared.isEmpty()
            ? Map.of()
            : HubMonth.of(AssetRunner.only(run, compared, run.read(HourRow.class))).stream()
                .collect(groupingBy(HubMonth::asset));
    Map<String, SharedHub> hubs = new HashMap<>();
    for (List<AssetRow> assets : byMarket) {
      for (SharedHub hub : SharedHub.of(assets.get(0).in(markets).market(), assets, months)) {
        hub.members().forEach(member -> hubs.put(member, hub));
      }
    }
    return hubs;
  }

  private Dataset<Row> ofOtherAssets() {
    List<String> assets = sources.stream().map(PriceSource::source).distinct().toList();
    int tasks = run.tasks(assets.size());
    return Datasets.byKey(
            DriverPool.of(AssetRunner.only(run, assets, run.read(HourRow.class)), tasks),
            "asset",
            tasks,
            pools -> {
              Hours hours =
                  Hours.join(pools.stream().flatMap(pool -> pool.parts().stream()).toList());
              return List.of(
                      new SourcePrices(
                          pools.get(0).asset(),
                          series(hours.history(), List.of(Quantity.RT_HUB, Quantity.DA_HUB))))
                  .iterator();
            },
            Datasets.encoder(SourcePrices.class))
        .join(run.spark().createDataset(sources, Datasets.encoder(PriceSource.class)), "source")
        .drop("source");
  }

  private static List<PlantParts.PriceSeries> series(History history, List<Quantity> quantities) {
    int[] hours = history.epochHours();
    List<PlantParts.PriceSeries> all = new ArrayList<>();
    for (Quantity quantity : history.size() == 0 ? List.<Quantity>of() : quantities) {
      double[] prices = Vectors.filled(hours[hours.length - 1] - hours[0] + 1, Double.NaN);
      for (int i = 0; i < hours.length; i++) {
        prices[hours[i] - hours[0]] = history.series(quantity)[i];
      }
      all.add(new PlantParts.PriceSeries(quantity, hours[0], prices));
    }
    return all;
  }
}
