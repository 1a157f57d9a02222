package io.fairwatt.lake.asset;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Hub;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Technology;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Table(name = "assets", key = "asset", csv = false, about = "The plants that the lake knows.")
public record AssetRow(
    String asset,
    String market,
    @Meaning("`wind` or `solar`.") Technology technology,
    @Meaning("The nameplate capacity, where it is known.") @Nullable Double capacityMw,
    @Meaning("The hub whose prices and curve the asset takes, where it names one.")
        @Nullable String hub,
    @Meaning("The node whose prices it takes as its busbar's, where it names one.")
        @Nullable String node,
    @Meaning("Whether its generation is a typical year, and not measured.") boolean typicalYear)
    implements Serializable {
  /** Starts the name of every plant that the demo makes up. */
  public static final String SYNTHETIC_PREFIX = "demo-";

  /** A measured plant that brings its own prices. */
  public AssetRow(String asset, String market, Technology technology, @Nullable Double capacityMw) {
    this(asset, market, technology, capacityMw, null, null, false);
  }

  public Optional<Hub> tradingHub() {
    return Optional.ofNullable(hub).map(name -> new Hub(market, name));
  }

  public boolean isSynthetic() {
    return asset.startsWith(SYNTHETIC_PREFIX);
  }

  public Asset in(Markets markets) {
    return new Asset(
        asset, markets.require(market, "Asset '" + asset + "'"), technology, capacityMw, hub, node);
  }
}
