package io.fairwatt;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import io.fairwatt.api.ApiInternals;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.DemoLake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Makes the manual's lists of settings and tables from the code, and holds the pages to them. */
class ReferenceTest {
  private static final Path RESOURCES = Path.of("src/main/resources/io/fairwatt");
  private static final int LONGEST_DEFAULT = 60;

  @Test
  void theListOfSettingsIsThatOfTheDefaults() throws IOException {
    String root = Files.readString(RESOURCES.resolve("defaults.conf"));
    Map<String, List<String>> groups = new LinkedHashMap<>();
    groups.put(
        "Every command",
        rows("", ConfigFactory.parseString(root.replaceAll("(?m)^include .*", "")).root()));
    for (MatchResult included :
        Pattern.compile("required\\(\"(.*)\"").matcher(root).results().toList()) {
      for (String row :
          rows("", ConfigFactory.parseFile(RESOURCES.resolve(included.group(1)).toFile()).root())) {
        groups
            .computeIfAbsent(row.replaceAll("^\\| `(\\w+).*", "$1"), unused -> new ArrayList<>())
            .add(row);
      }
    }
    StringBuilder page =
        new StringBuilder(
            """
# Settings

What can I set, and what is its default? [Commands](commands.md#settings) explains how to give a setting.
An amount of money is in the currency of its market, and a rate or a share is a fraction, so 0.07 is 7%.

This page is made from the comments in `src/main/resources/io/fairwatt/defaults`. Change those, and not the page.
""");
    groups.forEach(
        (title, rows) ->
            page.append(
                "\n## "
                    + title
                    + "\n\n| Setting | Default | Meaning |\n|---|---|---|\n"
                    + String.join("", rows)));
    assertIsThePage("settings.md", page.toString());
  }

  /** A comment on a block describes all of it. */
  private static List<String> rows(String prefix, ConfigObject block) {
    List<String> rows = new ArrayList<>();
    block.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> entry.getValue().origin().lineNumber()))
        .forEach(
            entry -> {
              ConfigValue value = entry.getValue();
              String key = prefix + entry.getKey();
              List<String> comments = value.origin().comments();
              if (comments.isEmpty()) {
                assertThat(value)
                    .as("The setting %s needs a comment", key)
                    .isInstanceOf(ConfigObject.class)
                    .isNotEqualTo(ConfigFactory.empty().root());
                rows.addAll(rows(key + ".", (ConfigObject) value));
              } else {
                String shown =
                    value
                        .render(ConfigRenderOptions.concise())
                        .replace("\"", "")
                        .replace(",", ", ")
                        .replace(":", " = ");
                rows.add(
                    "| `"
                        + key
                        + "` | "
                        + (shown.length() > LONGEST_DEFAULT
                            ? "In the defaults' file"
                            : "`" + shown + "`")
                        + " |"
                        + String.join("", comments)
                        + " |\n");
              }
            });
    return rows;
  }

  @Test
  void theListOfTablesIsThatOfTheRecords() throws IOException {
    StringBuilder page =
        new StringBuilder(
            """
# Tables

What does each table hold? Every table is a Delta table at `LAKE/NAME`. A table of results also has the column
`run_id`, and its rows count only once that run is `complete` in `runs`. Prices are per MWh, money is in the
market's currency, and rates are fractions. [The lake](../guides/lake.md) shows how to query them.

This page is made from the annotations on the tables' records. Change those, and not the page.
""");
    for (TableSchema<?> table :
        ApiInternals.tables().all().stream()
            .sorted(Comparator.comparing(TableSchema::name))
            .toList()) {
      assertThat(table.about()).as("Describe the table " + table.name()).isNotEmpty();
      page.append(
          "\n## `"
              + table.name()
              + "`\n\n"
              + table.about()
              + (table.hasCsv() ? "" : " A run writes no CSV file of it.")
              + "\n\n| Column | Meaning |\n|---|---|\n");
      for (String column : table.columns()) {
        page.append(
            "| `"
                + column
                + "` | "
                + table
                    .meaning(column)
                    .orElseThrow(
                        () -> new AssertionError("Describe " + table.name() + "." + column))
                + " |\n");
      }
    }
    assertIsThePage("tables.md", page.toString());
  }

  @Test
  void aLakesColumnsCarryTheirDescriptions(@TempDir Path folder) {
    Cli demo = DemoLake.copyTo(folder);
    for (String table : List.of("fair_prices", "hourly_history", "runs")) {
      assertThat(demo.table(table).schema().fields())
          .allSatisfy(
              field ->
                  assertThat(field.metadata().getString("comment"))
                      .isEqualTo(
                          ApiInternals.tables()
                              .named(table)
                              .orElseThrow()
                              .meaning(field.name())
                              .orElseThrow()));
    }
  }

  private static void assertIsThePage(String name, String text) throws IOException {
    Path made = Files.writeString(Path.of("target", name), text);
    assertThat(Path.of("docs/reference", name))
        .as("Copy %s to docs/reference", made)
        .hasSameTextualContentAs(made);
  }
}
