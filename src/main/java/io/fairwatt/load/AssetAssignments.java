package io.fairwatt.load;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.fairwatt.files.asset.AssetFact;
import io.fairwatt.files.asset.AssetNaming;
import io.fairwatt.files.asset.AssetSpec;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.PriceCurrency;
import io.fairwatt.files.table.TableRef;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Technology;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Which assets an ingest's parsed tables belong to, and which of them have failed.
 *
 * @param joined the asset of each table of forwards that did not name one itself
 * @param hubs the hub of each table of forwards that only its name tells
 * @param errors by asset, or by file where the asset is not known
 */
record AssetAssignments(
    Map<String, AssetRow> assets,
    Map<TableRef, String> joined,
    Map<TableRef, String> hubs,
    SortedMap<String, String> errors)
    implements Serializable {
  static AssetAssignments of(List<ParsedTable.Metadata> allMetadata, AssetNaming naming) {
    AssetAssignments assignments =
        new AssetAssignments(new TreeMap<>(), new HashMap<>(), new HashMap<>(), new TreeMap<>());
    Set<String> known = new TreeSet<>(naming.stored().keySet());
    allMetadata.stream()
        .filter(metadata -> metadata.hours() > 0 || !metadata.error().isEmpty())
        .map(metadata -> metadata.asset().name())
        .filter(name -> !name.isEmpty())
        .forEach(known::add);
    Set<String> hubNames =
        Stream.of(
                naming.declared().values(),
                naming.stored().values(),
                allMetadata.stream()
                    .filter(metadata -> metadata.hours() > 0)
                    .map(ParsedTable.Metadata::asset)
                    .toList())
            .flatMap(Collection::stream)
            .map(AssetSpec::hub)
            .filter(hub -> !hub.isEmpty())
            .collect(toSet());
    Map<TableRef, Long> owners =
        allMetadata.stream().collect(groupingBy(ParsedTable.Metadata::table, counting()));
    Map<String, List<ParsedTable.Metadata>> byAsset = new TreeMap<>();
    for (ParsedTable.Metadata metadata : allMetadata) {
      String name = metadata.asset().name();
      try {
        if (!metadata.error().isEmpty()) {
          throw new BadInputException(metadata.error());
        }
        boolean curve = metadata.hours() == 0 && metadata.quotes() > 0;
        if (curve
            && assignments.servesHub(
                metadata, known, hubNames, owners.getOrDefault(metadata.table(), 0L) > 1)) {
          continue;
        }
        if (curve || metadata.hours() > 0 || metadata.table().file().isEmpty()) {
          name = curve ? assignments.join(metadata, known, naming) : name;
          byAsset.computeIfAbsent(name, unused -> new ArrayList<>()).add(metadata);
        }
      } catch (BadInputException e) {
        assignments.errors.putIfAbsent(
            name.isEmpty() ? metadata.table().toString() : name, String.valueOf(e.getMessage()));
      }
    }
    byAsset.forEach(
        (name, own) -> {
          try {
            if (!assignments.errors.containsKey(name)) {
              assignments.assets.put(name, describe(name, own, naming));
            }
          } catch (BadInputException e) {
            assignments.errors.put(name, String.valueOf(e.getMessage()));
          }
        });
    return assignments;
  }

  String assetOf(ParsedTable.Metadata metadata) {
    return metadata.asset().name().isEmpty()
        ? joined.getOrDefault(metadata.table(), "")
        : metadata.asset().name();
  }

  /** The hub whose curve a table holds, or an empty text. */
  String hubOf(ParsedTable.Metadata metadata) {
    return metadata.quotes() == 0 || !assetOf(metadata).isEmpty()
        ? ""
        : hubs.getOrDefault(metadata.table(), metadata.asset().hub());
  }

  /**
   * Whether a table of forwards is a hub's curve. One that is named after an asset is that asset's
   * own, unless it has several hubs or a hub that some asset names.
   */
  private boolean servesHub(
      ParsedTable.Metadata metadata,
      Set<String> assets,
      Set<String> hubNames,
      boolean severalHubs) {
    AssetSpec said = metadata.asset();
    if (!said.name().isEmpty()) {
      return false;
    }
    if (severalHubs || hubNames.contains(said.hub())) {
      return !said.hub().isEmpty();
    }
    if (AssetNaming.mentioned(metadata.table(), assets).isPresent()) {
      return false;
    }
    if (said.hub().isEmpty()) {
      AssetNaming.mentioned(metadata.table(), hubNames)
          .ifPresent(hub -> hubs.put(metadata.table(), hub));
      return hubs.containsKey(metadata.table());
    }
    // Without a column of assets, a market's rows are those of the asset with its name.
    if (assets.contains(said.market())) {
      joined.put(metadata.table(), said.market());
    }
    return !joined.containsKey(metadata.table());
  }

  private String join(ParsedTable.Metadata metadata, Set<String> known, AssetNaming naming) {
    String said = metadata.asset().name();
    Set<String> candidates = new TreeSet<>(known);
    candidates.addAll(naming.declared().keySet());
    candidates.addAll(naming.markets().inSettings());
    String name =
        assetOf(metadata).isEmpty()
            ? AssetNaming.mentioned(metadata.table(), candidates).orElse("")
            : assetOf(metadata);
    if (name.isEmpty()) {
      throw BadInputException.of(
          "%s has forwards but names no asset or hub. Put one in its name, add a Hub column, or list it under 'assets' in the settings.",
          metadata.table());
    }
    if (!known.contains(name)) {
      throw BadInputException.of(
          "%s has forwards for '%s', which has no history here or in the lake.%s",
          metadata.table(), name, Spelling.suggest(name, known));
    }
    if (said.isEmpty()) {
      joined.put(metadata.table(), name);
    }
    return name;
  }

  private static AssetRow describe(
      String name, List<ParsedTable.Metadata> allMetadata, AssetNaming naming) {
    AssetSpec stored = naming.stored().getOrDefault(name, AssetSpec.UNKNOWN);
    AssetSpec asset =
        allMetadata.stream()
            // A curve's hub says where it was traded, not where the plant is.
            .map(metadata -> metadata.hours() > 0 ? metadata.asset() : metadata.asset().at("", ""))
            .reduce(naming.declared().getOrDefault(name, AssetSpec.UNKNOWN), AssetSpec::or)
            .or(stored);
    Market market = naming.markets().require(asset.market(), "Asset '" + name + "'");
    for (AssetSpec other :
        Stream.concat(Stream.of(stored), allMetadata.stream().map(ParsedTable.Metadata::asset))
            .toList()) {
      if (!other.market().isEmpty() && !other.market().equalsIgnoreCase(market.name())) {
        throw BadInputException.of(
            "Asset '%s' is in both %s and %s. Give one of the plants another name.",
            name, other.market(), market.name());
      }
    }
    requireOneKind(name, allMetadata, stored);
    allMetadata.forEach(metadata -> PriceCurrency.require(market, metadata.currencies()));
    if (name.equals(market.name()) && !naming.declared().containsKey(name)) {
      NameCollisionCheck.check(
          name,
          allMetadata.stream()
              .filter(
                  metadata ->
                      metadata.table().names().stream()
                          .anyMatch(text -> Headers.mentions(text, name)))
              .toList());
    }
    Technology technology =
        Optional.ofNullable(asset.technology())
            .or(
                () ->
                    AssetSpec.technologyIn(name + " " + allMetadata.get(0).table().names().get(0)))
            // A typical year's nights show its technology, so the market's usual one is not
            // assumed.
            .or(
                () ->
                    Optional.ofNullable(naming.markets().technologies().get(market.name()))
                        .filter(
                            usual ->
                                allMetadata.stream()
                                    .noneMatch(metadata -> metadata.asset().typicalYear())))
            .or(
                () ->
                    allMetadata.stream()
                        .flatMap(metadata -> Stream.ofNullable(metadata.looksLike()))
                        .min(Comparator.naturalOrder()))
            .orElseThrow(
                () ->
                    BadInputException.of(
                        "Nothing tells whether asset '%s' is wind or solar. Set its technology, or markets.%s.technology.",
                        name, market.name()));
    return new AssetRow(
        name,
        market.name(),
        technology,
        asset.capacityMw(),
        asset.hub().isEmpty() ? null : asset.hub(),
        asset.node().isEmpty() ? null : asset.node(),
        asset.typicalYear(),
        AssetFact.stored(asset.named(name)));
  }

  /**
   * Refuses measured output beside a typical year, since the two would be taken for one history.
   */
  private static void requireOneKind(
      String name, List<ParsedTable.Metadata> allMetadata, AssetSpec stored) {
    List<ParsedTable.Metadata> generating =
        allMetadata.stream().filter(metadata -> metadata.looksLike() != null).toList();
    long profiles = generating.stream().filter(metadata -> metadata.asset().typicalYear()).count();
    if (profiles > 1) {
      throw BadInputException.of("Asset '%s' has %d profiles, but takes one.", name, profiles);
    }
    boolean measured =
        generating.size() > profiles || (!stored.name().isEmpty() && !stored.typicalYear());
    if (measured && (profiles > 0 || stored.typicalYear())) {
      throw BadInputException.of(
          "Asset '%s' would have both measured generation and a profile. Give the two different names.",
          name);
    }
  }
}
