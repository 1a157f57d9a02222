package io.fairwatt.book;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.SyntheticPlants;
import io.fairwatt.model.market.Technology;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A wind farm with two years of history, and a solar plant at its hub with the second of them. */
class OneHubJobTest {
  private static final String BOOK =
      """
      contract,counterparty,asset,structure,side,start,end,strike,share,mw,negative_prices
      swap,Bank,wind,swap_baseload,sell,2026-01-01,2026-12-31,45,,10,suspend
      floor,Utility,wind,floor,,2026-01-01,2026-12-31,30,1,,
      """;
  private static final History WIND = history(Technology.WIND);

  @TempDir Path folder;

  @Test
  void aYoungerPlantSharesTheHubsPricesAndMovesNoneOfTheOthersMarks() throws IOException {
    Cli cli = new Cli(folder);
    ingest(cli, "wind", WIND, 0);
    Map<String, Double> alone = marks(cli, BOOK);

    ingest(cli, "solar", history(Technology.SOLAR), 8760);
    String both = BOOK + "back,Bank,solar,swap_baseload,buy,2026-01-01,2026-12-31,45,,10,suspend\n";
    Map<String, Double> together = marks(cli, both, "--set", "valuation.partitions=3");

    assertThat(together).containsAllEntriesOf(alone).containsEntry("back", -alone.get("swap"));
    assertThat(cli.csv("book_changes"))
        .filteredOn(row -> !row.get("cause").equals("new"))
        .isNotEmpty()
        .allMatch(row -> Math.abs(Double.parseDouble(row.get("value"))) < 1e-6);
    assertThat(marks(cli, both, "--set", "valuation.assets=solar"))
        .isEqualTo(Map.of("back", together.get("back")));

    // The same hub, with its history in node_prices and no other plant to learn it from.
    Cli named = new Cli(Files.createDirectory(folder.resolve("named")));
    named.run(
        "ingest-prices",
        write(
            "ERCOT RT.csv", "time,node,price", 0, i -> "SOUTH," + WIND.series(Quantity.RT_HUB)[i]));
    ingest(named, "solar", history(Technology.SOLAR), 8760, "hub=SOUTH,");
    assertThat(marks(named, both.replaceAll("(?m)^.*,wind,.*\n", "")))
        .isEqualTo(Map.of("back", together.get("back")));
  }

  private static History history(Technology technology) {
    return SyntheticPlants.generate("plant", Fixtures.ERCOT, technology, 2023, 2024, 1).history();
  }

  private void ingest(Cli cli, String name, History own, int firstHour, String... place)
      throws IOException {
    Path hours =
        write(
            name + ".csv",
            "Timestamp,Gen,RT Hub",
            firstHour,
            i -> own.series(Quantity.GEN)[i] + "," + WIND.series(Quantity.RT_HUB)[i]);
    Path curve =
        Files.writeString(
            folder.resolve("curve.csv"), "As of,2025-12-31\nMonth,Peak,Off Peak\nCal-26,50,30\n");
    cli.run(
        "ingest",
        "--set",
        "assets=[{name=%s, market=ERCOT, technology=%s, %s history=\"%s\", forwards=\"%s\"}]"
            .formatted(name, name, String.join("", place), hours, curve));
  }

  private Path write(String file, String header, int firstHour, IntFunction<String> cells)
      throws IOException {
    return Files.writeString(
        folder.resolve(file),
        IntStream.range(firstHour, WIND.size())
            .mapToObj(i -> Market.instant(WIND.epochHours()[i]) + "," + cells.apply(i))
            .collect(joining("\n", header + "\n", "\n")));
  }

  private Map<String, Double> marks(Cli cli, String contracts, String... more) throws IOException {
    Path file = Files.writeString(folder.resolve("contracts.csv"), contracts);
    cli.run(
        Stream.concat(
                Stream.of("book", file, "--set", "valuation.simulations=200"), Stream.of(more))
            .toArray());
    return cli.csv("book_values").stream()
        .collect(toMap(row -> row.get("contract"), row -> Double.parseDouble(row.get("mtm"))));
  }
}
