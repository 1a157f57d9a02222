package io.fairwatt.model.book;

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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Marks contracts to market on one plant's scenarios. It walks the months from the last to the
 * first, so that a contract's remaining payments are a running sum.
 */
public final class Marking {
  /**
   * Bounds the memory: so many simulations of contracts are held at once, and a larger book takes
   * several walks.
   */
  private static final int SIMULATED_CONTRACTS = 8_000_000;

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
   * @param claims at least one for each of their counterparties
   */
  public record Marks(
      List<Valued> values, List<Revaluation.Steps> steps, Holding holding, List<Claim> claims) {}

  private final PlantBook plant;
  private final Plan plan;
  private final LocalDate today;
  private final Horizon term;
  private final List<MonthDraws> draws;
  private final LevelRisk.LevelPaths levels;
  private final int simulations;

  /**
   * The plant's scenarios must start no later than the first undelivered day, of this valuation or
   * of the earlier one.
   *
   * @param term the months that get deltas and revenue
   */
  public Marking(PlantBook plant, Horizon term, int simulations) {
    this.plant = plant;
    this.term = term;
    this.simulations = simulations;
    plan = plant.scenarios().plan();
    today = plan.terms().horizon().valuationDate();
    draws = plant.scenarios().draws(0, simulations);
    levels =
        plant
            .scenarios()
            .levelRisk()
            .paths(plan.terms(), plan.asset().market().name(), 0, simulations);
  }

  /** Values today's contracts, and those of an earlier valuation again. */
  public Marks of(List<SignedContract> contracts, Revaluation.@Nullable Earlier earlier) {
    List<Pricer> pricers =
        contracts.stream().map(signed -> plant.pricer(signed.terms().contract())).toList();
    Revaluation revaluation = earlier == null ? null : new Revaluation(plant, earlier, simulations);
    Holding holding = Holding.empty(plan.asset().name(), term, simulations);
    List<Valued> values = new ArrayList<>();
    List<Claim> claims = new ArrayList<>();
    int size = Math.max(1, SIMULATED_CONTRACTS / simulations);
    for (int from = 0; from == 0 || from < contracts.size(); from += size) {
      Map<String, Account> accounts = new TreeMap<>();
      List<ContractTotals> batch = new ArrayList<>();
      for (int c = from; c < Math.min(from + size, contracts.size()); c++) {
        Account account = accounts.computeIfAbsent(contracts.get(c).counterparty(), Account::new);
        batch.add(
            new ContractTotals(contracts.get(c).contract(), pricers.get(c), holding, account));
      }
      for (int index = plan.terms().months() - 1; index >= 0; index--) {
        SimulatedMonth month = plant.simulated(index, draws.get(index), pricers);
        if (isOpen(month.month())) {
          List<SimulatedMonth> bumped = Arrays.stream(Period.values()).map(month::bumped).toList();
          batch.forEach(contract -> contract.add(month, bumped));
          if (from == 0) {
            addPlant(holding, month, bumped);
          }
        }
        observe(accounts.values(), index);
        if (revaluation != null && from == 0) {
          revaluation.add(index, month);
        }
      }
      batch.forEach(contract -> values.add(contract.valued()));
      accounts.values().forEach(account -> claims.add(account.claim()));
    }
    return new Marks(
        values, revaluation == null ? List.of() : revaluation.steps(), holding, claims);
  }

  private boolean isOpen(YearMonth month) {
    return term.indexOf(month) >= 0
        && !month.isAfter(term.end())
        && month.atEndOfMonth().isAfter(today);
  }

  private void observe(Collection<Account> accounts, int index) {
    List<Account> running = accounts.stream().filter(account -> index < account.months).toList();
    if (!running.isEmpty()) {
      double[][] regressors =
          Claim.regressors(levels, plant.scenarios().levelRisk(), plan.terms().horizon(), index);
      running.forEach(account -> account.claim().observe(index, account.remaining, regressors));
    }
  }

  private void addPlant(Holding holding, SimulatedMonth month, List<SimulatedMonth> bumped) {
    int firstDay = 1 + TermSheet.DeliveryDays.endedBy(month.month(), today);
    double[] revenue = plant.marketRevenue(month, firstDay);
    double[] merchant =
        plant.marketRevenue(month.under(plant.operation(month.month(), List.of())), firstDay);
    Vectors.add(holding.merchant()[year(month)], 1, merchant);
    Vectors.add(holding.contracts()[year(month)], 1, Vectors.minus(revenue, merchant));
    for (int period = 0; period < bumped.size(); period++) {
      holding.assetMwh()[2 * term.indexOf(month.month()) + period] =
          Vectors.mean(plant.marketRevenue(bumped.get(period), firstDay)) - Vectors.mean(revenue);
    }
  }

  private int year(SimulatedMonth month) {
    return month.month().getYear() - term.start().getYear();
  }

  /** A counterparty's remaining payments by simulation, in the months up to its last. */
  private final class Account {
    private final String counterparty;
    private final double[] remaining = new double[simulations];
    private int months;
    private @Nullable Claim claim;

    Account(String counterparty) {
      this.counterparty = counterparty;
    }

    /** Call it only once all the contracts have entered the account. */
    Claim claim() {
      if (claim == null) {
        claim = Claim.empty(counterparty, plan, months);
      }
      return claim;
    }
  }

  /** One contract's running sums. */
  private final class ContractTotals {
    private final String name;
    private final Pricer pricer;
    private final Holding holding;
    private final double[] remaining;
    private final double[] present = new double[simulations];
    private double mtm;

    ContractTotals(String name, Pricer pricer, Holding holding, Account account) {
      this.name = name;
      this.pricer = pricer;
      this.holding = holding;
      remaining = account.remaining;
      account.months =
          Math.max(
              account.months,
              1 + plan.terms().horizon().indexOf(YearMonth.from(pricer.contract().days().end())));
    }

    void add(SimulatedMonth month, List<SimulatedMonth> bumped) {
      if (!pricer.delivers(month.month(), today, LocalDate.MAX)) {
        return;
      }
      double discount = plan.terms().discountFactor(month.month());
      double[] flows = plant.flows(pricer, month, today);
      double expected =
          pricer.contract().payoff().isLinear()
              ? plant.expected(pricer, month, today)
              : Vectors.mean(flows);
      mtm += plant.presentValue(pricer, month.month(), today, expected, discount);
      Vectors.add(present, discount, flows);
      Vectors.add(remaining, discount, flows);
      Vectors.add(holding.contracts()[year(month)], 1, flows);
      plant.addUnmarked(holding.contracts()[year(month)], pricer, month, today);
      for (int period = 0; period < bumped.size(); period++) {
        holding.contractMwh()[2 * term.indexOf(month.month()) + period] +=
            plant.expected(pricer, bumped.get(period), today)
                - expected
                + unmarked(bumped.get(period))
                - unmarked(month);
      }
    }

    private double unmarked(SimulatedMonth month) {
      double[] mean = new double[1];
      plant.addUnmarked(mean, pricer, month.expected(), today);
      return mean[0];
    }

    Valued valued() {
      Sample outcomes = Sample.of(present);
      return new Valued(
          name,
          new Value(
              mtm,
              pricer.contract().hasClosedForm()
                  ? 0
                  : outcomes.standardDeviation() / Math.sqrt(simulations),
              outcomes.quantile(0.1),
              outcomes.quantile(0.9)));
    }
  }
}
