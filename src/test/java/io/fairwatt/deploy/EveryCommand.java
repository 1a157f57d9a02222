package io.fairwatt.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.cli.Invocation;
import io.fairwatt.cli.Main;
import io.fairwatt.testing.Once;
import io.fairwatt.testing.PlantFiles;
import io.fairwatt.testing.Reference;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Every command but the demo on one small plant, with what this process makes of them. */
final class EveryCommand {
  private static final List<String> LINES =
      List.of(
          "check IN/plant.csv",
          "ingest IN/plant.csv --set ingest.as-of=2025-10-31",
          "ingest-prices IN/prices.csv --set prices.market=ERCOT",
          "ingest-prices IN/revised.csv --set prices.market=ERCOT",
          "ingest IN/plant.csv --set ingest.as-of=2025-11-03 --dry-run",
          "ingest IN/plant.csv --set ingest.as-of=2025-11-04",
          "remove curve o'plant 2025-11-04",
          "maintain",
          "run IN/earlier.csv --set run.id=first --set ingest.as-of=2025-10-31",
          "value --replay first",
          "report --run first",
          "report --compare first",
          "export fair_prices --run first",
          "runs",
          "backtest",
          "book IN/contracts.csv --set run.id=book",
          "hedge",
          "stress",
          "statement --set statement.counterparty=Utility --set statement.month=2024-12",
          "bid --set bid.draws=20 --set bid.frontier-betas=[0.5] --set bid.frontier-mus=[0]",
          "ppa --set ppa.draws=50",
          "hybrid --set hybrid.draws=10 --set hybrid.years=20",
          "storage",
          "storage --set storage.asset=o'plant --set storage.outlook.simulations=9",
          "finance --set finance.node=WEST",
          "finance --set finance.asset=o'plant --set finance.plant.capacity-mw=100 --set finance.plant.capex-per-kw=1200 --set finance.plant.opex-per-kw=30 --set finance.plant.life-years=5",
          "option --set option.project=battery --set finance.node=WEST --set option.paths=100");

  private EveryCommand() {}

  /** The command lines for a lake and a folder of outputs. */
  static List<List<String>> lines(Path lake, Path out) {
    List<List<String>> lines = new ArrayList<>();
    for (String line : LINES) {
      List<String> words = new ArrayList<>();
      Stream.of(line.split(" ")).forEach(word -> words.add(word.replace("IN/", inputs() + "/")));
      if (!words.contains("--replay")) {
        words.addAll(PlantFiles.QUICK);
      }
      words.addAll(
          List.of(
              "--lake",
              lake.toString(),
              "--out",
              out.resolve(lines.size() + "-" + words.get(0)).toString()));
      lines.add(words);
    }
    return lines;
  }

  /** The files hold every digit, so equal text means equal bits. */
  static void assertSameFigures(Path out) {
    assertThat(LINES.stream().map(line -> line.split(" ")[0]).distinct())
        .as("A new command needs a line here")
        .containsExactlyInAnyOrderElementsOf(
            Invocation.grammar().getSubcommands().keySet().stream()
                .filter(name -> !name.equals("demo"))
                .toList());
    Path local = localOutput();
    List<Path> tables = tables(local);
    assertThat(tables(out)).hasSizeGreaterThan(LINES.size()).isEqualTo(tables);
    for (Path table : tables) {
      assertThat(rows(out.resolve(table)))
          .as(table.toString())
          .isEqualTo(rows(local.resolve(table)));
    }
  }

  /** A folder for each line, with what this process wrote. */
  static Path localOutput() {
    return Once.folder("every-command", EveryCommand::runLocally).resolve("out");
  }

  private static void runLocally(Path folder) {
    for (List<String> words : lines(folder.resolve("lake"), folder.resolve("out"))) {
      PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
      ByteArrayOutputStream err = new ByteArrayOutputStream();
      assertThat(Main.execute(words.toArray(String[]::new), nowhere, new PrintStream(err)))
          .as(err::toString)
          .isZero();
    }
  }

  private static List<Path> tables(Path out) {
    return FileUtils.listFiles(out.toFile(), new String[] {"csv"}, true).stream()
        .map(file -> out.relativize(file.toPath()))
        .sorted()
        .toList();
  }

  private static List<Map<String, String>> rows(Path file) {
    List<Map<String, String>> rows = Reference.csv(file);
    rows.forEach(row -> row.remove("run_id"));
    return rows;
  }

  private static Path inputs() {
    return Once.folder(
        "every-input",
        folder -> {
          PlantFiles.write(folder.resolve("plant.csv"), "o'plant");
          Files.writeString(folder.resolve("earlier.csv"), PlantFiles.text(2023, "o'plant"));
          Files.writeString(
              folder.resolve("contracts.csv"),
              """
    contract,counterparty,asset,structure,start,end,strike,share,mw
    ppa,Utility,o'plant,pap_hub,2024-12-01,2026-06-30,38,0.3,
    swap,Bank,o'plant,swap_peak,2026-02-10,2026-12-31,48,,2
    """);
          StringBuilder prices = new StringBuilder("time,node,price\n");
          for (int hour = 0; hour < 8760; hour++) {
            Instant time = Instant.parse("2023-01-01T06:00:00Z").plusSeconds(3600L * hour);
            prices.append(
                time
                    + ",WEST,"
                    + (hour * 37 % 24 * 5 + hour % 7)
                    + "\n"
                    + time
                    + ",EAST,"
                    + hour * 11 % 61
                    + "\n");
          }
          Files.writeString(folder.resolve("prices.csv"), prices);
          Files.writeString(
              folder.resolve("revised.csv"), "time,node,price\n2023-06-01T05:00:00Z,WEST,900\n");
        });
  }
}
