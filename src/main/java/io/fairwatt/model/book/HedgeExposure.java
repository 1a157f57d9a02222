package io.fairwatt.model.book;

import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
   */
  public static HedgeExposure of(
      PlantBook plant, List<TermSheet> signed, List<TermSheet> offers, int simulations) {
    Terms terms = plant.scenarios().plan().terms();
    List<MonthDraws> draws = plant.scenarios().draws(0, simulations);
    List<Pricer> booked = signed.stream().map(plant::pricer).toList();
    List<Pricer> offered = offers.stream().map(plant::pricer).toList();
    List<Underlying> underlyings =
        offered.stream().map(offer -> blank(plant, offer, booked, simulations)).toList();
    double[] revenue = new double[simulations];
    double expectedMwh = 0;
    for (int index = 0; index < draws.size(); index++) {
      SimulatedMonth month = plant.simulated(index, draws.get(index));
      double discount = terms.discountFactor(month.month());
      expectedMwh += discount * plant.scenarios().months().get(index).mwh();
      Vectors.add(revenue, discount, month.merchant(1));
      for (Pricer contract : booked) {
        if (contract.delivers(month.month(), LocalDate.MIN, LocalDate.MAX)) {
          Vectors.add(revenue, discount, plant.flows(contract, month, LocalDate.MIN));
        }
      }
      for (int offer = 0; offer < offers.size(); offer++) {
        Pricer pricer = offered.get(offer);
        if (pricer.delivers(month.month(), LocalDate.MIN, LocalDate.MAX)) {
          int position =
              Underlying.isMonthly(pricer.terms())
                  ? index - terms.horizon().indexOf(YearMonth.from(pricer.terms().days().start()))
                  : 0;
          underlyings
              .get(offer)
              .legs()
              .get(position)
              .add(discount, pricer.legs(month, LocalDate.MIN, LocalDate.MAX));
        }
      }
    }
    return new HedgeExposure(revenue, expectedMwh, underlyings);
  }

  /** A copy with its amounts converted at an exchange rate. */
  public HedgeExposure at(double rate) {
    return new HedgeExposure(
        Vectors.times(rate, revenue),
        expectedMwh,
        underlyings.stream()
            .map(
                underlying ->
                    new Underlying(
                        underlying.legs().stream()
                            .map(
                                legs ->
                                    new Legs(
                                        legs.mwh(),
                                        legs.escalatedMwh(),
                                        Vectors.times(rate, legs.floating())))
                            .toList(),
                        underlying.plannedMwh(),
                        underlying.plantMwh(),
                        underlying.soldMwh()))
            .toList());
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

  private static Underlying blank(
      PlantBook plant, Pricer offer, List<Pricer> booked, int simulations) {
    List<YearMonth> months = offer.terms().days().months();
    double planned = 0;
    Map<Integer, double[]> outputAndSold = new TreeMap<>();
    for (YearMonth month : months) {
      double discount = plant.scenarios().plan().terms().discountFactor(month);
      int first = offer.firstDay(month, LocalDate.MIN);
      int last = offer.lastDay(month, LocalDate.MAX);
      planned += discount * offer.plannedMwh(month, LocalDate.MIN, LocalDate.MAX);
      double[] year = outputAndSold.computeIfAbsent(month.getYear(), unused -> new double[2]);
      year[0] += discount * plant.planned().mwh(month, first, last);
      year[1] +=
          discount
              * booked.stream()
                  .mapToDouble(
                      contract ->
                          contract.soldMwh(
                              month, month.atDay(first).minusDays(1), month.atDay(last)))
                  .sum();
    }
    double output = outputAndSold.values().stream().mapToDouble(year -> year[0]).sum();
    double sold =
        output
            * outputAndSold.values().stream()
                .filter(year -> year[0] > 0)
                .mapToDouble(year -> year[1] / year[0])
                .max()
                .orElse(0);
    return new Underlying(
        Stream.generate(() -> Legs.zero(simulations))
            .limit(Underlying.isMonthly(offer.terms()) ? months.size() : 1)
            .toList(),
        planned,
        output,
        sold);
  }
}
