package io.fairwatt.load;

import static java.util.Comparator.comparingInt;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigUtil;
import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.files.prices.PriceLayout;
import io.fairwatt.files.prices.PriceOptions;
import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.ReadOptions.DateOrder;
import io.fairwatt.files.time.Clock;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.PriceKind;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads how price files are to be read: the {@code prices} block, and the declared layouts. */
public final class PriceSettings {
  /** Which end of its interval a time marks. */
  private enum IntervalEnd {
    START,
    END
  }

  private static final String[] KEYS = {
    "market",
    "markets",
    "run",
    "has",
    "columns",
    "node",
    "node-pattern",
    "skip",
    "price",
    "dash-is-missing",
    "time",
    "period",
    "time-zone",
    "times",
    "minutes",
    "date-order",
    "keep",
    "drop",
    "weighted",
    "node-id",
    "usual-market",
    "usual-run",
    "dispatch-minutes"
  };

  private static final Config BUILT_IN =
      ConfigFactory.parseResources(PriceSettings.class, "/io/fairwatt/layouts.conf");

  private PriceSettings() {}

  /** Reads the {@code prices} block. */
  public static PriceOptions of(Settings settings) {
    Settings prices = settings.in("prices");
    Markets markets = MarketSettings.of(settings);
    Clock clock = plainClock(prices, IngestSettings.clock(settings));
    return new PriceOptions(
        markets,
        prices
            .optional("market", key -> markets.require(prices.text(key), "prices.market"))
            .orElse(null),
        prices.optional("run", key -> prices.choice(key, PriceKind.class)).orElse(null),
        clock,
        layouts(prices.in("layouts"), clock));
  }

  /** The clock of plain tables: that of {@code ingest}, unless {@code prices} says otherwise. */
  private static Clock plainClock(Settings prices, Clock shared) {
    int minutes = minutes(prices, "interval-minutes");
    // A header that says "hour ending" has always won over times = start.
    Clock.Convention start =
        shared.convention() == Clock.Convention.BEGINNING
            ? Clock.Convention.BEGINNING
            : Clock.Convention.AUTO;
    return new Clock(
        null,
        zone(prices, shared.given()),
        convention(prices, start, shared.convention()),
        minutes == 0 ? 60 : minutes,
        new Clock.Source(
            prices.has("time-zone") ? "prices.time-zone" : "ingest.time-zone",
            "prices.interval-minutes",
            minutes == 0));
  }

  /** The user's own, and then the built-in ones in the order of their file. */
  private static List<PriceLayout> layouts(Settings own, Clock plain) {
    List<String> builtIn =
        BUILT_IN.root().keySet().stream()
            .sorted(comparingInt(name -> BUILT_IN.getValue(name).origin().lineNumber()))
            .toList();
    Settings all = own.over(BUILT_IN.resolve());
    return Stream.concat(
            own.keys().stream().filter(name -> !builtIn.contains(name)), builtIn.stream())
        .map(
            name ->
                layout(
                    name,
                    all.in(name).allowing(KEYS),
                    builtIn.contains(name) ? null : plain.given()))
        .toList();
  }

  /** An interval's length, or 0 where none is given. */
  private static int minutes(Settings block, String key) {
    int minutes = block.optional(key, unused -> block.integer(key, 5, 60)).orElse(0);
    block.require(key, minutes == 0 || 60 % minutes == 0, "must divide the hour");
    return minutes;
  }

  private static @Nullable ZoneId zone(Settings block, @Nullable ZoneId otherwise) {
    return block.has("time-zone") ? MarketSettings.zone(block, "time-zone") : otherwise;
  }

  private static Clock.Convention convention(
      Settings block, Clock.Convention start, Clock.Convention otherwise) {
    return !block.has("times")
        ? otherwise
        : block.choice("times", IntervalEnd.class) == IntervalEnd.END
            ? Clock.Convention.ENDING
            : start;
  }

  /** The zone is that of the settings, which an operator's layout does not take. */
  private static PriceLayout layout(String name, Settings block, @Nullable ZoneId zone) {
    UnaryOperator<String> text = key -> block.optional(key, block::text).orElse("");
    Function<String, List<String>> texts =
        key -> block.optional(key, block::texts).orElse(List.of());
    block.require(
        "has",
        Stream.of("has", "time").anyMatch(block::has) || (block.has("node") && block.has("price")),
        "must list headers by which the layout is known");
    Pattern nodePattern = block.optional("node-pattern", key -> pattern(block, key)).orElse(null);
    block.require(
        "node-pattern",
        nodePattern == null || nodePattern.matcher("").groupCount() > 0,
        "must have the name in brackets");
    return new PriceLayout(
        name,
        text.apply("market"),
        block.optional("run", key -> block.choice(key, PriceKind.class)).orElse(null),
        new PriceLayout.Heading(texts.apply("has"), texts.apply("columns")),
        new PriceLayout.Nodes(
            text.apply("node"),
            text.apply("node-id"),
            nodePattern,
            block.optional("skip", key -> pattern(block, key)).orElse(Pattern.compile("")),
            block.has("markets") ? entries(block, "markets", Settings::text) : null),
        text.apply("price"),
        block.has("dash-is-missing") && block.flag("dash-is-missing"),
        timing("prices.layouts." + name, block, zone),
        new PriceLayout.RowRules(
            entries(block, "keep", PriceSettings::pattern),
            entries(block, "drop", PriceSettings::pattern),
            entries(block, "weighted", PriceSettings::pattern)),
        new PriceLayout.Usual(
            text.apply("usual-market"),
            block.optional("usual-run", key -> block.choice(key, PriceKind.class)).orElse(null)));
  }

  private static PriceLayout.TimeLayout timing(String path, Settings block, @Nullable ZoneId zone) {
    Map<Field, String> columns = new EnumMap<>(Field.class);
    block.optional("time", block::text).ifPresent(header -> columns.put(Field.TIMESTAMP, header));
    block.optional("period", block::text).ifPresent(header -> columns.put(Field.INTERVAL, header));
    return new PriceLayout.TimeLayout(
        columns,
        block
            .optional("date-order", key -> block.choice(key, DateOrder.class))
            .orElse(DateOrder.AUTO),
        Stream.of("market", "usual-market", "markets", "time-zone", "times", "minutes")
                .anyMatch(block::has)
            ? new Clock(
                null,
                zone(block, zone),
                convention(block, Clock.Convention.BEGINNING, Clock.Convention.AUTO),
                minutes(block, "minutes"),
                new Clock.Source(path + ".time-zone", path + ".minutes", false))
            : null,
        minutes(block, "dispatch-minutes"));
  }

  /** By the words of their keys, which are headers or nodes. */
  private static <T> Map<String, T> entries(
      Settings block, String key, BiFunction<Settings, String, T> read) {
    Map<String, T> entries = new TreeMap<>();
    for (String name : block.has(key) ? block.in(key).keys() : List.<String>of()) {
      entries.put(
          Headers.spaced(ConfigUtil.splitPath(name).get(0)), read.apply(block.in(key), name));
    }
    return entries;
  }

  private static Pattern pattern(Settings block, String key) {
    try {
      return Pattern.compile(block.text(key), Pattern.CASE_INSENSITIVE);
    } catch (PatternSyntaxException e) {
      throw block.invalid(key, "must be a regular expression");
    }
  }
}
