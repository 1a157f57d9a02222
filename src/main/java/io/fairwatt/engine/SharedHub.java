package io.fairwatt.engine;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.HubMonth;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Market;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The lake's assets at one hub. They name it, or else have its prices. Together their histories
 * make up the hub's, so that all of them are valued on the same days.
 */
final class SharedHub {
  /** Fewer hours than a week's could agree by chance. */
  private static final int MIN_HOURS = 7 * 24;

  private record MonthDigest(int month, Auction auction) {}

  private final Market market;
  private final @Nullable String name;

  /** By asset, with the longest history first. */
  private final Map<String, Map<MonthDigest, HubMonth>> members = new LinkedHashMap<>();

  /** For each month, that of the member with the most hours in it. */
  private final Map<MonthDigest, HubMonth> fullest = new HashMap<>();

  private SharedHub(Market market, @Nullable String name) {
    this.market = market;
    this.name = name;
  }

  /** Sorts a market's assets into hubs, by their names for them and by their months of prices. */
  static List<SharedHub> of(
      Market market, List<AssetRow> assets, Map<String, List<HubMonth>> months) {
    Map<String, Map<MonthDigest, HubMonth>> priced = new HashMap<>();
    assets.forEach(
        asset -> priced.put(asset.asset(), keyed(months.getOrDefault(asset.asset(), List.of()))));
    Function<AssetRow, Map<MonthDigest, HubMonth>> pricesOf =
        asset -> requireNonNull(priced.get(asset.asset()));
    List<SharedHub> hubs = new ArrayList<>();
    for (AssetRow asset :
        assets.stream()
            .sorted(
                Comparator.comparing((AssetRow each) -> each.hub() == null)
                    .thenComparing(each -> -pricesOf.apply(each).size())
                    .thenComparing(AssetRow::asset))
            .toList()) {
      Map<MonthDigest, HubMonth> own = pricesOf.apply(asset);
      String named = asset.hub();
      SharedHub hub =
          hubs.stream()
              .filter(other -> named == null ? other.hasPricesOf(own) : named.equals(other.name))
              .findFirst()
              .orElseGet(() -> new SharedHub(market, named));
      if (hub.members.isEmpty()) {
        hubs.add(hub);
      }
      hub.members.put(asset.asset(), own);
      own.forEach(
          (key, month) ->
              hub.fullest.merge(
                  key,
                  month,
                  (one, other) -> other.hours(key.auction) > one.hours(key.auction) ? other : one));
    }
    return hubs;
  }

  /** Its name in {@code node_prices}, where a member gives one. */
  @Nullable String name() {
    return name;
  }

  Set<String> members() {
    return members.keySet();
  }

  /**
   * The members whose prices make up the hub's history for one of them. Where two have an hour, the
   * earlier one's counts. Empty where that asset's own prices are all there is.
   */
  List<String> sourcesFor(String asset) {
    Set<String> used = fullest.values().stream().map(HubMonth::asset).collect(toSet());
    List<String> sources = members.keySet().stream().filter(used::contains).toList();
    Map<MonthDigest, HubMonth> own = requireNonNull(members.get(asset));
    boolean hasAll =
        sources.size() <= 1 && fullest.keySet().stream().allMatch(key -> agrees(key, own.get(key)));
    return hasAll ? List.of() : sources;
  }

  /** In how many whole months a member's prices are not the hub's. */
  long monthsAtOdds(String asset) {
    return requireNonNull(members.get(asset)).entrySet().stream()
        .filter(own -> contradicts(own.getKey(), own.getValue()))
        .map(own -> own.getKey().month)
        .distinct()
        .count();
  }

  /**
   * Neighbouring zones can be equal for months on end, so one month that differs tells them apart.
   */
  private boolean hasPricesOf(Map<MonthDigest, HubMonth> own) {
    return own.entrySet().stream().noneMatch(month -> contradicts(month.getKey(), month.getValue()))
        && own.entrySet().stream()
            .anyMatch(
                month ->
                    month.getValue().hours(month.getKey().auction) >= MIN_HOURS
                        && agrees(month.getKey(), month.getValue()));
  }

  private boolean agrees(MonthDigest key, @Nullable HubMonth own) {
    HubMonth known = fullest.get(key);
    return own != null && known != null && own.digest(key.auction) == known.digest(key.auction);
  }

  private boolean contradicts(MonthDigest key, HubMonth own) {
    HubMonth known = fullest.get(key);
    if (known == null || agrees(key, own)) {
      return false;
    }
    LocalDate first = LocalDate.ofEpochDay(key.month);
    int whole = market.firstHour(first.plusMonths(1)) - market.firstHour(first);
    return own.hours(key.auction) == whole && known.hours(key.auction) == whole;
  }

  private static Map<MonthDigest, HubMonth> keyed(List<HubMonth> months) {
    Map<MonthDigest, HubMonth> keyed = new HashMap<>();
    for (HubMonth month : months) {
      for (Auction auction : Auction.values()) {
        if (month.hours(auction) > 0) {
          keyed.put(new MonthDigest(month.month(), auction), month);
        }
      }
    }
    return keyed;
  }
}
