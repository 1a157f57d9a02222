package io.fairwatt.lake;

import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.JavaTypeInference;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoder;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders;
import org.apache.spark.sql.types.Metadata;
import scala.Option;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag;

/**
 * Spark encoders that give a public record a real column for each component. Spark infers those for
 * case classes and beans only, so the record is described to it as it would describe a case class,
 * and Spark generates the code.
 */
public final class RecordEncoders {
  private static final Map<Class<?>, Encoder<?>> KNOWN = new ConcurrentHashMap<>();

  private RecordEncoders() {}

  @SuppressWarnings("unchecked") // Each entry was made from its own key.
  static <T> Encoder<T> of(Class<T> type) {
    return (Encoder<T>) KNOWN.computeIfAbsent(type, unused -> SparkBuild.usable(describe(type)));
  }

  /** A public record, or a plain type such as a string. */
  public static AgnosticEncoder<?> describe(Class<?> type) {
    return describe((Type) type);
  }

  public static AgnosticEncoder<?> listOf(AgnosticEncoder<?> element) {
    return new AgnosticEncoders.IterableEncoder<>(tag(List.class), element, true, false);
  }

  /** For rows whose cells are the Java values that these columns describe, in the map's order. */
  public static Encoder<Row> ofRows(Map<String, AgnosticEncoder<?>> columns) {
    return SparkBuild.usable(new AgnosticEncoders.RowEncoder(fields(columns)));
  }

  private static AgnosticEncoder<?> describe(Type type) {
    if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
      return listOf(describe(list.getActualTypeArguments()[0]));
    }
    if (type instanceof ParameterizedType map && map.getRawType() == Map.class) {
      Type[] types = map.getActualTypeArguments();
      return new AgnosticEncoders.MapEncoder<>(
          tag(Map.class), describe(types[0]), describe(types[1]), true);
    }
    if (type instanceof Class<?> record && record.isRecord()) {
      if (!Modifier.isPublic(record.getModifiers())) {
        throw new IllegalArgumentException(record + " must be public");
      }
      Map<String, AgnosticEncoder<?>> columns = new LinkedHashMap<>();
      for (RecordComponent component : record.getRecordComponents()) {
        columns.put(component.getName(), describe(component.getGenericType()));
      }
      return new AgnosticEncoders.ProductEncoder<>(tag(record), fields(columns), Option.empty());
    }
    AgnosticEncoder<?> plain = JavaTypeInference.encoderFor(type);
    if (plain instanceof AgnosticEncoders.JavaBeanEncoder<?>) {
      throw new IllegalArgumentException("Spark has no column type for " + type);
    }
    return plain;
  }

  private static scala.collection.immutable.List<AgnosticEncoders.EncoderField> fields(
      Map<String, AgnosticEncoder<?>> columns) {
    List<AgnosticEncoders.EncoderField> fields = new ArrayList<>();
    columns.forEach(
        (name, encoder) ->
            fields.add(
                new AgnosticEncoders.EncoderField(
                    name,
                    encoder,
                    encoder.nullable(),
                    Metadata.empty(),
                    Option.empty(),
                    Option.empty())));
    return JavaConverters.asScalaBuffer(fields).toList();
  }

  private static <T> ClassTag<T> tag(Class<T> type) {
    return ClassTag.apply(type);
  }
}
