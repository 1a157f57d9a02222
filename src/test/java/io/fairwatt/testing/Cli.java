package io.fairwatt.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.api.ApiInternals;
import io.fairwatt.api.Fairwatt;
import io.fairwatt.api.Listener;
import io.fairwatt.cli.Invocation;
import io.fairwatt.cli.Main;
import io.fairwatt.cli.Sessions;
import io.fairwatt.engine.Settings;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.LazySession;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Runs commands in this process, on one shared embedded Spark session. */
public record Cli(Path folder) {
  static {
    System.setProperty("log4j2.configurationFile", "classpath:io/fairwatt/log4j2.properties");
  }

  /** How a command ended. */
  public record Result(int status, String out, String err) {}

  public static SparkSession spark() {
    return new Sessions(new Listener() {}, false).open(Map.of(), Optional.empty());
  }

  /**
   * Checks a command line up to the point where it would start Spark, and gives the settings for
   * that.
   */
  public static Optional<Map<String, String>> dryRun(String... arguments) {
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
    List<Map<String, String>> asked = new ArrayList<>();
    try {
      Invocation.parse(arguments, nowhere)
          .ifPresent(
              invocation ->
                  invocation.run(
                      Fairwatt.on(
                          (settings, folder) -> {
                            asked.add(settings);
                            throw new CancellationException();
                          }),
                      nowhere::print));
    } catch (CancellationException e) {
      return Optional.of(asked.get(0));
    }
    return Optional.empty();
  }

  /** The settings that a command line comes to. */
  public static Settings settings(String... arguments) {
    Fairwatt configured =
        Invocation.parse(arguments, System.out)
            .orElseThrow()
            .configured(Fairwatt.on((settings, folder) -> spark()));
    return ApiInternals.settings(configured);
  }

  public Path lake() {
    return folder.resolve("lake");
  }

  public Path out() {
    return folder.resolve("out");
  }

  /** Runs a command with this folder's lake and output folder. */
  public Result attempt(Object... arguments) {
    List<String> words = new ArrayList<>(Arrays.stream(arguments).map(Object::toString).toList());
    words.addAll(List.of("--lake", lake().toString(), "--out", out().toString()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.execute(
            words.toArray(String[]::new),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8));
    return new Result(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Runs a command that must succeed. */
  public Result run(Object... arguments) {
    Result result = attempt(arguments);
    assertThat(result.status()).as(result.err()).isZero();
    return result;
  }

  /** Runs a command that must be refused as bad input, and gives its message. */
  public String refuse(Object... arguments) {
    Result result = attempt(arguments);
    assertThat(result.status()).as(result.err()).isEqualTo(2);
    assertThat(result.err()).doesNotContain("\tat ");
    return result.err().substring(result.err().indexOf("Error: "));
  }

  public List<Map<String, String>> csv(String table) {
    return Reference.csv(out().resolve(table + ".csv"));
  }

  public Dataset<Row> table(String name) {
    return spark().read().format("delta").load(lake().resolve(name).toString());
  }

  public static Lake openLake(Object folder) {
    return new Lake(
        LazySession.started(spark()),
        folder.toString(),
        Optional.empty(),
        ApiInternals.tables(),
        notice -> {});
  }
}
