package io.fairwatt.lake.asset;

import io.fairwatt.lake.ColumnName;
import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Hub;
import io.fairwatt.model.market.Period;
import java.io.Serializable;
import java.time.LocalDate;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

@Table(
    name = "hub_curves",
    key = {"market", "hub", "as_of", "month", "months", "period"},
    csv = false,
    about = "The forwards that serve every asset at a hub.")
public record HubForwardRow(
    String market,
    @Meaning("The hub's name.") String hub,
    LocalDate asOf,
    @Meaning("The first day of delivery.") @ColumnName("month") LocalDate firstDay,
    int months,
    Period period,
    @Meaning("The forward price.") double price,
    double baseload,
    boolean dated)
    implements Serializable {
  public static HubForwardRow of(Hub hub, ForwardRow row) {
    return new HubForwardRow(
        hub.market(),
        hub.name(),
        row.asOf(),
        row.firstDay(),
        row.months(),
        row.period(),
        row.price(),
        row.baseload(),
        row.dated());
  }

  public ForwardRow forAsset(String asset) {
    return new ForwardRow(asset, asOf, firstDay, months, period, price, baseload, dated);
  }

  /** Of each hub's rows, those of its newest curve. */
  public static Dataset<Row> newest(Dataset<Row> curves) {
    return curves.join(
        curves.groupBy("market", "hub").agg(functions.max("as_of").as("as_of")),
        new String[] {"market", "hub", "as_of"},
        "left_semi");
  }

  /**
   * The rows of {@code forward_curves}, and in the same columns each hub's curves for each of its
   * assets. An asset's own curve of the same date wins.
   */
  public static Dataset<Row> besideOwn(
      Dataset<Row> own, Dataset<Row> hubCurves, Dataset<Row> assets) {
    return own.unionByName(
        hubCurves
            .join(assets.select("asset", "market", "hub"), new String[] {"market", "hub"})
            .drop("market", "hub")
            .join(
                own.select("asset", "as_of").distinct(),
                new String[] {"asset", "as_of"},
                "left_anti"));
  }
}
