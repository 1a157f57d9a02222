package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Period;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

@Table(
    name = "generation_plan",
    key = {"asset", "year", "month", "period"},
    about = "The planned output, and the hub price that the models start from.")
record GenerationPlanRow(
    String asset,
    int year,
    int month,
    Period period,
    @Meaning("The planned output, after degradation.") double mwh,
    @Meaning("The hub price.") double forward,
    @Meaning("Whether that price is a quote, and not a seasonal mean or an extension of the curve.")
        boolean quoted,
    Band band,
    @Meaning("Whether the month lies after the curve's last quote.") @Nullable Boolean extended)
    implements Serializable {

  /** How far the level risk moves the forward. */
  public record Band(
      @Meaning("The 10th percentile of that price under the risk in the curve.") double forwardP10,
      @Meaning("The 90th percentile of the month's price level.") double forwardP90)
      implements Serializable {}
}
