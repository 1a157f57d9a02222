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
public record StorageNodeRow(
    String market,
    String node,
    Dispatch dispatch,
    NodeEarnings earned,
    @Nullable Integer rank,
    Coverage coverage,
    AgainstHub against,
    NodeReturns returns)
    implements Serializable {

  /** Over the screened hours. */
  public record NodeEarnings(
      int hours, double marginPerMw, double revenuePerMwYear, double cyclesPerDay)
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
  public record NodeReturns(
      double projectIrr, double equityIrr, Irr.@Nullable IrrStatus irrStatus, double npv)
      implements Serializable {}

  /** Ranked nodes in order, then the others by revenue. */
  public static final Comparator<StorageNodeRow> BEST_FIRST =
      Comparator.comparing((StorageNodeRow row) -> row.rank() == null)
          .thenComparingDouble(row -> -row.earned().revenuePerMwYear())
          .thenComparing(StorageNodeRow::node);

  public StorageNodeRow placed(
      @Nullable Integer place, @Nullable String ownHub, double overHub, double hubOverMarket) {
    return new StorageNodeRow(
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
