package io.fairwatt.model.market;

import io.fairwatt.model.BadInputException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The known markets, by name in any case.
 *
 * @param technologies what a plant in each market is, unless its owner says
 */
public record Markets(List<Market> all, Map<String, Technology> technologies)
    implements Serializable {
  public Optional<Market> find(String name) {
    return all.stream().filter(market -> market.name().equalsIgnoreCase(name.strip())).findFirst();
  }

  public Market require(String name, String place) {
    return find(name)
        .orElseThrow(
            () ->
                BadInputException.of(
                    "%s: the market '%s' is not one of %s. Add it under 'markets' in the settings.",
                    place, name, String.join(", ", names())));
  }

  public List<String> names() {
    return all.stream().map(Market::name).toList();
  }
}
