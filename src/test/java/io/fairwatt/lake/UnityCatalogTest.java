package io.fairwatt.lake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fairwatt.api.ApiInternals;
import io.fairwatt.api.Fairwatt;
import io.fairwatt.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Unity Catalog asks for, on stand-ins: a folder for a volume, and Spark's own catalog. */
class UnityCatalogTest {
  private static final TableSchema<LakeTest.Level> LEVELS = TableSchema.of(LakeTest.Level.class);
  private final SparkSession spark = Cli.spark().newSession();
  @TempDir Path volume;

  @BeforeEach
  void mount() {
    spark.conf().set(FileStore.VOLUMES, volume.toString());
  }

  @AfterEach
  void dropSchema() {
    spark.sql("DROP SCHEMA IF EXISTS managed CASCADE");
  }

  private Lake lake(String name, Optional<String> schema) {
    return new Lake(
        LazySession.started(spark),
        volume.resolve(name).toString(),
        schema,
        ApiInternals.tables(),
        notice -> {});
  }

  private static void replaceLevel(Lake lake, String name, double value) {
    InputChange.ChangedRows rows =
        new InputChange.OnDriver(List.of(new LakeTest.Level(name, value)));
    lake.load(
        List.of(),
        List.of(
            new InputChange.Replace(LEVELS, rows, "name = " + Sql.text(name), List.of("name"))));
  }

  @Test
  void managedTablesAreReachedByNameAlone() throws IOException {
    try (Lake lake = lake("lake", Optional.of("managed"))) {
      replaceLevel(lake, "a", 1);
      LakeTest.upsert(lake, LEVELS, List.of(new LakeTest.Level("b", 2)), List.of());
      replaceLevel(lake, "a", 3);
      assertThat(volume.resolve("lake/_fairwatt/turns")).isNotEmptyDirectory();
    }
    try (Stream<Path> files = Files.walk(volume)) {
      assertThat(files.filter(Files::isRegularFile).map(file -> file.getFileName().toString()))
          .containsExactlyInAnyOrder("format", "schema");
    }
    try (Lake lake = lake("lake", Optional.empty())) {
      assertThat(lake.version("levels")).isEqualTo(2);
      assertThat(LEVELS.collect(spark.table("managed.levels")))
          .containsExactlyInAnyOrder(new LakeTest.Level("a", 3), new LakeTest.Level("b", 2));
      assertThat(LEVELS.collect(lake.read("levels", 0)))
          .containsExactly(new LakeTest.Level("a", 1));
      assertThatThrownBy(() -> lake.delta("levels").vacuum(24 * 730))
          .hasMessageContaining("low retention period");

      lake.files().delete(lake.read("levels", 0).inputFiles()[0]);
      assertThatThrownBy(() -> lake.read("levels", 0))
          .hasMessageContaining("does not hold version 0");
    }
  }

  @Test
  void aLakeAndItsSchemaAreNeverParted() {
    try (Lake folders = lake("folders", Optional.empty());
        Lake first = lake("first", Optional.of("managed"));
        Lake second = lake("second", Optional.of("managed"))) {
      folders.claim();
      first.claim();
      spark.sql("CREATE TABLE managed.runs (run_id STRING) USING parquet");
      assertThatThrownBy(second::claim).hasMessageContaining("has a table runs already");
    }
    assertThatThrownBy(() -> lake("folders", Optional.of("managed")))
        .hasMessageContaining("its own folder");
    assertThatThrownBy(() -> lake("first", Optional.of("other")))
        .hasMessageContaining("the schema managed");
    dropSchema();
    assertThatThrownBy(() -> lake("first", Optional.empty()))
        .hasMessageContaining("catalog does not have");
  }

  @Test
  void settingsThatWouldLoseTheTablesAreRefused() {
    Fairwatt fairwatt = Fairwatt.on(spark, volume.resolve("lake").toString());
    assertThatThrownBy(fairwatt.with("lake.managed", "true")::runs)
        .hasMessageContaining("needs a schema");
    Fairwatt named = fairwatt.with("lake.catalog", "managed");
    assertThatThrownBy(named::runs).hasMessageContaining("registers no table on a volume");
    assertThatThrownBy(named.with("lake.managed", "true")::runs)
        .hasMessageContaining("needs a lasting catalog");
  }

  @Test
  void writesStayOnTheCallingThreadAndAllRunDespiteAFailure() {
    List<Thread> threads = new ArrayList<>();
    Runnable failing =
        () -> {
          throw new IllegalStateException("denied");
        };
    assertThatThrownBy(
            () ->
                Parallel.run(
                    FileStore.of(spark),
                    List.of(failing, () -> threads.add(Thread.currentThread()))))
        .hasMessage("denied");
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void aFileOnAVolumeIsWrittenInOnePassWithNoDraftBesideIt() {
    FileStore files = FileStore.of(spark);
    String file = volume.resolve("out/prices.csv").toString();
    files.writeText(file, "every row");
    assertThatThrownBy(
            () ->
                files.write(
                    file,
                    out -> {
                      assertThat(volume.resolve("out").toFile().list())
                          .containsExactly("prices.csv");
                      throw new IllegalStateException("lost an executor");
                    }))
        .hasMessage("lost an executor");
    assertThat(files.readText(file)).isEqualTo("every row");
  }

  @Test
  void sparkGetsAVolumesBarePathAndAMacsDiskStaysLocal() {
    FileStore databricks = new FileStore(Map.of(FileStore.VOLUMES, "/Volumes"));
    assertThat(databricks.forSpark("dbfs:/Volumes/main/a b")).isEqualTo("/Volumes/main/a b");
    assertThat(new FileStore(Map.of()).forSpark("/Volumes/disk")).isEqualTo("file:/Volumes/disk");
  }

  @Test
  void theWrongJarNamesTheRightOne() {
    assertThatThrownBy(() -> SparkLine.SPARK_3.require("4.0.0", "2.13.16"))
        .hasMessageContaining("Use fairwatt-spark4.jar");
    assertThatThrownBy(() -> SparkLine.SPARK_4.require("3.5.6-amzn-1", "2.12.18"))
        .hasMessageContaining("Use fairwatt.jar");
    assertThatThrownBy(() -> SparkLine.SPARK_3.require("3.5.2", "2.13.16"))
        .hasMessageContaining("Fairwatt has jars for");
  }
}
