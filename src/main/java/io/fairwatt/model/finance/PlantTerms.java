package io.fairwatt.model.finance;

import io.fairwatt.model.Labelled;
import java.util.List;

/**
 * What a plant costs, and which credit it takes.
 *
 * @param opexPerKw in its first year
 */
public record PlantTerms(
    String asset,
    double capexPerKw,
    double opexPerKw,
    int lifeYears,
    TaxCredit credit,
    boolean withBattery) {
  /**
   * A plant takes one of these two. A battery has no production, so it takes the investment credit.
   */
  public enum TaxCredit implements Labelled {
    INVESTMENT,
    PRODUCTION
  }

  /**
   * The project's parts: the plant, with the battery's rates and dates, and then the battery if
   * there is one. The plant's degradation is in its simulations, so it has no ageing here.
   */
  public List<Project> parts(double capacityMw, Project battery) {
    Project.Taxes taxes = battery.taxes();
    Project plant =
        new Project(
            capacityMw,
            capexPerKw,
            opexPerKw / capexPerKw,
            battery.escalation(),
            battery.discountRate(),
            new Project.Ageing(lifeYears, 0, 0, 0, 1),
            credit == TaxCredit.INVESTMENT ? taxes : taxes.with(0, taxes.propertyRate()),
            battery.debt(),
            battery.constructionYears());
    return withBattery ? List.of(plant, battery) : List.of(plant);
  }
}
