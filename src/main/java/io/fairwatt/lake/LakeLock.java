package io.fairwatt.lake;

/** One run's exclusive use of a lake. */
interface LakeLock extends AutoCloseable {
  /** Throws if another run may have taken over. */
  default void requireHeld() {}

  @Override
  void close();
}
