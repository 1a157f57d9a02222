package io.fairwatt.load;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fairwatt.engine.DataQuality;
import io.fairwatt.engine.OnSlip;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.files.asset.AssetSpec;
import io.fairwatt.files.asset.ForwardMerge;
import io.fairwatt.files.asset.HistoryMerge;
import io.fairwatt.files.asset.IntervalRuns;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.files.asset.PlantParts;
import io.fairwatt.files.asset.Quotes;
import io.fairwatt.lake.DataQualityRow;
import io.fairwatt.lake.asset.AssetInputs;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.HourFrames;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.lake.asset.ProfileRow;
import io.fairwatt.lake.asset.StoredAsset;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Hub;
import io.fairwatt.model.market.IntervalRun;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Seasons;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Merges one asset's parsed tables with what the lake holds of it, on an executor.
 *
 * @param loadedDaysOnly the assets whose other days are not looked at, see {@link
 *     HistoryReview#NEW}
 * @param before what the lake said of its assets
 * @param hubCurves each hub's newest curve
 */
record AssetMerge(
    Markets markets,
    TermSettings termSettings,
    boolean mustBeValuable,
    Set<String> loadedDaysOnly,
    Map<String, AssetSpec> before,
    Map<Hub, List<ForwardRow>> hubCurves,
    LocalDate today,
    OnSlip onSlip)
    implements Serializable {
  /** An asset's parsed tables, and what the lake holds for it. */
  public record Input(
      String asset,
      List<ParsedTable> parsedTables,
      @Nullable AssetInputs held,
      @Nullable List<PlantParts.PriceSeries> prices,
      double @Nullable [] profileMwh) {}

  /** What is new or different for an asset, which is nothing after an error. */
  public record Merged(
      HourFrames.@Nullable AssetHours hours,
      List<IntervalRun> intervals,
      List<ForwardRow> forwards,
      @Nullable ProfileRow profile,
      MergeSummary summary) {}

  /**
   * What the driver is told of an asset.
   *
   * @param intervalsFrom the first epoch hour that the load has intervals for, if it has any
   * @param forwards how many quotes for whole months are new or changed
   * @param balances the new or changed quotes for the balance of a month
   */
  public record MergeSummary(
      String asset,
      int hours,
      boolean rewritesHours,
      @Nullable Integer intervalsFrom,
      int forwards,
      List<ForwardRow> balances,
      boolean rewritesForwards,
      boolean newProfile,
      List<ForwardRow> superseded,
      List<StoredRow> stored,
      List<DataQualityRow> quality,
      List<Warning> warnings,
      String error) {}

  Merged apply(AssetRow asset, Input input) {
    try {
      return merge(asset, input);
    } catch (BadInputException e) {
      return new Merged(
          null,
          List.of(),
          List.of(),
          null,
          new MergeSummary(
              asset.asset(),
              0,
              false,
              null,
              0,
              List.of(),
              false,
              false,
              List.of(),
              List.of(),
              List.of(),
              List.of(),
              String.valueOf(e.getMessage())));
    }
  }

  private Merged merge(AssetRow asset, Input input) {
    String name = asset.asset();
    StoredAsset stored =
        input.held == null
            ? new StoredAsset(asset, Hours.blank(0), List.of())
            : input.held.stored(asset);
    if (loadedDaysOnly.contains(name)) {
      stored = onLoadedDays(stored, input.parsedTables.get(0));
    }
    Asset plant = asset.in(markets);
    Set<Warning> warnings = new TreeSet<>(Comparator.comparing(Warning::message));
    Consumer<Warning> warn = warning -> warnings.add(warning.withSubject(name));
    Optional<double[]> profile =
        input.parsedTables.stream()
            .map(ParsedTable::profileMwh)
            .filter(mwh -> mwh.length > 0)
            .findFirst();
    PlantParts parts =
        new PlantParts(
            requireNonNullElse(input.prices, List.of()),
            profile.orElse(requireNonNullElse(input.profileMwh, new double[0])));
    MeterCheck.check(
        input.parsedTables, stored.hours().history(), asset.capacityMw(), onSlip, warn);
    HistoryMerge own =
        HistoryMerge.of(
            PlantParts.afterMove(
                stored.hours(), before.getOrDefault(name, AssetSpec.UNKNOWN), AssetSpec.of(asset)),
            input.parsedTables);
    HistoryMerge hours = HistoryMerge.since(stored.hours(), parts.complete(plant, own.all(), warn));
    if (asset.typicalYear() && hours.all().size() == 0 && asset.hub() == null) {
      throw BadInputException.of(
          "Asset '%s' has a profile, but no prices to lay it over. Name its hub.", name);
    }
    List<Quotes.Dated> quotes =
        Quotes.of(input.parsedTables, plant.market(), hours.all().history(), warn);
    ForwardMerge forwards = ForwardMerge.of(stored, quotes, today);
    new CurveCheck(plant.market(), onSlip)
        .check(
            forwards,
            stored.forwards().isEmpty() ? hubCurve(asset) : stored.forwards(),
            quotes,
            warn);
    warnings.addAll(
        input.parsedTables.stream().anyMatch(parsed -> parsed.metadata().hours() > 0)
            ? MergeWarnings.of(stored, hours, forwards)
            : MergeWarnings.of(name, forwards));
    if (mustBeValuable) {
      Seasons.of(plant, hours.all().history());
    }
    Optional<double[]> newProfile = profile.filter(mwh -> !Arrays.equals(mwh, input.profileMwh));
    List<IntervalRun> intervals = IntervalRuns.merged(input.parsedTables, plant.market());
    Map<Boolean, List<ForwardRow>> isBalance =
        forwards.changed().stream()
            .collect(Collectors.partitioningBy(row -> row.quote().isBalance()));
    return new Merged(
        new HourFrames.AssetHours(name, hours.changed()),
        intervals,
        requireNonNull(isBalance.get(false)),
        newProfile.map(mwh -> new ProfileRow(name, mwh)).orElse(null),
        new MergeSummary(
            name,
            hours.changed().size(),
            hours.all().size() < stored.hours().size() + hours.changed().size(),
            intervals.stream().map(IntervalRun::firstEpochHour).min(Integer::compare).orElse(null),
            requireNonNull(isBalance.get(false)).size(),
            requireNonNull(isBalance.get(true)),
            forwards.reprices() || (loadedDaysOnly.contains(name) && !forwards.changed().isEmpty()),
            newProfile.isPresent(),
            forwards.superseded(),
            storedRows(input, stored, hours, forwards, newProfile.isPresent()),
            mustBeValuable ? List.of() : quality(asset, hours.all(), forwards.all()),
            List.copyOf(warnings),
            ""));
  }

  private static List<StoredRow> storedRows(
      Input input,
      StoredAsset before,
      HistoryMerge hours,
      ForwardMerge forwards,
      boolean newProfile) {
    List<StoredRow> rows =
        new ArrayList<>(
            StoredRow.ofCurves(input.asset, StoredRow.Kind.CURVE, before.forwards(), forwards));
    long given =
        input.parsedTables.stream()
            .filter(parsed -> parsed.measured() != null)
            .mapToLong(parsed -> parsed.metadata().hours())
            .sum();
    if (given + hours.changed().size() > 0) {
      rows.add(StoredRow.ofHours(input.asset, given, before.hours(), hours));
    }
    if (newProfile) {
      rows.add(StoredRow.ofOne(input.asset, StoredRow.Kind.PROFILE, input.profileMwh == null));
    }
    return rows;
  }

  private List<ForwardRow> hubCurve(AssetRow asset) {
    return asset.tradingHub().map(hubCurves::get).orElse(List.of());
  }

  private static StoredAsset onLoadedDays(StoredAsset stored, ParsedTable parsed) {
    int first = Objects.requireNonNull(parsed.metadata().wholeDaysFrom());
    int[] held = stored.hours().history().epochHours();
    return new StoredAsset(
        stored.row(),
        stored
            .hours()
            .select(
                IntStream.range(0, held.length)
                    .filter(i -> held[i] >= first && held[i] < first + parsed.metadata().hours())
                    .toArray()),
        List.of());
  }

  private List<DataQualityRow> quality(AssetRow asset, Hours hours, List<ForwardRow> own) {
    List<ForwardRow> curve = ForwardRow.newest(own, LocalDate.MAX);
    List<ForwardRow> ofHub = hubCurve(asset);
    if (curve.isEmpty() || (!ofHub.isEmpty() && ofHub.get(0).asOf().isAfter(curve.get(0).asOf()))) {
      curve = ofHub;
    }
    return DataQuality.of(
            new StoredAsset(asset, hours, curve),
            asset.in(markets).market(),
            LocalDate.MAX,
            termSettings.horizon(ForwardRow.curveDate(curve)),
            true)
        .stream()
        .filter(
            row ->
                !loadedDaysOnly.contains(asset.asset())
                    || !DataQuality.needsAllOfAnAsset(row.check()))
        .toList();
  }
}
