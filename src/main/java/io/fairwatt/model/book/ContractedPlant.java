package io.fairwatt.model.book;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Intervals;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import io.fairwatt.model.valuation.hourly.Settlement;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;

/** A plant's simulated months under its contracts, as its accounts and its lender see them. */
public final class ContractedPlant {
  /**
   * One month's sales, by simulation and undiscounted.
   *
   * @param mwh the energy delivered
   * @param revenue from the power and the contracts together, without a credit
   * @param fixed what the contracts would pay at a floating price of zero: strikes and floors, less
   *     premiums
   */
  public record ContractedMonth(double[] mwh, double[] revenue, double[] fixed) {}

  private final PlantBook plant;
  private final List<Pricer> pricers;

  /** What a grid limit clips is lost before any contract settles. Infinity stands for no limit. */
  public ContractedPlant(
      HourlyScenarios scenarios, Policy policy, List<PowerContract> contracts, double limitMw) {
    History history = scenarios.plan().measured();
    plant = new PlantBook(scenarios, policy, history, Intervals.NONE, limitMw);
    pricers = contracts.stream().map(plant::pricer).toList();
  }

  public HourlyScenarios scenarios() {
    return plant.scenarios();
  }

  /** The month at an index of the term. */
  public ContractedMonth month(int index, MonthDraws draws) {
    SimulatedMonth prices = plant.simulated(index, draws, pricers);
    YearMonth month = prices.month();
    Settlement.Sale sale = prices.delivered(1);
    ContractedMonth sums =
        new ContractedMonth(sale.mwh(), sale.revenue().clone(), new double[draws.count()]);
    for (Pricer pricer : pricers) {
      if (pricer.delivers(month, LocalDate.MIN, LocalDate.MAX)) {
        Legs legs = pricer.legs(prices, LocalDate.MIN, LocalDate.MAX);
        Vectors.add(sums.revenue, 1, pricer.amounts(legs, month));
        Vectors.add(sums.revenue, pricer.unmarkedPerMwh(prices), legs.mwh());
        Vectors.add(
            sums.fixed,
            1,
            pricer.amounts(
                new Legs(legs.mwh(), legs.escalatedMwh(), new double[draws.count()]), month));
      }
    }
    return sums;
  }
}
