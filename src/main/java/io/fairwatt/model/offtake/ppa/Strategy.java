package io.fairwatt.model.offtake.ppa;

import io.fairwatt.model.offtake.scenario.PeriodScenarios;
import io.fairwatt.model.offtake.scenario.YearScenarios;
import io.fairwatt.model.risk.Statistics;
import java.util.Map;
import java.util.TreeMap;

/** The four ways to write a year's contract. */
public enum Strategy {
  /** Annual settlement at the point forecasts. */
  S1(9, "Forecast price"),
  /** Annual settlement, optimised over scenarios. */
  S2(8, "One optimised price"),
  /** Monthly settlement, each month optimised on its own. */
  S3(7, "Monthly contracts"),
  /** Annual settlement with a price for each month. */
  S4(6, "Monthly prices");

  private final int ease;
  private final String title;

  Strategy(int ease, String title) {
    this.ease = ease;
    this.title = title;
  }

  /** The name that a reader sees. */
  public String title() {
    return title;
  }

  /** A judgement of how easy the strategy is to run, for the {@link Scorecard}. */
  int ease() {
    return ease;
  }

  /**
   * The seller's best contract of this kind.
   *
   * @param priceRatio for S4, the most that the dearest month may cost over the cheapest
   */
  public Contract design(YearScenarios scenarios, Negotiation negotiation, double priceRatio)
      throws InfeasibleException {
    return switch (this) {
      case S1 -> new Contract.Annual(pointForecastTerms(scenarios.whole()));
      case S2 -> new Contract.Annual(PeriodDesign.best(scenarios.whole(), negotiation));
      case S3 -> monthByMonth(scenarios, negotiation);
      case S4 -> MonthlyPricesDesign.best(scenarios, negotiation, priceRatio);
    };
  }

  /** Designs each month's terms on their own. Fails only when no month has feasible terms. */
  private static Contract monthByMonth(YearScenarios scenarios, Negotiation negotiation)
      throws InfeasibleException {
    Map<Integer, PeriodTerms> terms = new TreeMap<>();
    Map<Integer, String> failures = new TreeMap<>();
    for (int month = 0; month < scenarios.months().size(); month++) {
      try {
        terms.put(month, PeriodDesign.best(scenarios.months().get(month), negotiation));
      } catch (InfeasibleException infeasible) {
        failures.put(month, infeasible.reason());
        if (failures.size() == scenarios.months().size()) {
          throw infeasible;
        }
      }
    }
    return new Contract.Monthly(terms, failures);
  }

  /**
   * The terms of S1. With output equal to its forecast the excess price is free, and custom sets it
   * at half the price. The buyer breaks even on the forecasts, and has no chance constraint.
   */
  private static PeriodTerms pointForecastTerms(PeriodScenarios year) throws InfeasibleException {
    double expectedMwh = Statistics.mean(year.genMwh());
    double price = Statistics.mean(year.spot());
    if (!(expectedMwh > 0)) {
      throw InfeasibleException.noOutput();
    }
    if (price < 0) {
      throw InfeasibleException.negativeForecast(price);
    }
    return new PeriodTerms(price, expectedMwh, price / 2);
  }
}
