package io.fairwatt.model.book;

import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.YearlyPath;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Subperiod;
import io.fairwatt.model.valuation.Terms;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Explains a change in value: revalues an earlier valuation's contracts, undoing one cause at a
 * time. Every step is a full valuation on the same random numbers.
 */
public final class Revaluation {
  /**
   * What an earlier valuation had of one plant.
   *
   * @param forwards its curve as today's history would spread it over months and periods
   * @param unexpired the same without the quotes that have expired and left the curve since, which
   *     shaped its later years
   * @param rates its discount rates by term, or null for the one discount rate
   */
  public record Earlier(
      List<SignedContract> contracts,
      Forwards forwards,
      Forwards unexpired,
      @Nullable YearlyPath rates) {}

  /**
   * A contract's value on its earlier terms, all on today's history.
   *
   * @param today on today's curve, rates and date
   * @param oldCurve as {@code today}, but on the earlier curve
   * @param oldRates as {@code oldCurve}, but at the earlier discount rates
   * @param oldDate as {@code oldRates}, but with the expired quotes, and the earlier time to each
   *     payment and for prices to move
   * @param oldDays as {@code oldDate}, but including the days that have been delivered since
   */
  public record Steps(
      String contract,
      double today,
      double oldCurve,
      double oldRates,
      double oldDate,
      double oldDays) {}

  private final PlantBook plant;
  private final Forwards earlier;
  private final Forwards unexpired;
  private final List<SignedContract> contracts;
  private final List<Pricer> pricers;
  private final Terms now;
  private final Terms atOldRates;
  private final Terms then;
  private final double @Nullable [][] oldLevels;
  private final double[][] sums;

  Revaluation(PlantBook plant, Earlier valuation, int simulations) {
    this.plant = plant;
    earlier = valuation.forwards;
    unexpired = valuation.unexpired;
    contracts = valuation.contracts;
    pricers = contracts.stream().map(signed -> plant.pricer(signed.terms().contract())).toList();
    Plan plan = plant.scenarios().plan();
    now = plan.terms();
    atOldRates = now.discountedBy(valuation.rates);
    then = atOldRates.over(now.horizon().seenFrom(earlier.valuationDate(), earlier.curveDate()));
    oldLevels =
        earlier.curveDate().equals(now.horizon().curveDate())
            ? null
            : plant
                .scenarios()
                .levelRisk()
                .factors(then, plan.asset().market().name(), 0, simulations);
    sums = new double[contracts.size()][5];
  }

  void add(int index, SimulatedMonth underToday) {
    YearMonth month = underToday.month();
    List<Subperiod> anchors =
        Arrays.stream(Period.values())
            .map(period -> plant.scenarios().plan().subperiod(index, period))
            .toList();
    boolean moved = anchors.stream().anyMatch(each -> !unexpired.applyTo(each).equals(each));
    boolean rolled =
        anchors.stream().anyMatch(each -> !earlier.applyTo(each).equals(unexpired.applyTo(each)));
    SimulatedMonth current = underToday.under(plant.operation(month, pricers));
    SimulatedMonth oldCurve = moved ? current.repriced(unexpired::applyTo) : current;
    SimulatedMonth unrolled = rolled ? current.repriced(earlier::applyTo) : oldCurve;
    SimulatedMonth oldDate = oldLevels == null ? unrolled : unrolled.at(oldLevels[index]);
    LocalDate today = now.horizon().valuationDate();
    LocalDate before = earlier.valuationDate();
    boolean sameDays =
        TermSheet.DeliveryDays.endedBy(month, today)
            == TermSheet.DeliveryDays.endedBy(month, before);
    double discount = now.discountFactor(month);
    double oldRatesDiscount = atOldRates.discountFactor(month);
    double oldDiscount = then.discountFactor(month);
    for (int c = 0; c < sums.length; c++) {
      Pricer pricer = pricers.get(c);
      double onToday = plant.expected(pricer, current, today);
      double onOldCurve = moved ? plant.expected(pricer, oldCurve, today) : onToday;
      double onOldDate =
          oldLevels == null && !rolled ? onOldCurve : plant.expected(pricer, oldDate, today);
      double onOldDays = sameDays ? onOldDate : plant.expected(pricer, oldDate, before);
      sums[c][0] += plant.presentValue(pricer, month, today, onToday, discount);
      sums[c][1] += plant.presentValue(pricer, month, today, onOldCurve, discount);
      sums[c][2] += plant.presentValue(pricer, month, today, onOldCurve, oldRatesDiscount);
      sums[c][3] += plant.presentValue(pricer, month, today, onOldDate, oldDiscount);
      sums[c][4] += plant.presentValue(pricer, month, before, onOldDays, oldDiscount);
    }
  }

  List<Steps> steps() {
    return IntStream.range(0, sums.length)
        .mapToObj(
            c ->
                new Steps(
                    contracts.get(c).contract(),
                    sums[c][0],
                    sums[c][1],
                    sums[c][2],
                    sums[c][3],
                    sums[c][4]))
        .toList();
  }
}
