package io.fairwatt.storage;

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
 */
@Table(
    name = "storage_nodes",
    key = {"market", "dispatch", "node"})
public record StorageNode(
    String market,
    String node,
    Dispatch dispatch,
    Earned earned,
    @Nullable Integer rank,
    Coverage coverage,
    AgainstHub against,
    Returns returns)
    implements Serializable {

  /** Over the screened hours. */
  public record Earned(int hours, double marginPerMw, double revenuePerMwYear, double cyclesPerDay)
      implements Serializable {}

  /**
   * The node beside its hub, and that beside the market.
   *
   * @param vsHub the node's yearly revenue over its hub's, less one
   * @param hubVsMarket the hub's yearly revenue over the mean of the ranked nodes, less one
   */
  public record AgainstHub(@Nullable String hub, double vsHub, double hubVsMarket)
      implements Serializable {}

  /** Of a battery that is financed there. */
  public record Returns(
      double projectIrr, double equityIrr, Irr.@Nullable Status irrStatus, double npv)
      implements Serializable {}

  /** Ranked nodes in order, then the others by revenue. */
  public static final Comparator<StorageNode> BEST_FIRST =
      Comparator.comparing((StorageNode row) -> row.rank() == null)
          .thenComparingDouble(row -> -row.earned().revenuePerMwYear())
          .thenComparing(StorageNode::node);

  public StorageNode placed(
      @Nullable Integer place, @Nullable String ownHub, double overHub, double hubOverMarket) {
    return new StorageNode(
        market,
        node,
        dispatch,
        earned,
        place,
        coverage,
        new AgainstHub(ownHub, overHub, hubOverMarket),
        returns);
  }
}
