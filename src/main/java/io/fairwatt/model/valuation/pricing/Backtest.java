package io.fairwatt.model.valuation.pricing;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.CaptureRates;
import io.fairwatt.model.market.ForwardCurve;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Seasons;
import io.fairwatt.model.valuation.CaptureModel;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.SeriesKey;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.ValuationModel;
import io.fairwatt.model.valuation.gaussian.GaussianModel;
import io.fairwatt.model.valuation.hourly.HourlyTerms;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Predicts a year of the history from other years. The year's own monthly hub averages are the
 * forwards, so level risk, discounting and degradation are off: what is left is shape and basis.
 *
 * @param yearlyQuotes whether only the year's baseload average is known, and not each month's
 * @param horizonYears walking forward, the history ends at least so many years before the year
 */
public record Backtest(
    Mode mode,
    int horizonYears,
    KnownAverages curve,
    boolean yearlyQuotes,
    Terms terms,
    HourlyTerms hourly,
    int simulations)
    implements Serializable {
  /**
   * Which years a held-out year is predicted from. The last mode is the test of {@link AsTraded}.
   */
  public enum Mode {
    LEAVE_ONE_OUT,
    WALK_FORWARD,
    AS_TRADED
  }

  /** Which of the year's averages are known in advance. */
  public enum KnownAverages {
    /** Each auction's own. */
    BOTH,
    /** The real-time ones for both auctions, as one forward curve serves both in a valuation. */
    RT,
    /** The day-ahead ones for both. */
    DA
  }

  /**
   * A capture price in $/MWh. The band is P10, P25, P75 and P90 of the take-all price.
   *
   * @param predictedStopping what stopping at negative prices adds, from the same simulations
   */
  public record Prediction(
      ModelName model,
      Product product,
      double predicted,
      double actual,
      double[] band,
      double predictedNoTake,
      double actualNoTake,
      double predictedStopping) {}

  private static final double[] BAND = {0.1, 0.25, 0.75, 0.9};

  /** The years that have any history to be predicted from. */
  public int[] years(History history) {
    int[] years = history.years();
    return Arrays.stream(years)
        .filter(year -> mode != Mode.WALK_FORWARD || year - horizonYears >= years[0])
        .toArray();
  }

  /**
   * Runs one year.
   *
   * @throws BadInputException when that year, or what it is predicted from, lacks a month
   */
  public List<Prediction> run(Plant plant, int year, List<ModelName> models) {
    History heldOut = plant.history().inYears(other -> other == year);
    Plant known =
        plant
            .asMeasured()
            .withHistories(
                history ->
                    history.inYears(
                        other ->
                            mode == Mode.WALK_FORWARD
                                ? other <= year - horizonYears
                                : other != year));
    List<Product> products = Seasons.of(plant.asset(), heldOut).products();
    ForwardCurve realised = ForwardCurve.realised(heldOut, auction -> curveOf(auction, products));
    Plan plan =
        Plan.of(
            known,
            yearlyQuotes
                ? realised.fromYearlyAverage(year, plant.asset().market(), known.hubHistory())
                : realised,
            terms.plain(Horizon.ofYears(year, year)));
    HourlyTerms noLevelRisk = hourly.forThePast(hourly.levelRisk().scaled(0));
    Probabilities probabilities = Probabilities.of(List.of(), simulations, 0.9);
    List<Prediction> outcomes = new ArrayList<>();
    for (ModelName model : models) {
      Map<SeriesKey, Distribution> simulated = new LinkedHashMap<>();
      ValuationModel fitted = Models.of(model, plan, noLevelRisk);
      fitted
          .simulate(0, simulations)
          .forEach(series -> simulated.put(series.key(), probabilities.summarise(series.values())));
      for (Product product : products) {
        Distribution takeAll = simulated.get(SeriesKey.price(Policy.TAKE_ALL, product));
        Distribution noTake = simulated.get(SeriesKey.price(Policy.NO_TAKE, product));
        double actual =
            CaptureRates.price(heldOut, product, terms.daWeight(), Double.NEGATIVE_INFINITY);
        if (takeAll != null && noTake != null) {
          outcomes.add(
              new Prediction(
                  model,
                  product,
                  fitted instanceof CaptureModel exact
                      ? exact.expectedPrice(product)
                      : takeAll.mean(),
                  actual,
                  Arrays.stream(BAND).map(takeAll::quantile).toArray(),
                  noTake.mean(),
                  CaptureRates.price(heldOut, product, terms.daWeight(), 0),
                  noTake.mean() - takeAll.mean()));
        } else if (model == ModelName.GAUSSIAN && product == GaussianModel.product(plan)) {
          GaussianPrices prices =
              new GaussianPrices(GaussianModel.weights(plan), List.copyOf(simulated.values()));
          outcomes.add(
              new Prediction(
                  model,
                  product,
                  prices.mean(),
                  actual,
                  Arrays.stream(BAND).map(prices::price).toArray(),
                  Double.NaN,
                  Double.NaN,
                  Double.NaN));
        }
      }
    }
    return outcomes;
  }

  /**
   * The auction whose averages are the forwards of another. An asset with one auction has only that
   * one's.
   */
  private Auction curveOf(Auction auction, List<Product> products) {
    return curve == KnownAverages.BOTH || !products.contains(Product.DMB_HUB)
        ? auction
        : Auction.valueOf(curve.name());
  }
}
