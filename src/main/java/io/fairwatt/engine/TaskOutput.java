package io.fairwatt.engine;

import io.fairwatt.lake.Rows;
import io.fairwatt.model.Warning;
import java.util.ArrayList;
import java.util.List;

/** The output of the work on one subject, in memory. A test can make one, and needs no Spark. */
public final class TaskOutput implements Output {
  private Rows written = new Rows();
  private Rows emitted = new Rows();
  private final List<Warning> warnings = new ArrayList<>();

  @Override
  public void write(Record row) {
    written.add(row);
  }

  /** Passes a value on to the command's next step, see {@link StepResults}. It is not stored. */
  public void emit(Record value) {
    emitted.add(value);
  }

  @Override
  public void warn(Warning warning) {
    warnings.add(warning);
  }

  public Rows written() {
    return written;
  }

  public Rows emitted() {
    return emitted;
  }

  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  void clear() {
    written = new Rows();
    emitted = new Rows();
    warnings.clear();
  }
}
