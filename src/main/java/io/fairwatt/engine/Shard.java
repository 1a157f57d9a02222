package io.fairwatt.engine;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** One task's share of the work on a subject, so that few subjects can keep many cores busy. */
public final class Shard {
  private final int index;
  private final int count;
  private final List<String> warnings = new ArrayList<>();

  Shard(int index, int count) {
    this.index = index;
    this.count = count;
  }

  /** How many lanes it takes to give each core a few tasks, for work in so many pieces. */
  public static int countFor(Run run, int subjects, int pieces) {
    return Math.min(pieces, (4 * run.cores() + subjects - 1) / subjects);
  }

  /** Works lazily on this lane's share of the pieces, so that only one is in memory at a time. */
  public <R> Iterator<R> each(int pieces, IntFunction<R> work) {
    return IntStream.iterate(index, piece -> piece < pieces, piece -> piece + count)
        .mapToObj(work)
        .iterator();
  }

  /** The user sees a warning once, however many lanes give it. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  List<String> warnings() {
    return warnings;
  }
}
