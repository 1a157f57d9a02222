package io.fairwatt.files.asset;

import static java.util.Comparator.comparingInt;

import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.TableRef;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Markets;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out which asset and market a table belongs to.
 *
 * @param declared the assets in the settings
 * @param stored the assets in the lake
 */
public record AssetNaming(
    Markets markets, Map<String, AssetSpec> declared, Map<String, AssetSpec> stored)
    implements Serializable {
  /**
   * The longest of these names that a table's sheet, zip entry or file name contains as whole
   * words.
   */
  public static Optional<String> mentioned(TableRef table, Collection<String> names) {
    for (String text : table.names()) {
      List<String> found =
          names.stream()
              .filter(name -> Headers.mentions(text, name))
              .sorted(comparingInt(String::length).reversed())
              .toList();
      if (found.stream().anyMatch(name -> !Headers.mentions(found.get(0), name))) {
        throw BadInputException.of(
            "%s: its name mentions %s. Rename it, or list it under 'assets' in the settings.",
            table, String.join(" and ", found));
      }
      if (!found.isEmpty()) {
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }

  /** A name without invisible characters, or the spelling of a known asset that looks the same. */
  String spelling(String name) {
    if (name.isEmpty() || declared.containsKey(name) || stored.containsKey(name)) {
      return name;
    }
    String visible = Headers.visible(name);
    return Stream.concat(declared.keySet().stream(), stored.keySet().stream())
        .filter(known -> Headers.visible(known).equals(visible))
        .findFirst()
        .orElse(visible);
  }

  /** What the settings, and then the lake, say of an asset. */
  public AssetSpec known(String name) {
    return declared
        .getOrDefault(name, AssetSpec.UNKNOWN)
        .or(stored.getOrDefault(name, AssetSpec.UNKNOWN));
  }

  @Nullable Double capacityMw(AssetSpec asset) {
    return asset.or(stored.getOrDefault(asset.name(), AssetSpec.UNKNOWN)).capacityMw();
  }

  /**
   * Completes what a history table states about its asset. The settings override the table, and the
   * lake fills the gaps.
   */
  AssetSpec complete(AssetSpec stated, TableRef table) {
    String name =
        !stated.name().isEmpty()
            ? stated.name()
            : mentioned(table, declared.keySet())
                .or(() -> table.names().stream().filter(stored::containsKey).findFirst())
                .or(
                    () ->
                        stated.market().isEmpty()
                            ? marketIn(table)
                            : Optional.of(table.names().get(0)))
                .orElse("");
    AssetSpec asset = declared.getOrDefault(name, AssetSpec.UNKNOWN).or(stated.named(name));
    if (!asset.market().isEmpty() || name.isEmpty()) {
      return asset;
    }
    String market =
        stored.containsKey(name)
            ? stored.get(name).market()
            : Stream.of(new TableRef("", "", name), table)
                .flatMap(named -> mentioned(named, markets.inSettings()).stream())
                .findFirst()
                .or(() -> marketIn(new TableRef("", "", name)))
                .or(() -> marketIn(table))
                .orElse("");
    return asset.or(new AssetSpec(name, market, null, null));
  }

  private Optional<String> marketIn(TableRef table) {
    return mentioned(table, table.markets(markets));
  }

  Market market(AssetSpec asset, TableRef table) {
    if (asset.market().isEmpty()) {
      throw BadInputException.of(
          "%s: %s. Put a market such as %s in the sheet's or file's name, add Asset and Market columns, or list it under 'assets' in the settings.",
          table,
          asset.name().isEmpty()
              ? "nothing tells which asset and market this is"
              : "nothing tells the market of asset '" + asset.name() + "'",
          String.join(" or ", markets.inSettings()));
    }
    return markets.require(asset.market(), table.toString());
  }
}
