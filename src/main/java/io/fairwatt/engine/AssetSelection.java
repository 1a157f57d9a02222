package io.fairwatt.engine;

import io.fairwatt.lake.PendingIngest;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.HourRow;
import io.fairwatt.lake.asset.HubMonth;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.ExchangeRates;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Plan;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which of the lake's assets a command works on, and what one bad asset does to the run. */
public final class AssetSelection {
  private final Settings settings;
  private final Markets markets;
  private final List<String> names;
  private final LocalDate forwardsAsOf;
  private final OnError onError;
  private final ExchangeRates rates;

  public AssetSelection(Settings settings) {
    this.settings = settings;
    markets = MarketSettings.of(settings);
    names = settings.texts("valuation.assets");
    forwardsAsOf = Curves.latest(settings);
    onError = OnError.of(settings);
    rates = MarketSettings.exchangeRates(settings);
  }

  /** The assets that {@code valuation.assets} names. */
  public AssetRunner select(Run run) {
    return select(run, names);
  }

  /**
   * Those of the named assets that operate in the term, for a command that prices their output. The
   * others are left out with a warning, unless none would be left.
   */
  public AssetRunner selectOperating(Run run, TermSettings termSettings) {
    List<AssetRow> selected = chosen(run, names);
    Curves curves = Curves.newest(run, selected, forwardsAsOf);
    if (selected.stream().allMatch(asset -> asset.life().isEndless())) {
      return runner(run, selected, curves);
    }
    Horizon term =
        termSettings.horizon(curves.dates().values().stream().max(Comparator.naturalOrder()));
    List<AssetRow> operating = new ArrayList<>();
    for (AssetRow asset : selected) {
      if (asset.life().operatesIn(term.start(), term.end())) {
        operating.add(asset);
      } else {
        run.warn(
            Warning.about(
                asset.asset(),
                "the plant is left out. It has no output from %s to %s, because it %s.",
                term.start(),
                term.end(),
                asset.life().describe()));
      }
    }
    if (operating.isEmpty()) {
      throw Plan.noOutput(selected.get(0).in(markets), term);
    }
    return runner(
        run,
        operating,
        operating.size() == selected.size() ? curves : Curves.newest(run, operating, forwardsAsOf));
  }

  /**
   * The assets that {@code valuation.assets} names. Without names, they are the usual ones that are
   * no prospects, and these.
   */
  public AssetRunner selectWith(Run run, Collection<String> needed) {
    List<AssetRow> all = names.isEmpty() ? available(run, List.of()) : List.of();
    List<String> usual =
        all.stream().filter(asset -> isUsual(asset, all)).map(AssetRow::asset).toList();
    List<String> held =
        all.stream()
            .filter(
                asset ->
                    needed.contains(asset.asset())
                        || (isUsual(asset, all) && !asset.life().isProspect()))
            .map(AssetRow::asset)
            .toList();
    if (held.equals(usual)) {
      return select(run);
    }
    if (held.isEmpty()) {
      throw new BadInputException("The lake's assets are all prospects, and none has a contract.");
    }
    usual.stream()
        .filter(name -> !held.contains(name))
        .forEach(
            name ->
                run.warn(
                    Warning.about(
                            name, "the plant is a prospect without a contract, and is left out.")
                        .minor()));
    return select(run, held);
  }

  private static boolean isUsual(AssetRow asset, List<AssetRow> all) {
    return !asset.isSynthetic() || all.stream().allMatch(AssetRow::isSynthetic);
  }

  /** These assets, or without names all. The demo's are left out where there are real ones. */
  public AssetRunner select(Run run, List<String> wanted) {
    List<AssetRow> selected = chosen(run, wanted);
    return runner(run, selected, Curves.newest(run, selected, forwardsAsOf));
  }

  private List<AssetRow> chosen(Run run, List<String> wanted) {
    List<AssetRow> all = available(run, wanted);
    AssetSettings.requireKnownNames(settings, markets, all);

    List<AssetRow> selected =
        all.stream()
            .filter(
                asset -> wanted.isEmpty() ? isUsual(asset, all) : wanted.contains(asset.asset()))
            .toList();
    selected.forEach(asset -> run.paysIn(asset.asset(), asset.in(markets).market().currency()));
    if (selected.stream().anyMatch(AssetRow::isSynthetic)) {
      run.warn(Warning.of("Assets named demo-... are synthetic: their data is made up."));
    } else if (wanted.isEmpty() && selected.size() < all.size()) {
      run.warn(Warning.of("The lake's synthetic demo-... assets are left out.").minor());
    }
    return selected;
  }

  private AssetRunner runner(Run run, List<AssetRow> selected, Curves curves) {
    return new AssetRunner(run, selected, markets, curves, onError, rates, settings);
  }

  /** The lake's assets, which must include the wanted ones. */
  public static List<AssetRow> available(Run run, List<String> wanted) {
    Set<String> pending =
        run.isReplay() || !run.claimIfPresent() ? Set.of() : new PendingIngest(run.lake()).assets();
    for (String name : pending) {
      if (wanted.isEmpty() || wanted.contains(name)) {
        throw BadInputException.of(
            "An ingest of asset '%s' into %s did not finish. Run it again.",
            name, run.lake().root());
      }
    }
    List<AssetRow> all = run.rows(AssetRow.class);
    if (all.isEmpty()) {
      throw BadInputException.of(
          "The lake %s has no assets. Load some with ingest, or try demo.", run.lake().root());
    }
    List<String> known = all.stream().map(AssetRow::asset).toList();
    for (String name : wanted) {
      if (!known.contains(name)) {
        throw BadInputException.of(
            "The lake has no asset '%s'.%s", name, Spelling.suggest(name, known));
      }
    }
    return all;
  }

  /** For each of the lake's assets, the auctions whose hub prices it has. */
  public static Map<String, Set<Auction>> auctions(Run run) {
    return HubMonth.auctions(run.read(HourRow.class));
  }
}
