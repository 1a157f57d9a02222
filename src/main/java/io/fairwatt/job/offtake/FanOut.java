package io.fairwatt.job.offtake;

import io.fairwatt.job.Run;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.Rows;
import java.io.Serializable;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;

/** Spreads the independent pieces of each case over the cluster. */
final class FanOut {
  private FanOut() {}

  /** One piece of one case's work. */
  interface Work<T> extends Serializable {
    Rows run(T subject, int piece);
  }

  /** A case is copied to every task that has one of its pieces. */
  public record Share(byte[] subject, int first) implements Serializable {}

  /** Splits cases only as far as it takes to keep every core busy. */
  static <T extends Serializable> Dataset<Rows> of(
      Run run, Cases<T> cases, int pieces, Work<T> work) {
    int tasks = 4 * run.cores();
    int shares = Math.min(pieces, (tasks + cases.count() - 1) / cases.count());
    Class<T> type = cases.type();
    return cases
        .data()
        .flatMap(
            (FlatMapFunction<T, Share>)
                subject -> {
                  byte[] packed = Datasets.pack(subject);
                  return IntStream.range(0, shares)
                      .mapToObj(first -> new Share(packed, first))
                      .iterator();
                },
            Datasets.encoder(Share.class))
        .repartition(Math.min(tasks, shares * cases.count()))
        .flatMap(
            (FlatMapFunction<Share, Rows>)
                share -> {
                  T subject = Datasets.unpack(share.subject, type);
                  return IntStream.iterate(
                          share.first, piece -> piece < pieces, piece -> piece + shares)
                      .mapToObj(piece -> work.run(subject, piece))
                      .iterator();
                },
            Rows.encoder());
  }
}
