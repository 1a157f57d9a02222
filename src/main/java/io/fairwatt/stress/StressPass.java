package io.fairwatt.stress;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.fairwatt.engine.AssetRunner;
import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.AssetSettings;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.StepResults;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.book.Replay;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.PortfolioName;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Cases that read the same assets and curves, and so share one pass over the lake. */
record StressPass(AssetRunner runner, TermSettings.RunDates seen, List<StressCase> cases) {
  /**
   * The settings that decide which assets and curves are read. Cases that agree on them share one
   * pass over the lake.
   */
  private static final List<String> READING =
      List.of("assets", "forwards-as-of", "hourly.valuation-date", "typical-year");

  /** The base case's pass comes first. */
  static List<StressPass> of(
      Run run, List<StressCase> named, Markets markets, Set<String> contracted) {
    Map<Map<String, String>, StressPass> passes = new LinkedHashMap<>();
    for (StressCase each : named) {
      Map<String, String> reading = new TreeMap<>(each.settings().in("valuation").flat());
      reading
          .keySet()
          .removeIf(key -> READING.stream().noneMatch(own -> key.startsWith("valuation." + own)));
      passes
          .computeIfAbsent(
              reading,
              unused -> {
                AssetRunner runner =
                    new AssetSelection(each.settings()).selectWith(run, contracted);
                return new StressPass(
                    runner,
                    TermSettings.of(each.settings()).seen(runner.curves().dates()),
                    new ArrayList<>());
              })
          .cases
          .add(each);
      AssetSettings.requireKnownNames(each.settings(), markets, run.rows(AssetRow.class));
    }
    return List.copyOf(passes.values());
  }

  /** Writes the assets' rows, and gives each case's rows of the portfolio. */
  Map<String, List<StressResultRow>> simulate(StressTask task) {
    List<Replay> replays =
        cases.stream().flatMap(each -> Stream.ofNullable(each.changes().replay())).toList();
    LocalDate today = seen.horizon().valuationDate();
    StepResults outcomes =
        runner.forEachWithIntervals(
            Step.named("Running " + cases.size() + " cases")
                .writing(StressResultRow.class)
                .emitting(StressTask.CaseOutcome.class, StressTask.Replayed.class),
            Stream.concat(
                    replays.stream().map(replay -> replay.history().atDay(1)),
                    Stream.of(today.withDayOfMonth(1)))
                .min(Comparator.naturalOrder())
                .orElseThrow(),
            task::run);
    Set<String> replayed =
        replays.isEmpty()
            ? Set.of()
            : outcomes.collect(StressTask.Replayed.class).stream()
                .map(StressTask.Replayed::name)
                .collect(toSet());
    for (StressCase each : cases) {
      Replay replay = each.changes().replay();
      if (replay != null && !replayed.contains(each.name())) {
        throw BadInputException.of(
            "The stress case '%s' replays %s, but no asset has that month's output and prices.",
            each.name(), replay.history());
      }
    }
    int firstYear = today.plusDays(1).getYear();
    boolean oneMarket = runner.assets().stream().map(AssetRow::market).distinct().count() == 1;
    return outcomes
        .forEachSum(
            Step.named("Adding up the cases").emitting(StressResultRow.class),
            StressTask.CaseOutcome.class,
            StressTask.CaseOutcome::name,
            StressTask.CaseOutcome::plus,
            (sum, out) ->
                StressResultRow.of(
                        sum.name(),
                        PortfolioName.IN_VALUATIONS,
                        firstYear,
                        sum.outcome(),
                        oneMarket)
                    .forEach(out::emit))
        .collect(StressResultRow.class)
        .stream()
        .sorted(Comparator.comparingInt(StressResultRow::year))
        .collect(groupingBy(StressResultRow::name));
  }
}
