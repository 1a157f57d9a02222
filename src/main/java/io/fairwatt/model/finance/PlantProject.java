package io.fairwatt.model.finance;

import io.fairwatt.model.risk.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plant, the battery beside it, or both, under one loan.
 *
 * @param parts the plant, and then any battery
 * @param beside a battery's sales that are the same in every simulation
 */
public record PlantProject(
    List<Project> parts, SimulatedSales plant, Sales beside, boolean batteryAlone) {
  /**
   * How the project fares over the simulations, under one loan.
   *
   * @param equityIrr -100% where the owners' cash has no rate of return, as is {@code projectIrr}
   *     for the project's cash
   * @param minDscr null without a loan
   * @param uncovered the chance that some year's cash is less than its debt service
   * @param needsOwners the chance that the reserve does not make that up
   */
  public record ProjectRisk(
      Sample projectIrr,
      Sample equityIrr,
      Sample npv,
      @Nullable Sample minDscr,
      double uncovered,
      double needsOwners) {}

  /** The sales with every year at its mean. A median would fall as the assumed volatility rises. */
  public Sales base() {
    return plant.mean().plus(beside);
  }

  /** The sales with every year at the revenue that it exceeds with this chance. */
  public Sales downside(double exceedance) {
    return plant.quantile(1 - exceedance).plus(beside.stressed(parts.get(0).debt()));
  }

  /** The base case's accounts without a loan. They have the project's NPV and IRR all the same. */
  public CashFlows unlevered() {
    return CashFlows.of(parts, base(), new Loan(0, new double[0], Loan.Limit.SHARE));
  }

  public ProjectRisk risk(Loan loan) {
    int size = plant.size();
    double[] projectIrr = new double[size];
    double[] equityIrr = new double[size];
    double[] npv = new double[size];
    double[] minDscr = new double[size];
    int needsOwners = 0;
    for (int s = 0; s < size; s++) {
      CashFlows flows = CashFlows.of(parts, plant.simulation(s).plus(beside), loan);
      projectIrr[s] = orTotalLoss(flows.projectIrr());
      equityIrr[s] = orTotalLoss(flows.equityIrr());
      npv[s] = flows.npv();
      minDscr[s] = flows.dscr().min().orElse(Double.NaN);
      needsOwners += flows.years().stream().anyMatch(CashYear::needsOwners) ? 1 : 0;
    }
    return new ProjectRisk(
        Sample.of(projectIrr),
        Sample.of(equityIrr),
        Sample.of(npv),
        Double.isNaN(minDscr[0]) ? null : Sample.of(minDscr),
        (double) Arrays.stream(minDscr).filter(cover -> cover < 1).count() / size,
        (double) needsOwners / size);
  }

  /**
   * The first part's capex in $/kW at which these sales give an NPV of zero. A plant's opex stays,
   * and a battery's is a share of capex.
   */
  public double breakEvenCapexPerKw(Sales sales, Loan loan) {
    return CashFlows.breakEvenCapexPerKw(
        capex -> {
          List<Project> changed = new ArrayList<>(parts);
          changed.set(
              0,
              batteryAlone
                  ? parts.get(0).withCapexPerKw(capex)
                  : parts.get(0).withSameOpexAt(Math.max(1e-9, capex)));
          return CashFlows.of(changed, sales, loan).npv();
        });
  }

  private static double orTotalLoss(Irr irr) {
    return Double.isNaN(irr.rate()) ? -1 : irr.rate();
  }
}
