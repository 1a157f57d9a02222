package io.fairwatt.model.book;

import io.fairwatt.model.market.Period;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Terms;
import java.time.LocalDate;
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
   * A contract's value on its earlier terms, all on today's history.
   *
   * @param today on today's curve and date
   * @param oldCurve as {@code today}, but on the earlier curve
   * @param oldDate as {@code oldCurve}, but with the earlier discounting and time for prices to
   *     move
   * @param oldDays as {@code oldDate}, but including the days that have been delivered since
   */
  public record Steps(
      String contract, double today, double oldCurve, double oldDate, double oldDays) {}

  private final PlantBook plant;
  private final Forwards earlier;
  private final List<SignedContract> contracts;
  private final List<Pricer> pricers;
  private final Terms now;
  private final Terms then;
  private final double @Nullable [][] oldLevels;
  private final double[][] sums;

  Revaluation(PlantBook plant, Forwards earlier, List<SignedContract> contracts, int simulations) {
    this.plant = plant;
    this.earlier = earlier;
    this.contracts = contracts;
    pricers = contracts.stream().map(contract -> plant.pricer(contract.terms())).toList();
    Plan plan = plant.scenarios().plan();
    now = plan.terms();
    then = now.over(now.horizon().seenFrom(earlier.valuationDate(), earlier.curveDate()));
    oldLevels =
        earlier.curveDate().equals(now.horizon().curveDate())
            ? null
            : plant
                .scenarios()
                .levelRisk()
                .factors(then, plan.asset().market().name(), 0, simulations);
    sums = new double[contracts.size()][4];
  }

  void add(int index, SimulatedMonth month) {
    boolean moved =
        Arrays.stream(Period.values())
            .map(period -> plant.scenarios().plan().subperiod(index, period))
            .anyMatch(subperiod -> !earlier.applyTo(subperiod).equals(subperiod));
    SimulatedMonth oldCurve = moved ? month.repriced(earlier::applyTo) : month;
    SimulatedMonth oldDate = oldLevels == null ? oldCurve : oldCurve.at(oldLevels[index]);
    LocalDate today = now.horizon().valuationDate();
    boolean sameDays =
        Pricer.daysEndedBy(month.month(), today)
            == Pricer.daysEndedBy(month.month(), earlier.valuationDate());
    double discount = now.discountFactor(month.month());
    double oldDiscount = then.discountFactor(month.month());
    for (int c = 0; c < sums.length; c++) {
      Pricer pricer = pricers.get(c);
      double current = plant.expected(pricer, month, today);
      double onOldCurve = moved ? plant.expected(pricer, oldCurve, today) : current;
      double onOldDate = oldLevels == null ? onOldCurve : plant.expected(pricer, oldDate, today);
      sums[c][0] += discount * current;
      sums[c][1] += discount * onOldCurve;
      sums[c][2] += oldDiscount * onOldDate;
      sums[c][3] +=
          oldDiscount
              * (sameDays ? onOldDate : plant.expected(pricer, oldDate, earlier.valuationDate()));
    }
  }

  List<Steps> steps() {
    return IntStream.range(0, sums.length)
        .mapToObj(
            c ->
                new Steps(
                    contracts.get(c).contract(), sums[c][0], sums[c][1], sums[c][2], sums[c][3]))
        .toList();
  }
}
