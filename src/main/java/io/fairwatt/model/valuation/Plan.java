package io.fairwatt.model.valuation;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.ForwardCurve;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Life;
import io.fairwatt.model.market.MonthHours;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.PlannedHistory;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Seasons;
import io.fairwatt.model.risk.Vectors;
import java.io.Serializable;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * An asset's history joined to the term: what every valuation model starts from.
 *
 * @param history as the future is planned from it, see {@link PlannedHistory}
 * @param hubHistory see {@link Plant}
 * @param measured the history as it was, for what settles on the past
 * @param subperiods in calendar order, peak before off-peak
 */
public record Plan(
    Asset asset,
    History history,
    History hubHistory,
    History measured,
    Seasons seasons,
    Terms terms,
    Shock shock,
    List<Subperiod> subperiods)
    implements Serializable {

  public static Plan of(Plant plant, Terms terms) {
    return of(plant, Seasons.of(plant.asset(), plant.history()), terms);
  }

  /** The plan of a plant whose measured history has these seasons. */
  public static Plan of(Plant plant, Seasons seasons, Terms terms) {
    return of(
        plant,
        seasons,
        ForwardCurve.of(plant.forwards(), plant.asset().market(), plant.hubHistory()),
        terms);
  }

  /** The plan on a given curve, in place of the plant's forwards. */
  public static Plan of(Plant plant, ForwardCurve quoted, Terms terms) {
    return of(plant, Seasons.of(plant.asset(), plant.history()), quoted, terms);
  }

  @SuppressWarnings("ReferenceEquality") // Only a plant that differs is a separate object.
  private static Plan of(Plant measured, Seasons ofMeasured, ForwardCurve quoted, Terms terms) {
    Asset asset = measured.asset();
    Plant plant = PlannedHistory.of(measured);
    Seasons seasons = plant == measured ? ofMeasured : Seasons.of(asset, plant.history());
    Seasons ofHub = ofMeasured.ofHub(measured);
    ForwardCurve curve =
        quoted.with(terms.extension().of(quoted, asset, plant.hubHistory(), terms.horizon().end()));
    List<Subperiod> subperiods = new ArrayList<>();
    for (int index = 0; index < terms.months(); index++) {
      YearMonth month = terms.month(index);
      MonthHours hours = MonthHours.of(asset.market(), month);

      for (Period period : Period.values()) {
        subperiods.add(
            new Subperiod(
                month,
                period,
                hours.in(period),
                mwh(asset, seasons, terms, month, period),
                terms.discountFactor(month, 0),
                anchor(ofHub, curve, month, period, Auction.RT),
                anchor(ofHub, curve, month, period, Auction.DA),
                Double.isNaN(curve.price(month, period, seasons.mainAuction()))
                    ? Subperiod.AnchorSource.SEASONAL_MEAN
                    : Double.isNaN(quoted.price(month, period, seasons.mainAuction()))
                        ? Subperiod.AnchorSource.EXTENSION
                        : Subperiod.AnchorSource.QUOTE));
      }
    }
    return new Plan(
        asset,
        plant.history(),
        plant.hubHistory(),
        measured.history(),
        seasons,
        terms,
        Shock.BASE,
        List.copyOf(subperiods));
  }

  /** This base plan under a shock. Basis and volatility are left to the models. */
  public Plan under(Shock shock) {
    List<Subperiod> shocked = new ArrayList<>();
    for (Subperiod base : subperiods) {
      shocked.add(
          new Subperiod(
              base.month(),
              base.period(),
              base.hours(),
              base.mwh() * shock.volumeFactor(),
              terms.discountFactor(base.month(), shock.discountRateShift()),
              base.rtAnchor() * shock.forwardFactor(),
              base.daAnchor() * shock.forwardFactor(),
              base.source()));
    }
    return new Plan(
        asset, history, hubHistory, measured, seasons, terms, shock, List.copyOf(shocked));
  }

  /** This plan with a curve's prices in one month, where it has no quote of its own. */
  public Plan quotedBy(ForwardCurve curve, YearMonth month) {
    return new Plan(
        asset,
        history,
        hubHistory,
        measured,
        seasons,
        terms,
        shock,
        subperiods.stream()
            .map(
                each ->
                    each.quoted()
                            || !each.month().equals(month)
                            || Double.isNaN(
                                curve.price(month, each.period(), seasons.mainAuction()))
                        ? each
                        : new Subperiod(
                            month,
                            each.period(),
                            each.hours(),
                            each.mwh(),
                            each.discountFactor(),
                            anchor(seasons, curve, month, each.period(), Auction.RT),
                            anchor(seasons, curve, month, each.period(), Auction.DA),
                            Subperiod.AnchorSource.QUOTE))
            .toList());
  }

  /** This plan with other forwards or output in the same months. */
  public Plan with(List<Subperiod> others) {
    return new Plan(
        asset, history, hubHistory, measured, seasons, terms, shock, List.copyOf(others));
  }

  public Subperiod subperiod(int monthIndex, Period period) {
    return subperiods.get(2 * monthIndex + period.ordinal());
  }

  /** The planned output of any month, within the term or not. */
  public double mwh(YearMonth month, Period period) {
    return shock.volumeFactor() * mwh(asset, seasons, terms, month, period);
  }

  /** Whether the history's hours show the plant as it is, and not a study's or a new one. */
  public boolean followsItsHistory() {
    return asset.estimates().p50Mwh() == null && newFrom(asset, seasons).isEmpty();
  }

  /** Whether the plant operates on any day of the term. Without that it has no price per MWh. */
  public boolean hasOutput() {
    return asset.life().operatesIn(terms.horizon().start(), terms.horizon().end());
  }

  /** This plan, which is refused unless it {@link #hasOutput}. */
  public Plan requireOutput() {
    if (!hasOutput()) {
      throw noOutput(asset, terms.horizon());
    }
    return this;
  }

  /** The error for a term in which a plant never operates. */
  public static BadInputException noOutput(Asset asset, Horizon term) {
    return BadInputException.of(
        "Asset '%s' has no output from %s to %s, because it %s. Set valuation.start and valuation.end to months in which it operates.",
        asset.name(), term.start(), term.end(), asset.life().describe());
  }

  /** The plan as it would be if the plant operated on every day of the term. */
  public Plan withoutStops() {
    List<Subperiod> whole =
        subperiods.stream()
            .map(
                each ->
                    each.producing(
                        shock.volumeFactor()
                            * seasons.mwh()[each.bucket()]
                            * outputFactor(asset, seasons, terms, each.month())))
            .toList();
    return new Plan(
        asset.with(Life.ENDLESS), history, hubHistory, measured, seasons, terms, shock, whole);
  }

  public List<Product> products() {
    return seasons.products();
  }

  /** The product that stands for the plant's own revenue: the wanted one, or the nearest. */
  public Product settledAs(Product wanted) {
    return wanted.nearestOf(products());
  }

  /** The present value of the planned output, in MWh. */
  public double presentMwh() {
    return sum(Subperiod::presentMwh);
  }

  /** The forward price of one MW in every hour of the term in which the plant operates, $/MWh. */
  public double baseloadPrice(Product product) {
    ToDoubleFunction<Subperiod> hours =
        s -> s.hours() * asset.life().share(asset.market(), s.month(), s.period());
    return sum(
            s -> s.anchor(product, terms.daWeight()) * hours.applyAsDouble(s) * s.discountFactor())
        / sum(s -> hours.applyAsDouble(s) * s.discountFactor());
  }

  /** The forwards weighted by each subperiod's planned output, $/MWh. */
  public double volumeWeightedPrice(Product product) {
    return sum(s -> s.anchor(product, terms.daWeight()) * s.presentMwh()) / presentMwh();
  }

  private double sum(ToDoubleFunction<Subperiod> term) {
    return subperiods.stream().mapToDouble(term).sum();
  }

  private static double mwh(
      Asset asset, Seasons seasons, Terms terms, YearMonth month, Period period) {
    return seasons.mwh()[period.bucket(month.getMonthValue())]
        * outputFactor(asset, seasons, terms, month)
        * asset.life().share(asset.market(), month, period);
  }

  private static double outputFactor(Asset asset, Seasons seasons, Terms terms, YearMonth month) {
    Double p50Mwh = asset.estimates().p50Mwh();
    double study = p50Mwh == null ? 1 : p50Mwh / Vectors.sum(seasons.mwh());
    return study
        * newFrom(asset, seasons)
            .map(online -> (int) Math.max(0, online.until(month, ChronoUnit.YEARS)))
            .map(age -> terms.outputShare(asset.technology(), age, 0))
            .orElseGet(
                () -> terms.outputShare(asset.technology(), month.getYear(), seasons.baseYear()));
  }

  /**
   * The month from which a new plant ages, on each anniversary. A yield study, a typical year and a
   * history from before its start all describe one. A running plant's history has its age in it.
   */
  private static Optional<YearMonth> newFrom(Asset asset, Seasons seasons) {
    return Optional.ofNullable(asset.life().online())
        .filter(
            online ->
                asset.estimates().p50Mwh() != null
                    || asset.estimates().typicalYear()
                    || online.getYear() + (online.getDayOfYear() - 1.0) / online.lengthOfYear()
                        > seasons.baseYear())
        .map(YearMonth::from);
  }

  private static double anchor(
      Seasons seasons, ForwardCurve curve, YearMonth month, Period period, Auction auction) {
    if (!seasons.series().contains(auction.hub())) {
      return 0;
    }
    double forward = curve.price(month, period, auction);
    return Double.isNaN(forward)
        ? seasons.mean(auction.hub(), period.bucket(month.getMonthValue()))
        : forward;
  }
}
