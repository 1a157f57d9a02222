package io.fairwatt.book;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.lake.TableSchema;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.PlantFiles;
import io.fairwatt.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two plants at one Texan hub, of which one is sold in full, and one in Germany. */
class TwoMarketsJobTest {
  private static final String BOOK =
      """
      contract,counterparty,asset,structure,start,end,strike,share,mw,volume
      all,Utility,east,pap_busbar,2026-01-01,2026-12-31,40,1,,metered
      winter,Bank,heide,swap_baseload,2026-01-01,2026-02-28,90,,5,
      """;

  @TempDir Path folder;

  @Test
  void marketsAreKeptApartAndARefusedFileLeavesTheBookAsItWas() throws IOException {
    Cli cli = new Cli(folder);
    String west = PlantFiles.text("east").replace("\"east\"", "west");
    String plants =
        PlantFiles.text("east", "heide").replace("\"heide\",ERCOT", "heide,DE")
            + west.substring(west.indexOf('\n') + 1);
    cli.run(
        "ingest",
        Files.writeString(folder.resolve("plants.csv"), plants),
        "--set",
        "ingest.as-of=2025-12-31");
    Path file = Files.writeString(folder.resolve("book.csv"), BOOK);
    cli.run(at(1.08, "book", file));
    double published = number(cli.csv("book_summary").get(0), "mtm");
    assertThat(cli.csv("book_positions"))
        .extracting(row -> row.get("market") + " " + row.get("hub"))
        .containsExactly("DE hub of heide", "ERCOT hub of east");
    // Of two equal plants one is sold. It also runs in the hours in which the other stops, whose
    // price no forward moves.
    assertThat(number(cli.csv("book_positions").get(1), "hedged_share"))
        .isCloseTo(0.5, within(0.01));

    Files.writeString(
        file,
        BOOK.replace("2026-02-28", "2086-02-28").replace("2026-01-01,2086", "2086-01-01,2086"));
    assertThat(cli.refuse(at(1.08, "book", file))).contains("row 3", "Check the year");
    Files.writeString(file, BOOK.replace(",40,", ",41,"));
    assertThat(cli.refuse("book", file)).contains("several currencies");
    assertThat(cli.run(at(1.18, "book")).out())
        .containsIgnoringWhitespaces(
            "more than on 2025-12-31. The largest cause is the move in exchange rates");
    assertThat(number(cli.csv("book_summary").get(0), "opening_mtm")).isEqualTo(published);
    assertThat(cli.csv("book_changes"))
        .filteredOn(row -> !row.get("cause").equals("currency"))
        .allMatch(row -> Math.abs(number(row, "value")) < 1e-6);
    for (Class<? extends Record> table : BookJob.COMMAND.tables()) {
      assertThat(TableSchema.of(table).columns()).contains("valuation_date");
    }

    cli.run(at(1.18, "hedge"));
    Map<String, Map<String, String>> hedges =
        cli.csv("hedges").stream()
            .collect(toMap(row -> row.get("asset") + " " + row.get("structure"), row -> row));
    assertThat(hedges.keySet())
        .filteredOn(key -> key.matches("portfolio \\S+"))
        .containsExactly("portfolio merchant");
    assertThat(number(hedges.get("portfolio ERCOT pap_hub"), "present_mwh"))
        .isCloseTo(number(hedges.get("west pap_hub"), "present_mwh"), withinPercentage(1e-4));
    assertThat(cli.csv("hedge_recommendations"))
        .extracting(row -> row.get("asset"))
        .containsExactly("east", "heide", "portfolio ERCOT", "west");

    Files.writeString(file, BOOK.replace(",40,", ",400,").replace("metered", ""));
    assertThat(
            cli.run(at(1.18, "book", file, "--set", "valuation.hourly.valuation-date=2025-12-30"))
                .err())
        .contains("all (40.0 to 400.0)", "date goes back", "do not state their volume: all");
  }

  @Test
  void quarterHoursSettleAsErcotSettlesThem() {
    Cli cli = new Cli(folder);
    String stem = "data/exports/ERCOT-quarter-hour-settlement";
    cli.run(
        "ingest",
        "--set",
        "assets=[{name=ERCOT, market=ERCOT, technology=wind, history=\"%s\", forwards=\"%s\"}]"
            .formatted(Reference.file(stem + ".csv.gz"), Reference.file(stem + "-curve.csv")));
    cli.run("book", Reference.file(stem + "-book.csv"), "--set", "valuation.simulations=20");
    assertThat(cli.csv("book_settlements"))
        .extracting(
            row -> row.get("contract"), row -> number(row, "mwh"), row -> number(row, "amount"))
        .containsExactly(
            Tuple.tuple("floor", 288.0, 3760.0),
            Tuple.tuple("pay", 288.0, 5072.0),
            Tuple.tuple("suspend", 256.0, 2480.0));
  }

  private static Object[] at(double euro, Object... words) {
    return PlantFiles.quick(
        Stream.concat(
                Stream.of(words),
                Stream.of("--set", "portfolio={currency=USD, exchange-rates.EUR=" + euro + "}"))
            .toArray());
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
