package io.fairwatt.lake;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BindReferences;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.Predicate;
import org.apache.spark.sql.catalyst.expressions.package$;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.PartitionDirectory;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.JavaConverters;

/**
 * Lets Spark's own Parquet reader scan the files that Delta Kernel lists. Spark hands over a
 * query's filters, so partitions are pruned and files skipped as by delta-spark.
 */
final class SnapshotFiles extends SparkBuild.ListedFileIndex {
  private final TableSnapshot snapshot;
  private final StructType columns;

  private final java.util.function.Predicate<TableSnapshot.DataFile> wanted;

  private SnapshotFiles(
      TableSnapshot snapshot, java.util.function.Predicate<TableSnapshot.DataFile> wanted) {
    this.wanted = wanted;
    this.snapshot = snapshot;
    columns = (StructType) DataType.fromJson(snapshot.columns().toJson());
  }

  static Dataset<Row> frame(SparkSession spark, TableSnapshot snapshot) {
    return frame(spark, snapshot, file -> true);
  }

  /** The rows of some of the table's files. */
  static Dataset<Row> frame(
      SparkSession spark,
      TableSnapshot snapshot,
      java.util.function.Predicate<TableSnapshot.DataFile> wanted) {
    SnapshotFiles index = new SnapshotFiles(snapshot, wanted);
    // Kernel writes modern dates, but not the mark by which Spark would know it.
    scala.collection.immutable.Map<String, String> options =
        new scala.collection.immutable.Map.Map1<>("datetimeRebaseMode", "CORRECTED");
    return spark.baseRelationToDataFrame(
        new HadoopFsRelation(
            index,
            index.partitionSchema(),
            index.columns.asNullable(),
            Option.empty(),
            new ParquetFileFormat(),
            options,
            spark));
  }

  @Override
  List<PartitionDirectory> partitions(
      List<Expression> partitionFilters, List<Expression> dataFilters) {
    List<TableSnapshot.DataFile> files =
        FileSkipping.condition(dataFilters).map(snapshot::files).orElseGet(snapshot::files);
    List<PartitionDirectory> partitions = new ArrayList<>();
    for (List<TableSnapshot.DataFile> partition :
        files.stream()
            .filter(wanted)
            .collect(groupingBy(TableSnapshot.DataFile::partition, LinkedHashMap::new, toList()))
            .values()) {
      TableSnapshot.DataFile first = partition.get(0);
      // Spark does not test these filters again on the rows, so its own evaluation must decide.
      if (partitionFilters.stream().allMatch(filter -> holds(filter, first))) {
        partitions.add(
            PartitionDirectory.apply(
                values(first, snapshot.partitionColumns()),
                partition.stream().map(SnapshotFiles::status).toArray(FileStatus[]::new)));
      }
    }
    return partitions;
  }

  @Override
  Path root() {
    return new Path(snapshot.location());
  }

  @Override
  public String[] inputFiles() {
    return snapshot.files().stream()
        .map(file -> status(file).getPath().toUri().toString())
        .toArray(String[]::new);
  }

  /** A version never changes. */
  @Override
  public void refresh() {}

  @Override
  public long sizeInBytes() {
    return snapshot.files().stream().mapToLong(file -> file.status().getSize()).sum();
  }

  @Override
  public StructType partitionSchema() {
    return new StructType(
        snapshot.partitionColumns().stream().map(columns::apply).toArray(StructField[]::new));
  }

  private boolean holds(Expression filter, TableSnapshot.DataFile file) {
    List<Attribute> attributes = JavaConverters.seqAsJavaList(filter.references().toSeq());
    Expression bound =
        BindReferences.bindReference(
            filter, package$.MODULE$.AttributeSeq(filter.references().toSeq()), false);
    return Predicate.createInterpreted(bound)
        .eval(values(file, attributes.stream().map(Attribute::name).toList()));
  }

  private InternalRow values(TableSnapshot.DataFile file, List<String> partitionColumns) {
    return new GenericInternalRow(
        partitionColumns.stream()
            .map(name -> internal(snapshot.partitionValue(file, name)))
            .toArray());
  }

  private static @Nullable Object internal(@Nullable Object value) {
    return value instanceof LocalDate date
        ? (Object) Math.toIntExact(date.toEpochDay())
        : UTF8String.fromString((String) value);
  }

  private static FileStatus status(TableSnapshot.DataFile file) {
    return new FileStatus(
        file.status().getSize(),
        false,
        0,
        0,
        file.status().getModificationTime(),
        new Path(file.status().getPath()));
  }
}
