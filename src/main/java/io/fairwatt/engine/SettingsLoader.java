package io.fairwatt.engine;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import io.fairwatt.lake.FileStore;
import io.fairwatt.lake.RunRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Layers the command line over a settings file over the defaults, and refuses unknown keys. */
public final class SettingsLoader {
  /** Blocks whose keys are the user's own, and are checked where they are read. */
  private static final Set<String> OPEN_BLOCKS =
      Set.of("spark", "markets", "ingest.columns", "prices.layouts", "portfolio.exchange-rates");

  private static final int MAX_DEPTH = 100;

  private SettingsLoader() {}

  public static Config defaults() {
    return ConfigFactory.parseResources(SettingsLoader.class, "/io/fairwatt/defaults.conf")
        .resolve();
  }

  /** Checks the user's settings and lays them over the defaults. */
  public static Settings load(Config given) {
    try {
      Config resolved = parseWithDepthLimit("The settings", given::resolve);
      Config defaults = defaults();
      requireKnown("", resolved.root(), defaults.root(), defaults);
      return new Settings(resolved.withFallback(defaults));
    } catch (ConfigException e) {
      throw BadInputException.of("The settings cannot be resolved: %s", e.getMessage());
    }
  }

  /** A run's settings. One of an earlier release gets the defaults of the keys that came later. */
  public static Settings recorded(RunRow run) {
    return new Settings(
        ConfigFactory.parseString(run.origin().settings()).withFallback(defaults()));
  }

  /** Only the settings that reach the lake, so that a mistake in another can be recorded there. */
  public static Settings forFailure(Config given) {
    Config resolved = given.resolve(ConfigResolveOptions.defaults().setAllowUnresolved(true));
    Config kept = defaults();
    for (String key : List.of("lake", "output.path", "run.id", "run.dry-run", "spark")) {
      kept = resolved.withOnlyPath(key).withFallback(kept);
    }
    boolean badId =
        kept.hasPath("run.id") && !Runner.isId(String.valueOf(kept.getAnyRef("run.id")));
    return new Settings(badId ? kept.withoutPath("run.id").withFallback(defaults()) : kept);
  }

  /** A run's settings again, with the current lake, output, run and Spark settings. */
  public static Settings forReplay(RunRow run, Config given) {
    Config recorded = ConfigFactory.parseString(run.origin().settings());
    for (String own : List.of("lake", "output", "run", "spark")) {
      recorded = recorded.withoutPath(own);
    }
    return new Settings(recorded.withFallback(given.resolve()).withFallback(defaults()));
  }

  /**
   * Reads a settings file. The session's and the command line's {@code spark} settings help to
   * reach a remote one.
   */
  public static Config file(
      String location, Config commandLine, Supplier<Map<String, String>> session) {
    ConfigParseOptions options =
        ConfigParseOptions.defaults().setAllowMissing(false).setSyntax(ConfigSyntax.CONF);
    Optional<File> local = FileStore.local(FileStore.requireNoSecret(location));
    if (local.isPresent() && !local.get().isFile()) {
      throw BadInputException.of("The settings file %s does not exist.", location);
    }
    try {
      if (local.isPresent()) {
        return parseWithDepthLimit(location, () -> ConfigFactory.parseFile(local.get(), options));
      }
      Map<String, String> submitted = new HashMap<>(session.get());
      if (commandLine.hasPath("spark")) {
        submitted.putAll(new Settings(commandLine.resolve()).in("spark").flat());
      }
      String text = FileStore.readOnce(submitted, location);
      return parseWithDepthLimit(
          location,
          () ->
              ConfigFactory.parseString(
                  text, options.setOriginDescription(Settings.REMOTE_ORIGIN + location)));
    } catch (ConfigException e) {
      // The parser's own message quotes the line, which may hold a secret.
      throw BadInputException.of(
          "%s: this is not valid HOCON. Check brackets, and quote text that holds : $ # @ or //.",
          e.origin() == null ? location : e.origin().description());
    }
  }

  /** Reads {@code KEY=VALUE}. The value is plain text unless it is a list, a block or quoted. */
  public static Config assignment(String assignment) {
    int equals = assignment.indexOf('=');
    if (equals < 1) {
      throw BadInputException.of("--set needs KEY=VALUE, but got '%s'.", assignment);
    }
    String key = assignment.substring(0, equals).strip();
    String value = assignment.substring(equals + 1).strip();
    try {
      if (key.startsWith("spark.")) {
        // Spark's keys are flat: one may be the start of another.
        return ConfigValueFactory.fromAnyRef(value)
            .atKey(key.substring("spark.".length()))
            .atKey("spark");
      }
      return value.matches("(?s)[\\[{\"].*|null|true|false|-?(0|[1-9]\\d*)(\\.\\d+)?")
          ? parseWithDepthLimit("--set", () -> ConfigFactory.parseString(key + " = " + value))
          : parseWithDepthLimit("--set", () -> ConfigValueFactory.fromAnyRef(value).atPath(key));
    } catch (ConfigException e) {
      throw BadInputException.of("--set %s: the key or its value is not valid HOCON.", key);
    }
  }

  /** Every key that has a default, null included. */
  public static List<String> keys(String prefix, ConfigObject block) {
    List<String> keys = new ArrayList<>();
    new TreeMap<>(block)
        .forEach(
            (name, value) -> {
              if (value instanceof ConfigObject inner && !OPEN_BLOCKS.contains(prefix + name)) {
                keys.addAll(keys(prefix + name + ".", inner));
              } else {
                keys.add(prefix + name);
              }
            });
    return keys;
  }

  /**
   * Refuses deeply nested settings, which would overflow the stack because the library walks them
   * by recursion.
   */
  private static Config parseWithDepthLimit(String place, Supplier<Config> parse) {
    try {
      Config config = parse.get();
      List<ConfigValue> level = List.of(config.root());
      for (int depth = 0; depth < MAX_DEPTH && !level.isEmpty(); depth++) {
        level =
            level.stream()
                .flatMap(
                    value ->
                        value instanceof ConfigList list
                            ? list.stream()
                            : value instanceof ConfigObject block ? members(block) : Stream.empty())
                .toList();
      }
      if (level.isEmpty()) {
        return config;
      }
    } catch (StackOverflowError e) {
      throw tooDeep(place);
    }
    throw tooDeep(place);
  }

  /** A block that still awaits a substitution is checked once it is resolved. */
  private static Stream<ConfigValue> members(ConfigObject block) {
    try {
      return block.values().stream();
    } catch (ConfigException.NotResolved e) {
      return Stream.empty();
    }
  }

  private static BadInputException tooDeep(String place) {
    return BadInputException.of(
        "%s: blocks, lists or substitutions are nested more than %d deep.", place, MAX_DEPTH);
  }

  private static void requireKnown(
      String prefix, ConfigObject given, ConfigObject known, Config defaults) {
    new TreeMap<>(given)
        .forEach(
            (name, value) -> {
              String key = prefix + name;
              if (!known.containsKey(name)) {
                String leaf =
                    value instanceof ConfigObject inner
                        ? keys(key + ".", inner).stream().findFirst().orElse(key)
                        : key;
                List<String> all = keys("", defaults.root());
                List<String> misplaced =
                    all.stream().filter(other -> other.endsWith("." + leaf)).toList();
                throw BadInputException.of(
                    "Unknown setting '%s'%s.%s",
                    leaf,
                    value.origin().filename() == null ? "" : " in " + value.origin().description(),
                    misplaced.isEmpty()
                        ? Spelling.suggest(leaf, all)
                        : " Did you mean '" + String.join("' or '", misplaced) + "'?");
              }
              if (known.get(name) instanceof ConfigObject block) {
                if (!(value instanceof ConfigObject inner)) {
                  throw BadInputException.of("Setting '%s' must be a { ... } block.", key);
                }
                if (!OPEN_BLOCKS.contains(key)) {
                  requireKnown(key + ".", inner, block, defaults);
                }
              }
            });
  }
}
