package io.fairwatt.load;

import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.col;

import io.fairwatt.engine.PlacePrices;
import io.fairwatt.engine.Run;
import io.fairwatt.files.asset.AssetNaming;
import io.fairwatt.files.asset.AssetSpec;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.prices.NodeMonth;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Hub;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Encoders;

/** Checks which of the hubs and nodes that assets name have prices in {@code node_prices}. */
final class LinkedPrices {
  private LinkedPrices() {}

  /** The places with these names that have prices. */
  static Set<Hub> named(Run run, Collection<String> names) {
    return names.isEmpty() || !run.has(NodeMonth.class)
        ? Set.of()
        : Set.copyOf(
            PlacePrices.at(run, names)
                .select(col("market"), col("node").as("name"))
                .distinct()
                .as(Datasets.encoder(Hub.class))
                .collectAsList());
  }

  /**
   * A hub or node without prices is an error where the settings name it and the lake has others of
   * its market, since it is then most likely mistyped. Else its prices may be in the asset's own
   * file, or be loaded later.
   */
  static void check(Run run, AssetAssignments assignments, AssetNaming naming) {
    List<AssetRow> assets = List.copyOf(assignments.assets().values());
    Set<Hub> priced = named(run, assets.stream().flatMap(LinkedPrices::places).collect(toSet()));
    Map<String, List<String>> nodes = new HashMap<>();
    for (AssetRow asset : assets) {
      AssetSpec declared = naming.declared().getOrDefault(asset.asset(), AssetSpec.UNKNOWN);
      for (String place :
          places(asset).filter(name -> !priced.contains(new Hub(asset.market(), name))).toList()) {
        List<String> known = nodes.computeIfAbsent(asset.market(), market -> nodesOf(run, market));
        String problem =
            String.format(
                "The lake has no %s prices for '%s' of asset '%s'.%s Load them with ingest-prices.",
                asset.market(), place, asset.asset(), Spelling.suggest(place, known));
        if (!known.isEmpty() && List.of(declared.hub(), declared.node()).contains(place)) {
          assignments.assets().remove(asset.asset());
          assignments.errors().putIfAbsent(asset.asset(), problem);
        } else {
          run.warn(Warning.of("%s", problem));
        }
      }
    }
  }

  private static Stream<String> places(AssetRow asset) {
    return Stream.concat(Stream.ofNullable(asset.hub()), Stream.ofNullable(asset.node()));
  }

  private static List<String> nodesOf(Run run, String market) {
    return !run.has(NodeMonth.class)
        ? List.of()
        : run.read(NodeMonth.class)
            .where(col("market").equalTo(market))
            .select("node")
            .distinct()
            .as(Encoders.STRING())
            .collectAsList();
  }
}
