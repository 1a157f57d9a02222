package io.fairwatt.model.valuation.hourly;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers the last result of a pure function. Threads may share it. */
final class LastResult<K, V> {
  private record Known<K, V>(K key, V value) {}

  private volatile @Nullable Known<K, V> last;

  V of(K key, Function<K, V> function) {
    Known<K, V> known = last;
    if (known == null || !known.key.equals(key)) {
      known = new Known<>(key, function.apply(key));
      last = known;
    }
    return known.value;
  }
}
