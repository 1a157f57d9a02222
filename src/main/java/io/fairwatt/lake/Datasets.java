package io.fairwatt.lake;

import static org.apache.spark.sql.functions.lit;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** Typed Datasets of records, which Spark 3.5 has no encoder for. */
public final class Datasets {
  private Datasets() {}

  /** Suits few large values, such as an asset's arrays. Many small rows belong in {@link Rows}. */
  @SuppressWarnings("unchecked")
  public static <T extends Serializable> Encoder<T> encoder(Class<T> type) {
    // Spark encodes public classes only. A Dataset of any other type cannot take part in a union,
    // because there Spark mistakes a Dataset of Serializable for one of Rows.
    return Modifier.isPublic(type.getModifiers())
        ? Encoders.javaSerialization(type)
        : (Encoder<T>) Encoders.javaSerialization(Serializable.class);
  }

  /** Deals the items out to at most so many partitions, with no shuffle. */
  public static <T extends Serializable> Dataset<T> spread(
      SparkSession spark, List<T> items, Class<T> type, int partitions) {
    List<T> copy = List.copyOf(items);
    return spark
        .range(0, copy.size(), 1, Math.max(1, Math.min(partitions, copy.size())))
        .map((MapFunction<Long, T>) index -> copy.get(index.intValue()), encoder(type));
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

  public static byte[] pack(Serializable value) {
    return SerializationUtils.serialize(value);
  }

  /** Reads what {@link #pack} wrote in this run. Spark's own libraries cannot see our classes. */
  public static <T> T unpack(byte[] bytes, Class<T> type) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
