package io.fairwatt.book;

import com.typesafe.config.ConfigUtil;
import io.fairwatt.engine.Settings;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.ByAsset;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A setting that is one number for all, or a block of numbers by name, in which {@code default}
 * stands for the rest.
 */
record NamedAmounts(String setting, Map<String, Double> stated) implements Serializable {
  static NamedAmounts of(Settings settings, String key, double most) {
    Map<String, Double> stated = new TreeMap<>();
    if (settings.isBlock(key)) {
      Settings block = settings.in(key);
      block
          .keys()
          .forEach(
              name -> stated.put(ConfigUtil.splitPath(name).get(0), block.number(name, 0, most)));
    } else if (settings.has(key)) {
      stated.put(ByAsset.OTHERS, settings.number(key, 0, most));
    }
    return new NamedAmounts(key, stated);
  }

  Optional<Double> of(String name) {
    return Optional.ofNullable(stated.getOrDefault(name, stated.get(ByAsset.OTHERS)));
  }

  /** Warns of the names that are none of these, because their numbers do nothing. */
  Stream<Warning> unknownAmong(Set<String> known) {
    return stated.keySet().stream()
        .filter(name -> !name.equals(ByAsset.OTHERS) && !known.contains(name))
        .map(
            name ->
                Warning.of(
                    "Setting '%s' names '%s', which the book does not have.%s",
                    setting, name, Spelling.suggest(name, known)));
  }
}
