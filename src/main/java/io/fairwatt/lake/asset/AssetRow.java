package io.fairwatt.lake.asset;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Technology;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A plant that the lake knows. */
@Table(name = "assets", key = "asset", csv = false)
public record AssetRow(
    String asset, String market, Technology technology, @Nullable Double capacityMw)
    implements Serializable {
  /** Starts the name of every plant that the demo makes up. */
  public static final String SYNTHETIC_PREFIX = "demo-";

  public boolean isSynthetic() {
    return asset.startsWith(SYNTHETIC_PREFIX);
  }

  public Asset in(Markets markets) {
    return new Asset(
        asset, markets.require(market, "Asset '" + asset + "'"), technology, capacityMw);
  }
}
