package io.fairwatt.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.testing.Cli;
import io.fairwatt.testing.PlantFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** A desk's days, in order, on two plants that share a hub and a curve. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class BookJobTest {
  private static final String HEADER =
      "contract,counterparty,asset,structure,side,start,end,strike,share,mw,negative_prices\n";
  private static final String SWAPS =
      """
      sold,Bank,east,swap_baseload,sell,2026-01-01,2026-12-31,45,,10,suspend
      bought,Bank,west,swap_baseload,buy,2026-01-01,2026-12-31,45,,10,suspend
      peak,Trader,west,swap_peak,sell,2026-02-01,2026-02-28,55,,2,
      """;

  @TempDir static Path folder;
  private static Cli cli;
  private static String firstRun;
  private static Map<String, Double> firstValues;

  @BeforeAll
  static void load() throws IOException {
    cli = new Cli(folder);
    // The second plant is a smaller one, with other weather.
    List<String> lines = PlantFiles.text("east").lines().toList();
    StringBuilder text = new StringBuilder(String.join("\n", lines)).append('\n');
    for (int row = 1; row < lines.size(); row++) {
      String[] cells = lines.get(row).split(",", -1);
      cells[0] = "west";
      cells[3] = String.valueOf(row * 7 % 31);
      text.append(String.join(",", cells)).append('\n');
    }
    cli.run(
        "ingest",
        Files.writeString(folder.resolve("plants.csv"), text),
        "--set",
        "ingest.as-of=2025-12-31");
  }

  @Test
  @Order(1)
  void valuesTheBookAndNetsSwapsAcrossAHub() throws IOException {
    Cli.Result result =
        book(
            HEADER
                + SWAPS
                + """
        ppa,Utility,east,pap_hub,,2024-12-01,2026-12-31,38,95%,,
        old,Utility,west,pap_busbar,,2026-06-01,2026-06-30,30,1,,
        """);
    firstRun = cli.csv("book_values").get(0).get("run_id");
    firstValues = values();
    assertThat(firstValues.get("peak"))
        .isCloseTo(2 * 20 * 16 * (55 - 50) * Math.pow(1.07, -2 / 12.0), withinPercentage(1e-8));
    assertThat(firstValues.get("sold")).isPositive().isEqualTo(-firstValues.get("bought"));
    assertThat(cli.csv("book_exposure"))
        .filteredOn(row -> row.get("counterparty").equals("Bank"))
        .hasSize(12)
        .allMatch(row -> number(row, "pfe_95") == 0);
    assertThat(cli.csv("book_deltas"))
        .hasSize(2 * 24)
        .filteredOn(row -> row.get("asset").equals("west") && row.get("month").equals("2026-01-01"))
        .allMatch(row -> number(row, "contract_mwh") > 0);
    assertThat(cli.csv("book_settlements"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row)
                    .containsEntry("contract", "ppa")
                    .containsEntry("month", "2024-12-01"));
    assertThat(changes()).containsOnlyKeys("new");
    Map<String, Map<String, String>> risk =
        cli.csv("book_risk").stream()
            .collect(Collectors.toMap(row -> row.get("asset"), row -> row));
    assertThat(number(risk.get("(portfolio)"), "mean_with_book"))
        .isCloseTo(
            number(risk.get("east"), "mean_with_book") + number(risk.get("west"), "mean_with_book"),
            within(0.01));
    assertThat(result.err())
        .contains(
            "More than 100% of the expected output is sold: east in 12 months from 2026-01 to 2026-12",
            "between the history's end and the valuation date", "east (to 2024-12-31)");
  }

  @Test
  @Order(2)
  void explainsTheNextDaysChange() throws IOException {
    String curve =
        Stream.of("east", "west")
            .flatMap(
                asset ->
                    IntStream.rangeClosed(2, 12)
                        .mapToObj(
                            month -> asset + "," + YearMonth.of(2026, month) + ",52.5,31.5\n"))
            .collect(Collectors.joining());
    cli.run(
        "ingest",
        Files.writeString(folder.resolve("curve.csv"), "Asset,Month,Peak,Off Peak\n" + curve),
        "--set",
        "ingest.as-of=2026-01-09");
    Cli.Result result =
        book(
            HEADER
                + SWAPS
                + """
        ppa,Utility,east,pap_hub,,2024-12-01,2026-12-31,39,95%,,
        fresh,Utility,west,floor,,2026-06-01,2026-06-30,30,1,,
        """);
    Map<String, Double> changes = changes();
    assertThat(changes.values().stream().mapToDouble(value -> value).sum())
        .isCloseTo(sum(values()) - sum(firstValues), within(1e-6));
    assertThat(changes.get("unexplained")).isCloseTo(0, within(1e-4));
    assertThat(changes.get("history")).isZero();
    assertThat(changes.get("ended")).isEqualTo(-firstValues.get("old"));
    assertThat(changes.get("new")).isEqualTo(values().get("fresh"));
    assertThat(changes.get("terms")).isPositive();
    assertThat(cli.csv("book_changes"))
        .filteredOn(row -> row.get("contract").equals("peak") && row.get("cause").equals("curve"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(number(row, "value"))
                    .isCloseTo(
                        -2.5 * 640 * Math.pow(1.07, -(1 + 22 / 31.0) / 12),
                        withinPercentage(1e-8)));
    // January, which the new curve does not quote, keeps its last forwards.
    assertThat(result.err()).contains("leave the book: old").doesNotContain("for want of forwards");
    assertThat(result.out()).contains("than on 2025-12-31", "The move in the curve");
  }

  @Test
  @Order(3)
  void aReplayHasTheOldTermsAndIsNoBaseForTheNextRun() {
    Map<String, Double> second = values();
    cli.run("book", "--replay", firstRun);
    assertThat(values()).isEqualTo(firstValues);
    cli.run("book", "--set", "valuation.simulations=200");
    assertThat(values()).isEqualTo(second);
    assertThat(changes().values()).containsOnly(0.0);
  }

  @Test
  @Order(4)
  void hedgeAdvisesOnWhatIsLeftAndAgreesWithTheBook() {
    cli.run(
        "hedge",
        "--set",
        "valuation.simulations=200",
        "--set",
        "valuation.end=2026-12",
        "--set",
        "hedge.quotes=[{asset = west, structure = floor, start = 2026-06-01, end = 2026-06-30, strike = 30, premium = 0, share = 1}, {structure = swap_peak, mw = 2, side = buy}]");
    Map<String, Map<String, String>> rows =
        cli.csv("hedges").stream()
            .collect(
                Collectors.toMap(row -> row.get("asset") + " " + row.get("structure"), row -> row));
    assertThat(number(rows.get("west floor"), "expected_payoff"))
        .isCloseTo(values().get("fresh"), withinPercentage(1e-8));
    assertThat(number(rows.get("portfolio swap_peak"), "fair_strike"))
        .isCloseTo(52.5, within(1e-4));
    assertThat(rows.get("east pap_hub")).containsEntry("verdict", "decline");
    assertThat(number(rows.get("east pap_hub"), "booked_share")).isGreaterThan(1);
  }

  @Test
  @Order(5)
  void aYearOfCurvesGivesTheLevelsVolatility() throws IOException {
    assertThat(cli.refuse("book", "--set", "valuation.hourly.level-volatility=fitted"))
        .contains("until the lake has a year of curves");
    // Every week's move is one deviation, up or down, at a volatility of 0.35 and a reversion of
    // 0.5.
    StringBuilder curves = new StringBuilder("Asset,Trade Date,Month,Peak,Off Peak\n");
    for (int month = 0; month < 24; month++) {
      YearMonth delivery = YearMonth.of(2026, 1).plusMonths(month);
      double price = 50;
      for (int week = 0; week < 56; week++) {
        LocalDate day = LocalDate.of(2024, 11, 1).plusWeeks(week);
        double years = (ChronoUnit.DAYS.between(day, delivery.atDay(16)) + 3.5) / 365.25;
        price *=
            Math.exp(
                (week % 2 == 0 ? 1 : -1) * 0.35 * Math.exp(-0.5 * years) * Math.sqrt(7 / 365.25));
        curves.append("east," + day + "," + delivery + "," + price + "," + 0.6 * price + "\n");
      }
    }
    cli.run("ingest", Files.writeString(folder.resolve("curves.csv"), curves));
    Cli.Result result =
        cli.run(
            "book",
            "--set",
            "valuation.simulations=200",
            "--set",
            "valuation.hourly.level-volatility=fitted",
            "--set",
            "valuation.forwards-as-of=2025-11-30");
    assertThat(cli.csv("book_volatility"))
        .hasSize(2)
        .allSatisfy(
            row -> {
              assertThat(number(row, "volatility")).isCloseTo(0.35, within(0.002));
              assertThat(number(row, "reversion")).isCloseTo(0.5, within(0.005));
            });
    assertThat(Files.readString(cli.out().resolve("book.html")))
        .containsPattern("moves by 2[78]\\.\\d% in one year");
    assertThat(result.err())
        .contains("assumptions or the release differ")
        .doesNotContain("past curves imply");
    // One year's deviation is 0.35 sqrt(1 - 1 / e), which is 28%.
    assertThat(
            cli.run(
                    "hedge",
                    "--set",
                    "valuation.simulations=50",
                    "--set",
                    "valuation.hourly.level-volatility=0.1",
                    "--set",
                    "valuation.forwards-as-of=2025-11-30")
                .err())
        .containsPattern(
            "past curves imply that the price level moves by 2[78]% in a year, and this run assumes 9%");
  }

  private static Cli.Result book(String contracts) throws IOException {
    return cli.run(
        "book",
        Files.writeString(folder.resolve("contracts.csv"), contracts),
        "--set",
        "valuation.simulations=200");
  }

  private static Map<String, Double> values() {
    return cli.csv("book_values").stream()
        .collect(Collectors.toMap(row -> row.get("contract"), row -> number(row, "mtm")));
  }

  private static Map<String, Double> changes() {
    return cli.csv("book_changes").stream()
        .collect(
            Collectors.toMap(row -> row.get("cause"), row -> number(row, "value"), Double::sum));
  }

  private static double sum(Map<String, Double> values) {
    return values.values().stream().mapToDouble(value -> value).sum();
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
