package io.fairwatt.model.book;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Intervals;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import io.fairwatt.model.valuation.hourly.Settlement;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
  private final @Nullable Replay replay;

  /** What a grid limit clips is lost before any contract settles. Infinity stands for no limit. */
  public ContractedPlant(
      HourlyScenarios scenarios, Policy policy, List<PowerContract> contracts, double limitMw) {
    this(scenarios, policy, contracts, limitMw, null);
  }

  /** The same with a real month in the place of a simulated one. */
  public ContractedPlant(
      HourlyScenarios scenarios,
      Policy policy,
      List<PowerContract> contracts,
      double limitMw,
      @Nullable Replay replay) {
    this.replay = replay;
    History history = scenarios.plan().measured();
    plant = new PlantBook(scenarios, policy, history, Intervals.NONE, limitMw);
    pricers = contracts.stream().map(plant::pricer).toList();
  }

  public HourlyScenarios scenarios() {
    return plant.scenarios();
  }

  /** By simulation, what the plant could generate in a month within its grid limit. */
  public double[] possibleMwh(int index, MonthDraws draws) {
    SimulatedMonth month = plant.simulated(index, draws, List.of());
    return month
        .sale(
            Strip.of(1, month.month().lengthOfMonth(), Strip.VolumeProfile.OUTPUT),
            scenarios().settled(),
            NegativePrices.PAY,
            Metering.DEEMED)
        .mwh();
  }

  /** The month at an index of the term. */
  public ContractedMonth month(int index, MonthDraws draws) {
    MonthPrices prices = plant.month(index, draws, pricers, replay);
    YearMonth month = prices.month();
    Settlement.Sale sale = plant.delivered(prices, 1);
    ContractedMonth sums =
        new ContractedMonth(
            new double[draws.count()], new double[draws.count()], new double[draws.count()]);
    Legs.addBroadcast(sums.mwh, 1, sale.mwh());
    Legs.addBroadcast(sums.revenue, 1, sale.revenue());
    for (Pricer pricer : pricers) {
      if (pricer.delivers(month, LocalDate.MIN, LocalDate.MAX)) {
        Legs legs = pricer.legs(prices, LocalDate.MIN, LocalDate.MAX);
        Legs.addBroadcast(sums.revenue, 1, pricer.amounts(legs, month));
        Legs.addBroadcast(sums.revenue, pricer.unmarkedPerMwh(prices), legs.mwh());
        Legs.addBroadcast(
            sums.fixed,
            1,
            pricer.amounts(
                new Legs(legs.mwh(), legs.escalatedMwh(), new double[prices.outcomes()]), month));
      }
    }
    return sums;
  }
}
