package io.fairwatt.engine;

import static org.apache.spark.sql.functions.col;

import io.fairwatt.files.asset.PlantParts;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.prices.NodeMonth;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.PriceKind;
import io.fairwatt.model.market.Quantity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** Finds the prices of hubs and nodes in {@code node_prices}. */
public final class PlacePrices {
  /** Where one of an owner's series comes from. The owner is an asset, or a hub with a curve. */
  public record Link(String asset, Quantity series, String market, PriceKind run, String node) {}

  /** All that the lake has for one owner. */
  public record Found(String asset, List<PlantParts.PriceSeries> prices) {}

  private PlacePrices() {}

  public static List<Link> links(
      String owner, String market, @Nullable String hub, @Nullable String node) {
    List<Link> links = new ArrayList<>();
    for (Auction auction : Auction.values()) {
      if (hub != null) {
        links.add(new Link(owner, auction.hub(), market, PriceKind.of(auction), hub));
      }
      if (node != null) {
        links.add(new Link(owner, auction.busbar(), market, PriceKind.of(auction), node));
      }
    }
    return links;
  }

  public static Dataset<Found> of(Run run, List<Link> links) {
    return linked(run, links)
        .groupBy("asset")
        .agg(
            functions
                .collect_list(
                    functions.struct(
                        col("series"),
                        epochHour("start_utc").as("firstEpochHour"),
                        col("prices").as("perMwh")))
                .as("prices"))
        .as(Datasets.encoder(Found.class));
  }

  /** The rows of the places with these names, in any market. */
  public static Dataset<Row> at(Run run, Collection<String> names) {
    return run.read(NodeMonth.class).where(col("node").isInCollection(Set.copyOf(names)));
  }

  /** The linked places' rows, once for each link and with its columns. */
  static Dataset<Row> linked(Run run, List<Link> links) {
    return at(run, links.stream().map(Link::node).toList())
        .join(
            run.spark().createDataset(links, Datasets.encoder(Link.class)),
            new String[] {"market", "run", "node"});
  }

  static Column epochHour(String timestamp) {
    return functions.floor(functions.unix_seconds(col(timestamp)).divide(3600)).cast("int");
  }
}
