package io.fairwatt.engine;

import io.fairwatt.model.market.ByAsset;
import io.fairwatt.model.market.CurveExtension;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.hourly.Credit;
import io.fairwatt.model.valuation.hourly.HourlyTerms;
import io.fairwatt.model.valuation.hourly.LevelRisk;
import io.fairwatt.model.valuation.hourly.ShapeTerms;
import io.fairwatt.model.valuation.hourly.StormTerms;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.model.valuation.hourly.YearlyRisks;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the assumptions under {@code valuation}, which other commands share. */
public final class ValuationSettings {

  public static final int MAX_SIMULATIONS = 10_000_000;

  /** Completes a single factor of which the settings give one number only. */
  private static final LevelRisk.LevelFactor ONE_FACTOR = new LevelRisk.LevelFactor(0.2, 0.3);

  private ValuationSettings() {}

  /**
   * The valuation's terms, over the months that hold without a curve; {@link TermSettings#dates}
   * gives that of a run.
   */
  public static Terms terms(Settings settings) {
    Settings valuation = settings.in("valuation");

    return new Terms(
        TermSettings.of(settings).horizon(Optional.empty()),
        extension(valuation),
        valuation.number("discount-rate", -0.1, 0.9),
        valuation.number("da-weight", 0, 1),
        byTechnology(valuation, "degradation", 0, 0.2),
        valuation.choice("denominator", Denominator.class),
        valuation.seed("seed"));
  }

  public static HourlyTerms hourly(Settings settings) {
    Settings hourly = settings.in("valuation").in("hourly");

    Map<Technology, Double> volumeRisk = byTechnology(hourly, "volume-risk", 0, 0.5);
    return new HourlyTerms(
        new ShapeTerms(
            hourly.integer("block-days", 1, 31),
            hourly.number("spike-weight", 0, 1),
            hourly.number("half-life-years", 0.1, 1000),
            AssetSettings.of(
                hourly,
                "capture-drift",
                (block, key) -> block.isAuto(key) ? Double.NaN : block.number(key, -0.2, 0.2)),
            AssetSettings.yearly(hourly, "capture-rates", 0, 2),
            AssetSettings.of(hourly, "capture-change", (block, key) -> block.number(key, -1, 1)),
            AssetSettings.of(
                hourly, "basis-shift", (block, key) -> block.number(key, -10_000, 10_000))),
        credit(hourly),
        hourly.choice("revenue-product", Product.class),
        levelRisk(settings),
        new YearlyRisks(
            spread(hourly.in("capture-risk"), 0.5), spread(hourly.in("basis-risk"), 5), volumeRisk),
        new StormTerms(
            hourly.number("storms.frequency", 0, 0.5), hourly.number("storms.most-share", 0, 0.9)));
  }

  /** What {@code valuation.beyond-curve} may say. */
  private enum BeyondCurve {
    EXTEND,
    HISTORY
  }

  private static CurveExtension extension(Settings valuation) {
    double growth = valuation.number("curve-growth", -0.2, 0.2);
    boolean fromHistory =
        valuation.choice("beyond-curve", BeyondCurve.class) == BeyondCurve.HISTORY;
    valuation.require(
        "beyond-curve",
        !fromHistory || (growth == 0 && !valuation.has("long-term-prices")),
        "must be extend beside curve-growth or long-term-prices");
    return new CurveExtension(
        growth, AssetSettings.yearly(valuation, "long-term-prices", -1000, 100_000), fromHistory);
  }

  /** A number for the level's volatility or reversion asks for one factor alone. */
  static LevelRisk levelRisk(Settings settings) {
    Settings hourly = settings.in("valuation").in("hourly");
    double correlation = hourly.number("market-correlation", 0, 1);
    boolean auto = hourly.isAuto("level-volatility");
    if (CurveHistory.isFitted(settings) || (auto && !hourly.has("level-reversion"))) {
      Settings level = hourly.in("level");
      return new LevelRisk(
          factor(level.in("lasting")),
          factor(level.in("fading")),
          level.number("monthly", 0, 2),
          correlation);
    }
    return new LevelRisk(
        auto ? ONE_FACTOR.volatility() : hourly.number("level-volatility", 0, 2),
        hourly
            .optional("level-reversion", key -> hourly.number(key, 0, 100))
            .orElse(ONE_FACTOR.reversion()),
        correlation);
  }

  static Map<Technology, Double> typicalYearCorrelations(Settings settings) {
    return byTechnology(settings, "valuation.typical-year.correlation", -0.95, 0.95);
  }

  private static LevelRisk.LevelFactor factor(Settings factor) {
    return new LevelRisk.LevelFactor(
        factor.number("volatility", 0, 5), factor.number("reversion", 0, 100));
  }

  /** The policy that reports lead with, and that the merchant follows. */
  public static Policy policy(Settings settings) {
    return settings.flag("valuation.no-take-negative") ? Policy.NO_TAKE : Policy.TAKE_ALL;
  }

  /**
   * The production credit. Only a credit makes it worth running at a negative price, so a negative
   * floor price implies a credit of that size.
   */
  private static Credit credit(Settings hourly) {
    double floor = hourly.number("floor-price", -10_000, 10_000);
    Settings credit = hourly.in("credit");
    hourly.require(
        "floor-price",
        floor >= 0 || !credit.has("price"),
        "must not be negative beside credit.price, from which the floor follows");
    credit.require(
        "price",
        floor < 0 || credit.has("price") || !credit.has("end"),
        "must give the credit that has an end");
    return new Credit(
        floor < 0
            ? ByAsset.all(-floor)
            : AssetSettings.of(credit, "price", (block, key) -> block.number(key, 0, 10_000)),
        AssetSettings.of(credit, "end", Settings::lastMonth),
        credit.flag("bundled"),
        Math.max(0, floor));
  }

  private static YearlyRisks.Volatility spread(Settings risk, double most) {
    return new YearlyRisks.Volatility(risk.number("trend", 0, most), risk.number("year", 0, most));
  }

  private static Map<Technology, Double> byTechnology(
      Settings settings, String key, double least, double most) {
    Map<Technology, Double> values = new EnumMap<>(Technology.class);
    for (Technology technology : Technology.values()) {
      values.put(technology, settings.number(key + "." + technology.label(), least, most));
    }
    return values;
  }

  public static List<ModelName> models(Settings settings) {
    List<ModelName> models = settings.choices("valuation.models", ModelName.class);
    settings.require("valuation.models", !models.isEmpty(), "must name at least one model");
    return models;
  }

  public static int simulations(Settings settings) {
    return settings.integer("valuation.simulations", 2, MAX_SIMULATIONS);
  }

  public static ValuationAssumptions assumptions(Settings settings) {
    return new ValuationAssumptions(
        terms(settings),
        hourly(settings),
        policy(settings),
        riskLevel(settings),
        settings.number("valuation.tail-confidence", 0.5, 0.999));
  }

  /** The appetite for risk, from the keys {@code beta} and {@code mu} of a command's block. */
  public static RiskAppetite appetite(Settings command) {
    return new RiskAppetite(command.number("beta", 0, 0.9999), command.number("mu", 0, 1e6));
  }

  public static double riskLevel(Settings settings) {
    return settings.number("valuation.risk-level", 0.001, 0.999);
  }
}
