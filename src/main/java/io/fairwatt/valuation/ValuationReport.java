package io.fairwatt.valuation;

import io.fairwatt.lake.Results;
import io.fairwatt.model.market.ByAsset;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.hourly.Credit;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The report of {@code value}, {@code run} and {@code demo}. */
final class ValuationReport {
  private static final int NAMED_ASSETS = 3;

  private ValuationReport() {}

  public static Report of(Results results, ValuationAssumptions assumptions) {
    ValuationResults valuation = new ValuationResults(results, assumptions);
    Report report = new Report("Fixed prices for " + valuation.term());
    report.lead(
        answer(valuation),
        headline(valuation, contract(valuation), each -> each.estimate().price()));
    if (valuation.policy == Policy.NO_TAKE && valuation.hasDeliveredPrices()) {
      report.lead(
          headline(
              valuation,
              "for a contract that stops under the floor, and pays only on delivered MWh",
              FairPriceRow::deliveredPrice));
    }
    credit(valuation).ifPresent(report::lead);
    CaptureParts.overview(valuation).ifPresent(report::lead);
    report.lead(legend(valuation)).console(byLevel(valuation));
    if (valuation.detailed.size() < valuation.assets.size()) {
      report.lead(
          Text.note(
              "The page shows the first "
                  + valuation.detailed.size()
                  + " of "
                  + valuation.assets.size()
                  + " assets in detail. The CSV files hold all; name others in valuation.assets to see them here."));
    }
    if (results.has(RiskShareRow.class)) {
      report.section("Portfolio", RevenueParts.portfolio(valuation));
    }
    valuation.detailed.forEach(
        asset -> report.section(asset, new AssetParts(valuation, asset).all()));
    ValuationSheets.addTo(report, valuation);
    return report;
  }

  private static Text answer(ValuationResults valuation) {
    List<String> named =
        valuation.assets.subList(0, Math.min(NAMED_ASSETS, valuation.assets.size()));
    String prices =
        named.stream()
            .map(
                asset ->
                    Format.PRICE.show(
                            valuation.price(
                                asset,
                                valuation.model(),
                                valuation.policy,
                                valuation.settled(asset),
                                valuation.riskLevel))
                        + " "
                        + valuation.currencies.overall()
                        + "/MWh for "
                        + asset
                        + " ("
                        + DisplayNames.of(valuation.settled(asset))
                        + ")")
            .collect(Collectors.joining(", "));
    return Text.answer(
        "The "
            + Format.level(valuation.riskLevel)
            + " fixed price is "
            + prices
            + (named.size() < valuation.assets.size() ? ", and the table has the other assets" : "")
            + ". It beats staying merchant in "
            + DisplayNames.percent(valuation.riskLevel)
            + " of the simulated futures.");
  }

  private static String contract(ValuationResults valuation) {
    if (valuation.policy == Policy.TAKE_ALL) {
      return "take-all, for a contract that pays in every hour";
    }
    return "no-take, for a contract that pays on all MWh that "
        + (valuation.assumptions.terms().denominator() == Denominator.INCLUSIVE
            ? "the plant could generate"
            : "some product takes");
  }

  /** Says whether the prices include the production credit, since that changes them greatly. */
  private static Optional<Text> credit(ValuationResults valuation) {
    Credit credit = valuation.assumptions.hourly().credit();
    if (valuation.model() != ModelName.HOURLY
        || !credit.isGiven()
        || !valuation.hasDeliveredPrices()) {
      return Optional.empty();
    }
    return Optional.of(
        Text.warning(
            (credit.bundled()
                    ? "The hourly model's prices include the credit, as if the buyer got it with the power. If the plant keeps it, as it does a tax credit, set valuation.hourly.credit.bundled = false."
                    : "The hourly model's prices are for the power alone. The plant keeps its credit, which counts in its revenue.")
                + (valuation.models.contains(ModelName.BOOTSTRAP)
                    ? " The bootstrap knows no credit."
                    : "")));
  }

  private static Grid headline(
      ValuationResults valuation, String contract, ToDoubleFunction<FairPriceRow> price) {
    List<Map.Entry<String, ModelName>> rows =
        valuation.assets.stream()
            .flatMap(asset -> valuation.models.stream().map(model -> Map.entry(asset, model)))
            .toList();
    Grid.Builder<Map.Entry<String, ModelName>> grid =
        Grid.of(
                Format.level(valuation.riskLevel)
                    + " fixed price, "
                    + valuation.currencies.overall()
                    + "/MWh, "
                    + contract,
                rows)
            .with(valuation.currencies.nameColumn("Asset", Map.Entry::getKey))
            .text("Model", row -> row.getValue().label());
    for (Product product : Product.values()) {
      grid.number(
          DisplayNames.of(product),
          Format.PRICE,
          row ->
              valuation
                  .row(row.getKey(), row.getValue(), valuation.policy, product, valuation.riskLevel)
                  .map(price::applyAsDouble)
                  .orElse(Double.NaN));
    }
    return grid.build();
  }

  private static Text legend(ValuationResults valuation) {
    String models =
        switch (valuation.model()) {
          case HOURLY ->
              "We recommend the hourly model: unlike the bootstrap, it sees when the plant produces. ";
          case BOOTSTRAP ->
              "The bootstrap model ignores when the plant produces, and so overprices solar above all. ";
          case GAUSSIAN ->
              "The Gaussian model applies hourly volatility to whole months, so it is a stress bound and no quote. ";
        };
    return Text.note(
        Format.level(valuation.riskLevel)
            + " is that percentile of the merchant price; yield studies use the name the other way round. "
            + models
            + (valuation.policy == Policy.NO_TAKE
                ? "No-take: the plant earns nothing, and pays nothing, while its price is under "
                    + floor(valuation)
                    + ". "
                : "Take-all: the plant sells in every hour, at negative prices too. ")
            + "RT is real time, DA day-ahead, and DMB a blend with "
            + DisplayNames.percent(valuation.assumptions.terms().daWeight())
            + " day-ahead. The busbar is the plant's own node.");
  }

  /** The price under which the plant stops, in words. Names each model's where they differ. */
  private static String floor(ValuationResults valuation) {
    Credit credit = valuation.assumptions.hourly().credit();
    if (valuation.model() != ModelName.HOURLY || (credit.floorPrice() == 0 && !credit.isGiven())) {
      return "zero";
    }
    Double forAll = credit.price().stated().get(ByAsset.OTHERS);
    boolean fixed =
        !credit.isGiven()
            || (forAll != null
                && credit.price().stated().size() == 1
                && credit.end().stated().isEmpty());
    return Format.plain(credit.floorPrice() - (fixed && forAll != null ? forAll : 0))
        + " "
        + valuation.currencies.overall()
        + "/MWh"
        + (fixed ? "" : " less the credit")
        + (valuation.models.contains(ModelName.BOOTSTRAP)
            ? " in the hourly model, and zero in the bootstrap"
            : "");
  }

  private static Grid byLevel(ValuationResults valuation) {
    List<Map.Entry<String, Product>> rows =
        valuation.assets.stream()
            .flatMap(
                asset ->
                    valuation.products(asset).stream().map(product -> Map.entry(asset, product)))
            .toList();
    Grid.Builder<Map.Entry<String, Product>> grid =
        Grid.of(
                "Every level, " + valuation.currencies.overall() + "/MWh, " + contract(valuation),
                rows)
            .with(valuation.currencies.nameColumn("Asset", Map.Entry::getKey))
            .text("Product", row -> DisplayNames.of(row.getValue()));
    for (ModelName model : valuation.models) {
      for (double level : valuation.levels) {
        grid.number(
            (level == valuation.levels.get(0) ? model.label() + " " : "") + Format.level(level),
            Format.PRICE,
            row -> valuation.price(row.getKey(), model, valuation.policy, row.getValue(), level));
      }
    }
    return grid.build();
  }
}
