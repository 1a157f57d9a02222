package io.fairwatt.load;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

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
 * Which assets an ingest's pieces belong to, and which of them have failed.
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
  static AssetAssignments of(List<ParsedTable.Metadata> notes, AssetNaming naming) {
    AssetAssignments roster =
        new AssetAssignments(new TreeMap<>(), new HashMap<>(), new HashMap<>(), new TreeMap<>());
    Set<String> known = new TreeSet<>(naming.stored().keySet());
    notes.stream()
        .filter(note -> note.hours() > 0 || !note.error().isEmpty())
        .map(note -> note.asset().name())
        .filter(name -> !name.isEmpty())
        .forEach(known::add);
    Set<String> hubNames =
        Stream.of(
                naming.declared().values(),
                naming.stored().values(),
                notes.stream()
                    .filter(note -> note.hours() > 0)
                    .map(ParsedTable.Metadata::asset)
                    .toList())
            .flatMap(Collection::stream)
            .map(AssetSpec::hub)
            .filter(hub -> !hub.isEmpty())
            .collect(toSet());
    Map<TableRef, Long> owners =
        notes.stream().collect(groupingBy(ParsedTable.Metadata::table, counting()));
    Map<String, List<ParsedTable.Metadata>> byAsset = new TreeMap<>();
    for (ParsedTable.Metadata note : notes) {
      String name = note.asset().name();
      try {
        if (!note.error().isEmpty()) {
          throw new BadInputException(note.error());
        }
        boolean curve = note.hours() == 0 && note.quotes() > 0;
        if (curve
            && roster.servesHub(note, known, hubNames, owners.getOrDefault(note.table(), 0L) > 1)) {
          continue;
        }
        if (curve || note.hours() > 0 || note.table().file().isEmpty()) {
          name = curve ? roster.join(note, known, naming) : name;
          byAsset.computeIfAbsent(name, unused -> new ArrayList<>()).add(note);
        }
      } catch (BadInputException e) {
        roster.errors.putIfAbsent(
            name.isEmpty() ? note.table().toString() : name, String.valueOf(e.getMessage()));
      }
    }
    byAsset.forEach(
        (name, own) -> {
          try {
            if (!roster.errors.containsKey(name)) {
              roster.assets.put(name, describe(name, own, naming));
            }
          } catch (BadInputException e) {
            roster.errors.put(name, String.valueOf(e.getMessage()));
          }
        });
    return roster;
  }

  String assetOf(ParsedTable.Metadata note) {
    return note.asset().name().isEmpty()
        ? joined.getOrDefault(note.table(), "")
        : note.asset().name();
  }

  /** The hub whose curve a piece is, or nothing. */
  String hubOf(ParsedTable.Metadata note) {
    return note.quotes() == 0 || !assetOf(note).isEmpty()
        ? ""
        : hubs.getOrDefault(note.table(), note.asset().hub());
  }

  /**
   * A table that is named after an asset stays that asset's, unless it has several hubs or one that
   * an asset names.
   */
  private boolean servesHub(
      ParsedTable.Metadata note, Set<String> assets, Set<String> hubNames, boolean severalHubs) {
    AssetSpec said = note.asset();
    if (!said.name().isEmpty()) {
      return false;
    }
    if (severalHubs || hubNames.contains(said.hub())) {
      return !said.hub().isEmpty();
    }
    if (AssetNaming.mentioned(note.table(), assets).isPresent()) {
      return false;
    }
    if (said.hub().isEmpty()) {
      AssetNaming.mentioned(note.table(), hubNames).ifPresent(hub -> hubs.put(note.table(), hub));
      return hubs.containsKey(note.table());
    }
    // Without a column of assets, a market's rows are those of the asset with its name.
    if (assets.contains(said.market())) {
      joined.put(note.table(), said.market());
    }
    return !joined.containsKey(note.table());
  }

  private String join(ParsedTable.Metadata note, Set<String> known, AssetNaming naming) {
    String said = note.asset().name();
    Set<String> candidates = new TreeSet<>(known);
    candidates.addAll(naming.declared().keySet());
    candidates.addAll(naming.markets().inSettings());
    String name =
        assetOf(note).isEmpty()
            ? AssetNaming.mentioned(note.table(), candidates).orElse("")
            : assetOf(note);
    if (name.isEmpty()) {
      throw BadInputException.of(
          "%s has forwards but names no asset or hub. Put one in its name, add a Hub column, or list it under 'assets' in the settings.",
          note.table());
    }
    if (!known.contains(name)) {
      throw BadInputException.of(
          "%s has forwards for '%s', which has no history here or in the lake.%s",
          note.table(), name, Spelling.suggest(name, known));
    }
    if (said.isEmpty()) {
      joined.put(note.table(), name);
    }
    return name;
  }

  private static AssetRow describe(
      String name, List<ParsedTable.Metadata> notes, AssetNaming naming) {
    AssetSpec stored = naming.stored().getOrDefault(name, AssetSpec.UNKNOWN);
    AssetSpec asset =
        notes.stream()
            // A curve's hub says where it was traded, not where the plant is.
            .map(note -> note.hours() > 0 ? note.asset() : note.asset().at("", ""))
            .reduce(naming.declared().getOrDefault(name, AssetSpec.UNKNOWN), AssetSpec::or)
            .or(stored);
    Market market = naming.markets().require(asset.market(), "Asset '" + name + "'");
    for (AssetSpec other :
        Stream.concat(Stream.of(stored), notes.stream().map(ParsedTable.Metadata::asset))
            .toList()) {
      if (!other.market().isEmpty() && !other.market().equalsIgnoreCase(market.name())) {
        throw BadInputException.of(
            "Asset '%s' is in both %s and %s. Give one of the plants another name.",
            name, other.market(), market.name());
      }
    }
    requireOneKind(name, notes, stored);
    notes.forEach(note -> PriceCurrency.require(market, note.currencies()));
    if (name.equals(market.name()) && !naming.declared().containsKey(name)) {
      NameCollisionCheck.check(
          name,
          notes.stream()
              .filter(
                  note ->
                      note.table().names().stream().anyMatch(text -> Headers.mentions(text, name)))
              .toList());
    }
    Technology technology =
        Optional.ofNullable(asset.technology())
            .or(() -> AssetSpec.technologyIn(name + " " + notes.get(0).table().names().get(0)))
            // A typical year shows what it is, whatever is usual in its market.
            .or(
                () ->
                    Optional.ofNullable(naming.markets().technologies().get(market.name()))
                        .filter(
                            usual -> notes.stream().noneMatch(note -> note.asset().typicalYear())))
            .or(
                () ->
                    notes.stream()
                        .flatMap(note -> Stream.ofNullable(note.looksLike()))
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
        asset.typicalYear());
  }

  /** Measured hours and a typical year's would be taken for one history. */
  private static void requireOneKind(
      String name, List<ParsedTable.Metadata> notes, AssetSpec stored) {
    List<ParsedTable.Metadata> generating =
        notes.stream().filter(note -> note.looksLike() != null).toList();
    long profiles = generating.stream().filter(note -> note.asset().typicalYear()).count();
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
