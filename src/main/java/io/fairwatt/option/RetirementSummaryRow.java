package io.fairwatt.option;

import io.fairwatt.lake.Table;
import io.fairwatt.model.option.OldPlant;
import java.io.Serializable;

/**
 * One method's answer on an old plant, in today's money.
 *
 * @param value of the plant and its site, with the choice of when and how it ends
 * @param error the grid's change under refinement, or the regression's standard error
 * @param revenue a year at today's output and price
 */
@Table(name = "retirement_summary", key = "method")
public record RetirementSummaryRow(
    OptionSummaryRow.Method method,
    OldPlant.Action decision,
    double value,
    double error,
    boolean methodsAgree,
    Fixed fixed,
    double revenue)
    implements Serializable {
  /** The values of the three plans that leave no choice. */
  public record Fixed(double runToEndValue, double retireNowValue, double repowerNowValue)
      implements Serializable {}
}
