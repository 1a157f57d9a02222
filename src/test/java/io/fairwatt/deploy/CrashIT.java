package io.fairwatt.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.testing.Cli;
import io.fairwatt.testing.PlantFiles;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only separate processes show: kills, rivals, another locale and a small heap. */
class CrashIT {
  @TempDir Path folder;

  private Child launch(Cli cli, String javaOptions, Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(Path.of("bin/fairwatt").toAbsolutePath().toString()));
    Stream.of(arguments).forEach(argument -> command.add(argument.toString()));
    command.addAll(List.of("--lake", cli.lake().toString(), "--out", cli.out().toString()));
    return Child.start(
        folder, Map.of("FAIRWATT_MEMORY", "1g", "FAIRWATT_JAVA_OPTS", javaOptions), command);
  }

  private static List<String> prices(Cli cli) {
    return cli.csv("fair_prices").stream().map(row -> row.get("price")).toList();
  }

  private static boolean committed(Cli cli, String table, int version) {
    return Files.exists(
        cli.lake()
            .resolve(table)
            .resolve(String.format(Locale.ROOT, "_delta_log/%020d.json", version)));
  }

  @Test
  void killsAndRivalsNeitherLoseNorDoubleARow() throws Exception {
    Cli cli = new Cli(folder);
    cli.run(
        PlantFiles.quick(
            "run", PlantFiles.write(folder.resolve("a.csv"), "a"), "--set", "run.id=first"));
    List<String> first = prices(cli);

    Path second = PlantFiles.write(folder.resolve("b.csv"), "b");
    try (Child ingest = launch(cli, "", "ingest", second)) {
      ingest.await(
          () ->
              committed(cli, "assets", 1)
                  || committed(cli, "forward_curves", 1)
                  || committed(cli, "hourly_history", 1));
    }
    assertThat(cli.run(PlantFiles.quick("value")).err()).contains("Undoing a load");
    assertThat(prices(cli)).isEqualTo(first);
    assertThat(cli.table("hourly_history").count()).isEqualTo(8784);
    cli.run("ingest", second);
    assertThat(cli.table("hourly_history").count()).isEqualTo(2 * 8784);

    Object[] value = PlantFiles.quick("value", "--set", "run.id=second");
    try (Child killed = launch(cli, "", value)) {
      killed.await(() -> committed(cli, "diagnostics", 2) || committed(cli, "fair_prices", 2));
    }
    assertThat(cli.run("runs").out()).contains("first").doesNotContain("second");
    cli.run("export", "fair_prices");
    assertThat(prices(cli)).isEqualTo(first);

    try (Child abroad =
            launch(
                cli,
                "-Duser.timezone=Asia/Kathmandu -Duser.language=tr -Duser.country=TR",
                PlantFiles.quick("run", second, "--set", "run.id=abroad"));
        Child retry = launch(cli, "", value)) {
      abroad.exitsWith(0);
      retry.exitsWith(0);
    }
    assertThat(cli.table("hourly_history").count()).isEqualTo(2 * 8784);
    cli.run("export", "fair_prices", "--run", "second");
    List<String> both = prices(cli);
    assertThat(both).hasSize(2 * first.size()).startsWith(first.toArray(String[]::new));
    cli.run("export", "fair_prices", "--run", "abroad");
    assertThat(prices(cli)).isEqualTo(both);
  }

  @Test
  void inputsPastALimitAreRefusedWithinOneGigabyte() throws Exception {
    Path inputs = Files.createDirectory(folder.resolve("in"));
    String header = "Date,HE,Gen,RT Hub\n";
    gzip(inputs.resolve("rows ERCOT.csv.gz"), header, "2024-01-16,24,1,1\n".repeat(1000), 5001);
    gzip(inputs.resolve("cell MISO.csv.gz"), header, "9".repeat(1 << 20), 200);
    try (RandomAccessFile sparse =
        new RandomAccessFile(folder.resolve("size.csv").toFile(), "rw")) {
      sparse.setLength(3L << 30);
    }
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(inputs.resolve("bomb CAISO.xlsx")))) {
      zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
      zip.write(new byte[100 << 20]);
    }
    Files.writeString(
        inputs.resolve("good.csv"), "Asset,Market," + header + "good,ERCOT,2024-01-16,24,1,1\n");
    assertThat(
            launch(
                    new Cli(folder),
                    "",
                    "ingest",
                    inputs,
                    folder.resolve("size.csv"),
                    "--set",
                    "ingest.on-error=skip")
                .exitsWith(0))
        .contains(
            "limit of 5,000,000 rows",
            "limit of 32,767 characters",
            "limit of 2,048 MB",
            "unzips to over 200 times");
  }

  private static void gzip(Path file, String head, String body, int times) throws IOException {
    try (Writer out =
        new OutputStreamWriter(
            new GZIPOutputStream(Files.newOutputStream(file)), StandardCharsets.UTF_8)) {
      out.write(head);
      for (int i = 0; i < times; i++) {
        out.write(body);
      }
    }
  }
}
