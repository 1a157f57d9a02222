package io.fairwatt.valuation;

import static java.util.Objects.requireNonNull;

import io.fairwatt.engine.TaskOutput;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.QuantileMethod;
import io.fairwatt.model.valuation.SeriesKey;
import io.fairwatt.model.valuation.Shock;
import io.fairwatt.model.valuation.pricing.Distribution;
import io.fairwatt.model.valuation.pricing.ExpectedPrices;
import io.fairwatt.model.valuation.pricing.GaussianPrices;
import io.fairwatt.valuation.Simulated.Expected;
import io.fairwatt.valuation.Simulated.Facts;
import io.fairwatt.valuation.Simulated.Findings;
import io.fairwatt.valuation.Simulated.SeriesId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Turns one asset's reduced series into its result rows. */
final class FairPriceRows {
  private static final double MEAN_TOLERANCE = 0.1;

  private final ValuationRequest request;
  private final Horizon term;
  private final List<Findings> findings;
  private final Facts facts;
  private final String asset;
  private final Map<SeriesId, Distribution> series = new HashMap<>();
  private final double[] captureRates;
  private final TaskOutput out;

  FairPriceRows(ValuationRequest request, Horizon term, List<Findings> findings, TaskOutput out) {
    this.out = out;
    this.request = request;
    this.term = term;
    this.findings = findings;
    asset = findings.get(0).asset();
    facts =
        findings.stream().map(Findings::facts).filter(Objects::nonNull).findFirst().orElseThrow();
    captureRates =
        findings.stream().flatMapToDouble(found -> Arrays.stream(found.captureRates())).toArray();
    findings.forEach(
        found ->
            found.summaries().forEach(summary -> series.put(summary.id(), summary.distribution())));
  }

  void write() {
    for (Findings found : findings) {
      for (Expected expected : found.expected()) {
        for (Policy policy : Policy.values()) {
          addPrices(expected.model(), policy, expected.product(), expected.prices());
        }
      }
    }
    series.forEach(this::addRisk);
    if (request.models().contains(ModelName.GAUSSIAN)) {
      addGaussian();
    }
  }

  static RevenueRiskRow revenueRisk(String asset, SeriesKey key, Distribution outcome) {
    double confidence = outcome.probabilities().tailConfidence();
    return new RevenueRiskRow(
        asset,
        key.measure(),
        key.policy(),
        key.product(),
        key.index() == SeriesKey.WHOLE_TERM ? null : key.index(),
        new RevenueRiskRow.Moments(
            outcome.mean(),
            outcome.std(),
            outcome.quantile(0.1),
            outcome.quantile(0.5),
            outcome.quantile(0.9)),
        new RevenueRiskRow.LowerTail(confidence, outcome.quantile(1 - confidence), outcome.cvar()));
  }

  private void addPrices(ModelName model, Policy policy, Product product, ExpectedPrices expected) {
    Distribution base = get(model, SeriesKey.price(policy, product));
    Distribution delivered =
        policy == Policy.TAKE_ALL ? base : get(model, SeriesKey.deliveredPrice(product));
    for (double level : request.levels()) {
      out.write(
          new FairPriceRow(
              asset,
              facts.market(),
              model,
              policy,
              product,
              level,
              new FairPriceRow.Estimate(
                  base.quantile(level), base.standardError(level), base.mean(), base.method()),
              delivered.quantile(level)));
    }
    double price = base.quantile(request.assumptions().riskLevel());
    expected
        .explain(price, base.mean() - get(model, SeriesKey.price(Policy.TAKE_ALL, product)).mean())
        .forEach(
            (component, value) ->
                out.write(new PriceComponentRow(asset, model, policy, product, component, value)));
    if (series.containsKey(
        new SeriesId(asset, model, Shock.FORWARDS_UP, SeriesKey.price(policy, product)))) {
      for (Shock shock : EnumSet.complementOf(EnumSet.of(Shock.BASE))) {
        double shocked =
            requireNonNull(
                    series.get(
                        new SeriesId(
                            asset, model, shock.pricedAs(), SeriesKey.price(policy, product))))
                .quantile(request.assumptions().riskLevel());
        double value = shocked * presentMwh(shock);
        out.write(
            new SensitivityRow(
                asset,
                model,
                policy,
                product,
                shock,
                shock.size(),
                new SensitivityRow.Effect(
                    shocked, shocked - price, value, value - price * presentMwh(Shock.BASE))));
      }
    }
  }

  private void addRisk(SeriesId id, Distribution outcome) {
    SeriesKey key = id.key();
    if (key.measure() == Measure.CAPTURE_RATE) {
      double rate = captureRates[key.index() - term.start().getYear()];
      boolean known = !Double.isNaN(rate);
      out.write(
          new CaptureRateRow(
              asset,
              key.index(),
              CaptureRateRow.RateSource.FORECAST,
              rate,
              known ? outcome.quantile(0.1) : rate,
              known ? outcome.quantile(0.9) : rate));
    } else if (!key.measure().isUnitPrice() && key.measure() != Measure.SUBPERIOD_PRICE) {
      RevenueRiskRow risk = revenueRisk(asset, key, outcome);
      out.write(risk);
      if (Portfolio.isTermRevenue(key)) {
        // The portfolio compares its own risk with that of each asset alone.
        out.emit(risk);
      }
    }
    if (id.shock() == Shock.BASE
        && key.product() == facts.settled()
        && (key.measure() == Measure.PRICE || Portfolio.isTermRevenue(key))) {
      out.write(
          new CurveRow(
              asset,
              CurveRow.percentiles(id.model(), key.measure(), key.policy()),
              outcome.percentiles()));
    }
  }

  private void addGaussian() {
    List<Distribution> subperiods = new ArrayList<>();
    for (int i = 0; i < facts.gaussianWeights().length; i++) {
      Distribution hub =
          get(
              ModelName.GAUSSIAN,
              new SeriesKey(Measure.SUBPERIOD_PRICE, Policy.TAKE_ALL, facts.gaussianProduct(), i));
      subperiods.add(hub);
      out.write(
          new ForwardSimulationRow(
              asset,
              term.month(i / 2).atDay(1),
              Period.values()[i % 2],
              hub.mean(),
              hub.quantile(0.25),
              hub.quantile(0.5),
              hub.quantile(0.75),
              hub.quantile(0.9)));
    }
    GaussianPrices prices = new GaussianPrices(facts.gaussianWeights(), subperiods);
    for (double level : request.levels()) {
      out.write(
          new FairPriceRow(
              asset,
              facts.market(),
              ModelName.GAUSSIAN,
              Policy.TAKE_ALL,
              facts.gaussianProduct(),
              level,
              new FairPriceRow.Estimate(
                  prices.price(level),
                  prices.standardError(level),
                  prices.mean(),
                  QuantileMethod.EXACT),
              prices.price(level)));
    }
    out.write(
        new RiskAdjustedRow(
            asset,
            prices.price(0.25),
            prices.price(0.5),
            prices.price(0.75),
            prices.price(0.75) - prices.price(0.25)));
    double simulated = subperiods.stream().mapToDouble(Distribution::mean).average().orElseThrow();
    out.write(
        ValidationRow.of(
            asset,
            "simulated_mean",
            Math.abs(simulated - facts.historicalMean())
                <= MEAN_TOLERANCE * Math.abs(facts.historicalMean()),
            String.format(
                Locale.ROOT,
                "The simulated hub mean, which follows the forwards, is %.2f per MWh and the history's %.2f; within 10%% is expected",
                simulated,
                facts.historicalMean())));
    long unordered =
        subperiods.stream()
            .filter(
                hub ->
                    !(hub.quantile(0.25) < hub.quantile(0.5)
                        && hub.quantile(0.5) < hub.quantile(0.75)))
            .count();
    out.write(
        ValidationRow.of(
            asset,
            "percentile_order",
            unordered == 0,
            "P25 < P50 < P75 fails in " + unordered + " of " + subperiods.size() + " subperiods"));
  }

  private Distribution get(ModelName model, SeriesKey key) {
    return requireNonNull(series.get(new SeriesId(asset, model, Shock.BASE, key)));
  }

  private double presentMwh(Shock shock) {
    return facts.presentMwh()[shock.ordinal()];
  }
}
