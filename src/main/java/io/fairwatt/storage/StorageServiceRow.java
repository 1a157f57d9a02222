package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "storage_services",
    key = {"market", "node", "service"},
    about = "Where the revenue of the rule `stacked` comes from.")
record StorageServiceRow(
    String market,
    String node,
    @Meaning("`energy`, or the name of a reserve.") String service,
    double marginPerMw,
    double revenuePerMwYear,
    @Meaning("The share of the battery's power that the service takes.") double meanMwPerMw)
    implements Serializable {
  public static final String ENERGY = "energy";
}
