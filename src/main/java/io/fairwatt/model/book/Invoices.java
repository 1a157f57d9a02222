package io.fairwatt.model.book;

import static java.util.stream.Collectors.toSet;

import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** What contracts on one plant have paid, by the month and by the interval. */
public record Invoices(PlantBook plant) {
  /**
   * What a month has paid us, undiscounted.
   *
   * @param estimatedMwh the part of the MWh that is deemed and was not metered
   * @param missingHours of the contract's hours, those that the history cannot settle
   */
  public record Invoice(
      YearMonth month,
      double mwh,
      double estimatedMwh,
      double amount,
      int hours,
      int missingHours) {}

  /** A contract's invoice for each of its months, up to the close of a day. */
  public List<Invoice> of(PowerContract contract, LocalDate upTo) {
    Pricer pricer = plant.pricer(contract);
    return contract.days().months().stream()
        .filter(month -> pricer.delivers(month, LocalDate.MIN, upTo))
        .map(month -> invoice(pricer, plant.past(month), upTo))
        .toList();
  }

  /** The intervals behind the invoice of a whole month. */
  public List<SettledInterval> intervals(PowerContract contract, YearMonth month) {
    return plant.pricer(contract).intervals(plant.past(month));
  }

  /** The starts of a month's hours that a contract needs, and the history lacks. */
  public List<Instant> missingHours(PowerContract contract, YearMonth month) {
    Asset asset = plant.scenarios().plan().asset();
    Strip days = hoursToSettle(contract, month, LocalDate.MAX);
    Set<Integer> known =
        plant
            .past(month)
            .intervals(days, plant.pricer(contract).product(), Metering.METERED)
            .stream()
            .map(PastMonth.PastInterval::epochHour)
            .collect(toSet());
    return IntStream.range(
            asset.market().firstHour(month.atDay(days.firstDay())),
            asset.market().firstHour(month.atDay(days.lastDay()).plusDays(1)))
        .filter(
            hour ->
                !known.contains(hour)
                    && (days.isFixed()
                        || asset.life().operates(asset.market().localStart(hour).toLocalDate())))
        .mapToObj(Market::instant)
        .toList();
  }

  private Invoice invoice(Pricer pricer, PastMonth past, LocalDate upTo) {
    PowerContract contract = pricer.contract();
    YearMonth month = past.month();
    Strip days = hoursToSettle(contract, month, upTo);
    int first = days.firstDay();
    int last = days.lastDay();
    int hours = 0;
    int known = 0;
    for (Period period : Period.values()) {
      hours +=
          contract.followsOutput()
              ? plant.planned().operatingHours(month, first, last, period)
              : plant.planned().hours(month, first, last, period);
      known += (int) past.hours(days, pricer.product(), period);
    }
    double estimated = 0;
    if (contract.volume() instanceof ContractVolume.OutputShare output
        && output.metering() == Metering.DEEMED) {
      NegativePrices rule = contract.floating().negativePrices();
      estimated =
          output.share()
              * (past.sale(days, pricer.product(), rule, Metering.DEEMED).mwh()[0]
                  - past.sale(days, pricer.product(), rule, Metering.METERED).mwh()[0]);
    }
    Legs legs = pricer.legs(past, LocalDate.MIN, upTo);
    return new Invoice(
        month, legs.mwh()[0], estimated, pricer.amounts(legs, month)[0], hours, hours - known);
  }

  /** A contract's days in a month, as a strip that needs the output only if the contract does. */
  private static Strip hoursToSettle(PowerContract contract, YearMonth month, LocalDate upTo) {
    return Strip.of(
        contract.days().firstIn(month, LocalDate.MIN),
        contract.days().lastIn(month, upTo),
        contract.followsOutput() ? Strip.VolumeProfile.OUTPUT : Strip.VolumeProfile.PEAK);
  }
}
