package io.fairwatt.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.testing.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher against S3Proxy on loopback, with fixed keys and no instance metadata. */
class S3IT {
  @TempDir static Path folder;
  private static S3Server server;

  @BeforeAll
  static void start() throws IOException, InterruptedException {
    server = S3Server.start(folder);
    server.put("desk", new byte[0]);
  }

  @AfterAll
  static void stop() {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void settingsInputLakeAndReportsAreAllOnS3() throws IOException, InterruptedException {
    server.put("desk/plants.xlsx", Files.readAllBytes(LocalDemo.workbook()));
    server.put(
        "desk/portfolio.conf",
        "inputs = [plants.xlsx], spark.hadoop.fs.s3a.server-side-encryption-algorithm = AES256"
            .getBytes(StandardCharsets.UTF_8));
    String output =
        launch(
                S3Server.SECRET_KEY,
                "run",
                "--conf",
                "s3a://desk/portfolio.conf",
                "--lake",
                "s3a://desk/lake",
                "--out",
                "s3://desk/out")
            .exitsWith(0);

    Files.writeString(folder.resolve("fair_prices.csv"), server.text("desk/out/fair_prices.csv"));
    LocalDemo.assertSamePrices(folder);
    assertThat(server.text("desk/out/report.html")).contains("demo-mesa-wind");
    assertThat(server.text("desk/out/report.xlsx")).startsWith("PK");
    assertThat(server.text("desk/lake/fair_prices/_delta_log/00000000000000000000.json"))
        .contains(".parquet");
    assertThat(output).doesNotContain(S3Server.SECRET_KEY, "\tat ");
    // The settings file is in the same bucket, and was read before its settings were known.
    assertThat(server.requests())
        .filteredOn(
            request ->
                request.lines().findFirst().orElseThrow().matches(".*PUT.*/desk/(lake|out)/.*"))
        .hasSizeGreaterThan(50)
        .allSatisfy(
            request -> assertThat(request).contains("x-amz-server-side-encryption: AES256"));
    // S3 has no atomic rename, so a commit must be uploaded under its own name, and not be copied
    // there.
    assertThat(server.requests())
        .filteredOn(
            request ->
                request.lines().findFirst().orElseThrow().matches(".*PUT.*/_delta_log/.*json.*"))
        .isNotEmpty()
        .allSatisfy(
            request ->
                assertThat(request)
                    .containsPattern("/_delta_log/\\d{20}\\.json")
                    .doesNotContain("x-amz-copy-source"));
  }

  @Test
  void aMissingBucketIsSaidPlainly() throws IOException, InterruptedException {
    assertThat(launch(S3Server.SECRET_KEY, "value", "--lake", "s3a://absent/lake").exitsWith(2))
        .contains("s3a://absent/lake", "the bucket does not exist")
        .doesNotContain("\tat ");
  }

  @Test
  void aDeniedKeyIsSaidPlainly() throws IOException, InterruptedException {
    assertThat(launch("wrong-secret", "value", "--conf", "s3a://desk/portfolio.conf").exitsWith(2))
        .contains("s3a://desk/portfolio.conf", "access is denied")
        .doesNotContain("\tat ", "wrong-secret");
  }

  /** This process has no SDK, like a run whose launcher saw no S3 address. */
  @Test
  void aMissingSdkIsSaidPlainly() {
    assertThat(new Cli(folder).refuse("ingest", "s3a://desk/plants.xlsx", "--set", endpoint()))
        .contains("FAIRWATT_S3=1");
  }

  /** The keys go through the environment, and so through the chain that production uses. */
  private static Child launch(String secretKey, Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(Path.of("bin/fairwatt").toAbsolutePath().toString()));
    command.addAll(LocalDemo.arguments(arguments));
    command.addAll(
        List.of(
            "--set",
            endpoint(),
            "--set",
            "spark.hadoop.fs.s3a.endpoint.region=us-east-1",
            "--set",
            "spark.hadoop.fs.s3a.path.style.access=true"));
    return Child.start(
        folder,
        Map.of(
            "AWS_ACCESS_KEY_ID",
            S3Server.ACCESS_KEY,
            "AWS_SECRET_ACCESS_KEY",
            secretKey,
            "FAIRWATT_CACHE",
            folder.resolve("sdk cache").toString()),
        command);
  }

  private static String endpoint() {
    return "spark.hadoop.fs.s3a.endpoint=" + server.endpoint();
  }
}
