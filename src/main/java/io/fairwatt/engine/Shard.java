package io.fairwatt.engine;

import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/**
 * The parts of one subject's work that fall to one task: every {@code count}-th from {@code index}.
 */
record Shard(int index, int count, int parts) {
  /** Into how many shards each subject is cut, to fill so many tasks. */
  static int count(int tasks, int subjects, int parts) {
    return Math.max(1, Math.min(parts, (tasks + subjects - 1) / subjects));
  }

  PrimitiveIterator.OfInt iterator() {
    return IntStream.iterate(index, part -> part < parts, part -> part + count).iterator();
  }
}
