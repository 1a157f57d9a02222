package io.fairwatt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.testing.Cli;
import io.fairwatt.testing.DemoLake;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands and links that the README, the manual and the examples show. */
class ManualTest {
  private static final Pattern COMMAND =
      Pattern.compile("(?m)(?:^|^# +|&& )bin/fairwatt ((?:\\\\\n|[^#&\n])+)");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|([^\\s\\\\]+)");

  private static final Pattern LINK = Pattern.compile("]\\(([^)#:]*)(?:#([^)]+))?\\)");
  private static final Pattern FILE = Pattern.compile("(?s)cat > (\\S+) <<'END'\n(.*?\n)END");

  static Stream<Path> pages() {
    return Stream.concat(
            Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")),
            Stream.of("docs", "conf")
                .flatMap(
                    folder ->
                        FileUtils.listFiles(new File(folder), new String[] {"md", "conf"}, true)
                            .stream())
                .map(File::toPath))
        .sorted();
  }

  private static List<String[]> commands(Path page) throws IOException {
    return COMMAND
        .matcher(Files.readString(page))
        .results()
        .map(
            line ->
                WORD.matcher(line.group(1))
                    .results()
                    .map(
                        word ->
                            word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3))
                    .toArray(String[]::new))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyCommandParsesAndEveryLinkLeadsSomewhere(Path page) throws IOException {

    for (String[] command : commands(page)) {
      // Without Spark to wait for, check would read the files that the page only names.
      if (!command[0].equals("check") && !page.endsWith("tutorial.md")) {
        Cli.dryRun(command);
      }
    }
    assertThat(LINK.matcher(Files.readString(page)).results())
        .allSatisfy(
            link -> {
              Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
              assertThat(target).exists();
              if (link.group(2) != null) {
                assertThat(
                        Files.readAllLines(target).stream()
                            .filter(line -> line.startsWith("#"))
                            .map(
                                line ->
                                    line.toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .strip()
                                        .replace(' ', '-')))
                    .contains(link.group(2));
              }
            });
  }

  @Test
  void theTutorialRunsAndPrintsWhatItShows(@TempDir Path folder) throws IOException {
    Path page = Path.of("docs/tutorial.md");
    for (MatchResult file : FILE.matcher(Files.readString(page)).results().toList()) {
      Files.createDirectories(folder.resolve(file.group(1)).getParent());
      Files.writeString(folder.resolve(file.group(1)), file.group(2));
    }
    DemoLake.copyTo(folder);
    List<String[]> commands = commands(page);
    assertThat(commands.get(0)).containsExactly("demo");
    StringBuilder printed = new StringBuilder();
    for (String[] command : commands.subList(1, commands.size())) {
      printed.append(
          new Cli(folder.resolve("desk"))
              .run(
                  Stream.of(command)
                      .map(
                          word ->
                              word.replaceFirst(
                                  "(^|=)(out|desk)/",
                                  "$1" + Matcher.quoteReplacement(folder + "/") + "$2/"))
                      .toArray())
              .out());
    }
    assertThat(Pattern.compile("(?s)```text\n(.*?)```").matcher(Files.readString(page)).results())
        .hasSizeGreaterThan(3)
        .allSatisfy(shown -> assertThat(printed).containsIgnoringWhitespaces(shown.group(1)));
  }

  @Test
  void theReadmesCommandsRun(@TempDir Path folder) throws IOException {
    List<String[]> commands = commands(Path.of("README.md"));
    assertThat(commands.get(0)).containsExactly("demo");
    Cli cli = DemoLake.copyTo(folder);
    Map<String, String> printed = new HashMap<>();
    Map<String, Double> prices = new HashMap<>();
    for (String[] command : commands.subList(1, commands.size())) {
      printed.put(
          command[0],
          cli.run(
                  Stream.concat(
                          Stream.of(command), Stream.of("--set", "valuation.sensitivities=false"))
                      .map(word -> word.replaceFirst("^out/", cli.out() + "/"))
                      .toArray())
              .out());
      if (command[0].equals("run")) {
        cli.csv("fair_prices")
            .forEach(row -> prices.put(series(row::get), Double.valueOf(row.get("price"))));
      }
    }
    // The demo's workbook holds the demo's plants, so it must get their prices.
    assertThat(cli.table("fair_prices").where("run_id = '" + DemoLake.RUN_ID + "'").collectAsList())
        .hasSameSizeAs(prices.keySet())
        .allSatisfy(
            row ->
                assertThat(prices.get(series(row::getAs)))
                    .isCloseTo(row.<Double>getAs("price"), within(1e-6)));
    String valued = printed.get("value").replaceAll("(?s).*\nRun (\\S+) is in.*", "$1");
    assertThat(printed.get("runs")).containsPattern(valued + " +value +complete");
    try (ReadableWorkbook exported =
        new ReadableWorkbook(new File(printed.get("export").strip()))) {
      assertThat(exported.getFirstSheet().read())
          .hasSize(1 + cli.csv("fair_prices").size())
          .last()
          .matches(row -> row.getCellText(row.getCellCount() - 1).equals(valued));
    }
  }

  private static String series(Function<String, Object> column) {
    return Stream.of("asset", "model", "policy", "product", "level")
        .map(column)
        .toList()
        .toString();
  }

  @Test
  void theAssetsExampleLoadsAWholeSheet(@TempDir Path folder) throws IOException {
    DemoLake.copyTo(folder);
    Path conf =
        Files.copy(
            Path.of("conf/assets.conf"),
            Files.createDirectory(folder.resolve("conf")).resolve("assets.conf"));
    Cli cli = new Cli(folder.resolve("own"));
    cli.run("ingest", "--conf", conf);
    assertThat(cli.csv("data_quality"))
        .filteredOn(row -> !row.get("count").equals("0"))
        .extracting(row -> row.get("asset") + " " + row.get("check") + " " + row.get("count"))
        .containsExactly("prairie forwards 120", "prairie hours 26304");
  }
}
