package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import java.io.Serializable;

/** A series for a report's chart: percentiles 1 to 99, or a month-by-hour grid in rows of 24. */
@Table(
    name = "report_curves",
    key = {"asset", "name"},
    csv = false)
public record CurveRow(String asset, String name, double[] values) implements Serializable {
  public static final String PRICE_BY_HOUR = "price_by_hour";
  public static final String OUTPUT_BY_HOUR = "output_by_hour";

  public static String percentiles(ModelName model, Measure measure, Policy policy) {
    return String.join("_", model.label(), measure.label(), policy.label());
  }
}
