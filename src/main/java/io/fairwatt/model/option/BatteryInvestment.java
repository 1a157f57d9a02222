package io.fairwatt.model.option;

import io.fairwatt.model.finance.CashFlows;
import io.fairwatt.model.finance.Project;

/**
 * A battery whose revenue follows the slow factor, valued after tax by the finance model on each
 * year's expected revenue. Prices escalate while the owner waits.
 *
 * @param revenue $ that a new battery earns in a year at today's spreads
 * @param capexShare capex as a share of the project's, by the year of building
 */
public record BatteryInvestment(Project project, double revenue, LinearRamp capexShare)
    implements Investment {
  @Override
  public double netPresentValue(double years, Outlook outlook, double discountRate) {
    Project built =
        project
            .withCapexPerKw(project.capexPerKw() * capexShare.at(years))
            .withDiscountRate(discountRate);
    double escalated = revenue * Math.pow(1 + project.escalation(), years);
    return CashFlows.of(
            built,
            year ->
                escalated
                    * outlook.expect(
                        project.constructionYears() + year - 0.5, multiple -> multiple))
        .npv();
  }

  @Override
  public double capex(double years) {
    return project.capex() * capexShare.at(years);
  }

  @Override
  public Investment scaled(double capexMultiple, double salesMultiple) {
    return new BatteryInvestment(project, revenue * salesMultiple, capexShare.times(capexMultiple));
  }
}
