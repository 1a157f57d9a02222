package io.fairwatt.lake;

import io.delta.kernel.expressions.Column;
import io.delta.kernel.expressions.Predicate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BinaryComparison;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.In;
import org.apache.spark.sql.catalyst.expressions.InSet;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Or;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.collection.JavaConverters;

/**
 * Translates Spark's filters into a condition that Delta Kernel tests against each file's
 * statistics. The condition may be weaker than the filters, since Spark applies them to the rows.
 */
final class FileSkipping {
  private static final List<String> COMPARISONS = List.of("=", "<", "<=", ">", ">=");

  private FileSkipping() {}

  /** Empty where no filter can rule out a file. */
  static Optional<Predicate> condition(List<Expression> filters) {
    return filters.stream()
        .flatMap(filter -> translate(filter).stream())
        .reduce(io.delta.kernel.expressions.And::new);
  }

  private static Optional<Predicate> translate(Expression filter) {
    if (filter instanceof And both) {
      return condition(List.of(both.left(), both.right()));
    } else if (filter instanceof Or either) {
      return translate(either.left())
          .flatMap(
              left ->
                  translate(either.right())
                      .map(right -> new io.delta.kernel.expressions.Or(left, right)));
    } else if (filter instanceof BinaryComparison comparison
        && COMPARISONS.contains(comparison.symbol())
        && comparison.right() instanceof Literal literal) {
      return compare(comparison.left(), comparison.symbol(), literal.value());
    } else if (filter instanceof InSet in) {
      return within(in.child(), JavaConverters.setAsJavaSet(in.hset()));
    } else if (filter instanceof In in && in.inSetConvertible()) {
      return within(
          in.value(),
          JavaConverters.seqAsJavaList(in.list()).stream()
              .map(item -> ((Literal) item).value())
              .toList());
    }
    return Optional.empty();
  }

  /** Between the smallest and the largest of the values. */
  @SuppressWarnings("unchecked") // All values have the type of one column.
  private static Optional<Predicate> within(Expression column, Collection<?> values) {
    List<Comparable<Object>> sorted =
        values.stream()
            .filter(Comparable.class::isInstance)
            .map(value -> (Comparable<Object>) value)
            .sorted()
            .toList();
    return sorted.isEmpty()
        ? Optional.empty()
        : compare(column, ">=", sorted.get(0))
            .flatMap(
                from ->
                    compare(column, "<=", sorted.get(sorted.size() - 1))
                        .map(to -> new io.delta.kernel.expressions.And(from, to)));
  }

  private static Optional<Predicate> compare(
      Expression column, String symbol, @Nullable Object value) {
    return column instanceof Attribute attribute && value != null
        ? literal(attribute.dataType(), value)
            .map(literal -> new Predicate(symbol, new Column(attribute.name()), literal))
        : Optional.empty();
  }

  /** Only for the types of keys. Statistics of doubles say nothing of NaN. */
  private static Optional<io.delta.kernel.expressions.Literal> literal(
      DataType type, Object value) {
    if (type.equals(DataTypes.StringType)) {
      return Optional.of(io.delta.kernel.expressions.Literal.ofString(value.toString()));
    } else if (type.equals(DataTypes.DateType)) {
      return Optional.of(io.delta.kernel.expressions.Literal.ofDate((Integer) value));
    } else if (type.equals(DataTypes.TimestampType)) {
      return Optional.of(io.delta.kernel.expressions.Literal.ofTimestamp((Long) value));
    }
    return Optional.empty();
  }
}
