package io.fairwatt.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.risk.Vectors;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;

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

  /** One of the fleets or Ontario plants, read without the product's own reader. */
  public static Plant plant(String relative, Market market) throws IOException {
    List<String[]> rows;
    try (BufferedReader text =
        new BufferedReader(
            new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(file("data/" + relative + ".csv.gz"))),
                StandardCharsets.UTF_8))) {
      rows = text.lines().map(line -> line.split(",", -1)).toList();
    }
    int price = Quantity.valueOf(rows.get(0)[2].toUpperCase(Locale.ROOT)).ordinal();
    int[] hours = new int[rows.size() - 1];
    double[][] values = new double[Quantity.COUNT][];
    Arrays.setAll(values, unused -> Vectors.filled(hours.length, Double.NaN));
    for (int i = 0; i < hours.length; i++) {
      String[] row = rows.get(i + 1);
      hours[i] = Market.epochHour(OffsetDateTime.parse(row[0]).toInstant());
      values[Quantity.GEN.ordinal()][i] =
          row[1].isEmpty() ? Double.NaN : Double.parseDouble(row[1]);
      values[price][i] = row[2].isEmpty() ? Double.NaN : Double.parseDouble(row[2]);
    }
    return new Plant(
        new Asset(
            relative,
            market,
            relative.contains("solar") ? Technology.SOLAR : Technology.WIND,
            null),
        History.of(market, hours, values),
        List.of());
  }
}
