package io.fairwatt.model.book;

import io.fairwatt.model.risk.Vectors;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plant's revenue over a term, and the underlying of each offered hedge, in present value for
 * each simulation.
 *
 * @param revenue at the plant's own prices, with its credit and with the contracts that are signed
 * @param underlyings one for each offer that was asked for
 */
public record HedgeExposure(double[] revenue, double expectedMwh, List<Underlying> underlyings)
    implements Serializable {

  /**
   * Simulates a plant under its signed contracts. The offers' days must lie within the plant's
   * term.
   *
   * @param offers each one's {@link Offer#key}
   */
  public static HedgeExposure of(
      PlantBook plant, List<PowerContract> signed, List<Offer> offers, int simulations) {
    return new OfferSimulation(plant, signed, simulations).of(offers);
  }

  /** A copy with its amounts converted at an exchange rate. */
  public HedgeExposure at(double rate) {
    return new HedgeExposure(
        Vectors.times(rate, revenue),
        expectedMwh,
        underlyings.stream().map(each -> each.at(rate)).toList());
  }

  /** The sum of two plants' exposures. The order of summing does not change a bit of it. */
  public HedgeExposure plus(HedgeExposure other) {
    return new HedgeExposure(
        Vectors.exactSum(revenue, other.revenue),
        Vectors.exactSum(expectedMwh, other.expectedMwh),
        IntStream.range(0, underlyings.size())
            .mapToObj(offer -> underlyings.get(offer).plus(other.underlyings.get(offer)))
            .toList());
  }
}
