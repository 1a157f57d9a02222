package io.fairwatt.engine;

import java.io.Serializable;

/**
 * A command's work on one subject, such as a plant or a node. It runs on an executor, so a lambda
 * may capture records, but not the job.
 */
public interface Work<S> extends Serializable {
  void apply(S subject, TaskOutput out);
}
