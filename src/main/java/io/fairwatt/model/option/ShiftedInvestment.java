package io.fairwatt.model.option;

/** An investment whose figures date from some years ago, as seen from today. */
public record ShiftedInvestment(Investment investment, double elapsedYears) implements Investment {
  @Override
  public double netPresentValue(double years, Outlook outlook, double discountRate) {
    return investment.netPresentValue(elapsedYears + years, outlook, discountRate);
  }

  @Override
  public double capex(double years) {
    return investment.capex(elapsedYears + years);
  }

  @Override
  public Investment scaled(double capexMultiple, double salesMultiple) {
    return new ShiftedInvestment(investment.scaled(capexMultiple, salesMultiple), elapsedYears);
  }
}
