package io.fairwatt.valuation;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static org.apache.spark.sql.functions.col;

import io.fairwatt.engine.StepResults;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.risk.WorstCases;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.SeriesKey;
import io.fairwatt.model.valuation.pricing.Distribution;
import io.fairwatt.model.valuation.pricing.Probabilities;
import io.fairwatt.valuation.Simulated.SeriesId;
import io.fairwatt.valuation.Simulated.Slice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;

/** Adds the assets' hourly scenarios up, and finds each asset's share of the total's tail. */
final class Portfolio {
  /** Multiples of 1/64 add up exactly to 1e14, and so in any order to the same bits. */
  private static final double STEPS_PER_UNIT = 64;

  /** A series of the portfolio. Only whole-term revenue has worst cases. */
  public record Total(SeriesKey key, Distribution distribution, @Nullable WorstCases worst) {}

  /** What some of an asset's simulations add to the portfolio's tail. */
  public record TailPart(String asset, Policy policy, double sumInside, double atEdge) {}

  private Portfolio() {}

  /** An asset's values times its exchange rate, under the key of the portfolio's series. */
  static Simulated.Addend addend(
      SeriesId id, Product product, int first, double[] values, double rate) {
    double[] rounded = new double[values.length];
    Arrays.setAll(rounded, s -> Math.rint(rate * values[s] * STEPS_PER_UNIT) / STEPS_PER_UNIT);
    SeriesKey key = new SeriesKey(id.key().measure(), id.key().policy(), product, id.key().index());
    return new Simulated.Addend(
        new Slice(new SeriesId(id.asset(), id.model(), id.shock(), key), first, rounded));
  }

  static boolean isTermRevenue(SeriesKey key) {
    return key.measure() == Measure.REVENUE && key.index() == SeriesKey.WHOLE_TERM;
  }

  /** The portfolio's rows, from the addends of the simulations and each asset's own revenue. */
  static Rows of(
      StepResults scenarios,
      StepResults prices,
      ValuationRequest request,
      SimulationPlan plan,
      int tasks) {
    Rows rows = new Rows();
    Dataset<Slice> addends =
        Datasets.part(scenarios.dataset(Simulated.Addend.class), "slice", Slice.class);
    List<Total> totals = totals(addends, request.probabilities(), tasks);
    Map<Policy, WorstCases> worst = new EnumMap<>(Policy.class);
    totals.stream()
        .filter(total -> total.worst != null)
        .forEach(total -> worst.put(total.key.policy(), requireNonNull(total.worst)));
    Map<List<Object>, List<TailPart>> tails =
        tails(addends, worst).stream()
            .collect(groupingBy(part -> List.of(part.asset, part.policy)));
    List<RevenueRiskRow> alone =
        prices.collect(RevenueRiskRow.class).stream()
            .sorted(comparing(RevenueRiskRow::asset))
            .toList();
    for (Total total : totals) {
      rows.add(
          FairPriceRows.revenueRisk(PortfolioName.IN_VALUATIONS, total.key, total.distribution));
      if (total.worst != null) {
        Policy policy = total.key.policy();
        rows.add(
            new CurveRow(
                PortfolioName.IN_VALUATIONS,
                CurveRow.percentiles(ModelName.HOURLY, Measure.REVENUE, policy),
                total.distribution.percentiles()));
        rows.addAll(
            shares(
                total,
                alone.stream().filter(row -> row.policy() == policy).toList(),
                asset -> requireNonNull(tails.get(List.of(asset, policy))),
                plan));
      }
    }
    return rows;
  }

  private static List<RiskShareRow> shares(
      Total total,
      List<RevenueRiskRow> alone,
      Function<String, List<TailPart>> tails,
      SimulationPlan plan) {
    Distribution all = total.distribution;
    Policy policy = total.key.policy();
    List<RiskShareRow> rows = new ArrayList<>();
    double standalone = 0;
    for (RevenueRiskRow asset : alone) {
      double mean = plan.portfolioRate(asset.asset()) * asset.spread().mean();
      double cvar = plan.portfolioRate(asset.asset()) * asset.tail().cvar();
      List<TailPart> parts = tails.apply(asset.asset());
      double tail =
          requireNonNull(total.worst)
              .mean(
                  parts.stream().mapToDouble(TailPart::sumInside).sum(),
                  parts.stream().mapToDouble(TailPart::atEdge).sum());
      double share =
          all.mean() > all.cvar() ? (mean - tail) / (all.mean() - all.cvar()) : Double.NaN;
      rows.add(new RiskShareRow(asset.asset(), policy, mean, cvar, tail, share, tail - cvar));
      standalone += cvar;
    }
    rows.add(
        new RiskShareRow(
            PortfolioName.IN_VALUATIONS,
            policy,
            all.mean(),
            standalone,
            all.cvar(),
            1,
            all.cvar() - standalone));
    return rows;
  }

  private static List<Total> totals(
      Dataset<Slice> addends, Probabilities probabilities, int partitions) {
    return Datasets.byKey(
            addends.mapPartitions(
                (MapPartitionsFunction<Slice, Slice>) Portfolio::partialSums, addends.encoder()),
            "id",
            partitions,
            parts -> {
              SeriesKey key = parts.get(0).id().key();
              double[] total = Slice.sum(parts, probabilities.simulations());
              return List.of(
                      new Total(
                          key,
                          probabilities.summarise(total),
                          isTermRevenue(key)
                              ? WorstCases.of(total, probabilities.tailConfidence())
                              : null))
                  .iterator();
            },
            Datasets.encoder(Total.class))
        .collectAsList();
  }

  /** Each task adds its own assets first, so that little is shuffled. */
  private static Iterator<Slice> partialSums(Iterator<Slice> addends) {
    Map<Map.Entry<SeriesKey, Integer>, Slice> sums = new HashMap<>();
    addends.forEachRemaining(
        addend -> {
          SeriesId own = addend.id();
          Slice sum =
              sums.computeIfAbsent(
                  Map.entry(own.key(), addend.first()),
                  unused ->
                      new Slice(
                          new SeriesId(
                              PortfolioName.IN_VALUATIONS, own.model(), own.shock(), own.key()),
                          addend.first(),
                          new double[addend.values().length]));
          Vectors.add(sum.values(), 1, addend.values());
        });
    return sums.values().iterator();
  }

  private static List<TailPart> tails(Dataset<Slice> addends, Map<Policy, WorstCases> worst) {
    return addends
        .where(
            col("id.key.measure")
                .equalTo(Measure.REVENUE.name())
                .and(col("id.key.index").equalTo(SeriesKey.WHOLE_TERM)))
        .map(
            (MapFunction<Slice, TailPart>)
                addend -> {
                  Policy policy = addend.id().key().policy();
                  WorstCases cases = requireNonNull(worst.get(policy));
                  return new TailPart(
                      addend.id().asset(),
                      policy,
                      cases.sumInside(addend.values(), addend.first()),
                      cases.atEdge(addend.values(), addend.first()));
                },
            Datasets.encoder(TailPart.class))
        .collectAsList();
  }
}
