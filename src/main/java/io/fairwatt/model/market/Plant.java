package io.fairwatt.model.market;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Everything a model knows about one asset.
 *
 * @param hubHistory the prices of its hub and node in all the hours that are known of them, which
 *     may be more than its own history has; its generation is not used
 */
public record Plant(Asset asset, History history, List<ForwardQuote> forwards, History hubHistory)
    implements Serializable {
  /** A plant whose own history holds all that is known of its hub and node. */
  public Plant(Asset asset, History history, List<ForwardQuote> forwards) {
    this(asset, history, forwards, history);
  }

  /** Whether the hub's history is another than the plant's own. */
  @SuppressWarnings("ReferenceEquality") // Only a history that differs is a separate object.
  public boolean hasHubHistory() {
    return hubHistory != history;
  }

  /**
   * The plant with its own history and its hub's both changed in one way, such as cut to some
   * years.
   */
  public Plant withHistories(UnaryOperator<History> change) {
    History own = change.apply(history);
    return new Plant(asset, own, forwards, hasHubHistory() ? change.apply(hubHistory) : own);
  }

  /** The same hours and forwards, for an asset that is described in another way. */
  public Plant with(Asset other) {
    return new Plant(other, history, forwards, hubHistory);
  }

  /**
   * The plant for a test against its own past. It stands still on the days on which it did, and no
   * study replaces what was measured.
   */
  public Plant asMeasured() {
    List<Life.Outage> idle =
        PlannedHistory.idleDays(this).stream().map(day -> new Life.Outage(day, day)).toList();
    return with(asset.with(new Life(null, null, idle, asset.life().status())).with(Estimates.NONE));
  }
}
