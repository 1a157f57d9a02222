package io.fairwatt.lake.asset;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Estimates;
import io.fairwatt.model.market.Hub;
import io.fairwatt.model.market.Life;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Technology;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Objects;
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
    @Meaning("Whether its generation is a typical year, and not measured.") boolean typicalYear,
    Plans plans)
    implements Serializable {
  /** What the user says of the plant's future. */
  public record Plans(
      @Meaning("Its first day of operation, where it has one.") @Nullable LocalDate online,
      @Meaning("The first day on which it no longer operates.") @Nullable LocalDate offline,
      @Meaning(
              "The days on which it stands still, as in `2027-03-01..2027-03-14; 2028-05-02..2028-05-02`.")
          @Nullable String outages,
      @Meaning("`operating` or `prospect`. An asset without one is operating.")
          Life.@Nullable Status status,
      @Meaning("A yield study's output for its first year.") @Nullable Double p50Mwh,
      @Meaning("The assumed busbar price less the hub's, per MWh.") @Nullable Double basis)
      implements Serializable {
    public static final Plans NONE = new Plans(null, null, null, null, null, null);
  }

  /** Starts the name of every plant that the demo makes up. */
  public static final String SYNTHETIC_PREFIX = "demo-";

  /** A plant that always operates. */
  public AssetRow(
      String asset,
      String market,
      Technology technology,
      @Nullable Double capacityMw,
      @Nullable String hub,
      @Nullable String node,
      boolean typicalYear) {
    this(asset, market, technology, capacityMw, hub, node, typicalYear, Plans.NONE);
  }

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
        asset,
        markets.require(market, "Asset '" + asset + "'"),
        technology,
        capacityMw,
        hub,
        node,
        life(),
        new Estimates(plans.p50Mwh, plans.basis, typicalYear));
  }

  public Life life() {
    return new Life(
        plans.online,
        plans.offline,
        Life.Outage.parse(Objects.requireNonNullElse(plans.outages, "")),
        Objects.requireNonNullElse(plans.status, Life.Status.OPERATING));
  }
}
