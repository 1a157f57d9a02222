package io.fairwatt.model.finance;

import io.fairwatt.model.storage.Battery;
import io.fairwatt.model.storage.Dispatch;
import java.math.BigDecimal;
import java.math.MathContext;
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
   * @param change what it is changed to, in words
   */
  public record Case(
      String name, String driver, String change, Project project, double firstYearRevenue) {
    public CashFlows cashFlows() {
      return CashFlows.of(project, firstYearRevenue);
    }
  }

  /** All cases, the base case first. Those whose revenue is not known are left out. */
  public List<Case> cases(Project base, Battery battery, RevenueSource source) {
    double revenue = source.revenue(battery);
    List<Case> cases =
        new ArrayList<>(List.of(new Case("base", "none", "Base case", base, revenue)));
    source
        .under(Dispatch.DA_RT)
        .ifPresent(
            r ->
                cases.add(
                    new Case("da_rt", "dispatch", "Sells in real time, with hindsight", base, r)));
    source
        .under(Dispatch.FORECAST)
        .ifPresent(r -> cases.add(new Case("forecast", "dispatch", "No hindsight", base, r)));
    cases.add(capex("capex_optimistic", base.withCapexPerKw(optimisticCapexPerKw), revenue));
    cases.add(capex("capex_conservative", base.withCapexPerKw(conservativeCapexPerKw), revenue));
    cases.addAll(ofOperation(base, battery, source));
    cases.addAll(ofAccounts(base, revenue));
    return cases;
  }

  /** Changes to the battery or its use, which change its revenue. */
  private List<Case> ofOperation(Project base, Battery battery, RevenueSource source) {
    List<Case> cases = new ArrayList<>();
    Project.Ageing ageing = base.ageing();
    int life = ageing.lifeYears();
    double fade = ageing.capacityFade();
    int longerLife = Math.max(life, longLifeYears);
    source.withOneCycle().map(gentle -> oneCycle(base, gentle)).ifPresent(cases::add);
    for (double depth : depthsOfDischarge) {
      int years = depth < battery.depthOfDischarge() ? longerLife : life;
      Project project =
          base.with(ageing.with(years, Math.min(1, fade * depth / battery.depthOfDischarge())));
      cases.add(
          new Case(
              "dod_" + percent(depth),
              "cycle depth",
              "Depth of discharge " + percent(depth) + "%",
              project,
              source.revenue(battery.withDepthOfDischarge(depth))));
    }
    for (double efficiency : efficiencies) {
      cases.add(
          new Case(
              "efficiency_" + percent(efficiency),
              "efficiency",
              "Round trip " + percent(efficiency) + "%",
              base,
              source.revenue(battery.withRoundTripEfficiency(efficiency))));
    }
    return cases;
  }

  /** Fewer cycles spread the same loss of capacity over a life that is longer in proportion. */
  private Case oneCycle(Project base, RevenueSource.OneCycle gentle) {
    Project.Ageing ageing = base.ageing();
    int life = ageing.lifeYears();
    int years =
        (int) Math.max(life, Math.min(longLifeYears, Math.round(life / gentle.cycleShare())));
    Project project = base.with(ageing.with(years, ageing.capacityFade() * life / years));
    return new Case("one_cycle", "cycles a day", "One cycle a day", project, gentle.revenue());
  }

  /** Changes that leave the first year's revenue as it is. */
  private List<Case> ofAccounts(Project base, double revenue) {
    List<Case> cases = new ArrayList<>();
    Project.Ageing ageing = base.ageing();
    for (int sign : new int[] {-1, 1}) {
      double fade = Math.min(1, ageing.capacityFade() * (1 + sign * fadeChange));
      cases.add(
          new Case(
              sign < 0 ? "fade_low" : "fade_high",
              "capacity fade",
              "Fade " + percent(fade) + "% a year",
              base.with(ageing.with(ageing.lifeYears(), fade)),
              revenue));
    }
    for (int sign : new int[] {-1, 1}) {
      double escalation = base.escalation() + sign * escalationChange;
      cases.add(
          new Case(
              sign < 0 ? "escalation_low" : "escalation_high",
              "escalation",
              "Escalation " + percent(escalation) + "% a year",
              base.withEscalation(escalation),
              revenue));
    }
    Project.Taxes taxes = base.taxes();
    if (taxes.rules() == TaxRules.US || abatedPropertyRate < taxes.propertyRate()) {
      cases.add(
          new Case(
              "property_tax_abated",
              "property tax",
              "Property tax " + percent(abatedPropertyRate) + "%",
              base.with(taxes.with(taxes.credit(), abatedPropertyRate)),
              revenue));
    }
    if (taxes.rules() == TaxRules.US || taxes.credit() > 0) {
      cases.add(
          new Case(
              "no_itc",
              "tax credit",
              "No tax credit",
              base.with(taxes.with(0, taxes.propertyRate())),
              revenue));
    }
    return cases;
  }

  private static Case capex(String name, Project project, double revenue) {
    return new Case(
        name, "capex", "Capex " + Math.round(project.capexPerKw()) + " per kW", project, revenue);
  }

  private static String percent(double share) {
    return BigDecimal.valueOf(share)
        .round(MathContext.DECIMAL32)
        .movePointRight(2)
        .stripTrailingZeros()
        .toPlainString();
  }
}
