package io.fairwatt.engine;

import com.typesafe.config.ConfigUtil;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.market.ByAsset;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.market.YearlyPath;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;

/** Reads settings that can be stated for an asset, a technology, a market or all assets. */
public final class AssetSettings {
  /** The keys of these settings under {@code valuation}. */
  private static final List<String> KEYS =
      List.of(
          "long-term-prices",
          "hourly.capture-drift",
          "hourly.capture-rates",
          "hourly.capture-change",
          "hourly.basis-shift",
          "hourly.credit.price",
          "hourly.credit.end");

  private AssetSettings() {}

  /** One value for all assets, or a block of them by name. */
  public static <T> ByAsset<T> of(
      Settings settings, String key, BiFunction<Settings, String, T> read) {
    if (!settings.has(key)) {
      return ByAsset.none();
    }
    if (!isByName(settings, key)) {
      return ByAsset.all(read.apply(settings, key));
    }
    Settings block = settings.in(key);
    Map<String, T> stated = new HashMap<>();
    block.keys().stream()
        .filter(block::has)
        .forEach(name -> stated.put(plain(name), read.apply(block, name)));
    return new ByAsset<>(stated);
  }

  /** Reads a setting whose values are blocks of {@code year = number}. */
  public static ByAsset<YearlyPath> yearly(
      Settings settings, String key, double least, double most) {
    return of(
        settings,
        key,
        (parent, name) -> {
          Settings years = parent.in(name);
          parent.require(
              name,
              !years.keys().isEmpty() && years.keys().stream().allMatch(AssetSettings::isYear),
              "must give a number for each of some years, as in { 2035 = ..., 2040 = ... }");
          NavigableMap<Double, Double> points = new TreeMap<>();
          years
              .keys()
              .forEach(
                  year -> points.put(Double.valueOf(plain(year)), years.number(year, least, most)));
          return new YearlyPath(points);
        });
  }

  /** Refuses a name that fits nothing, because its assumption would be dropped without a word. */
  public static void requireKnownNames(Settings settings, Markets markets, List<AssetRow> inLake) {
    Set<String> known = new TreeSet<>(markets.names());
    Arrays.stream(Technology.values()).map(Technology::label).forEach(known::add);
    inLake.forEach(asset -> known.add(asset.asset()));
    known.add(ByAsset.OTHERS);
    Settings valuation = settings.in("valuation");
    for (String key : KEYS) {
      for (String name : isByName(valuation, key) ? valuation.in(key).keys() : List.<String>of()) {
        if (!known.contains(plain(name))) {
          throw BadInputException.of(
              "Setting 'valuation.%s' names '%s', which is no asset, technology or market.%s",
              key, plain(name), Spelling.suggest(plain(name), known));
        }
      }
    }
  }

  private static boolean isByName(Settings settings, String key) {
    if (!settings.isBlock(key)) {
      return false;
    }
    Settings block = settings.in(key);
    return block.keys().stream().noneMatch(name -> isYear(name) && !block.isBlock(name));
  }

  private static boolean isYear(String key) {
    return plain(key).matches("(19|2[01])\\d\\d");
  }

  private static String plain(String key) {
    return ConfigUtil.splitPath(key).get(0);
  }
}
