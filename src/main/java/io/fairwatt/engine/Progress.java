package io.fairwatt.engine;

/** Where a job tells the user what it is doing. */
public interface Progress {
  /** Announces a step, which lasts until the next. */
  void step(String what);

  void warn(String warning);
}
