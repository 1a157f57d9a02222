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
public record StorageContractRow(
    String asset,
    BatteryContracts.PaymentKind contract,
    double perKwYear,
    double buyersShare,
    StorageOutlookRow.Percentiles value,
    double gain)
    implements Serializable {
  public static StorageContractRow of(
      String asset,
      BatteryContracts.PaymentKind contract,
      double perKwYear,
      double buyersShare,
      double[] values,
      double merchantMean) {
    return new StorageContractRow(
        asset,
        contract,
        perKwYear,
        buyersShare,
        StorageOutlookRow.Percentiles.of(values),
        Statistics.mean(values) - merchantMean);
  }
}
