package io.fairwatt.ingest.table;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A file format's rows, in order. */
public interface RowSource extends Closeable {
  /** Null after the last row. */
  @Nullable TableRow next() throws IOException;

  /** Whether date serials count from 1904. */
  default boolean isDate1904() {
    return false;
  }

  /** The separator of a text file, or 0. */
  default char delimiter() {
    return 0;
  }
}
