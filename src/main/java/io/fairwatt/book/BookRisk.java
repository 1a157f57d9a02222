package io.fairwatt.book;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;

import io.fairwatt.lake.Datasets;
import io.fairwatt.model.book.Claim;
import io.fairwatt.model.book.Holding;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Horizon;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.functions;

/**
 * Adds the plants' parts of the book up, by asset, for the portfolio and by counterparty.
 *
 * @param markets by asset
 * @param rates by market, into the currency of sums
 */
public record BookRisk(BookTask task, Map<String, String> markets, Map<String, Double> rates)
    implements Serializable {

  /** The rows of an asset, or of the portfolio. */
  public record Positions(List<BookDeltaRow> deltas, List<BookRiskRow> risks) {}

  /** The rows of a counterparty. */
  public record Exposures(List<BookExposureRow> exposures) {}

  /** Keeps the contracts out of the tasks that follow. */
  public BookRisk {
    task = new BookTask(task.quoting(), task.simulations(), task.dates(), task.term(), Map.of());
  }

  /** Only the assets that take another's hub prices come in two parts, and need a shuffle. */
  Dataset<Positions> positions(Dataset<Holding> holdings, Set<String> inParts, int partitions) {
    Encoder<Positions> encoder = Datasets.encoder(Positions.class);
    Column split = col("asset").isInCollection(inParts);
    Dataset<Positions> byAsset =
        holdings
            .where(functions.not(split))
            .map((MapFunction<Holding, Positions>) this::positions, encoder);
    Dataset<Positions> portfolio =
        Datasets.sum(
                holdings.map(
                    (MapFunction<Holding, Holding>)
                        part -> part.at(rate(requireNonNull(markets.get(part.asset())))),
                    holdings.encoder()),
                Holding::plus)
            .map(
                (MapFunction<Holding, Positions>)
                    all -> new Positions(List.of(), risks(PortfolioName.IN_VALUATIONS, all)),
                encoder);
    return inParts.isEmpty()
        ? byAsset.union(portfolio)
        : byAsset
            .union(portfolio)
            .union(
                Datasets.byKey(
                    holdings.where(split),
                    "asset",
                    partitions,
                    parts -> positions(parts.stream().reduce(Holding::plus).orElseThrow()),
                    Positions.class));
  }

  Dataset<Exposures> exposures(Dataset<Claim> claims, int partitions) {
    return Datasets.byKey(claims, "counterparty", partitions, this::exposures, Exposures.class);
  }

  private Positions positions(Holding holding) {
    List<BookDeltaRow> deltas = new ArrayList<>();
    for (int at = 0; at < holding.assetMwh().length; at++) {
      deltas.add(
          new BookDeltaRow(
              holding.asset(),
              task.term().month(at / 2).atDay(1),
              Period.values()[at % 2],
              holding.assetMwh()[at],
              holding.contractMwh()[at],
              holding.assetMwh()[at] + holding.contractMwh()[at]));
    }
    // Without its plant, the asset was left out for an error.
    return holding.merchant().length == 0
        ? new Positions(List.of(), List.of())
        : new Positions(deltas, risks(holding.asset(), holding));
  }

  private List<BookRiskRow> risks(String asset, Holding holding) {
    double confidence = task.quoting().tailConfidence();
    return IntStream.range(0, holding.merchant().length)
        .mapToObj(
            year -> {
              double[] revenue = holding.merchant()[year].clone();
              Sample without = Sample.of(revenue);
              Vectors.add(revenue, 1, holding.contracts()[year]);
              Sample with = Sample.of(revenue);
              return new BookRiskRow(
                  asset,
                  task.term().start().getYear() + year,
                  new BookRiskRow.With(
                      with.mean(), with.quantile(0.1), with.quantile(0.9), with.cvar(confidence)),
                  new BookRiskRow.Without(
                      without.mean(),
                      without.quantile(0.1),
                      without.quantile(0.9),
                      without.cvar(confidence)));
            })
        .toList();
  }

  private Exposures exposures(List<Claim> claims) {
    Horizon horizon = task.dates().horizon();
    List<Claim.CreditExposure> months =
        Claim.netted(
            claims,
            task.quoting().terms().over(horizon),
            task.quoting().hourly().levelRisk(),
            task.simulations(),
            this::rate);
    return new Exposures(
        IntStream.range(horizon.monthsOverOn(horizon.valuationDate()), months.size())
            .mapToObj(
                month ->
                    new BookExposureRow(
                        claims.get(0).counterparty(),
                        horizon.month(month).atDay(1),
                        months.get(month).expected(),
                        months.get(month).pfe95()))
            .toList());
  }

  private double rate(String market) {
    return requireNonNull(rates.get(market));
  }
}
