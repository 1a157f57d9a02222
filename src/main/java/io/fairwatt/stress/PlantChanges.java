package io.fairwatt.stress;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.fairwatt.engine.AssetSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.book.Replay;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.ByAsset;
import io.fairwatt.model.market.Life;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.valuation.PlanChange;
import io.fairwatt.report.parts.Format;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a case does to the plants and their curves.
 *
 * @param hubs the hubs or markets whose curve changes; none stands for all, and so for the years
 * @param replay without the assets' own factors on output
 */
record PlantChanges(
    double curveFactor,
    Set<String> hubs,
    Set<Integer> years,
    ByAsset<Double> volumeFactors,
    List<AssetOutage> outages,
    @Nullable Replay replay)
    implements Serializable {
  /** Days on which an asset stands still. */
  record AssetOutage(String asset, Life.Outage days) implements Serializable {}

  static PlantChanges of(Settings own) {
    for (String limit : List.of("hubs", "years")) {
      own.require(
          limit,
          !own.has(limit) || own.has("curve-factor"),
          "limits a change of the curve, so it needs curve-factor");
    }
    List<Double> years =
        own.optional("years", key -> own.numbers(key, 1970, 2199)).orElse(List.of());
    own.require("years", years.stream().allMatch(year -> year % 1 == 0), "must be whole years");
    return new PlantChanges(
        own.optional("curve-factor", key -> own.number(key, 0.01, 100)).orElse(1.0),
        new TreeSet<>(own.optional("hubs", own::texts).orElse(List.of())),
        new TreeSet<>(years.stream().map(Double::intValue).toList()),
        AssetSettings.of(own, "volume-factor", (block, key) -> block.number(key, 0.01, 10)),
        own.optional("outages", own::each).orElse(List.of()).stream()
            .map(PlantChanges::outage)
            .toList(),
        own.optional("replay", key -> replay(own.in(key))).orElse(null));
  }

  Plant applyTo(Plant plant) {
    Life life = plant.asset().life();
    List<Life.Outage> all =
        Stream.concat(
                life.outages().stream(),
                outages.stream()
                    .filter(each -> each.asset.equals(plant.asset().name()))
                    .map(AssetOutage::days))
            .toList();
    return all.equals(life.outages())
        ? plant
        : plant.with(
            plant.asset().with(new Life(life.online(), life.offline(), all, life.status())));
  }

  /** The change for an asset whose hub has this name. */
  PlanChange of(Asset asset, String hub) {
    boolean moves = hubs.isEmpty() || hubs.contains(hub) || hubs.contains(asset.market().name());
    return new PlanChange(moves ? curveFactor : 1, years, volumeFactor(asset));
  }

  @Nullable Replay replayOn(Asset asset) {
    return replay == null ? null : new Replay(replay.history(), replay.into(), volumeFactor(asset));
  }

  IntStream namedYears() {
    return Stream.of(
            years.stream(),
            outages.stream().map(each -> each.days.last().getYear()),
            Stream.ofNullable(replay).map(each -> each.into().getYear()))
        .flatMap(part -> part)
        .mapToInt(year -> year);
  }

  /** Refuses a name or a date with which the case would quietly change nothing. */
  void check(String name, Collection<Asset> assets, Collection<String> hubNames, LocalDate today) {
    Set<String> names = assets.stream().map(Asset::name).collect(toSet());
    Set<String> places =
        Stream.concat(hubNames.stream(), assets.stream().map(asset -> asset.market().name()))
            .collect(toSet());
    Set<String> groups =
        assets.stream()
            .flatMap(
                asset ->
                    ByAsset.keysOf(asset.name(), asset.technology(), asset.market().name())
                        .stream())
            .collect(toSet());
    requireAmong(name, outages.stream().map(AssetOutage::asset), names, "asset");
    requireAmong(name, hubs.stream(), places, "hub or market");
    requireAmong(
        name, volumeFactors.stated().keySet().stream(), groups, "asset, technology or market");
    if ((replay != null && !replay.into().atDay(1).isAfter(today))
        || outages.stream().anyMatch(each -> !each.days.last().isAfter(today))
        || years.stream().anyMatch(year -> year < today.plusDays(1).getYear())) {
      throw BadInputException.of(
          "The stress case '%s' names days that are over on the valuation date, %s.", name, today);
    }
  }

  Stream<String> describe() {
    String where =
        (hubs.isEmpty() ? "" : " at " + String.join(", ", hubs))
            + (years.isEmpty()
                ? ""
                : " in " + years.stream().map(String::valueOf).collect(joining(", ")));
    return Stream.of(
            Stream.of("forwards times " + Format.plain(curveFactor) + where)
                .filter(unused -> curveFactor != 1),
            new TreeMap<>(volumeFactors.stated())
                .entrySet().stream()
                    .map(
                        each ->
                            "output "
                                + (each.getKey().equals(ByAsset.OTHERS)
                                    ? ""
                                    : "of " + each.getKey() + " ")
                                + "times "
                                + Format.plain(each.getValue())),
            outages.stream()
                .map(
                    each ->
                        each.asset
                            + " stands still from "
                            + each.days.first()
                            + " to "
                            + each.days.last()),
            Stream.ofNullable(replay)
                .map(each -> each.into() + " turns out as " + each.history() + " did"))
        .flatMap(part -> part);
  }

  private double volumeFactor(Asset asset) {
    return volumeFactors.of(asset).orElse(1.0);
  }

  private static void requireAmong(
      String name, Stream<String> given, Set<String> known, String kind) {
    given
        .filter(each -> !known.contains(each))
        .findFirst()
        .ifPresent(
            unknown -> {
              throw BadInputException.of(
                  "The stress case '%s' names '%s', which is no %s of this run.%s",
                  name, unknown, kind, Spelling.suggest(unknown, known));
            });
  }

  private static AssetOutage outage(Settings block) {
    block.allowing("asset", "start", "end");
    block.require(
        "end", !block.date("end").isBefore(block.date("start")), "must not be before the start");
    return new AssetOutage(
        block.text("asset"), new Life.Outage(block.date("start"), block.date("end")));
  }

  private static Replay replay(Settings block) {
    block.allowing("history", "into");
    return new Replay(block.month("history"), block.month("into"), 1);
  }
}
