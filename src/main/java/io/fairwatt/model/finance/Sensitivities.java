package io.fairwatt.model.finance;

import io.fairwatt.model.storage.Battery;
import io.fairwatt.model.storage.Dispatch;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * The values that replace the base case's, one at a time.
 *
 * @param fadeChange the relative change of the capacity fade, each way
 * @param escalationChange the absolute change of the escalation, each way
 */
public record Sensitivities(
    double optimisticCapexPerKw,
    double conservativeCapexPerKw,
    List<Double> depthsOfDischarge,
    List<Double> efficiencies,
    int longLifeYears,
    double abatedPropertyRate,
    double fadeChange,
    double escalationChange) {

  /**
   * One row of the sensitivity table.
   *
   * @param driver the assumption that differs from the base case
   */
  public record Case(String name, String driver, Project project, double firstYearRevenue) {
    public CashFlows cashFlows() {
      return CashFlows.of(project, firstYearRevenue);
    }
  }

  /** The base case first. Cases whose revenue is not known are left out. */
  public List<Case> cases(Project base, Battery battery, RevenueSource source) {
    double revenue = source.revenue(battery);
    Project.Ageing ageing = base.ageing();
    int life = ageing.lifeYears();
    double fade = ageing.capacityFade();
    Project.Taxes taxes = base.taxes();
    List<Case> cases = new ArrayList<>();
    cases.add(new Case("base", "none", base, revenue));
    source.under(Dispatch.DA_RT).ifPresent(r -> cases.add(new Case("da_rt", "dispatch", base, r)));
    source
        .under(Dispatch.FORECAST)
        .ifPresent(r -> cases.add(new Case("forecast", "dispatch", base, r)));
    cases.add(
        new Case("capex_optimistic", "capex", base.withCapexPerKw(optimisticCapexPerKw), revenue));
    cases.add(
        new Case(
            "capex_conservative", "capex", base.withCapexPerKw(conservativeCapexPerKw), revenue));
    int longerLife = Math.max(life, longLifeYears);
    // Fewer cycles spread the same loss of capacity over the longer life.
    Project gentle = base.with(ageing.with(longerLife, fade * life / longerLife));
    source
        .withOneCycle()
        .ifPresent(r -> cases.add(new Case("one_cycle", "cycles a day", gentle, r)));
    for (double depth : depthsOfDischarge) {
      int years = depth < battery.depthOfDischarge() ? longerLife : life;
      Project project =
          base.with(ageing.with(years, Math.min(1, fade * depth / battery.depthOfDischarge())));
      cases.add(
          new Case(
              "dod_" + percent(depth),
              "depth of discharge",
              project,
              source.revenue(battery.withDepthOfDischarge(depth))));
    }
    for (double efficiency : efficiencies) {
      cases.add(
          new Case(
              "efficiency_" + percent(efficiency),
              "efficiency",
              base,
              source.revenue(battery.withRoundTripEfficiency(efficiency))));
    }
    for (int sign : new int[] {-1, 1}) {
      String side = sign < 0 ? "_low" : "_high";
      cases.add(
          new Case(
              "fade" + side,
              "capacity fade",
              base.with(ageing.with(life, Math.min(1, fade * (1 + sign * fadeChange)))),
              revenue));
      cases.add(
          new Case(
              "escalation" + side,
              "escalation",
              base.withEscalation(base.escalation() + sign * escalationChange),
              revenue));
    }
    cases.add(
        new Case(
            "property_tax_abated",
            "property tax",
            base.with(taxes.with(taxes.credit(), abatedPropertyRate)),
            revenue));
    cases.add(
        new Case("no_itc", "tax credit", base.with(taxes.with(0, taxes.propertyRate())), revenue));
    return cases;
  }

  private static String percent(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString();
  }
}
