package io.fairwatt.engine;

import java.io.Serializable;
import java.util.function.IntConsumer;

/**
 * Work on one subject in numbered parts, so that few subjects can keep many cores busy, and only
 * one part's output is in memory at a time.
 */
public interface SplitWork<S> extends Serializable {
  /**
   * Does what the parts share, and gives the function that does one part. Each task that has some
   * of the subject's parts calls this, so it may warn but must write no row.
   */
  IntConsumer prepare(S subject, TaskOutput out);

  /** Work that has one part. */
  static <S> SplitWork<S> whole(Work<S> work) {
    return (subject, out) -> part -> work.apply(subject, out);
  }
}
