package io.fairwatt.load;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.model.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Writes prices in shapes that no layout lists. They read back equal, at once or on advice. */
class UnlistedPricesTest {
  @TempDir Path folder;

  /** A table's columns, each a header and a function of the interval's start and the node. */
  private record Column(String header, BiFunction<Instant, String, String> cell) {}

  @ParameterizedTest
  @MethodSource("seeds")
  void readsBackEqualOrIsRefusedWithAdviceThatWorks(int seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    String market = pick(random, "DE", "PJM", "GB");
    String run = pick(random, "DA", "RT");
    ZoneId zone =
        ZoneId.of(
            Map.of("DE", "CET", "PJM", "America/New_York", "GB", "Europe/London").get(market));
    int minutes = pick(random, 60, 60, 30, 15);
    LocalDate first =
        LocalDate.parse(
            pick(random, "2024-01-14", "2024-03-09", "2024-03-30", "2024-10-26", "2024-11-02"));
    List<Instant> starts =
        Stream.iterate(
                first.atStartOfDay(zone).toInstant(),
                start -> start.isBefore(first.plusDays(3).atStartOfDay(zone).toInstant()),
                start -> start.plusSeconds(60L * minutes))
            .toList();
    List<String> nodes =
        pick(
            random, List.of(market), List.of("Alder", "Birch"), List.of("Alder", "Birch", "Cedar"));
    boolean across = nodes.size() > 1 && random.nextBoolean();
    Map<String, Map<Instant, Double>> right = new TreeMap<>();
    for (String node : nodes) {
      right.put(
          market + " " + run + " " + node,
          starts.stream()
              .collect(toMap(start -> start, start -> random.nextInt(-4000, 40_000) / 100.0)));
    }
    String delimiter = pick(random, ",", ";", "\t");
    BiFunction<Instant, String, String> price =
        (start, node) ->
            right
                .get(market + " " + run + " " + node)
                .get(start)
                .toString()
                .replace('.', delimiter.equals(";") ? ',' : '.');
    List<Column> columns = new ArrayList<>(times(random, zone, minutes));
    if (across) {
      nodes.forEach(
          node -> columns.add(new Column(node, (start, unused) -> price.apply(start, node))));
    } else {
      columns.add(
          new Column(
              pick(random, "Clearing Price", "Preis", "Spot price per MWh", "Wert", "MCP"), price));
      if (nodes.size() > 1) {
        columns.add(
            new Column(pick(random, "Bidding Zone", "Price Area", "Ort"), (start, node) -> node));
      }
      if (random.nextBoolean()) {
        columns.add(new Column(pick(random, "Demand", "Congestion price"), (start, node) -> "7"));
      }
    }
    Collections.shuffle(columns, new Random(seed));
    boolean capitals = random.nextBoolean() && !across;
    StringBuilder text = new StringBuilder(pick(random, "", "Weekly report\n\n"));
    text.append(
        columns.stream()
            .map(column -> capitals ? column.header().toUpperCase(Locale.ROOT) : column.header())
            .collect(joining(delimiter, "", "\n")));
    for (Instant start : starts) {
      for (String node : across ? List.of("") : nodes) {
        text.append(
            columns.stream()
                .map(column -> column.cell().apply(start, node))
                .collect(joining(delimiter, "", "\n")));
      }
    }
    Path file = Files.writeString(folder.resolve("table.csv"), text);
    String settings = pick(random, "", "prices { market = " + market + ", run = " + run + " }");
    assertThat(readings(file, settings, market, run, 3)).as("%.300s", text).anyMatch(right::equals);
  }

  static IntStream seeds() {
    return IntStream.range(0, 200);
  }

  /** What a file reads as: by itself, or else after each piece of advice that leads to a load. */
  private static List<Object> readings(
      Path file, String settings, String market, String run, int rounds) {
    try {
      return List.of(Loads.prices(file, settings));
    } catch (BadInputException e) {
      return e.advice().stream()
          .filter(advice -> rounds > 0)
          .flatMap(
              advice ->
                  readings(
                      file,
                      settings + "\n" + AdviceTest.chosen(advice, market, run),
                      market,
                      run,
                      rounds - 1)
                      .stream())
          .toList();
    }
  }

  private static List<Column> times(SplittableRandom random, ZoneId zone, int minutes) {
    String date = pick(random, "yyyy-MM-dd", "dd.MM.yyyy", "M/d/yyyy", "dd/MM/yyyy");
    return pick(
        random,
        List.of(stamp("Zeitpunkt", "yyyy-MM-dd'T'HH:mmXXX", zone, 0)),
        List.of(stamp("Local stamp", date + " HH:mm", zone, 0)),
        List.of(stamp("PeriodEndUTC", date + " HH:mm", ZoneOffset.UTC, minutes)),
        List.of(
            stamp("Valid start (UTC)", date + " HH:mm", ZoneOffset.UTC, 0),
            stamp("Valid end (UTC)", date + " HH:mm", ZoneOffset.UTC, minutes)),
        List.of(stamp("Date", date, zone, 0), stamp("Time", "HH:mm", zone, 0)),
        List.of(
            stamp("Trading Date", date, zone, 0),
            new Column(
                "Trading Interval",
                (start, node) ->
                    String.valueOf(
                        1
                            + Duration.between(
                                        start.atZone(zone).toLocalDate().atStartOfDay(zone),
                                        start.atZone(zone))
                                    .toMinutes()
                                / minutes))));
  }

  private static Column stamp(String header, String pattern, ZoneId zone, int minutesOn) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
    return new Column(
        header, (start, node) -> format.format(start.plusSeconds(60L * minutesOn).atZone(zone)));
  }

  @SafeVarargs
  private static <T> T pick(SplittableRandom random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
