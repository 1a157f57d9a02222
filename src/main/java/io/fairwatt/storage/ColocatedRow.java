package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;
import java.time.LocalDate;

@Table(
    name = "storage_colocated",
    key = {"asset", "dispatch"},
    about = "What a battery adds to a plant over the plant's history.")
record ColocatedRow(
    String asset,
    Dispatch dispatch,
    Added added,
    @Meaning(
            "What the plant alone gives up to negative prices and to the grid limit. A credit keeps it running at lower prices.")
        double curtailedMwh,
    @Meaning("The connection that they share.") double gridLimitMw,
    Product product,
    LocalDate firstDay,
    LocalDate lastDay)
    implements Serializable {
  /**
   * What the whole battery adds to the plant.
   *
   * @param addedMargin in $ over the period, net of wear and before auxiliaries
   * @param revenuePerYear in an average year, after auxiliaries
   */
  public record Added(
      double addedMargin,
      double rescuedMwh,
      double cyclesPerDay,
      int hours,
      double revenuePerYear,
      double projectIrr,
      double npv)
      implements Serializable {}
}
