package io.fairwatt.lake.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.finance.Irr;
import io.fairwatt.model.storage.Coverage;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * What a battery earns at a node under one rule.
 *
 * @param rank within the market and the rule; null for a node with too few hours
 * @param vsHub the node's yearly revenue over its hub's, less one
 * @param hubVsMarket the hub's yearly revenue over the mean of the ranked nodes, less one
 */
@Table(
    name = "storage_nodes",
    key = {"market", "dispatch", "node"})
public record StorageNode(
    String market,
    String node,
    Dispatch dispatch,
    int hours,
    double marginPerMw,
    double revenuePerMwYear,
    double cyclesPerDay,
    @Nullable Integer rank,
    Coverage coverage,
    @Nullable String hub,
    double vsHub,
    double hubVsMarket,
    double projectIrr,
    double equityIrr,
    Irr.@Nullable Status irrStatus,
    double npv)
    implements Serializable {

  /** Ranked nodes in order, then the others by revenue. */
  public static final Comparator<StorageNode> BEST_FIRST =
      Comparator.comparing((StorageNode row) -> row.rank() == null)
          .thenComparingDouble(row -> -row.revenuePerMwYear())
          .thenComparing(StorageNode::node);

  public StorageNode placed(
      @Nullable Integer place, @Nullable String ownHub, double overHub, double hubOverMarket) {
    return new StorageNode(
        market,
        node,
        dispatch,
        hours,
        marginPerMw,
        revenuePerMwYear,
        cyclesPerDay,
        place,
        coverage,
        ownHub,
        overHub,
        hubOverMarket,
        projectIrr,
        equityIrr,
        irrStatus,
        npv);
  }
}
