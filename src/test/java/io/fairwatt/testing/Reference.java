package io.fairwatt.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The real data and independent results, which are not part of the project. */
public final class Reference {
  private Reference() {}

  /** Skips the test when the folder is not named, and fails it when the file is missing there. */
  public static Path file(String relative) {
    String folder = System.getenv("FAIRWATT_REFERENCE");
    assumeTrue(folder != null, "FAIRWATT_REFERENCE does not name the reference folder");
    Path file = Path.of(folder, relative).toAbsolutePath();
    assertThat(file).exists();
    return file;
  }

  public static Path workbook() {
    return file("data/assets/HackathonDatasetCleaned.xlsx");
  }

  public static List<Map<String, String>> expected(String name) {
    return csv(file("reference/expected/" + name + ".csv"));
  }

  /** Reads a clean CSV without the product's own reader. Empty cells are null. */
  public static List<Map<String, String>> csv(Path file) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.setHeaderExtractionEnabled(true);
    settings.setMaxCharsPerColumn(-1);
    return new CsvParser(settings)
        .parseAllRecords(file.toFile(), StandardCharsets.UTF_8).stream()
            .map(row -> row.toFieldMap())
            .toList();
  }
}
