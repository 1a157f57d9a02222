package io.fairwatt.job.value;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static org.apache.spark.sql.functions.col;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.asset.StoredAsset;
import io.fairwatt.lake.valuation.CurveRow;
import io.fairwatt.lake.valuation.RevenueRiskRow;
import io.fairwatt.lake.valuation.RiskShareRow;
import io.fairwatt.model.pricing.Distribution;
import io.fairwatt.model.risk.WorstCases;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.SeriesKey;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.MapGroupsFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** Adds the assets' hourly scenarios up, and finds each asset's share of the total's tail. */
final class Portfolio {
  /** Multiples of 1/64 add up exactly to 1e14, and so in any order to the same bits. */
  private static final double STEPS_PER_UNIT = 64;

  /** A series of the portfolio. Only whole-term revenue has worst cases. */
  private record Total(SeriesKey key, Distribution distribution, @Nullable WorstCases worst)
      implements Serializable {}

  private record Share(String asset, Policy policy, double sumInside, double atEdge)
      implements Serializable {}

  private final Map<Policy, Total> revenue = new EnumMap<>(Policy.class);
  private final Rows rows = new Rows();
  private final Map<String, Map<Policy, Double>> tailRevenue = new HashMap<>();

  /** Takes {@link Output.Addend} rows. */
  Portfolio(Dataset<Row> addends, Request request, int partitions) {
    Map<Policy, WorstCases> worst = new EnumMap<>(Policy.class);
    for (Total total : totals(addends, request, partitions)) {
      rows.add(PriceRows.revenueRisk(RevenueRiskRow.PORTFOLIO, total.key(), total.distribution()));
      if (total.worst() != null) {
        revenue.put(total.key().policy(), total);
        worst.put(total.key().policy(), total.worst());
        rows.add(
            new CurveRow(
                RevenueRiskRow.PORTFOLIO,
                CurveRow.percentiles(ModelName.HOURLY, Measure.REVENUE, total.key().policy()),
                total.distribution().percentiles()));
      }
    }
    Map<String, Map<Policy, List<Share>>> shares =
        shares(addends, worst).stream()
            .collect(groupingBy(Share::asset, groupingBy(Share::policy)));
    shares.forEach(
        (asset, byPolicy) ->
            byPolicy.forEach(
                (policy, parts) ->
                    tailRevenue
                        .computeIfAbsent(asset, unused -> new EnumMap<>(Policy.class))
                        .put(
                            policy,
                            requireNonNull(worst.get(policy))
                                .mean(
                                    parts.stream().mapToDouble(Share::sumInside).sum(),
                                    parts.stream().mapToDouble(Share::atEdge).sum()))));
  }

  static double[] summable(double[] values) {
    double[] rounded = new double[values.length];
    Arrays.setAll(rounded, s -> Math.rint(values[s] * STEPS_PER_UNIT) / STEPS_PER_UNIT);
    return rounded;
  }

  static boolean isTermRevenue(SeriesKey key) {
    return key.measure() == Measure.REVENUE && key.index() == SeriesKey.WHOLE_TERM;
  }

  /** The portfolio's rows, given each asset's own whole-term revenue. */
  Rows rows(List<RevenueRiskRow> alone) {
    revenue.forEach(
        (policy, total) -> {
          Distribution all = total.distribution();
          double standalone = 0;
          for (RevenueRiskRow asset :
              alone.stream()
                  .filter(row -> row.policy() == policy)
                  .sorted(comparing(RevenueRiskRow::asset))
                  .toList()) {
            double tail =
                requireNonNull(requireNonNull(tailRevenue.get(asset.asset())).get(policy));
            double share =
                all.mean() > all.cvar()
                    ? (asset.mean() - tail) / (all.mean() - all.cvar())
                    : Double.NaN;
            rows.add(
                new RiskShareRow(
                    asset.asset(),
                    policy,
                    asset.mean(),
                    asset.cvar(),
                    tail,
                    share,
                    tail - asset.cvar()));
            standalone += asset.cvar();
          }
          rows.add(
              new RiskShareRow(
                  RevenueRiskRow.PORTFOLIO,
                  policy,
                  all.mean(),
                  standalone,
                  all.cvar(),
                  1,
                  all.cvar() - standalone));
        });
    return rows;
  }

  /** Each partition adds its own assets first, so that little is shuffled. */
  private static List<Total> totals(Dataset<Row> addends, Request request, int partitions) {
    Dataset<Row> partial =
        addends.mapPartitions(
            (MapPartitionsFunction<Row, Row>)
                rows -> {
                  Map<Map.Entry<SeriesKey, Integer>, Output.Addend> sums = new HashMap<>();
                  rows.forEachRemaining(
                      row -> {
                        Output.Addend addend = Output.of(row, Output.Addend.class);
                        sums.merge(
                            Map.entry(addend.key(), addend.first()),
                            addend,
                            (sum, more) -> {
                              add(sum.values(), 0, more.values());
                              return sum;
                            });
                      });
                  return Datasets.map(
                      sums.values().iterator(),
                      sum -> RowFactory.create(sum.key().toString(), Datasets.pack(sum)));
                },
            Encoders.row(StoredAsset.PARCEL));
    return partial
        .repartition(partitions, col("asset"))
        .groupBy(col("asset"))
        .as(Encoders.STRING(), Encoders.row(StoredAsset.PARCEL))
        .mapGroups(
            (MapGroupsFunction<String, Row, Total>) (name, parts) -> total(parts, request),
            Datasets.encoder(Total.class))
        .collectAsList();
  }

  private static Total total(Iterator<Row> parts, Request request) {
    double[] total = new double[request.simulations()];
    SeriesKey key;
    do {
      Output.Addend part = Datasets.unpack((byte[]) parts.next().get(1), Output.Addend.class);
      add(total, part.first(), part.values());
      key = part.key();
    } while (parts.hasNext());
    return new Total(
        key,
        request.probabilities().summarise(total),
        isTermRevenue(key) ? WorstCases.of(total, request.probabilities().tailConfidence()) : null);
  }

  private static List<Share> shares(Dataset<Row> addends, Map<Policy, WorstCases> worst) {
    return addends
        .flatMap(
            (FlatMapFunction<Row, Share>)
                row -> {
                  Output.Addend addend = Output.of(row, Output.Addend.class);
                  WorstCases cases = requireNonNull(worst.get(addend.key().policy()));
                  return (isTermRevenue(addend.key())
                          ? List.of(
                              new Share(
                                  addend.asset(),
                                  addend.key().policy(),
                                  cases.sumInside(addend.values(), addend.first()),
                                  cases.atEdge(addend.values(), addend.first())))
                          : List.<Share>of())
                      .iterator();
                },
            Datasets.encoder(Share.class))
        .collectAsList();
  }

  private static void add(double[] sum, int first, double[] values) {
    for (int s = 0; s < values.length; s++) {
      sum[first + s] += values[s];
    }
  }
}
