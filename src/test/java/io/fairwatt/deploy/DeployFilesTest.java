package io.fairwatt.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.fairwatt.cli.Main;
import io.fairwatt.engine.LakeSettings;
import io.fairwatt.engine.Runner;
import io.fairwatt.engine.Settings;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.Platform;
import io.fairwatt.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks deploy/ against the services' published schemas. No service is called. */
class DeployFilesTest {
  private static final String JOB = "/resources/jobs/fairwatt";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"databricks", "databricks-spark4"})
  void theBundleFitsDatabricksSchema(String line) throws IOException {
    JsonSchema schema =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
            .getSchema(
                new ObjectMapper()
                    .readTree(
                        Reference.file("data/schemas/databricks-bundle.schema.json").toFile()));
    JsonNode bundle = read(line + "/databricks.yml");
    assertThat(schema.validate(bundle)).isEmpty();
    ((ObjectNode) bundle.at(JOB + "/tasks/0/spark_jar_task")).put("main_class", "misspelt");
    assertThat(schema.validate(bundle)).isNotEmpty();
  }

  /** A service takes one whole file, so each has a twin for Spark 4, which must not drift. */
  @ParameterizedTest
  @CsvSource({"databricks,databricks.yml", "emr,step.json", "emr,serverless-job-run.json"})
  void spark4DiffersInItsJarAndRuntimeAlone(String service, String file) throws IOException {
    assertThat(Path.of("deploy", service + "-spark4", file))
        .hasContent(
            Files.readString(Path.of("deploy", service, file))
                .replace("fairwatt.jar", "fairwatt-spark4.jar")
                .replace("-Dquick", "-Dquick -Pspark4")
                .replace("16.4.x-scala2.12", "17.3.x-scala2.13"));
  }

  @Test
  void everyClusterHasADiskAndReadsDeltasLogsAsTheTestedOneDoes() throws IOException {
    JsonNode bundle = read("databricks/databricks.yml");
    // Amazon marks an instance type that has its own disk with a d after its generation.
    assertThat(bundle.at("/variables/node_type/default").asText())
        .matches("[a-z]\\d[a-z]*d[a-z]*\\..*");
    String key = "spark.databricks.delta.snapshotPartitions";
    assertThat(bundle.findValues("new_cluster"))
        .hasSize(2)
        .allMatch(cluster -> cluster.at("/spark_conf/" + key).asInt() == 1);
    for (String file : List.of("spark-submit.sh", "emr/step.json", "emr/serverless-job-run.json")) {
      assertThat(Path.of("deploy", file)).content().contains(key + "=1");
    }
  }

  @Test
  void theBundleRunsOneScheduledJarTaskAtATime() throws IOException {
    JsonNode job = read("databricks/databricks.yml").at(JOB);
    assertThat(job.at("/max_concurrent_runs").asInt()).isOne();
    assertThat(job.at("/schedule/quartz_cron_expression").asText().split(" ")).hasSize(6);
    assertThat(job.at("/tasks/0/new_cluster/spark_version").asText()).isEqualTo("16.4.x-scala2.12");
    assertThat(job.at("/tasks/0/spark_jar_task/main_class_name").asText())
        .isEqualTo(Main.class.getName());
  }

  @ParameterizedTest
  @CsvSource({
    "emr,AddJobFlowSteps,step.json,CONTINUE,CARRY_ON",
    "emr-serverless,StartJobRun,serverless-job-run.json,entryPointArguments,arguments"
  })
  @Platform
  void emrRequestsFitTheServiceModels(
      String service, String operation, String file, String right, String wrong)
      throws IOException, InterruptedException {
    assumeTrue(
        System.getenv("CI") != null
            || Files.exists(Path.of("/usr/lib/python3/dist-packages/botocore")),
        "python3-botocore is not installed");
    String request = Files.readString(Path.of("deploy/emr", file));
    check(service, operation, request).exitsWith(0);
    check(service, operation, Files.readString(Path.of("deploy/emr-spark4", file))).exitsWith(0);
    assertThat(check(service, operation, request.replace(right, wrong)).exitsWith(1))
        .contains(wrong);
  }

  @ParameterizedTest
  @CsvSource({
    "databricks/databricks.yml," + JOB + "/tasks/0/spark_jar_task/parameters",
    "emr/step.json,/Steps/0/HadoopJarStep/Args",
    "emr/serverless-job-run.json,/jobDriver/sparkSubmit/entryPointArguments"
  })
  void theCommandLineAcceptsTheArguments(String file, String pointer) throws IOException {
    Files.writeString(folder.resolve("portfolio.conf"), "valuation.seed = 7");
    List<String> words = new ArrayList<>();
    read(file)
        .at(pointer)
        .forEach(
            word ->
                words.add(
                    word.asText()
                        .replace("${var.root}", folder.toString())
                        .replace("${var.schema}", "main.fairwatt")
                        .replace("${var.managed}", "true")
                        .replace("s3://BUCKET/fairwatt", folder.toString())
                        .replace("{{job.run_id}}", "123")
                        .replace("RUN_ID", "123")));
    assertThat(words).noneMatch(word -> word.contains("://"));
    // What comes before the jar is spark-submit's own.
    List<String> own = words.subList(words.indexOf(folder + "/fairwatt.jar") + 1, words.size());
    Settings settings = Cli.settings(own.toArray(String[]::new));
    assertThat(own.get(0)).isEqualTo("run");
    assertThat(Runner.givenId(settings)).hasValue("123");
    assertThat(settings.seed("valuation.seed")).isEqualTo(7);
    assertThat(LakeSettings.of(settings).path()).isEqualTo(folder + "/lake");
    assertThat(LakeSettings.of(settings).managed()).isEqualTo(file.startsWith("databricks"));
  }

  @Test
  @Platform
  void theDailyScriptLoadsAndThenValuesTheBook() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("portfolio.conf"), "inputs = [curves], book.contracts = contracts.csv");
    Path submit =
        Files.writeString(
            Files.createDirectory(folder.resolve("bin")).resolve("spark-submit"),
            "#!/bin/sh\necho \"$@\"\n");
    assertThat(submit.toFile().setExecutable(true)).isTrue();
    List<String> calls =
        Child.start(
                folder,
                Map.of(
                    "SPARK_HOME",
                    folder.toString(),
                    "FAIRWATT_JAR",
                    submit.toString(),
                    "DAY",
                    "2026-03-02"),
                List.of(
                    Path.of("deploy/daily-book.sh").toAbsolutePath().toString(),
                    folder.toString(),
                    "--master",
                    "local"))
            .exitsWith(0)
            .lines()
            .toList();
    List<String> commands = List.of("ingest", "book");
    assertThat(calls).hasSameSizeAs(commands);
    for (int step = 0; step < 2; step++) {
      String[] own =
          calls
              .get(step)
              .substring(calls.get(step).indexOf("spark-submit ") + "spark-submit ".length())
              .split(" ");
      assertThat(Cli.dryRun(own)).isPresent();
      assertThat(Runner.givenId(Cli.settings(own))).hasValue(commands.get(step) + "-2026-03-02");
      assertThat(
              read("databricks/databricks.yml")
                  .at("/resources/jobs/book/tasks/" + step + "/spark_jar_task/parameters/0")
                  .asText())
          .isEqualTo(own[0])
          .isEqualTo(commands.get(step));
    }
  }

  private Child check(String service, String operation, String request) throws IOException {
    Path file = Files.writeString(folder.resolve("request.json"), request);
    return Child.start(
        folder,
        Map.of(),
        List.of(
            "/usr/bin/python3",
            Path.of("src/test/python/check_aws_request.py").toAbsolutePath().toString(),
            service,
            operation,
            file.toString()));
  }

  /** JSON is YAML too. */
  private static JsonNode read(String file) throws IOException {
    return new YAMLMapper().readTree(Path.of("deploy", file).toFile());
  }
}
