package io.fairwatt.valuation;

import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.naturalOrder;
import static java.util.stream.Collectors.groupingBy;

import io.fairwatt.lake.DataQualityRow;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.RunRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.RunFacts;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Two valuations side by side, with the settings and inputs that differ. */
public final class ComparisonReport {
  private static final int CHARTED_ASSETS = 12;

  private record Pair(FairPriceRow before, FairPriceRow now) {
    double change() {
      return now.estimate().price() - before.estimate().price();
    }
  }

  private record Difference(String what, String before, String now) {}

  private ComparisonReport() {}

  /** Compares two runs. The headline uses the model, policy and level of the run {@code now}. */
  public static Report of(Results before, Results now, ValuationAssumptions assumptions) {
    ValuationResults old = new ValuationResults(before, assumptions);
    ValuationResults current = new ValuationResults(now, assumptions);
    RunCurrencies currencies = current.currencies;
    Currency currency = currencies.overall();

    List<Pair> all =
        current.prices.stream()
            .flatMap(
                row ->
                    old
                        .row(row.asset(), row.model(), row.policy(), row.product(), row.level())
                        .map(match -> new Pair(match, row))
                        .stream())
            .toList();
    if (all.isEmpty()) {
      throw BadInputException.of(
          "The runs '%s' and '%s' share no asset, model and level.",
          before.run().runId(), now.run().runId());
    }
    ModelName model = all.stream().map(pair -> pair.now.model()).min(naturalOrder()).orElseThrow();
    double level =
        all.stream()
            .map(pair -> pair.now.level())
            .min(comparingDouble(each -> Math.abs(each - current.riskLevel)))
            .orElseThrow();
    Policy policy = model == ModelName.GAUSSIAN ? Policy.TAKE_ALL : current.policy;
    Map<String, List<Pair>> byAsset =
        all.stream()
            .filter(
                pair ->
                    pair.now.model() == model
                        && pair.now.level() == level
                        && pair.now.policy() == policy)
            .collect(groupingBy(pair -> pair.now.asset()));
    List<Pair> leading = largestChangeFirst(byAsset, current);
    String title =
        Format.level(level)
            + " fixed price, "
            + DisplayNames.of(policy)
            + ", "
            + model.label()
            + " model";
    Chart chart = chart(title, leading, currency);
    Grid prices =
        prices(
            Grid.of(title, leading).with(currencies.nameColumn("Asset", pair -> pair.now.asset())),
            currency);
    Grid every =
        prices(
            Grid.of("Every price that both runs have", all)
                .with(currencies.nameColumn("Asset", pair -> pair.now.asset()))
                .text("Model", pair -> pair.now.model().label())
                .text("Policy", pair -> DisplayNames.of(pair.now.policy()))
                .text("Level", pair -> Format.level(pair.now.level())),
            currency);
    Grid settings =
        differences("Settings that differ", "Setting", settings(before.run()), settings(now.run()));
    Grid inputs = differences("Inputs that differ", "Input", inputs(old), inputs(current));

    Report report =
        new Report("Two valuations compared")
            .lead(Text.answer(answer(leading.get(0), settings, inputs, currencies)));
    warnOfMismatches(report, old, current);
    return report
        .lead(
            chart,
            prices,
            Text.plain(
                "'Before' is run "
                    + before.run().runId()
                    + ", and 'now' is run "
                    + now.run().runId()
                    + "."))
        .console(settings, inputs)
        .section("What differs", List.of(settings, inputs))
        .section("Every price", List.of(every))
        .sheet("Prices", prices, chart)
        .sheet("Other settings", settings)
        .sheet("Other inputs", inputs)
        .sheet("Every price", every);
  }

  /** Each asset's pair for the product at which it sells. */
  private static List<Pair> largestChangeFirst(
      Map<String, List<Pair>> byAsset, ValuationResults current) {
    return byAsset.values().stream()
        .map(
            own ->
                own.stream()
                    .filter(pair -> pair.now.product() == current.settled(pair.now.asset()))
                    .findFirst()
                    .orElse(own.get(0)))
        .sorted(
            comparingDouble((Pair pair) -> -Math.abs(pair.change()))
                .thenComparing(pair -> pair.now.asset()))
        .toList();
  }

  private static void warnOfMismatches(
      Report report, ValuationResults old, ValuationResults current) {
    if (!old.term().equals(current.term())) {
      report.lead(
          Text.warning(
              "The terms differ: " + old.term() + " before, and " + current.term() + " now."));
    }
    if (!old.assets.equals(current.assets)) {
      report.lead(Text.warning("Assets that only one run has are left out. The inputs name them."));
    }
  }

  private static Chart chart(String title, List<Pair> leading, Currency currency) {
    List<Pair> charted = leading.subList(0, Math.min(CHARTED_ASSETS, leading.size()));
    return Chart.bars(
            title, "", currency + "/MWh", charted.stream().map(pair -> pair.now.asset()).toList())
        .with("Before", Chart.values(charted, pair -> pair.before.estimate().price()))
        .with("Now", Chart.values(charted, pair -> pair.now.estimate().price()));
  }

  private static String answer(Pair largest, Grid settings, Grid inputs, RunCurrencies currencies) {
    return (Math.abs(largest.change()) < 0.005
            ? "No leading price has changed by a cent."
            : String.format(
                Locale.ROOT,
                "%s: the price %s most, from %.2f to %.2f %s/MWh.",
                largest.now.asset(),
                largest.change() > 0 ? "rose" : "fell",
                largest.before.estimate().price(),
                largest.now.estimate().price(),
                currencies.forName(largest.now.asset())))
        + String.format(
            Locale.ROOT,
            " The runs differ in %,d of their settings and %,d of their inputs.",
            settings.size(),
            inputs.size());
  }

  private static Grid prices(Grid.Builder<Pair> grid, Currency currency) {
    return grid.text("Product", pair -> DisplayNames.of(pair.now.product()))
        .number(
            "Before (" + currency + "/MWh)", Format.PRICE, pair -> pair.before.estimate().price())
        .number("Now (" + currency + "/MWh)", Format.PRICE, pair -> pair.now.estimate().price())
        .number("Change (" + currency + "/MWh)", Format.PRICE, Pair::change)
        .build();
  }

  private static Map<String, String> settings(RunRow run) {
    Map<String, String> settings = RunFacts.settingsByKey(run);
    settings.keySet().removeAll(List.of("run.id", "output.path"));
    settings.put("Fairwatt version", run.origin().programVersion());
    return settings;
  }

  private static Map<String, String> inputs(ValuationResults valuation) {
    Map<String, String> inputs = new HashMap<>();
    valuation
        .results
        .run()
        .versions()
        .forEach(
            (table, version) ->
                inputs.put(
                    "Version of the table " + table, version < 0 ? "none" : version.toString()));
    valuation
        .results
        .rows(DataQualityRow.class, "check", List.of("hours", "forwards"))
        .forEach(
            row ->
                inputs.put(
                    row.asset() + ": " + row.check(),
                    Format.WHOLE.show((double) row.count()) + ", " + row.detail()));
    valuation.results.rows(GenerationPlanRow.class).stream()
        .collect(groupingBy(GenerationPlanRow::asset))
        .forEach(
            (asset, plan) -> {
              double mwh = plan.stream().mapToDouble(GenerationPlanRow::mwh).sum();
              inputs.put(asset + ": planned MWh", Format.WHOLE.show(mwh));
              inputs.put(
                  asset + ": forwards weighted by output",
                  Format.PRICE.show(
                      plan.stream().mapToDouble(row -> row.mwh() * row.forward()).sum() / mwh));
            });
    return inputs;
  }

  private static Grid differences(
      String title, String header, Map<String, String> before, Map<String, String> now) {
    List<Difference> rows =
        Stream.concat(before.keySet().stream(), now.keySet().stream())
            .distinct()
            .sorted()
            .map(
                key ->
                    new Difference(
                        key, before.getOrDefault(key, "none"), now.getOrDefault(key, "none")))
            .filter(row -> !row.before.equals(row.now))
            .toList();
    return Grid.of(title, rows)
        .text(header, Difference::what)
        .text("Before", Difference::before)
        .text("Now", Difference::now)
        .build();
  }
}
