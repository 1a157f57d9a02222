package io.fairwatt.model.storage;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Vectors;
import java.io.Serializable;

/**
 * Where a battery stands beside a plant.
 *
 * @param limitMw of the connection that the two share
 * @param product the prices at which they trade
 */
public record SiteTerms(double limitMw, boolean gridCharging, Product product)
    implements Serializable {
  /**
   * The hours of a history, as each MW of a battery sees them. An hour without output or price is
   * not traded.
   *
   * @param credit on each MWh that the plant generates
   */
  public NodePrices prices(History history, double credit, Timeline timeline, double powerMw) {
    double[] prices = Vectors.filled(timeline.hours(), Double.NaN);
    double[] output = new double[prices.length];
    double[] known = history.prices(product, 0);
    double[] generated = history.series(Quantity.GEN);
    for (int i = 0; i < history.size(); i++) {
      int hour = history.epochHours()[i] - timeline.epochHour(0);
      if (hour >= 0 && hour < prices.length && !Double.isNaN(generated[i])) {
        prices[hour] = known[i];
        output[hour] = Math.max(0, generated[i]);
      }
    }
    return prices(prices, output, Vectors.filled(prices.length, credit), timeline, powerMw);
  }

  public NodePrices prices(
      double[] prices, double[] outputMwh, double[] credit, Timeline timeline, double powerMw) {
    return NodePrices.beside(
        new Connection(
            Vectors.times(1 / powerMw, outputMwh), credit, limitMw / powerMw, gridCharging),
        timeline,
        prices);
  }
}
