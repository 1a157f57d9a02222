package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.finance.BatteryContracts;
import io.fairwatt.model.risk.Statistics;
import java.io.Serializable;

@Table(
    name = "storage_contracts",
    key = {"asset", "contract"},
    about = "The present value of what the battery's owner is paid over the term.")
record StorageContractRow(
    String asset,
    @Meaning("`merchant`, `toll` or `floor`.") BatteryContracts.PaymentKind contract,
    @Meaning("The toll's fee, or the floor.") double perKwYear,
    @Meaning("The buyer's share of the revenue above that.") double buyersShare,
    StorageOutlookRow.Percentiles value,
    @Meaning("The mean, less the merchant's.") double gain)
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
