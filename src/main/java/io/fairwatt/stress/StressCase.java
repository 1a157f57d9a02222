package io.fairwatt.stress;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigUtil;
import io.fairwatt.engine.AssetSettings;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.book.Replay;
import io.fairwatt.model.market.ByAsset;
import io.fairwatt.model.market.Technology;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/**
 * One what-if, as its settings give it.
 *
 * @param settings the run's, with the case's own on top
 * @param contracts files of contracts that amend the book and add to it
 */
record StressCase(
    String name,
    String description,
    Settings settings,
    PlantChanges changes,
    List<String> contracts) {
  static final String BASE = "base";
  private static final int MAX_CASES = 200;

  /** The keys of a case that are short for a setting. */
  private static final Map<String, String> SHORT_FOR =
      Map.of(
          "capture-change", "valuation.hourly.capture-change",
          "basis-shift", "valuation.hourly.basis-shift",
          "exchange-rates", "portfolio.exchange-rates",
          "valuation", "valuation");

  /** The cases of a run that names none, but for the worst month, which the lake must tell. */
  private static final String STANDARD =
      """
      low-prices { curve-factor = 0.7 }
      high-prices { curve-factor = 1.3 }
      more-solar { capture-change { solar = -0.1 } }
      poor-weather { volume-factor = 0.9 }
      congestion { basis-shift = -5 }
      """;

  static boolean areGiven(Settings settings) {
    return settings.has("stress.cases");
  }

  /** The base case, and then the others by name. */
  static List<StressCase> of(Settings settings) {
    Settings cases =
        areGiven(settings)
            ? settings.in("stress.cases")
            : new Settings(ConfigFactory.parseString(STANDARD));
    settings.require(
        "stress.cases",
        cases.keys().size() <= MAX_CASES,
        "must have at most " + MAX_CASES + " cases");
    settings.require(
        "stress.cases",
        !cases.keys().contains(BASE),
        "must leave the name base to the case that changes nothing");
    return Stream.concat(
            Stream.of(parse(BASE, new Settings(ConfigFactory.empty()), settings)),
            cases.keys().stream()
                .map(key -> parse(ConfigUtil.splitPath(key).get(0), cases.in(key), settings)))
        .toList();
  }

  static StressCase worstMonth(Replay replay, Settings settings) {
    Settings own =
        new Settings(ConfigFactory.empty())
            .with("replay.history", replay.history().toString())
            .with("replay.into", replay.into().toString());
    return parse("worst-month", own, settings);
  }

  private static StressCase parse(String name, Settings own, Settings run) {
    own.allowing(
        Stream.concat(
                SHORT_FOR.keySet().stream(),
                Stream.of(
                    "curve-factor",
                    "hubs",
                    "years",
                    "volume-factor",
                    "outages",
                    "replay",
                    "contracts"))
            .toArray(String[]::new));
    Config given = ConfigFactory.parseString(own.recorded());
    Config overrides = ConfigFactory.empty();
    for (var key : new TreeMap<>(SHORT_FOR).entrySet()) {
      overrides =
          own.has(key.getKey())
              ? overrides.withFallback(given.getValue(key.getKey()).atPath(key.getValue()))
              : overrides;
    }
    try {
      SettingsLoader.load(overrides);
      Settings settings = run;
      for (var each : overrides.entrySet()) {
        settings = settings.with(each.getKey(), each.getValue().unwrapped());
      }
      ValuationSettings.assumptions(settings);
      for (String key : List.of("capture-change", "basis-shift")) {
        settings =
            own.has(key)
                ? settings.with(
                    "valuation.hourly." + key, added(run.in("valuation.hourly"), own, key))
                : settings;
      }
      ValuationSettings.simulations(settings);
      MarketSettings.exchangeRates(settings);
      PlantChanges changes = PlantChanges.of(own);
      List<String> contracts = own.optional("contracts", own::paths).orElse(List.of());
      return new StressCase(
          name, describe(changes, contracts, overrides), settings, changes, contracts);
    } catch (BadInputException e) {
      throw BadInputException.of("In the stress case '%s': %s", name, e.getMessage());
    }
  }

  /** A case's shift on top of the run's own, by the names that either has. */
  private static Map<String, Double> added(Settings run, Settings own, String key) {
    List<Map<String, Double>> shifts =
        Stream.of(run, own)
            .map(
                each ->
                    AssetSettings.of(each, key, (block, name) -> block.number(name, -1e4, 1e4))
                        .stated())
            .toList();
    List<Set<String>> named =
        shifts.stream()
            .map(
                each ->
                    each.keySet().stream()
                        .filter(name -> !name.equals(ByAsset.OTHERS))
                        .collect(toSet()))
            .toList();
    // An asset and its technology or market would each get only one of the two shifts.
    own.require(
        key,
        named.get(0).isEmpty()
            || named.get(1).isEmpty()
            || named.get(0).equals(named.get(1))
            || named.stream()
                .flatMap(Set::stream)
                .allMatch(name -> Labelled.parse(Technology.class, name).isPresent()),
        "must name the same assets as valuation.hourly." + key + ", to which it is added");
    Map<String, Double> sum = new TreeMap<>();
    shifts.forEach(
        each ->
            each.keySet()
                .forEach(
                    name ->
                        sum.put(
                            name,
                            shifts.stream()
                                .mapToDouble(
                                    shift ->
                                        shift.getOrDefault(
                                            name, shift.getOrDefault(ByAsset.OTHERS, 0.0)))
                                .sum())));
    return sum;
  }

  private static String describe(PlantChanges changes, List<String> contracts, Config overrides) {
    Stream<String> settings =
        new Settings(overrides)
            .flat().entrySet().stream()
                .map(
                    each ->
                        each.getKey().replaceFirst("^(valuation\\.(hourly\\.)?|portfolio\\.)", "")
                            + " = "
                            + each.getValue());
    String words =
        Stream.of(
                changes.describe(),
                settings,
                contracts.stream().map(file -> "the contracts of " + FilenameUtils.getName(file)))
            .flatMap(part -> part)
            .collect(joining("; "));
    return words.isEmpty() ? "nothing" : words;
  }
}
