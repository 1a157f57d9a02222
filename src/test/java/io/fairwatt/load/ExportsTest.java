package io.fairwatt.load;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.files.asset.LoadBlock;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.testing.Reference;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.TestFactory;

/** Reads each export in the shared data, and compares with the results that came with them. */
class ExportsTest {

  static Stream<Named<Map<String, String>>> rows() {
    return Reference.csv(Reference.file("data/exports/expected.csv")).stream()
        .filter(row -> !row.get("kind").equals("contracts"))
        .map(row -> Named.of(row.get("file"), withoutNulls(row)));
  }

  @TestFactory
  Stream<DynamicTest> everyExportIsReadRight() {
    return DynamicTest.stream(rows(), ExportsTest::verify);
  }

  private static void verify(Map<String, String> row) {
    Path file = Reference.file("data/exports/" + row.get("file"));
    String settings =
        row.get("settings").replace(" | ", "\n").replace("FILE", '"' + file.toString() + '"')
            + "\n";
    switch (row.get("kind")) {
      case "prices" -> verifyPrices(row, file, settings);
      case "meter" -> verifyMeter(row, settings);
      default -> verifyCurve(row.get("file"), settings);
    }
  }

  private static void verifyPrices(Map<String, String> row, Path file, String settings) {
    String shown = Loads.check(settings + "inputs = [\"" + file + "\"]");
    if (row.get("file").startsWith("BE-zeros")) {
      assertThat(shown).contains("the last 48 hours", "zero");
      return;
    }
    NavigableMap<String, NavigableMap<Instant, Double>> series = Loads.prices(file, settings);
    if (row.get("hours").isEmpty()) {
      assertThat(series)
          .isEqualTo(
              Map.of("SPP RT TEST_HUB", Map.of(Instant.parse("2025-07-15T13:55:00Z"), 212.5)));
      return;
    }
    Map<Instant, Double> hours =
        series.lastEntry().getValue().entrySet().stream()
            .collect(
                groupingBy(
                    price -> price.getKey().truncatedTo(ChronoUnit.HOURS),
                    Collectors.averagingDouble(Map.Entry::getValue)));
    assertThat(hours).hasSize(Integer.parseInt(row.get("hours")));
    assertThat(Collections.min(hours.keySet())).isEqualTo(Instant.parse(row.get("first_hour_utc")));
    assertThat(hours.values().stream().mapToDouble(price -> price).average().orElseThrow())
        .isCloseTo(Double.parseDouble(row.get("mean_price")), within(6e-5));
    Pattern.compile("(?:run|market|provider) ([A-Z]\\w+)")
        .matcher(row.get("right"))
        .results()
        .forEach(word -> assertThat(series.lastKey().split(" ")).contains(word.group(1)));
    assertThat(series)
        .hasSize(
            row.get("right").contains("two nodes")
                ? 2
                : row.get("right").contains("five services") ? 5 : 1);
    assertThat(shown)
        .contains(row.get("hours") + " hours, starting from " + row.get("first_hour_utc"));
  }

  private static void verifyMeter(Map<String, String> row, String settings) {
    String mended = settings;
    Map<String, String> choice = Map.of("Register", "Injection", "DUID", "TESTWF1");
    String names = row.get("or_message_names");
    if (choice.containsKey(names)) {
      BadInputException error = Loads.refusal(() -> Loads.check(settings));
      assertThat(error).hasMessageContaining("'" + names + "'");
      mended +=
          error.advice().stream()
              .filter(advice -> advice.contains(choice.get(names)))
              .findFirst()
              .orElseThrow();
    } else if (names.equals("time-zone")) {
      Matcher advice =
          Pattern.compile("set (ingest.time-zone = \\S+)").matcher(Loads.check(settings));
      assertThat(advice.find()).isTrue();
      mended += advice.group(1);
    }
    History history = Loads.table(mended).measured().hours().history();
    assertThat(history.size()).isEqualTo(Integer.parseInt(row.get("hours")));
    assertThat(Market.instant(history.epochHours()[0]))
        .isEqualTo(Instant.parse(row.get("first_hour_utc")));
    assertThat(Arrays.stream(history.series(Quantity.GEN)).sum())
        .isCloseTo(Double.parseDouble(row.get("sum_gen_mwh")), within(6e-5));
  }

  private static void verifyCurve(String file, String settings) {
    List<ParsedTable.ParsedQuote> quotes = Loads.table(settings).quotes();
    if (file.equals("DE-hourly-forward-curve.csv")) {
      verifyHourlyCurve(file, quotes);
      return;
    }
    assertThat(
            quotes.stream()
                .map(
                    quote ->
                        quote.asOf()
                            + " "
                            + quote.delivery().first()
                            + "x"
                            + quote.delivery().months()
                            + " "
                            + quote.block()
                            + " "
                            + quote.price()))
        .containsExactlyInAnyOrder(
            switch (file) {
              case "DE-forwards-timestamp-is-trade-date.csv" ->
                  new String[] {
                    "2025-10-14 2026-01x3 BASE 96.5",
                    "2025-10-14 2026-04x3 BASE 72.5",
                    "2025-10-14 2026-07x3 BASE 80.5"
                  };
              case "AB-forwards-instrument-date.csv" ->
                  new String[] {
                    "2025-10-14 2026-01x1 BASE 51.25",
                    "2025-10-14 2026-02x1 BASE 52.25",
                    "2025-10-14 2026-03x1 BASE 53.25"
                  };
              case "GR-forwards-year-month-bid-ask.csv" ->
                  new String[] {
                    "null 2027-01x1 BASE 101.0",
                    "null 2027-02x1 BASE 97.0",
                    "null 2027-03x1 BASE 89.0",
                    "null 2027-01x1 PEAK 112.0",
                    "null 2027-02x1 PEAK 106.0",
                    "null 2027-03x1 PEAK 92.0"
                  };
              default ->
                  new String[] {
                    "2025-10-13 2026-01x1 BASE 95.5",
                    "2025-10-13 2026-02x1 BASE 91.5",
                    "2025-10-14 2026-01x1 BASE 96.5",
                    "2025-10-14 2026-02x1 BASE 92.5"
                  };
            });
  }

  /** Germany's peak is the hours from 8 to 19 of every weekday. */
  private static void verifyHourlyCurve(String file, List<ParsedTable.ParsedQuote> quotes) {
    List<String> lines =
        org.assertj.core.util.Files.linesOf(
            Reference.file("data/exports/" + file).toFile(), "UTF-8");
    DoubleSummaryStatistics peak = new DoubleSummaryStatistics();
    DoubleSummaryStatistics offpeak = new DoubleSummaryStatistics();
    for (int day = 1; day <= 31; day++) {
      String[] cells = lines.get(day).split(";", -1);
      for (int hour = 0; hour < 24; hour++) {
        boolean isPeak =
            LocalDate.of(2027, 1, day).getDayOfWeek().getValue() < 6 && hour >= 8 && hour < 20;
        (isPeak ? peak : offpeak).accept(Double.parseDouble(cells[hour + 1]));
      }
    }
    assertThat(quotes)
        .hasSize(2)
        .allSatisfy(
            quote ->
                assertThat(quote.price())
                    .isCloseTo(
                        (quote.block() == LoadBlock.PEAK ? peak : offpeak).getAverage(),
                        within(1e-9)));
  }

  private static Map<String, String> withoutNulls(Map<String, String> row) {
    return row.keySet().stream()
        .collect(toMap(key -> key, key -> Objects.requireNonNullElse(row.get(key), "")));
  }
}
