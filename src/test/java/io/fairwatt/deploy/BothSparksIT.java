package io.fairwatt.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.cli.Main;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.Reference;
import io.fairwatt.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The jar for Spark 4 against this process, which has Spark 3.5: a valuation on the launcher's
 * Spark 4.1, and every command on the services' 4.0.
 */
class BothSparksIT {
  private static final String EXACT = "valuation.quantile-method=exact";
  @TempDir static Path folder;
  private static Cli three;
  private static Cli four;

  @BeforeAll
  static void runBoth() throws IOException, InterruptedException {
    Path workbook =
        System.getenv("FAIRWATT_REFERENCE") == null ? LocalDemo.workbook() : Reference.workbook();
    three = new Cli(folder.resolve("three"));
    four = new Cli(folder.resolve("four"));
    // The launcher builds the jar. The other reader is the one that differs between the builds.
    try (Child launcher =
        Child.start(
            folder,
            Map.of("FAIRWATT_SPARK", "4"),
            LocalDemo.arguments(
                Path.of("bin/fairwatt").toAbsolutePath(),
                "run",
                workbook,
                "--lake",
                four.lake(),
                "--out",
                four.out(),
                "--set",
                EXACT,
                "--set",
                "run.id=four",
                "--set",
                "ingest.excel-reader=spark-excel"))) {
      three.run(
          LocalDemo.arguments("run", workbook, "--set", EXACT, "--set", "run.id=three").toArray());
      launcher.exitsWith(0);
    }
    assertThat(LocalDemo.prices(four.out())).isNotEmpty().isEqualTo(LocalDemo.prices(three.out()));

    List<List<String>> lines =
        new ArrayList<>(EveryCommand.lines(folder.resolve("lake"), folder.resolve("out")));
    lines.add(
        List.of(
            "value",
            "--replay",
            "three",
            "--set",
            "run.id=again",
            "--lake",
            three.lake().toString(),
            "--out",
            folder.resolve("replayed").toString()));
    java(
            "fairwatt-spark4.jar",
            Tools.libraries("spark40").toString(),
            Script.class,
            Script.write(folder, lines))
        .exitsWith(0);
  }

  @Test
  void everyCommandGivesTheSameFigures() {
    EveryCommand.assertSameFigures(folder.resolve("out"));
  }

  @Test
  void eachReplaysTheOthersRunAndExtendsItsLake() {
    List<Map<String, String>> prices = LocalDemo.prices(three.out());
    assertThat(LocalDemo.prices(folder.resolve("replayed"))).isEqualTo(prices);
    assertThat(three.table("fair_prices").where("run_id = 'again'").count())
        .isEqualTo(prices.size());

    assertThat(four.run("value", "--replay", "four").out()).doesNotContain("Run four");
    assertThat(LocalDemo.prices(four.out())).isEqualTo(prices);
  }

  @Test
  void spark4TurnsOnNoTableFeature() throws IOException {
    List<String> protocols = new ArrayList<>();
    for (File commit :
        FileUtils.listFiles(folder.resolve("lake").toFile(), new String[] {"json"}, true)) {
      Files.readAllLines(commit.toPath()).stream()
          .filter(line -> line.startsWith("{\"protocol\""))
          .forEach(protocols::add);
    }
    assertThat(protocols)
        .containsOnly("{\"protocol\":{\"minReaderVersion\":1,\"minWriterVersion\":2}}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fairwatt.jar", "fairwatt-spark4.jar"})
  void eachJarHoldsTheNoticesThatItsLibrariesAskFor(String name) throws IOException {
    StringBuilder texts = new StringBuilder();
    try (FileSystem jar = FileSystems.newFileSystem(Path.of("target", name));
        Stream<Path> files = Files.walk(jar.getPath("META-INF/licenses"))) {
      assertThat(Files.readString(jar.getPath("META-INF/NOTICE")))
          .isEqualTo(Files.readString(Path.of("NOTICE")));
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        texts.append(Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    assertThat(texts)
        .contains(
            "Optimatika",
            "Hipparchus",
            "Argonne National",
            "FasterXML.com",
            "Graph Builder",
            "Apache POI",
            "Apache ECharts");
  }

  @Test
  void eachJarOnTheOthersSparkNamesTheRightOne() throws IOException, InterruptedException {
    try (Child old = java("fairwatt.jar", "spark4/lib", Main.class, "value");
        Child young = java("fairwatt-spark4.jar", "lib", Main.class, "value")) {
      assertThat(old.exitsWith(2)).contains("Use fairwatt-spark4.jar").doesNotContain("\tat ");
      assertThat(young.exitsWith(2)).contains("Use fairwatt.jar").doesNotContain("\tat ");
    }
  }

  private static Child java(String jar, String spark, Class<?> main, String argument)
      throws IOException {
    Path target = Path.of("target").toAbsolutePath();
    return Child.start(
        folder,
        Map.of(),
        List.of(
            Child.JAVA,
            "@" + Path.of("bin/jvm.options").toAbsolutePath(),
            "-Xmx2g",
            "-XX:TieredStopAtLevel=1",
            "-XX:ReservedCodeCacheSize=400m",
            "-XX:+UseParallelGC",
            "-Dlog4j2.configurationFile=classpath:io/fairwatt/log4j2.properties",
            "-cp",
            String.join(
                ":",
                target.resolve(jar).toString(),
                target.resolve(spark) + "/*",
                Script.classPath()),
            main.getName(),
            argument));
  }
}
