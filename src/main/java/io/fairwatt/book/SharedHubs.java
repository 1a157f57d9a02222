package io.fairwatt.book;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import io.fairwatt.engine.AssetRunner;
import io.fairwatt.lake.asset.HubMonth;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.CurveExtension;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.market.YearlyPath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Finds the assets that share a hub. Each plant has scenarios of its own, so one of them lends its
 * hub prices to the fixed MW of all, and offsetting swaps net to zero.
 */
final class SharedHubs {

  private record CurveKey(String market, long digest, Optional<YearlyPath> longTerm) {}

  private SharedHubs() {}

  /** For each of these assets that takes another's hub prices, that other. */
  static Map<String, String> leads(
      AssetRunner runner, List<Asset> assets, CurveExtension extension) {
    Map<String, Long> digests = assets.size() < 2 ? Map.of() : runner.curveDigests();
    List<List<Asset>> groups =
        assets.stream()
            .filter(asset -> digests.containsKey(asset.name()) || asset.hub() != null)
            .collect(
                groupingBy(
                    asset ->
                        new CurveKey(
                            asset.market().name(),
                            digests.getOrDefault(asset.name(), 0L),
                            extension.longTermPrices().of(asset))))
            .values()
            .stream()
            .filter(group -> group.size() > 1)
            .toList();
    if (groups.isEmpty()) {
      return Map.of();
    }
    Map<String, Map<Integer, HubMonth>> months =
        runner.hubMonths(groups.stream().flatMap(List::stream).map(Asset::name).toList()).stream()
            .collect(groupingBy(HubMonth::asset, toMap(HubMonth::month, month -> month)));
    Function<Asset, Set<Auction>> auctionsOf =
        asset -> HubMonth.auctions(months.getOrDefault(asset.name(), Map.of()).values());
    Map<String, String> leads = new HashMap<>();
    for (List<Asset> group : groups) {
      List<Asset> leaders = new ArrayList<>();
      // Only a solar plant's scenarios know that midday prices drift down.
      for (Asset asset :
          group.stream()
              .sorted(
                  Comparator.comparing((Asset each) -> -auctionsOf.apply(each).size())
                      .thenComparing(each -> each.technology() != Technology.SOLAR)
                      .thenComparing(Asset::name))
              .toList()) {
        leaders.stream()
            .filter(leader -> auctionsOf.apply(leader).containsAll(auctionsOf.apply(asset)))
            .filter(
                leader ->
                    (asset.hub() != null && leader.hub() != null)
                        ? asset.hub().equals(leader.hub())
                        : agree(
                            months.getOrDefault(asset.name(), Map.of()),
                            months.getOrDefault(leader.name(), Map.of())))
            .findFirst()
            .ifPresentOrElse(
                leader -> leads.put(asset.name(), leader.name()), () -> leaders.add(asset));
      }
    }
    return leads;
  }

  /** Most of the months that both have in full hold the same prices. */
  private static boolean agree(Map<Integer, HubMonth> one, Map<Integer, HubMonth> other) {
    int lead = 0;
    for (HubMonth month : one.values()) {
      HubMonth same = other.get(month.month());
      if (same != null && month.rtHours() > 0 && month.rtHours() == same.rtHours()) {
        lead += month.rtDigest() == same.rtDigest() ? 1 : -1;
      } else if (same != null && month.daHours() > 0 && month.daHours() == same.daHours()) {
        lead += month.daDigest() == same.daDigest() ? 1 : -1;
      }
    }
    return lead > 0;
  }
}
