package io.fairwatt.files.asset;

import io.fairwatt.files.table.Headers;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.market.Technology;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an asset so far. An empty text or a null stands for an unknown value.
 *
 * @param facts by the key of each {@link AssetFact} that is known
 */
public record AssetSpec(
    String name,
    String market,
    @Nullable Technology technology,
    @Nullable Double capacityMw,
    String hub,
    String node,
    boolean typicalYear,
    Map<String, String> facts)
    implements Serializable {
  public static final AssetSpec UNKNOWN = new AssetSpec("", "", null, null);
  public static final int LONGEST_NAME = 200;

  public AssetSpec(
      String name, String market, @Nullable Technology technology, @Nullable Double capacityMw) {
    this(name, market, technology, capacityMw, "", "", false, Map.of());
  }

  public static AssetSpec of(AssetRow row) {
    return new AssetSpec(
        row.asset(),
        row.market(),
        row.technology(),
        row.capacityMw(),
        Objects.requireNonNullElse(row.hub(), ""),
        Objects.requireNonNullElse(row.node(), ""),
        row.typicalYear(),
        AssetFact.of(row.plans()));
  }

  /** Parses an asset's description. Any text may be empty, and the capacity may be NaN. */
  public static AssetSpec parse(
      String name,
      String market,
      String technology,
      double capacityMw,
      Function<String, BadInputException> fault) {
    if (name.length() > LONGEST_NAME
        || name.chars().anyMatch(Character::isISOControl)
        || name.equals(PortfolioName.IN_VALUATIONS)) {
      throw fault.apply(
          "an asset's name is one line of at most "
              + LONGEST_NAME
              + " characters, and not "
              + PortfolioName.IN_VALUATIONS);
    }
    if (capacityMw <= 0) {
      throw fault.apply("the capacity must be above zero");
    }
    return new AssetSpec(
        name,
        market,
        technology.isEmpty()
            ? null
            : technologyIn(technology)
                .orElseThrow(
                    () ->
                        fault.apply(
                            "the technology '" + technology + "' is neither wind nor solar")),
        Double.isNaN(capacityMw) ? null : capacityMw);
  }

  /** The technology that a text mentions, if it mentions just one. */
  public static Optional<Technology> technologyIn(String text) {
    boolean solar = Headers.mentions(text, "solar") || Headers.mentions(text, "pv");
    return solar == Headers.mentions(text, "wind")
        ? Optional.empty()
        : Optional.of(solar ? Technology.SOLAR : Technology.WIND);
  }

  /** A copy whose unknown values are taken from another. */
  public AssetSpec or(AssetSpec other) {
    return new AssetSpec(
        name.isEmpty() ? other.name : name,
        market.isEmpty() ? other.market : market,
        technology == null ? other.technology : technology,
        capacityMw == null ? other.capacityMw : capacityMw,
        hub.isEmpty() ? other.hub : hub,
        node.isEmpty() ? other.node : node,
        typicalYear || other.typicalYear,
        other.with(facts).facts);
  }

  public AssetSpec named(String other) {
    return new AssetSpec(other, market, technology, capacityMw, hub, node, typicalYear, facts);
  }

  /** A copy in which these facts replace those that it has. */
  public AssetSpec with(Map<String, String> stated) {
    Map<String, String> all = new HashMap<>(facts);
    all.putAll(stated);
    return new AssetSpec(name, market, technology, capacityMw, hub, node, typicalYear, all);
  }

  public AssetSpec at(String hubName, String nodeName) {
    return new AssetSpec(
        name,
        market,
        technology,
        capacityMw,
        Headers.visible(hubName),
        Headers.visible(nodeName),
        typicalYear,
        facts);
  }

  AssetSpec asTypicalYear() {
    return new AssetSpec(name, market, technology, capacityMw, hub, node, true, facts);
  }
}
