package io.fairwatt.valuation;

import static java.util.stream.Collectors.joining;

import io.fairwatt.engine.AssetTask;
import io.fairwatt.engine.DataQuality;
import io.fairwatt.engine.Output;
import io.fairwatt.lake.DataQualityRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.CaptureRates;
import io.fairwatt.model.market.Estimates;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.AuctionPlans;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Shock;
import io.fairwatt.model.valuation.Subperiod;
import io.fairwatt.model.valuation.bootstrap.BootstrapModel;
import io.fairwatt.model.valuation.gaussian.GaussianModel;
import io.fairwatt.model.valuation.hourly.LevelRisk;
import io.fairwatt.model.valuation.pricing.Diagnostics;
import io.fairwatt.valuation.Simulated.Facts;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The rows, checks and warnings that follow from an asset's history and plan alone. */
final class PlanRows {
  /** A plant that earns clearly more when it runs is more often a misaligned file than luck. */
  private static final double HIGHEST_CORRELATION = 0.2;

  private static final double Z_90 = 1.2815515655446004;

  private static final int FRESH_DAYS = 92;

  /**
   * A yield study further than this share from the history may be in other units, or another
   * plant's.
   */
  private static final double USUAL_STUDY_GAP = 0.2;

  private PlanRows() {}

  static void write(ValuationRequest request, AssetTask task, AuctionPlans plans, Output out) {
    Plan plan = plans.joint();
    Plan main = plans.of(plan.seasons().mainAuction());
    String asset = plan.asset().name();
    History history = plan.history();
    Quantity hub = plan.seasons().mainAuction().hub();
    List<DataQualityRow> quality =
        new ArrayList<>(
            DataQuality.of(
                task.stored(),
                plan.asset().market(),
                task.latestCurve(),
                plan.terms().horizon(),
                !plan.terms().extension().fromHistory()));
    quality.addAll(modelQuality(request, plan));
    quality.add(curveAge(task, plan.terms().horizon()));
    if (plans.hoursBeyondTheBlend() > 0) {
      quality.add(
          new DataQualityRow(
              asset,
              "uneven_auctions",
              plans.hoursBeyondTheBlend(),
              "hours have the prices of one auction only. Each auction is valued on its own hours and the blend on those with both, so their prices also differ by the years behind them"));
    }
    DataQuality.warnings(quality).forEach(out::warn);
    out.writeAll(quality);
    plan.asset()
        .life()
        .partOf(asset, plan.terms().horizon().start(), plan.terms().horizon().end())
        .ifPresent(out::warn);
    warnOfEstimates(plan, out);
    out.writeAll(checks(plan));
    Diagnostics.of(plan.asset(), history)
        .forEach(metric -> out.write(new DiagnosticRow(asset, metric)));
    CaptureRates.byYear(
            history,
            plan.settledAs(request.hourly().revenueProduct()).hub(),
            plan.terms().daWeight())
        .forEach(
            (year, rate) ->
                out.write(
                    new CaptureRateRow(
                        asset,
                        year,
                        CaptureRateRow.RateSource.HISTORY,
                        rate,
                        Double.NaN,
                        Double.NaN)));
    main.subperiods().forEach(subperiod -> out.write(planned(request, main, subperiod)));
    for (int bucket = 0; bucket < Period.BUCKETS; bucket++) {
      int b = bucket;
      double[] means =
          Arrays.stream(Quantity.values())
              .mapToDouble(
                  quantity ->
                      plans
                          .of(
                              quantity == Quantity.DA_HUB || quantity == Quantity.DA_BUSBAR
                                  ? Auction.DA
                                  : Auction.RT)
                          .seasons()
                          .mean(quantity, b))
              .toArray();
      out.write(
          new SeasonalMeanRow(
              asset,
              b / 2 + 1,
              Period.values()[b % 2],
              main.seasons().pools().get(b).size(),
              means[0],
              means[1],
              means[2],
              means[3],
              means[4]));
    }
    out.write(
        new CurveRow(asset, CurveRow.PRICE_BY_HOUR, Diagnostics.byMonthAndHour(history, hub)));
    out.write(
        new CurveRow(
            asset, CurveRow.OUTPUT_BY_HOUR, Diagnostics.byMonthAndHour(history, Quantity.GEN)));
  }

  static Facts facts(ValuationRequest request, Plan plan) {
    return new Facts(
        plan.asset().market().name(),
        plan.settledAs(request.hourly().revenueProduct()),
        GaussianModel.product(plan),
        GaussianModel.weights(plan),
        Statistics.mean(plan.history().series(plan.seasons().mainAuction().hub())),
        Arrays.stream(Shock.values())
            .mapToDouble(shock -> plan.under(shock).presentMwh())
            .toArray());
  }

  private static void warnOfEstimates(Plan plan, Output out) {
    String asset = plan.asset().name();
    Estimates estimates = plan.asset().estimates();
    double yearly = Vectors.sum(plan.seasons().mwh());
    if (estimates.p50Mwh() != null) {
      Warning study =
          Warning.about(
              asset,
              "the plant's output is its p50-mwh of %,.0f, where its history gives %,.0f MWh a year.",
              estimates.p50Mwh(),
              yearly);
      out.warn(Math.abs(estimates.p50Mwh() / yearly - 1) > USUAL_STUDY_GAP ? study : study.minor());
    }
    if (estimates.basis() != null) {
      out.warn(
          Warning.about(
                  asset,
                  "the plant's busbar prices rest on an assumed basis of %.2f per MWh.",
                  estimates.basis())
              .minor());
    }
  }

  private static GenerationPlanRow planned(
      ValuationRequest request, Plan plan, Subperiod subperiod) {
    double forward = subperiod.anchor(plan.seasons().mainAuction());
    LevelRisk risk = request.hourly().levelRisk();
    double variance = risk.variance(plan.terms().horizon(), subperiod.month());
    double low = forward * StrictMath.exp(-Z_90 * Math.sqrt(variance) - variance / 2);
    double high = forward * StrictMath.exp(Z_90 * Math.sqrt(variance) - variance / 2);
    return new GenerationPlanRow(
        plan.asset().name(),
        subperiod.month().getYear(),
        subperiod.month().getMonthValue(),
        subperiod.period(),
        subperiod.mwh(),
        forward,
        subperiod.quoted(),
        new GenerationPlanRow.Band(Math.min(low, high), Math.max(low, high)),
        subperiod.source() == Subperiod.AnchorSource.EXTENSION);
  }

  private static List<DataQualityRow> modelQuality(ValuationRequest request, Plan plan) {
    String asset = plan.asset().name();
    List<String> unpriced =
        Arrays.stream(Product.values())
            .filter(product -> !plan.products().contains(product))
            .map(Product::label)
            .toList();
    long additive =
        plan.subperiods().stream()
            .filter(
                subperiod ->
                    request.models().contains(ModelName.BOOTSTRAP)
                        && Arrays.stream(Auction.values())
                            .anyMatch(
                                run ->
                                    plan.seasons().series().contains(run.hub())
                                        && BootstrapModel.usesAdditiveShocks(
                                            plan.seasons().mean(run.hub(), subperiod.bucket()),
                                            subperiod.anchor(run))))
            .count();
    return List.of(
        new DataQualityRow(
            asset,
            "unpriced_products",
            unpriced.size(),
            unpriced.isEmpty()
                ? ""
                : "products are not valued, because a month lacks their prices: "
                    + String.join(", ", unpriced)),
        new DataQualityRow(
            asset,
            "additive_shocks",
            additive,
            additive == 0
                ? ""
                : "subperiods take additive shocks in the bootstrap, because their seasonal mean or forward is near or below zero"));
  }

  /** A curve that is much older than the valuation date. */
  private static DataQualityRow curveAge(AssetTask task, Horizon horizon) {
    LocalDate date = horizon.valuationDate();
    long days =
        ForwardRow.curveDate(task.stored().curve(task.latestCurve()))
            .map(quoted -> ChronoUnit.DAYS.between(quoted, date))
            .orElse(0L);
    boolean stale = days > FRESH_DAYS;
    return new DataQualityRow(
        task.name(),
        "stale_forwards",
        stale ? days : 0,
        stale
            ? "days lie between the forwards' date and the valuation date, "
                + date
                + (horizon.curveDate().equals(date) ? ", and carry no level risk" : "")
                + ". Load a newer curve"
            : "");
  }

  private static List<ValidationRow> checks(Plan plan) {
    String asset = plan.asset().name();
    long unquoted = plan.subperiods().stream().filter(subperiod -> !subperiod.quoted()).count();
    long idle =
        IntStream.rangeClosed(1, 12)
            .filter(
                month ->
                    plan.seasons().mwh()[Period.PEAK.bucket(month)]
                            + plan.seasons().mwh()[Period.OFFPEAK.bucket(month)]
                        <= 0)
            .count();
    double correlation =
        Statistics.correlation(
            plan.history().series(Quantity.GEN),
            plan.history().series(plan.seasons().mainAuction().hub()));
    return List.of(
        ValidationRow.of(
            asset,
            "schema",
            plan.seasons().series().size() == Quantity.COUNT,
            "Complete series: "
                + plan.seasons().series().stream().map(Quantity::label).collect(joining(", "))),
        ValidationRow.of(
            asset,
            "forward_coverage",
            unquoted == 0,
            (plan.subperiods().size() - unquoted)
                + " of "
                + plan.subperiods().size()
                + " subperiods have a forward"),
        ValidationRow.of(
            asset, "nonzero_monthly_mwh", idle == 0, idle + " calendar months have no output"),
        ValidationRow.of(
            asset,
            "generation_price_correlation",
            correlation <= HIGHEST_CORRELATION,
            String.format(
                Locale.ROOT,
                "Output and hub price correlate at %.3f; up to %.1f is expected",
                correlation,
                HIGHEST_CORRELATION)));
  }
}
