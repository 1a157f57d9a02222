package io.fairwatt.valuation;

import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.SeriesKey;
import io.fairwatt.model.valuation.Shock;
import io.fairwatt.model.valuation.pricing.Distribution;
import io.fairwatt.model.valuation.pricing.ExpectedPrices;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the batches of simulations emit, for the steps that reduce them to prices. */
final class Simulated {
  private Simulated() {}

  /** Names a simulated series within a run. */
  public record SeriesId(String asset, ModelName model, Shock shock, SeriesKey key) {}

  /** Consecutive simulations of a series that still has to be reduced. */
  public record Slice(SeriesId id, int first, double[] values) {
    /** All simulations, each with the sum of the slices that hold it. */
    static double[] sum(List<Slice> slices, int simulations) {
      double[] all = new double[simulations];
      for (Slice slice : slices) {
        for (int s = 0; s < slice.values.length; s++) {
          all[slice.first + s] += slice.values[s];
        }
      }
      return all;
    }
  }

  /** A whole series, reduced. */
  public record Summary(SeriesId id, Distribution distribution) {}

  /** A model's expected price of a product. */
  public record Expected(ModelName model, Product product, ExpectedPrices prices) {}

  /**
   * What the result rows need of the plan.
   *
   * @param presentMwh by shock
   */
  public record Facts(
      String market,
      Product settled,
      Product gaussianProduct,
      double[] gaussianWeights,
      double historicalMean,
      double[] presentMwh) {}

  /**
   * Some of what an asset's prices are put together from.
   *
   * @param captureRates the hourly model's, by year of the term; empty in other batches
   */
  public record Findings(
      String asset,
      @Nullable Facts facts,
      List<Expected> expected,
      double[] captureRates,
      List<Summary> summaries) {
    static Findings of(Summary summary) {
      return new Findings(summary.id.asset, null, List.of(), new double[0], List.of(summary));
    }
  }

  /** An asset's part of one of the portfolio's series. */
  public record Addend(Slice slice) {}
}
