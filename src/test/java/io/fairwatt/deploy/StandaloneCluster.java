package io.fairwatt.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A Spark master and two workers with one core each, on loopback. Their class path is target/lib:
 * Spark, Delta and Hadoop, without Fairwatt or its libraries.
 */
record StandaloneCluster(Path home, String url, Child master, List<Child> workers)
    implements AutoCloseable {
  static StandaloneCluster start(Path home) throws IOException, InterruptedException {
    Files.createSymbolicLink(home.resolve("jars"), Path.of("target/lib").toAbsolutePath());
    Files.createFile(home.resolve("RELEASE"));
    Files.copy(Path.of("bin/jvm.options"), home.resolve("jvm.options"));
    Path submit = Files.createDirectories(home.resolve("bin")).resolve("spark-submit");
    // Maven's Spark artifacts hold no scripts; this is what a distribution's comes down to.
    Files.writeString(
        submit,
        """
        #!/bin/sh
        exec "$TEST_JAVA" "@$SPARK_HOME/jvm.options" -Xmx2g -XX:TieredStopAtLevel=1 -XX:+UseSerialGC \\
          -cp "$SPARK_HOME/jars/*:$TEST_CLASSES" org.apache.spark.deploy.SparkSubmit "$@"
        """);
    assertThat(submit.toFile().setExecutable(true)).isTrue();

    int port = Child.freePort();
    String url = "spark://127.0.0.1:" + port;
    Child master = daemon(home, "master.Master", "--port", String.valueOf(port));
    List<Child> workers = new ArrayList<>();
    StandaloneCluster cluster = new StandaloneCluster(home, url, master, workers);
    try {
      master.awaitOutput("I have been elected leader");
      for (String name : List.of("first", "second")) {
        workers.add(
            daemon(
                home,
                "worker.Worker",
                "--cores",
                "1",
                "--memory",
                "1g",
                "--work-dir",
                home.resolve(name).toString(),
                url));
      }
      for (Child worker : workers) {
        worker.awaitOutput("Successfully registered with master");
      }
      return cluster;
    } catch (IOException | InterruptedException | AssertionError e) {
      cluster.close();
      throw e;
    }
  }

  /** Submits the shaded jar through the script in deploy/. */
  Child submit(List<String> arguments) throws IOException {
    return submit(List.of(), arguments);
  }

  /**
   * Submits many command lines as one application, with a Hive metastore on Derby as its catalog.
   */
  Child submitWithHive(List<List<String>> lines) throws IOException {
    return submit(
        List.of(
            "--class",
            Script.class.getName(),
            "--conf",
            "spark.sql.catalogImplementation=hive",
            "--conf",
            "spark.sql.warehouse.dir=" + home.resolve("warehouse"),
            "--conf",
            "spark.hadoop.hive.exec.scratchdir=" + home.resolve("scratch")),
        List.of(Script.write(home, lines)));
  }

  private Child submit(List<String> options, List<String> arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of("deploy/spark-submit.sh").toAbsolutePath().toString(), "--master", url));
    Stream.of(
            "spark.ui.enabled=false",
            "spark.driver.host=127.0.0.1",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "spark.cores.max=2",
            "spark.shuffle.io.maxRetries=0",
            "spark.sql.shuffle.partitions=2",
            "spark.sql.sources.parallelPartitionDiscovery.parallelism=2",
            "spark.sql.codegen.cache.maxEntries=2000",
            "spark.locality.wait=0",
            "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
        .forEach(setting -> command.addAll(List.of("--conf", setting)));
    command.addAll(options);
    command.add("--");
    command.addAll(arguments);
    return Child.start(home, environment(home), command);
  }

  /** Ends an executor of the newest application without warning, as a lost machine would. */
  void killExecutor(String id) {
    workers.stream()
        .flatMap(worker -> worker.process().children())
        .filter(child -> commandLine(child).contains("--executor-id " + id + " "))
        .max(Comparator.comparing(child -> child.info().startInstant().orElseThrow()))
        .orElseThrow()
        .destroyForcibly();
  }

  private static String commandLine(ProcessHandle process) {
    return process.info().commandLine().orElse("");
  }

  @Override
  public void close() {
    workers.forEach(Child::close);
    master.close();
  }

  private static Child daemon(Path home, String type, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Child.JAVA,
                "@" + home.resolve("jvm.options"),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                home.resolve("jars") + "/*",
                "org.apache.spark.deploy." + type,
                "--host",
                "127.0.0.1",
                "--webui-port",
                "0"));
    command.addAll(List.of(arguments));
    return Child.start(home, environment(home), command);
  }

  private static Map<String, String> environment(Path home) {
    return Map.of(
        "SPARK_HOME",
        home.toString(),
        "SPARK_SCALA_VERSION",
        "2.12",
        "TEST_JAVA",
        Child.JAVA,
        "TEST_CLASSES",
        Script.classPath() + ":" + Tools.libraries("hive") + "/*");
  }
}
