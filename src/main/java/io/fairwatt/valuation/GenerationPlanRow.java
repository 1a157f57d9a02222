package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.Period;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A subperiod's planned output, and the hub price in $/MWh that it is anchored to.
 *
 * @param quoted false where the curve is extended, or the seasonal mean stands in for a forward
 * @param extended whether the month lies after the last quote, and repeats the end of the curve
 */
@Table(
    name = "generation_plan",
    key = {"asset", "year", "month", "period"})
public record GenerationPlanRow(
    String asset,
    int year,
    int month,
    Period period,
    double mwh,
    double forward,
    boolean quoted,
    Band band,
    @Nullable Boolean extended)
    implements Serializable {

  /**
   * How far the level risk moves the forward.
   *
   * @param forwardP10 the range that the hourly model's level risk gives the forward
   */
  public record Band(double forwardP10, double forwardP90) implements Serializable {}
}
