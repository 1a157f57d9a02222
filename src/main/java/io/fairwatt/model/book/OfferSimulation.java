package io.fairwatt.model.book;

import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Settles offers on a plant's scenarios, each one alone on top of the signed contracts. */
final class OfferSimulation {
  /**
   * How often the strike of a metered offer and the hours in which the plant stops are fitted to
   * each other.
   */
  private static final int STRIKE_ROUNDS = 3;

  private final PlantBook plant;
  private final Terms terms;
  private final List<Pricer> booked;
  private final List<MonthDraws> draws;
  private final int simulations;

  OfferSimulation(PlantBook plant, List<PowerContract> signed, int simulations) {
    this.plant = plant;
    this.simulations = simulations;
    terms = plant.scenarios().plan().terms();
    booked = signed.stream().map(plant::pricer).toList();
    draws = plant.scenarios().draws(0, simulations);
  }

  HedgeExposure of(List<Offer> offers) {
    return simulate(
        offers.stream().map(offer -> offer.isQuoted() ? offer : atFairStrike(offer)).toList());
  }

  /**
   * The hours in which a plant stops depend on a metered contract's strike, and its fair strike on
   * them.
   */
  private Offer atFairStrike(Offer open) {
    Offer offer =
        open.at(
            plant.scenarios().plan().volumeWeightedPrice(plant.pricer(open.contract()).product()));
    for (int round = 0; round < STRIKE_ROUNDS; round++) {
      Legs legs = simulate(List.of(offer)).underlyings().get(0).legs().get(0);
      double certificates = offer.contract().paidPerCertificate() * Vectors.mean(legs.mwh());
      double mwh = Vectors.mean(legs.escalatedMwh());
      offer = mwh > 0 ? open.at((Vectors.mean(legs.floating()) - certificates) / mwh) : offer;
    }
    return offer;
  }

  private HedgeExposure simulate(List<Offer> offers) {
    List<Pricer> offered = offers.stream().map(offer -> plant.pricer(offer.contract())).toList();
    List<Underlying> underlyings = offers.stream().map(this::blank).toList();
    double[] revenue = new double[simulations];
    double expectedMwh = 0;
    for (int index = 0; index < draws.size(); index++) {
      SimulatedMonth signed = plant.simulated(index, draws.get(index), booked);
      YearMonth month = signed.month();
      double discount = terms.discountFactor(month);
      double[] earned = plant.revenue(signed, booked, LocalDate.MIN);
      expectedMwh += discount * plant.scenarios().months().get(index).mwh();
      Vectors.add(revenue, discount, earned);
      for (int at = 0; at < offers.size(); at++) {
        Pricer pricer = offered.get(at);
        if (pricer.delivers(month, LocalDate.MIN, LocalDate.MAX)) {
          SimulatedMonth withOffer = signed;
          if (pricer.contract().metering() == Metering.METERED) {
            withOffer =
                signed.under(
                    plant.operation(
                        month, Stream.concat(booked.stream(), Stream.of(pricer)).toList()));
            Vectors.add(
                underlyings.get(at).sideEffect(),
                discount,
                Vectors.minus(plant.revenue(withOffer, booked, LocalDate.MIN), earned));
          }
          double[] certificates = new double[simulations];
          plant.addUnmarked(certificates, pricer, withOffer, LocalDate.MIN);
          Vectors.add(underlyings.get(at).sideEffect(), discount, certificates);
          int position =
              offers.get(at).isMonthly()
                  ? index
                      - terms.horizon().indexOf(YearMonth.from(pricer.contract().days().start()))
                  : 0;
          underlyings
              .get(at)
              .legs()
              .get(position)
              .add(discount, pricer.legs(withOffer, LocalDate.MIN, LocalDate.MAX));
        }
      }
    }
    return new HedgeExposure(revenue, expectedMwh, underlyings);
  }

  /** An offer's underlying with its planned volumes, and nothing simulated yet. */
  private Underlying blank(Offer offer) {
    Pricer pricer = plant.pricer(offer.contract());
    TermSheet.DeliveryDays days = offer.contract().days();
    double planned = 0;
    Map<Integer, double[]> outputAndSold = new TreeMap<>();
    for (YearMonth month : days.months()) {
      double discount = terms.discountFactor(month);
      planned += discount * pricer.plannedMwh(month, LocalDate.MIN, LocalDate.MAX);
      double[] year = outputAndSold.computeIfAbsent(month.getYear(), unused -> new double[2]);
      year[0] +=
          discount
              * plant
                  .planned()
                  .mwh(
                      month, days.firstIn(month, LocalDate.MIN), days.lastIn(month, LocalDate.MAX));
      year[1] +=
          discount
              * booked.stream()
                  .mapToDouble(
                      contract -> contract.soldMwh(month, days.start().minusDays(1), days.end()))
                  .sum();
    }
    double output = outputAndSold.values().stream().mapToDouble(year -> year[0]).sum();
    double soldShare =
        outputAndSold.values().stream()
            .filter(year -> year[0] > 0)
            .mapToDouble(year -> year[1] / year[0])
            .max()
            .orElse(0);
    return new Underlying(
        Stream.generate(() -> Legs.zero(simulations))
            .limit(offer.isMonthly() ? days.months().size() : 1)
            .toList(),
        new double[simulations],
        planned,
        output,
        output * soldShare);
  }
}
