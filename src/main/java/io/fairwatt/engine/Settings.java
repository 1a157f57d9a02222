package io.fairwatt.engine;

import static java.util.stream.Collectors.joining;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import io.fairwatt.lake.FileStore;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.Spelling;
import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checked access to the resolved settings. Every fault names its key. */
public final class Settings {
  /** Starts the origin of a value that came from a settings file on a remote file system. */
  public static final String REMOTE_ORIGIN = "remote ";

  private static final int MAX_NUMBERS = 200;
  private static final Pattern SECRET_KEY =
      Pattern.compile("(?i)password|secret|token|credential|key$|\\.key\\.|\\.sas\\.");

  private final Config config;
  private final String prefix;

  public Settings(Config config) {
    this(config, "");
  }

  private Settings(Config config, String prefix) {
    this.config = config;
    this.prefix = prefix;
  }

  /** The settings under a key. */
  public Settings in(String key) {
    return new Settings(get(key, "a { ... } block", config::getConfig), prefix + key + ".");
  }

  /** The blocks in a list. */
  public List<Settings> each(String key) {
    List<? extends Config> blocks = get(key, "a list of { ... } blocks", config::getConfigList);
    return IntStream.range(0, blocks.size())
        .mapToObj(i -> new Settings(blocks.get(i), prefix + key + "[" + i + "]."))
        .toList();
  }

  /** The keys at this level, sorted and quoted where they need it. */
  public List<String> keys() {
    return config.root().keySet().stream().sorted().map(key -> ConfigUtil.joinPath(key)).toList();
  }

  /** For blocks whose keys the defaults cannot list: refuses any key but these. */
  public Settings allowing(String... known) {
    for (String key : keys()) {
      if (!List.of(known).contains(key)) {
        throw BadInputException.of(
            "Unknown setting '%s%s'.%s", prefix, key, Spelling.suggest(key, List.of(known)));
      }
    }
    return this;
  }

  /** False for a key that is absent or null. */
  public boolean has(String key) {
    return config.hasPath(key);
  }

  public boolean isText(String key) {
    return has(key) && config.getValue(key).valueType() == ConfigValueType.STRING;
  }

  public boolean isAuto(String key) {
    return isText(key) && text(key).equalsIgnoreCase("auto");
  }

  /** Reads a key that may be null, as in {@code optional("from", settings::date)}. */
  public <T> Optional<T> optional(String key, Function<String, T> read) {
    return has(key) ? Optional.of(read.apply(key)) : Optional.empty();
  }

  public String text(String key) {
    return get(key, "text", config::getString);
  }

  public boolean flag(String key) {
    return get(key, "true or false", config::getBoolean);
  }

  /** A finite number within inclusive bounds. */
  public double number(String key, double least, double most) {
    return within(key, get(key, "a number", config::getDouble), least, most);
  }

  public int integer(String key, int least, int most) {
    double value = number(key, least, most);
    require(key, value == Math.rint(value), "must be a whole number");
    return (int) value;
  }

  public long seed(String key) {
    return get(key, "a whole number", unused -> Long.parseLong(config.getString(key)));
  }

  public LocalDate date(String key) {
    return get(key, "a date such as 2026-01-31", unused -> LocalDate.parse(config.getString(key)));
  }

  public YearMonth month(String key) {
    YearMonth month =
        get(key, "a month such as 2027-04", unused -> YearMonth.parse(config.getString(key)));
    require(
        key, month.getYear() >= 1970 && month.getYear() < 2200, "must lie between 1970 and 2199");
    return month;
  }

  /** A month, or its last day. */
  public YearMonth lastMonth(String key) {
    if (text(key).length() <= "2026-01".length()) {
      return month(key);
    }
    LocalDate date = date(key);
    require(
        key,
        date.getDayOfMonth() == date.lengthOfMonth(),
        "must be a month, or the last day of one");
    return YearMonth.from(date);
  }

  public boolean isBlock(String key) {
    return has(key) && config.getValue(key).valueType() == ConfigValueType.OBJECT;
  }

  /** A list, or one text with commas. */
  public List<String> texts(String key) {
    return get(
        key,
        "a list",
        unused ->
            config.getValue(key) instanceof ConfigList
                ? config.getStringList(key)
                : Arrays.stream(config.getString(key).split(",")).map(String::strip).toList());
  }

  public List<Double> numbers(String key, double least, double most) {
    // Sweeps and frontiers multiply the lengths of their lists.
    require(key, texts(key).size() <= MAX_NUMBERS, "must have at most " + MAX_NUMBERS + " entries");
    return get(
        key,
        "a list of numbers",
        unused ->
            texts(key).stream()
                .map(text -> within(key, Double.parseDouble(text), least, most))
                .toList());
  }

  public <E extends Enum<E>> E choice(String key, Class<E> type) {
    return constant(key, text(key), type);
  }

  public <E extends Enum<E>> List<E> choices(String key, Class<E> type) {
    return texts(key).stream().map(label -> constant(key, label, type)).distinct().toList();
  }

  /** A path or URI. A relative one in a settings file is relative to that file. */
  public String path(String key) {
    return resolve(text(key), config.getValue(key));
  }

  public List<String> paths(String key) {
    return isText(key)
        ? List.of(path(key))
        : texts(key).stream().map(text -> resolve(text, config.getValue(key))).toList();
  }

  /** Refuses a key's value unless a condition holds; the rule reads as in "must be positive". */
  public void require(String key, boolean condition, String rule) {
    if (!condition) {
      throw invalid(key, rule);
    }
  }

  public BadInputException invalid(String key, String rule) {
    String found =
        !has(key)
            ? "is not set"
            : SECRET_KEY.matcher(key).find()
                ? "is not"
                : "is " + config.getValue(key).render(ConfigRenderOptions.concise());
    return BadInputException.of(
        "Setting '%s%s' %s, but %s.",
        prefix, key, rule, found.length() > 120 ? found.substring(0, 120) + "..." : found);
  }

  /** These settings, with what they leave open taken from others. */
  public Settings over(Config others) {
    return new Settings(config.withFallback(others), prefix);
  }

  /** These settings with one changed. */
  public Settings with(String key, Object value) {
    return new Settings(config.withValue(key, ConfigValueFactory.fromAnyRef(value)), prefix);
  }

  /** Every value under this level by its whole key, as Spark wants them. */
  public Map<String, String> flat() {
    Map<String, String> flat = new TreeMap<>();
    config
        .entrySet()
        .forEach(
            entry ->
                flat.put(
                    prefix + String.join(".", ConfigUtil.splitPath(entry.getKey())),
                    entry.getValue().unwrapped().toString()));
    return flat;
  }

  /** JSON for the ledger, with secrets hidden. */
  public String recorded() {
    return ConfigValueFactory.fromAnyRef(hide("", config.root().unwrapped()))
        .render(ConfigRenderOptions.concise());
  }

  private static @Nullable Object hide(String key, @Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> hidden = new TreeMap<>();
      map.forEach((name, inner) -> hidden.put(name.toString(), hide(key + "." + name, inner)));
      return hidden;
    }
    if (value instanceof List<?> list) {
      return list.stream().map(inner -> hide(key, inner)).toList();
    }
    // Under these blocks a key may be the name of an asset or a market, such as Turkey.
    if (value != null
        && SECRET_KEY.matcher(key).find()
        && !key.matches("\\.(valuation|markets)\\..*")) {
      return "(hidden)";
    }
    return value instanceof String text ? withoutCredentials(text) : value;
  }

  /** A text without the user and password of any URI in it. */
  static String withoutCredentials(String text) {
    return text.replaceAll("://[^/@]*:[^@]*@", "://(hidden)@");
  }

  private static String resolve(String location, ConfigValue value) {
    FileStore.requireNoSecret(location);
    if (FileStore.isUri(location) || new File(location).isAbsolute()) {
      return location;
    }
    String origin = value.origin().description();
    if (origin.startsWith(REMOTE_ORIGIN)) {
      return origin.substring(REMOTE_ORIGIN.length(), origin.lastIndexOf('/') + 1) + location;
    }
    String file = value.origin().resource() == null ? value.origin().filename() : null;
    return file == null ? location : Path.of(file).resolveSibling(location).normalize().toString();
  }

  private double within(String key, double value, double least, double most) {
    require(
        key,
        Double.isFinite(value) && value >= least && value <= most,
        most >= Integer.MAX_VALUE
            ? "must be at least " + plain(least)
            : "must be from " + plain(least) + " to " + plain(most));
    return value;
  }

  private static String plain(double bound) {
    return Math.abs(bound) < 1e18
        ? BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString()
        : String.valueOf(bound);
  }

  private <E extends Enum<E>> E constant(String key, String label, Class<E> type) {
    return Labelled.parse(type, label)
        .orElseThrow(
            () ->
                invalid(
                    key,
                    "must be one of "
                        + Arrays.stream(type.getEnumConstants())
                            .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                            .collect(joining(", "))));
  }

  private <T> T get(String key, String kind, Function<String, T> read) {
    try {
      return read.apply(key);
    } catch (ConfigException | NumberFormatException | DateTimeException e) {
      throw invalid(key, "must be " + kind);
    }
  }

  /** A number within inclusive bounds, or nothing for {@code auto}. */
  public Optional<Double> unlessAuto(String key, double least, double most) {
    return isAuto(key) ? Optional.empty() : Optional.of(number(key, least, most));
  }
}
