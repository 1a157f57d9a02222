package io.fairwatt.model.offtake.hybrid;

import io.fairwatt.model.offtake.ppa.GridSearch;
import io.fairwatt.model.offtake.ppa.InfeasibleException;
import io.fairwatt.model.offtake.ppa.Negotiation;
import io.fairwatt.model.offtake.ppa.PeriodTerms;
import io.fairwatt.model.offtake.scenario.Day;
import io.fairwatt.model.offtake.scenario.SpotPrice;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Tail;
import java.util.List;

/**
 * A month's contract, settled day by day, and the bidding policy that goes with it.
 *
 * @param daily the terms, with one day's quantity
 * @param objective the CVaR of a day's loss less mu times its expected revenue, in $
 */
public record HybridDesign(PeriodTerms daily, AffinePolicy policy, double objective) {
  /** A coarse grid, because each of its points needs a linear program. */
  private static final GridSearch COARSE = new GridSearch(7, 4, 1, 4);

  private static final GridSearch FINE = new GridSearch(48, 12, 4, 8);

  /** The inner level of the optimisation: the best bids under given terms. */
  private interface Response {
    AffinePolicy to(double dailyQuantityMwh, double excessPrice);
  }

  /** The seller's best terms, given that it will then bid for the highest expected revenue. */
  public static HybridDesign best(
      List<Day> days, Negotiation negotiation, SpotPrice spotPrice, BidRules rules)
      throws InfeasibleException {
    PolicyProgram program = new PolicyProgram(days, rules);
    HybridDesign found = search(days, negotiation, spotPrice, program::best, COARSE);
    // The objective is rough. With the bids held fixed a fine search is cheap, and shows where one
    // more program is worth solving.
    PeriodTerms near = search(days, negotiation, spotPrice, (q, p) -> found.policy, FINE).daily;
    PeriodTerms unpriced = new PeriodTerms(0, near.quantityMwh(), near.excessPrice());
    AffinePolicy answer = program.best(near.quantityMwh(), near.excessPrice());
    HybridDesign polished = priced(unpriced, answer, days, negotiation, spotPrice);
    return polished.objective < found.objective ? polished : found;
  }

  /** The seller's best terms when all output goes to the contract. */
  public static HybridDesign contractAlone(
      List<Day> days, Negotiation negotiation, SpotPrice spotPrice) throws InfeasibleException {
    return search(days, negotiation, spotPrice, (quantity, price) -> AffinePolicy.none(), FINE);
  }

  private static HybridDesign search(
      List<Day> days,
      Negotiation negotiation,
      SpotPrice spotPrice,
      Response response,
      GridSearch search)
      throws InfeasibleException {
    double expectedMwh = days.stream().mapToDouble(Day::totalMwh).sum() / days.size();
    if (!(expectedMwh > 0)) {
      throw InfeasibleException.noOutput();
    }
    // The excess price may not exceed the contract's price, which the buyer's constraint caps near
    // this.
    double[] spot = days.stream().mapToDouble(Day::meanRt).toArray();
    double highest = Math.max(0, negotiation.highestPrice(spot, new Tail(spot.length)));
    // Solving a point again could give another of several equally good policies, so keep the best.
    HybridDesign[] best = {
      new HybridDesign(new PeriodTerms(0, 0, 0), AffinePolicy.none(), Double.POSITIVE_INFINITY)
    };
    search.minimise(
        (bandPosition, excessShare) -> {
          PeriodTerms unpriced =
              new PeriodTerms(
                  0, negotiation.quantityMwh(expectedMwh, bandPosition), excessShare * highest);
          AffinePolicy policy = response.to(unpriced.quantityMwh(), unpriced.excessPrice());
          HybridDesign design = priced(unpriced, policy, days, negotiation, spotPrice);
          best[0] = design.objective < best[0].objective ? design : best[0];
          return design.objective;
        });
    if (Double.isInfinite(best[0].objective)) {
      throw InfeasibleException.buyerRefuses(negotiation);
    }
    return best[0];
  }

  /** The design at the highest price that the buyer accepts. */
  private static HybridDesign priced(
      PeriodTerms unpriced,
      AffinePolicy policy,
      List<Day> days,
      Negotiation negotiation,
      SpotPrice spotPrice) {
    List<Split> splits = days.stream().map(day -> Split.of(day, policy, spotPrice)).toList();
    double[] breakEven =
        splits.stream()
            .mapToDouble(day -> (day.buyerValue() - day.payment(unpriced)) / unpriced.quantityMwh())
            .toArray();
    double price = negotiation.highestPrice(breakEven, new Tail(breakEven.length));
    PeriodTerms terms = new PeriodTerms(price, unpriced.quantityMwh(), unpriced.excessPrice());
    Sample revenue = Sample.of(splits.stream().mapToDouble(day -> day.revenue(terms)).toArray());
    boolean feasible = price >= terms.excessPrice();
    return new HybridDesign(
        terms,
        policy,
        feasible ? negotiation.seller().objective(revenue) : Double.POSITIVE_INFINITY);
  }
}
