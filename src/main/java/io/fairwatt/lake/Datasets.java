package io.fairwatt.lake;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Typed Datasets of public records, with a column for each component. */
public final class Datasets {
  /** Keeps a task's memory bounded where the items are assets with years of hours. */
  private static final int ITEMS_PER_TASK = 50;

  /** Several tasks for each core even out items of unequal size. */
  private static final int TASKS_PER_CORE = 4;

  private Datasets() {}

  /** How many tasks can run at once, as far as the session tells. */
  public static int cores(SparkSession spark) {
    return Integer.parseInt(
        spark
            .conf()
            .get(
                "spark.default.parallelism",
                spark.conf().get("spark.sql.shuffle.partitions").replace("auto", "200")));
  }

  /** The one rule for the number of tasks that work on so many assets, nodes, files or cases. */
  public static int tasks(SparkSession spark, int items) {
    return Math.max(
        1, Math.max(Math.min(TASKS_PER_CORE * cores(spark), items), items / ITEMS_PER_TASK));
  }

  public static <T> Encoder<T> encoder(Class<T> type) {
    return RecordEncoders.of(type);
  }

  /** A null in the place of a list of records. */
  public static Column noList(Class<? extends Record> element) {
    return lit(null).cast(DataTypes.createArrayType(encoder(element).schema()));
  }

  /** One component of each record, which is itself a record. */
  public static <T> Dataset<T> part(Dataset<?> records, String component, Class<T> type) {
    return records.where(col(component).isNotNull()).select(component + ".*").as(encoder(type));
  }

  /** The records in one component of each record, which is a list. */
  public static <T> Dataset<T> elements(Dataset<?> records, String component, Class<T> type) {
    return records.select(functions.inline(col(component))).as(encoder(type));
  }

  /** Brings the records with the same value in a column together, in one of so many tasks. */
  public static <A, B> Dataset<B> byKey(
      Dataset<A> records,
      String column,
      int partitions,
      FlatMapFunction<List<A>, B> work,
      Encoder<B> encoder) {
    return records
        .repartition(partitions, col(column))
        .groupBy(col(column))
        .as(Encoders.row(new StructType().add(records.schema().apply(column))), records.encoder())
        .flatMapGroups(
            (FlatMapGroupsFunction<Row, A, B>)
                (key, members) -> {
                  List<A> group = new ArrayList<>();
                  members.forEachRemaining(group::add);
                  return work.call(group);
                },
            encoder);
  }

  /** Adds two records up. It must give the same in any order. */
  public interface Adder<T> extends Serializable {
    T add(T left, T right);
  }

  /** All records as one. Each task adds up its own first, so that little is shuffled. */
  public static <T> Dataset<T> sum(Dataset<T> records, Adder<T> adder) {
    MapPartitionsFunction<T, T> pool =
        parts -> {
          T whole = null;
          while (parts.hasNext()) {
            whole = whole == null ? parts.next() : adder.add(whole, parts.next());
          }
          return Stream.ofNullable(whole).iterator();
        };
    return records
        .mapPartitions(pool, records.encoder())
        .repartition(1)
        .mapPartitions(pool, records.encoder());
  }

  /**
   * Works on the items in at most so many tasks, with no shuffle. Each task gets the whole list.
   */
  public static <A, B> Dataset<B> spread(
      SparkSession spark,
      List<A> items,
      int partitions,
      FlatMapFunction<A, B> work,
      Encoder<B> encoder) {
    List<A> copy = List.copyOf(items);
    return spark
        .range(0, copy.size(), 1, Math.max(1, Math.min(partitions, copy.size())))
        .flatMap(
            (FlatMapFunction<Long, B>) index -> work.call(copy.get(index.intValue())), encoder);
  }

  /** A lazy view, so that a partition never has to fit in memory. */
  public static <A, B> Iterator<B> map(Iterator<? extends A> source, Function<A, B> function) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return source.hasNext();
      }

      @Override
      public B next() {
        return function.apply(source.next());
      }
    };
  }

  /** The lists that a source gives, one after another, until it gives an empty one. */
  public static <T> Iterator<T> drain(Supplier<List<T>> source) {
    return new Iterator<>() {
      private Iterator<T> batch = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        if (!batch.hasNext()) {
          batch = source.get().iterator();
        }
        return batch.hasNext();
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return batch.next();
      }
    };
  }

  /** A timestamp as ISO text in UTC, whatever the session's time zone. */
  public static Column isoInstant(Column timestamp) {
    Column seconds = functions.unix_seconds(timestamp);
    Column ofDay = functions.pmod(seconds, lit(86_400));
    return functions.when(
        timestamp.isNotNull(),
        functions.format_string(
            "%sT%02d:%02d:%02dZ",
            functions
                .date_from_unix_date(seconds.minus(ofDay).divide(86_400).cast("int"))
                .cast("string"),
            ofDay.divide(3600).cast("int"),
            ofDay.mod(3600).divide(60).cast("int"),
            ofDay.mod(60)));
  }
}
