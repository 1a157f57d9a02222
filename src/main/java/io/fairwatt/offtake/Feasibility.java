package io.fairwatt.offtake;

import io.fairwatt.engine.Run;
import io.fairwatt.model.BadInputException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.jspecify.annotations.Nullable;

/** Stores contracts, warns of those that no terms can satisfy, and refuses a run with no other. */
final class Feasibility {
  private Feasibility() {}

  /** Describes each optimised contract among some rows: why it fails, or else nothing at all. */
  interface Failures<B> extends Serializable {
    Stream<String> in(B bundle);
  }

  static <B extends Record> void store(Run run, Dataset<B> rows, Failures<B> failures) {
    List<String> found =
        rows
            .flatMap(
                (FlatMapFunction<B, String>) some -> failures.in(some).distinct().iterator(),
                Encoders.STRING())
            .collectAsList()
            .stream()
            .sorted()
            .toList();
    if (!found.contains("")) {
      throw BadInputException.of("No contract is feasible. %s", found.get(0));
    }
    found.stream().filter(failure -> !failure.isEmpty()).forEach(run::warn);
    run.store(rows);
  }

  static String describe(
      String name, String contract, @Nullable Integer month, double price, String note) {
    return Double.isNaN(price)
        ? name + ", " + contract + (month == null ? "" : ", month " + month) + ": " + note + "."
        : "";
  }
}
