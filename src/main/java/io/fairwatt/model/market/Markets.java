package io.fairwatt.model.market;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The known markets, by name in any case.
 *
 * @param technologies the default technology of a plant in each market
 * @param inSettings the names of those that the settings have; the rest are built in
 */
public record Markets(
    List<Market> all, Map<String, Technology> technologies, List<String> inSettings)
    implements Serializable {
  public Optional<Market> find(String name) {
    return all.stream().filter(market -> market.name().equalsIgnoreCase(name.strip())).findFirst();
  }

  public Market require(String name, String place) {
    return find(name)
        .orElseThrow(
            () ->
                BadInputException.of(
                    "%s: the market '%s' is not known.%s Add another under 'markets' in the settings.",
                    place, name, Spelling.suggest(name, names())));
  }

  public List<String> names() {
    return all.stream().map(Market::name).toList();
  }
}
