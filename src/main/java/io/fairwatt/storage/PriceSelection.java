package io.fairwatt.storage;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.unix_seconds;

import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.files.prices.PriceOptions;
import io.fairwatt.lake.prices.NodeMonth;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.PriceKind;
import io.fairwatt.model.storage.Service;
import io.fairwatt.model.storage.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Finds the markets, periods and nodes in the lake that the {@code storage} settings ask for. */
final class PriceSelection {
  private final Markets markets;
  private final Optional<Market> market;
  private final Optional<Auction> auction;
  private final Optional<LocalDate> from;
  private final Optional<LocalDate> to;
  private final boolean published;
  private final Optional<Map<Service, Double>> reserveHours;

  private enum Interval {
    HOURLY,
    PUBLISHED
  }

  private record StoredSeries(
      String market, Auction run, String node, Instant first, Instant last, int perHour) {}

  public PriceSelection(Settings settings) {
    Settings storage = settings.in("storage");
    markets = MarketSettings.of(settings);
    market =
        storage.optional(
            "market", key -> PriceOptions.named(markets, storage.text(key), "storage.market"));
    auction =
        storage.isAuto("run")
            ? Optional.empty()
            : Optional.of(storage.choice("run", Auction.class));
    published = storage.choice("interval", Interval.class) == Interval.PUBLISHED;
    Map<Service, Double> held = new EnumMap<>(Service.class);
    Stream.of(Service.values())
        .forEach(
            service ->
                held.put(service, storage.number("reserve-hours." + service.label(), 0.01, 24)));
    reserveHours = storage.flag("reserves") ? Optional.of(held) : Optional.empty();
    from = storage.optional("from", storage::date);
    to = storage.optional("to", storage::date);
    for (String key : List.of("from", "to")) {
      storage.require(
          key,
          storage
              .optional(key, storage::date)
              .map(LocalDate::getYear)
              .filter(year -> year < 1970 || year > 2200)
              .isEmpty(),
          "must lie in the years 1970 to 2200");
    }
    storage.require(
        "to",
        from.isEmpty() || to.isEmpty() || !to.get().isBefore(from.get()),
        "must not be before storage.from");
  }

  /** The scope with ancillary prices, if the settings ask for them. */
  public PriceScope withReserves(Run run, PriceScope scope) {
    return reserveHours.map(hours -> scope.withReserves(run, hours)).orElse(scope);
  }

  /** The hours of a plant's history that the settings ask for. */
  Timeline period(Asset asset, History history) {
    int first =
        Math.max(
            history.epochHours()[0], from.map(asset.market()::firstHour).orElse(Integer.MIN_VALUE));
    int end =
        Math.min(
            history.epochHours()[history.size() - 1] + 1,
            to.map(day -> asset.market().firstHour(day.plusDays(1))).orElse(Integer.MAX_VALUE));
    if (first >= end) {
      throw BadInputException.of(
          "No hours match storage.from and storage.to. Asset '%s' has hours from %s to %s.",
          asset.name(), history.date(0), history.date(history.size() - 1));
    }
    return new Timeline(asset.market(), first, end);
  }

  Optional<Auction> auction() {
    return auction;
  }

  /** Whether the settings ask for more than energy by the hour. */
  boolean isBeyondHourlyEnergy() {
    return published || reserveHours.isPresent();
  }

  /** One scope for each market that has prices in the period. */
  public List<PriceScope> scopes(Run run) {
    if (!run.has(NodeMonth.class)) {
      throw BadInputException.of(
          "The lake %s holds no nodal prices. Load some with ingest-prices.", run.lake().root());
    }
    Dataset<Row> months = run.read(NodeMonth.class);
    Map<String, List<StoredSeries>> byMarket =
        held(
                months.where(
                    PriceScope.during(
                        from.orElse(LocalDate.EPOCH), to.orElse(LocalDate.of(2200, 12, 31)))))
            .stream()
            .filter(
                held ->
                    market.map(Market::name).orElse(held.market()).equals(held.market())
                        && auction.orElse(held.run()) == held.run())
            .collect(
                Collectors.groupingBy(StoredSeries::market, TreeMap::new, Collectors.toList()));
    List<PriceScope> scopes =
        byMarket.entrySet().stream()
            .map(
                entry ->
                    scope(
                        PriceOptions.named(markets, entry.getKey(), "The lake's prices"),
                        entry.getValue()))
            .filter(scope -> scope.firstHour() < scope.endHour())
            .toList();
    if (scopes.isEmpty()) {
      List<StoredSeries> all = held(months);
      if (all.isEmpty()) {
        throw new BadInputException(
            "The lake holds ancillary prices only. Load energy prices with ingest-prices.");
      }
      throw BadInputException.of(
          "No whole hours match storage.market, run, from and to. The lake holds %s, from %s to %s.",
          all.stream()
              .map(held -> held.market() + " " + held.run())
              .distinct()
              .sorted()
              .collect(Collectors.joining(", ")),
          first(all),
          last(all));
    }
    scopes.stream()
        .filter(scope -> published && scope.intervals() == PriceScope.Intervals.NONE)
        .forEach(
            scope ->
                run.warn(
                    Warning.of(
                        "storage.interval is published, but the %s prices of %s are hourly.%s",
                        scope.run(),
                        scope.market().name(),
                        (scope.run() == Auction.DA
                            ? " For real-time intervals, set storage.run = RT."
                            : ""))));
    return scopes;
  }

  /** Refuses a node that no scope has, and suggests the nearest names. */
  public static void requireNode(String place, String node, List<PriceScope> scopes) {
    if (scopes.stream().noneMatch(scope -> scope.nodes().contains(node))) {
      List<String> known =
          scopes.stream().flatMap(scope -> scope.nodes().stream()).distinct().toList();
      throw BadInputException.of(
          "%s: the lake has no prices for node '%s' in this period. Did you mean %s?",
          place, node, String.join(", ", Spelling.nearest(node, known, 3)));
    }
  }

  private PriceScope scope(Market found, List<StoredSeries> held) {
    Auction run =
        held.stream().anyMatch(each -> each.run() == Auction.DA) ? Auction.DA : Auction.RT;
    List<StoredSeries> traded = held.stream().filter(each -> each.run() == run).toList();
    return new PriceScope(
        found,
        run,
        from.map(found::firstHour).orElse(Market.epochHour(first(traded))),
        to.map(day -> found.firstHour(day.plusDays(1))).orElse(Market.epochHour(last(traded)) + 1),
        Set.copyOf(traded.stream().map(StoredSeries::node).toList()),
        traded.stream().allMatch(each -> each.perHour() == 1)
            ? PriceScope.Intervals.NONE
            : published ? PriceScope.Intervals.READ : PriceScope.Intervals.AVERAGED,
        null);
  }

  private static Instant first(List<StoredSeries> held) {
    return held.stream().map(StoredSeries::first).min(Comparator.naturalOrder()).orElseThrow();
  }

  private static Instant last(List<StoredSeries> held) {
    return held.stream().map(StoredSeries::last).max(Comparator.naturalOrder()).orElseThrow();
  }

  private static List<StoredSeries> held(Dataset<Row> months) {
    // An hour that is still being loaded would flag every node, so it does not extend the period.
    Column unfinished = col("partial_hours").gt(0).cast("long").multiply(3600);
    return months
        .where(col("run").notEqual(PriceKind.AS.name()))
        .groupBy("market", "run", "node")
        .agg(
            min(unix_seconds(col("first_hour_utc")).plus(unfinished)),
            max(unix_seconds(col("last_hour_utc")).minus(unfinished)),
            max(col("intervals_per_hour")))
        .collectAsList()
        .stream()
        .map(
            row ->
                new StoredSeries(
                    row.getString(0),
                    Auction.valueOf(row.getString(1)),
                    row.getString(2),
                    Instant.ofEpochSecond(row.getLong(3)),
                    Instant.ofEpochSecond(row.getLong(4)),
                    row.getInt(5)))
        .toList();
  }
}
