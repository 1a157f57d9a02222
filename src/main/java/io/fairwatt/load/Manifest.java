package io.fairwatt.load;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.fairwatt.engine.Settings;
import io.fairwatt.files.asset.AssetFact;
import io.fairwatt.files.asset.AssetSpec;
import io.fairwatt.files.asset.FactColumns;
import io.fairwatt.files.asset.InputFile;
import io.fairwatt.files.table.Dimension;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.NumberColumn;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.market.Life;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The assets that the settings list, in place or in a CSV, and their files. */
record Manifest(Map<String, AssetSpec> declared, List<InputFile> sources) {
  private static final String[] KEYS =
      Stream.concat(
              Stream.of(
                  "name",
                  "market",
                  "technology",
                  "history",
                  "sheet",
                  "forwards",
                  "capacity-mw",
                  "hub",
                  "node",
                  "profile"),
              Stream.of(AssetFact.values()).map(AssetFact::key))
          .toArray(String[]::new);

  static Manifest empty() {
    return new Manifest(new LinkedHashMap<>(), new ArrayList<>());
  }

  /** The assets in the settings, or in the file that they name. */
  static Manifest of(Settings settings, TableFiles files, Markets markets) {
    return settings.isText("assets")
        ? read(files, settings.path("assets"), markets)
        : inline(settings, markets);
  }

  static Manifest inline(Settings settings, Markets markets) {
    Manifest manifest = empty();
    for (Settings entry : settings.each("assets")) {
      entry.allowing(KEYS);
      Function<String, String> text = key -> entry.optional(key, entry::text).orElse("");
      entry.require("name", !text.apply("name").isBlank(), "must name the asset");
      entry.require(
          "market",
          !entry.has("market") || markets.find(text.apply("market")).isPresent(),
          "must be a known market, or be added under 'markets'");
      entry.optional("technology", key -> entry.choice(key, Technology.class));
      AssetSpec asset =
          AssetSpec.parse(
              Headers.visible(text.apply("name").strip()),
              text.apply("market"),
              text.apply("technology"),
              entry
                  .optional("capacity-mw", key -> entry.number(key, 0.001, 1e6))
                  .orElse(Double.NaN),
              problem -> entry.invalid("name", "is wrong: " + problem));
      manifest.add(
          asset.with(facts(entry)),
          text,
          key -> entry.optional(key, entry::paths).orElse(List.of()));
    }
    return manifest;
  }

  private static Map<String, String> facts(Settings entry) {
    Map<String, String> facts = new HashMap<>();
    for (AssetFact fact : AssetFact.values()) {
      String key = fact.key();
      if (entry.has(key)) {
        String text = fact == AssetFact.OUTAGES ? outages(entry) : entry.text(key);
        facts.put(
            key, fact.parse(text).orElseThrow(() -> entry.invalid(key, "must be " + fact.form())));
      }
    }
    return facts;
  }

  /** Outages are texts, or blocks of {@code start} and {@code end} as a contract's days are. */
  private static String outages(Settings entry) {
    String key = AssetFact.OUTAGES.key();
    List<Settings> blocks;
    try {
      blocks = entry.each(key);
    } catch (BadInputException notBlocks) {
      return String.join(";", entry.texts(key));
    }
    return blocks.stream()
        .map(block -> block.allowing("start", "end"))
        .map(block -> block.date("start") + Life.Outage.THROUGH + block.date("end"))
        .collect(joining(";"));
  }

  /** Paths in the file are relative to it. */
  static Manifest read(TableFiles files, String location, Markets markets) {
    Manifest manifest = empty();
    try (TableReader reader = files.openOnly(location)) {
      Header header = Header.requireAboveNames(reader, "name");
      NumberColumn capacity = NumberColumn.of(header, "capacity", Dimension.OUTPUT);
      FactColumns facts = FactColumns.ofList(header);
      Set<Integer> known = Arrays.stream(KEYS).map(header::column).collect(toSet());
      for (int column = 0; column < header.width(); column++) {
        String text = header.text(column);
        if (!text.isEmpty()
            && !known.contains(column)
            && column != capacity.column()
            && !Headers.isRemarks(text)) {
          throw BadInputException.of(
              "%s has an unknown column '%s'.%s",
              location, text, Spelling.suggest(text, List.of(KEYS)));
        }
      }
      for (TableRow next = reader.next(); next != null; next = reader.next()) {
        TableRow row = next;
        Function<String, String> text = key -> row.text(header.column(key));
        Function<String, List<String>> paths =
            key ->
                Stream.of(text.apply(key))
                    .filter(path -> !path.isEmpty())
                    .map(path -> TableFiles.beside(location, path))
                    .toList();
        if (Headers.isBareTotal(text.apply("name"))
            || (row.filled() == 1 && Headers.words(row.line()).isEmpty())) {
          continue;
        }
        if (text.apply("name").isEmpty()) {
          throw reader.fault(row, header.column("name"), "the row names no asset");
        }
        if (!text.apply("market").isEmpty()) {
          markets.require(text.apply("market"), location + ", row " + row.number());
        }
        manifest.add(
            AssetSpec.parse(
                    Headers.visible(text.apply("name")),
                    text.apply("market"),
                    text.apply("technology"),
                    capacity.read(row),
                    problem -> reader.fault(row, "%s", problem))
                .with(facts.read(row)),
            text,
            paths);
      }
    }
    return manifest;
  }

  /** Whether there is no file, and nothing that could change an asset in the lake. */
  boolean isIdle() {
    return sources.isEmpty()
        && declared.values().stream()
            .allMatch(asset -> (asset.hub() + asset.node()).isEmpty() && asset.facts().isEmpty());
  }

  /** An asset may be listed once for each of its files. */
  private void add(
      AssetSpec plain, Function<String, String> text, Function<String, List<String>> paths) {
    AssetSpec asset = plain.at(text.apply("hub"), text.apply("node"));
    List<String> history = paths.apply("history");
    List<String> forwards = paths.apply("forwards");
    List<String> profile = paths.apply("profile");
    String sheet = text.apply("sheet");
    AssetSpec earlier = declared.getOrDefault(asset.name(), asset);
    if (!earlier.or(asset).equals(asset.or(earlier))) {
      throw BadInputException.of(
          "Setting 'assets' describes '%s' twice, in different ways.", asset.name());
    }
    declared.put(asset.name(), asset.or(earlier));
    history.forEach(
        file ->
            sources.add(
                new InputFile(
                    file,
                    asset.name(),
                    sheet,
                    forwards.isEmpty() ? InputFile.Use.BOTH : InputFile.Use.HISTORY)));
    forwards.forEach(
        file ->
            sources.add(
                new InputFile(
                    file,
                    asset.name(),
                    history.contains(file) || (history.isEmpty() && profile.isEmpty()) ? sheet : "",
                    InputFile.Use.FORWARDS)));
    profile.forEach(
        file ->
            sources.add(
                new InputFile(
                    file, asset.name(), history.isEmpty() ? sheet : "", InputFile.Use.PROFILE)));
  }
}
