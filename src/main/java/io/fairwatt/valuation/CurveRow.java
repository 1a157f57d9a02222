package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import java.io.Serializable;

@Table(
    name = "report_curves",
    key = {"asset", "name"},
    csv = false,
    about = "What the charts of the valuation's report draw.")
record CurveRow(
    String asset,
    @Meaning("The name of the series.") String name,
    @Meaning("Percentiles 1 to 99, or 12 rows of 24 hours.") double[] values)
    implements Serializable {
  public static final String PRICE_BY_HOUR = "price_by_hour";
  public static final String OUTPUT_BY_HOUR = "output_by_hour";

  public static String percentiles(ModelName model, Measure measure, Policy policy) {
    return String.join("_", model.label(), measure.label(), policy.label());
  }
}
