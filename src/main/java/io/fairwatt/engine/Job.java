package io.fairwatt.engine;

/** A command's work. Its constructor checks the settings, before Spark is started. */
public interface Job {
  void run(Run run);
}
