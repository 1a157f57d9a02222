package io.fairwatt.offtake;

import io.fairwatt.engine.TaskOutput;
import io.fairwatt.files.offtake.ScenarioFiles;
import io.fairwatt.model.offtake.ppa.Contract;
import io.fairwatt.model.offtake.ppa.ContractOutcome;
import io.fairwatt.model.offtake.ppa.InfeasibleException;
import io.fairwatt.model.offtake.ppa.Negotiation;
import io.fairwatt.model.offtake.ppa.Strategy;
import io.fairwatt.model.offtake.ppa.Trial;
import io.fairwatt.model.offtake.scenario.HeldOutYear;
import io.fairwatt.model.offtake.scenario.PlannedYear;
import io.fairwatt.model.offtake.scenario.PlantHours;
import io.fairwatt.model.offtake.scenario.YearScenarios;
import java.io.Serializable;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The work of {@code ppa}. A plant's parts are the four strategies for the planned year, and then
 * the four for its held-out year.
 */
record PpaRows(StudySettings study, Negotiation negotiation, double priceRatio, double costPerMwh)
    implements Serializable {
  static final int STRATEGIES = 4;

  void ofPlant(PlannedYear year, int part, TaskOutput out) {
    Strategy strategy = Strategy.values()[part % STRATEGIES];
    if (part >= STRATEGIES) {
      heldOut(year, strategy).forEach(row -> write(row, out));
    } else {
      design(
          year.site().name(),
          strategy,
          year.month(0),
          Map.of(Trial.FITTED, draw(year, Trial.FITTED), Trial.FRESH, draw(year, Trial.FRESH)),
          out);
    }
  }

  void ofScenarios(ScenarioFiles.YearCase year, int part, TaskOutput out) {
    design(year.name(), Strategy.values()[part], null, Map.of(Trial.FITTED, year.scenarios()), out);
  }

  /** The strategies of a case are scored once all their outcomes are known. */
  private static void write(ContractOutcomeRow outcome, TaskOutput out) {
    out.write(outcome);
    out.emit(outcome);
  }

  private static void write(ContractRow row, TaskOutput out) {
    out.write(row);
    // S1 has no chance constraint, so it does not make a request feasible.
    if (row.strategy() != Strategy.S1) {
      out.emit(
          Feasibility.of(row.Case(), row.strategy().name(), row.month(), row.price(), row.note()));
    }
  }

  private void design(
      String name,
      Strategy strategy,
      @Nullable YearMonth first,
      Map<Trial, YearScenarios> trials,
      TaskOutput out) {
    ContractRows terms =
        new ContractRows(
            name, strategy, negotiation, first == null ? Month.JANUARY : first.getMonth());
    YearScenarios fitted = Objects.requireNonNull(trials.get(Trial.FITTED));
    try {
      Contract contract = strategy.design(fitted, negotiation, priceRatio);
      terms.of(contract, ContractOutcome.of(contract, fitted)).forEach(row -> write(row, out));
      trials.forEach(
          (trial, scenarios) ->
              outcomes(name, trial, strategy, first, ContractOutcome.of(contract, scenarios))
                  .forEach(row -> write(row, out)));
    } catch (InfeasibleException infeasible) {
      write(terms.infeasible(null, infeasible.reason()), out);
    }
  }

  /**
   * A strategy that the earlier years make infeasible would not have been signed, and has no row.
   */
  private List<ContractOutcomeRow> heldOut(PlannedYear planned, Strategy strategy) {
    PlantHours plant = planned.site().past();
    OptionalInt heldOut = study.heldOutYear(plant);
    if (heldOut.isEmpty()) {
      return List.of();
    }
    int year = heldOut.getAsInt();
    try {
      Contract contract =
          strategy.design(draw(planned.heldOut(year), Trial.FITTED), negotiation, priceRatio);
      ContractOutcome outcome =
          ContractOutcome.of(contract, new HeldOutYear(plant, year).actual(study.spotPrice()));
      return outcomes(plant.name(), Trial.HELD_OUT, strategy, YearMonth.of(year, 1), outcome);
    } catch (InfeasibleException infeasible) {
      return List.of();
    }
  }

  private YearScenarios draw(PlannedYear year, Trial trial) {
    return study.years(year, trial, study.sampling().draws());
  }

  private List<ContractOutcomeRow> outcomes(
      String name,
      Trial trial,
      Strategy strategy,
      @Nullable YearMonth first,
      ContractOutcome outcome) {
    List<ContractOutcomeRow> rows = new ArrayList<>();
    int months = outcome.months().size() == 1 ? 0 : outcome.months().size();
    for (int month = 0; month <= months; month++) {
      ContractOutcome.PeriodOutcome span =
          month == 0 ? outcome.year() : outcome.months().get(month - 1);
      // A scenario file has no year, and starts in January.
      YearMonth date =
          Objects.requireNonNullElse(first, YearMonth.of(0, 1)).plusMonths(Math.max(0, month - 1));
      double revenue = span.revenue().mean();
      rows.add(
          new ContractOutcomeRow(
              name,
              trial,
              strategy,
              first == null ? null : date.getYear(),
              month == 0 ? null : date.getMonthValue(),
              new ContractOutcomeRow.SellerOutcome(
                  span.meanMwh(),
                  revenue,
                  span.revenue().cvar(negotiation.seller().beta()),
                  revenue + span.buyerSurplus()),
              new ContractOutcomeRow.Gains(
                  span.buyerNoRegret(), span.buyerSurplus(), span.sellerSurplus(costPerMwh)),
              span.merchant().cvar(negotiation.seller().beta())));
    }
    return rows;
  }
}
