package io.fairwatt.model.book;

import static java.util.Objects.requireNonNull;

import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.hourly.LevelRisk;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Marks contracts to market on one plant's scenarios. It walks the months from the last to the
 * first, so that a contract's remaining payments are a running sum.
 */
public final class Marking {
  /** A contract's present value from our side, and the spread of what it will pay. */
  public record Value(
      @Meaning("The present value to us of the payments to come.") double mtm,
      @Meaning("The simulation's error in that value.") double stdError,
      double p10,
      double p90)
      implements Serializable {}

  /** The value of a named contract. */
  public record Valued(String contract, Value value) {}

  /**
   * The results for the plant's contracts.
   *
   * @param claims one for each of their counterparties
   */
  public record Marks(
      List<Valued> values, List<Revaluation.Steps> steps, Holding holding, List<Claim> claims) {}

  private final PlantBook plant;
  private final Plan plan;
  private final Horizon term;
  private final List<MonthDraws> draws;
  private final LevelRisk.LevelPaths levels;
  private final int simulations;
  private final @Nullable Forwards earlier;

  /**
   * The plant's scenarios must start no later than the first undelivered day, of this valuation or
   * of the earlier one.
   *
   * @param term the months that get deltas and revenue
   */
  public Marking(PlantBook plant, Horizon term, int simulations, @Nullable Forwards earlier) {
    this.plant = plant;
    this.term = term;
    this.simulations = simulations;
    this.earlier = earlier;
    plan = plant.scenarios().plan();
    draws = plant.scenarios().draws(0, simulations);
    levels =
        plant
            .scenarios()
            .levelRisk()
            .paths(plan.terms(), plan.asset().market().name(), 0, simulations);
  }

  /** Values today's contracts, and those of the earlier valuation again. */
  public Marks of(List<SignedContract> contracts, List<SignedContract> former) {
    Horizon horizon = plan.terms().horizon();
    Holding holding = Holding.empty(plan.asset().name(), term, simulations);
    Map<String, Account> accounts = accounts(contracts);
    List<ContractTotals> positions =
        contracts.stream()
            .map(
                contract ->
                    new ContractTotals(
                        contract,
                        holding,
                        requireNonNull(accounts.get(contract.counterparty())).remaining))
            .toList();
    Revaluation revaluation =
        earlier == null || former.isEmpty()
            ? null
            : new Revaluation(plant, earlier, former, simulations);
    for (int index = horizon.months() - 1; index >= 0; index--) {
      SimulatedMonth month = plant.simulated(index, draws.get(index));
      if (term.indexOf(month.month()) >= 0
          && !month.month().isAfter(term.end())
          && month.month().atEndOfMonth().isAfter(horizon.valuationDate())) {
        List<SimulatedMonth> bumped = Arrays.stream(Period.values()).map(month::bumped).toList();
        positions.forEach(position -> position.add(month, bumped));
        addPlant(holding, month, bumped);
      }
      double[][] regressors =
          accounts.isEmpty()
              ? new double[0][]
              : Claim.regressors(levels, plant.scenarios().levelRisk(), horizon, index);
      for (Account account : accounts.values()) {
        if (index < account.months) {
          account.claim.observe(index, account.remaining, regressors);
        }
      }
      if (revaluation != null) {
        revaluation.add(index, month);
      }
    }
    return new Marks(
        positions.stream().map(ContractTotals::valued).toList(),
        revaluation == null ? List.of() : revaluation.steps(),
        holding,
        accounts.values().stream().map(Account::claim).toList());
  }

  private Map<String, Account> accounts(List<SignedContract> contracts) {
    Map<String, Integer> months = new TreeMap<>();
    contracts.forEach(
        contract ->
            months.merge(
                contract.counterparty(),
                Math.max(
                    0,
                    1
                        + plan.terms()
                            .horizon()
                            .indexOf(YearMonth.from(contract.terms().days().end()))),
                Math::max));
    Map<String, Account> accounts = new TreeMap<>();
    months.forEach(
        (counterparty, count) ->
            accounts.put(
                counterparty,
                new Account(
                    count, new double[simulations], Claim.empty(counterparty, plan, count))));
    return accounts;
  }

  private void addPlant(Holding holding, SimulatedMonth month, List<SimulatedMonth> bumped) {
    int firstDay = 1 + Pricer.daysEndedBy(month.month(), plan.terms().horizon().valuationDate());
    double[] revenue = month.merchant(firstDay);
    Vectors.add(holding.merchant()[year(month)], 1, revenue);
    for (int period = 0; period < bumped.size(); period++) {
      holding.assetMwh()[2 * term.indexOf(month.month()) + period] =
          Vectors.mean(bumped.get(period).merchant(firstDay)) - Vectors.mean(revenue);
    }
  }

  private int year(SimulatedMonth month) {
    return month.month().getYear() - term.start().getYear();
  }

  /** A counterparty's remaining payments by simulation, in the months up to its last. */
  private record Account(int months, double[] remaining, Claim claim) {}

  /** One contract's running sums. */
  private final class ContractTotals {
    private final SignedContract contract;
    private final Pricer pricer;
    private final Holding holding;
    private final double[] remaining;
    private final double[] present = new double[simulations];
    private double mtm;

    ContractTotals(SignedContract contract, Holding holding, double[] remaining) {
      this.contract = contract;
      this.holding = holding;
      this.remaining = remaining;
      pricer = plant.pricer(contract.terms());
    }

    void add(SimulatedMonth month, List<SimulatedMonth> bumped) {
      LocalDate today = plan.terms().horizon().valuationDate();
      if (!pricer.delivers(month.month(), today, LocalDate.MAX)) {
        return;
      }
      double discount = plan.terms().discountFactor(month.month());
      double[] flows = plant.flows(pricer, month, today);
      double expected =
          contract.terms().structure().isOption()
              ? Vectors.mean(flows)
              : plant.expected(pricer, month, today);
      mtm += discount * expected;
      Vectors.add(present, discount, flows);
      Vectors.add(remaining, discount, flows);
      Vectors.add(holding.contracts()[year(month)], 1, flows);
      for (int period = 0; period < bumped.size(); period++) {
        holding.contractMwh()[2 * term.indexOf(month.month()) + period] +=
            plant.expected(pricer, bumped.get(period), today) - expected;
      }
    }

    Valued valued() {
      Sample outcomes = Sample.of(present);
      return new Valued(
          contract.contract(),
          new Value(
              mtm,
              contract.terms().hasClosedForm()
                  ? 0
                  : outcomes.standardDeviation() / Math.sqrt(simulations),
              outcomes.quantile(0.1),
              outcomes.quantile(0.9)));
    }
  }
}
