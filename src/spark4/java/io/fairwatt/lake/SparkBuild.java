package io.fairwatt.lake;

import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoder;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.execution.datasources.FileIndex;
import org.apache.spark.sql.execution.datasources.PartitionDirectory;
import scala.collection.JavaConverters;
import scala.collection.immutable.Seq;

/** What the lake needs to know of the Spark that this jar is built for. */
final class SparkBuild {
  static final SparkLine LINE = SparkLine.SPARK_4;

  private SparkBuild() {}

  /** Spark 4 takes the description itself. */
  static <T> Encoder<T> usable(AgnosticEncoder<T> description) {
    return description;
  }

  /** Spark's FileIndex in Java's types, since Scala 2.12 and 2.13 mean different classes by Seq. */
  abstract static class ListedFileIndex implements FileIndex {
    abstract Path root();

    abstract List<PartitionDirectory> partitions(
        List<Expression> partitionFilters, List<Expression> dataFilters);

    @Override
    public Seq<Path> rootPaths() {
      return JavaConverters.asScalaBuffer(List.of(root())).toList();
    }

    @Override
    public Seq<PartitionDirectory> listFiles(
        Seq<Expression> partitionFilters, Seq<Expression> dataFilters) {
      return JavaConverters.asScalaBuffer(
              partitions(
                  JavaConverters.seqAsJavaList(partitionFilters),
                  JavaConverters.seqAsJavaList(dataFilters)))
          .toList();
    }
  }
}
