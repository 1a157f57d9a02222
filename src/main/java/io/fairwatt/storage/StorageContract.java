package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.finance.BatteryContracts;
import io.fairwatt.model.risk.Statistics;
import java.io.Serializable;

/**
 * The present value of what a battery's owner is paid over the term.
 *
 * @param perKwYear the toll or the floor
 * @param buyersShare of the revenue above that
 * @param gain the mean, less the merchant's
 */
@Table(
    name = "storage_contracts",
    key = {"asset", "contract"})
public record StorageContract(
    String asset,
    BatteryContracts.Kind contract,
    double perKwYear,
    double buyersShare,
    StorageOutlook.Spread value,
    double gain)
    implements Serializable {
  public static StorageContract of(
      String asset,
      BatteryContracts.Kind contract,
      double perKwYear,
      double buyersShare,
      double[] values,
      double merchantMean) {
    return new StorageContract(
        asset,
        contract,
        perKwYear,
        buyersShare,
        StorageOutlook.Spread.of(values),
        Statistics.mean(values) - merchantMean);
  }
}
