package io.fairwatt.model.valuation;

import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.ForwardCurve;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.MonthHours;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Seasons;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * An asset's history joined to the term: what every valuation model starts from.
 *
 * @param hubHistory see {@link Plant}
 * @param subperiods in calendar order, peak before off-peak
 */
public record Plan(
    Asset asset,
    History history,
    History hubHistory,
    Seasons seasons,
    Terms terms,
    Shock shock,
    List<Subperiod> subperiods)
    implements Serializable {

  public static Plan of(Plant plant, Terms terms) {
    return of(plant, Seasons.of(plant.asset(), plant.history()), terms);
  }

  public static Plan of(Plant plant, Seasons seasons, Terms terms) {
    Seasons ofHub = seasons.ofHub(plant);
    return of(
        plant,
        seasons,
        ofHub,
        ForwardCurve.of(plant.forwards(), plant.asset().market(), plant.hubHistory()),
        terms);
  }

  /** The plan on a given curve, in place of the plant's forwards. */
  public static Plan of(Plant plant, ForwardCurve quoted, Terms terms) {
    Seasons seasons = Seasons.of(plant.asset(), plant.history());
    return of(plant, seasons, seasons.ofHub(plant), quoted, terms);
  }

  private static Plan of(
      Plant plant, Seasons seasons, Seasons ofHub, ForwardCurve quoted, Terms terms) {
    Asset asset = plant.asset();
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
    return new Plan(asset, history, hubHistory, seasons, terms, shock, List.copyOf(shocked));
  }

  /** This plan with a curve's prices in one month, where it has no quote of its own. */
  public Plan quotedBy(ForwardCurve curve, YearMonth month) {
    return new Plan(
        asset,
        history,
        hubHistory,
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

  public Subperiod subperiod(int monthIndex, Period period) {
    return subperiods.get(2 * monthIndex + period.ordinal());
  }

  /** The planned output of any month, within the term or not. */
  public double mwh(YearMonth month, Period period) {
    return shock.volumeFactor() * mwh(asset, seasons, terms, month, period);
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

  /** The forward price of one MW in every hour of the term, $/MWh. */
  public double baseloadPrice(Product product) {
    return sum(s -> s.anchor(product, terms.daWeight()) * s.hours() * s.discountFactor())
        / sum(s -> s.hours() * s.discountFactor());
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
        * terms.outputShare(asset.technology(), month.getYear(), seasons.baseYear());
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
