package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.finance.Irr;
import io.fairwatt.model.storage.Coverage;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

@Table(
    name = "storage_nodes",
    key = {"market", "dispatch", "node"},
    about = "What a battery earns at each node under each rule.")
record StorageNodeRow(
    String market,
    String node,
    Dispatch dispatch,
    NodeEarnings earned,
    @Meaning("The place within the market and the rule. It is empty for a node with too few hours.")
        @Nullable Integer rank,
    @Meaning("`complete`, `part_year`, `short_history` or `gaps`. The last two get no rank.")
        Coverage coverage,
    AgainstHub against,
    NodeReturns returns)
    implements Serializable {

  /** What the battery earns over the screened hours. */
  public record NodeEarnings(
      int hours, double marginPerMw, double revenuePerMwYear, double cyclesPerDay)
      implements Serializable {}

  /** How the node compares with its hub, and the hub with the market. */
  public record AgainstHub(
      @Meaning("The node's hub.") @Nullable String hub,
      @Meaning("The node's revenue over its hub's, less one.") double vsHub,
      @Meaning("The hub's revenue over the mean of the ranked nodes, less one.") double hubVsMarket)
      implements Serializable {}

  /** The returns of a battery that is financed at the node. */
  public record NodeReturns(
      double projectIrr,
      double equityIrr,
      @Meaning("Whether the IRR is `unique`, or there is `none` or `several`.")
          Irr.@Nullable IrrStatus irrStatus,
      double npv)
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
