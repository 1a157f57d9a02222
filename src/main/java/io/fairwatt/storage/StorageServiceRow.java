package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/**
 * One source of the stacked dispatch's revenue.
 *
 * @param service {@link #ENERGY}, or a reserve's label
 * @param meanMwPerMw the share of the battery's power that it takes
 */
@Table(
    name = "storage_services",
    key = {"market", "node", "service"})
public record StorageServiceRow(
    String market,
    String node,
    String service,
    double marginPerMw,
    double revenuePerMwYear,
    double meanMwPerMw)
    implements Serializable {
  public static final String ENERGY = "energy";
}
