package io.fairwatt.job.offtake;

import io.fairwatt.job.Run;
import io.fairwatt.lake.Datasets;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.Dataset;

/** The plants or scenario sets that a run studies, of which there is at least one. */
record Cases<T extends Serializable>(Dataset<T> data, Class<T> type, int count) {
  static <T extends Serializable> Cases<T> of(Run run, List<T> items, Class<T> type) {
    return new Cases<>(Datasets.spread(run.spark(), items, type, run.cores()), type, items.size());
  }
}
