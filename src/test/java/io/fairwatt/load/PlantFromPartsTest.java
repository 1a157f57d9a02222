package io.fairwatt.load;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.SyntheticPlants;
import io.fairwatt.model.market.Technology;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.Fixtures;
import io.fairwatt.testing.PlantFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A meter file, the operator's prices and a broker's curve give what one sheet with all of them
 * gives.
 */
class PlantFromPartsTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static String rows(int hours, IntFunction<String> row) {
    return IntStream.range(0, hours).mapToObj(row).collect(joining("\n"));
  }

  private static Map<String, Double> expected(Cli cli, String asset) {
    return cli.csv("price_components").stream()
        .filter(
            row ->
                row.get("asset").equals(asset)
                    && row.get("policy").equals("take_all")
                    && row.get("product").startsWith("da_")
                    && !row.get("component").equals("risk_premium"))
        .collect(
            toMap(
                row -> row.get("product") + " " + row.get("component"),
                row -> Double.valueOf(row.get("value"))));
  }

  @Test
  void partsInAnyOrderMakeTheSamePlant() throws IOException {
    History sheet =
        SyntheticPlants.generate("x", Fixtures.ERCOT, Technology.WIND, 2023, 2023, 1).history();
    IntFunction<Instant> time = i -> Market.instant(sheet.epochHours()[i]);
    double[] gen = sheet.series(Quantity.GEN);
    double[] hub = sheet.series(Quantity.DA_HUB);
    double[] node = sheet.series(Quantity.DA_BUSBAR);
    file(
        "whole.csv",
        "Timestamp,Gen,DA Hub,DA Busbar\n"
            + rows(8760, i -> time.apply(i) + "," + gen[i] + "," + hub[i] + "," + node[i]));
    file("own.csv", "As of,2025-10-31\nMonth,Peak,Off Peak\nCal-26,50,30\n");
    file("meter.csv", "Timestamp,Gen\n" + rows(8760, i -> time.apply(i) + "," + gen[i]));
    file("year.csv", rows(8760, i -> String.valueOf(gen[i])));
    Path prices =
        file(
            "ERCOT DA.csv",
            "time,node,price\n"
                + rows(
                    8760,
                    i ->
                        time.apply(i)
                            + ",SOUTH,"
                            + hub[i]
                            + "\n"
                            + time.apply(i)
                            + ",MESA,"
                            + node[i]));
    Path curve =
        file(
            "broker.csv",
            "Trade Date,Hub,Month,Peak,Off Peak\n2025-10-30,SOUTH,Cal-26,70,45\n2025-10-31,SOUTH,Cal-26,50,30\n2025-10-31,WEST,Cal-26,9,7\n");
    Path manifest =
        file(
            "assets.csv",
            """
        name,market,technology,hub,node,history,profile,forwards
        whole,ERCOT,wind,,,whole.csv,,own.csv
        parts,ERCOT,wind,SOUTH,MESA,meter.csv,,
        planned,ERCOT,wind,SOUTH,MESA,,year.csv,
        """);

    Cli cli = new Cli(folder);
    assertThat(cli.run("ingest", "--set", "assets=" + manifest).err())
        .contains("no ERCOT prices for 'SOUTH'");
    cli.run("ingest-prices", prices);
    assertThat(cli.run(PlantFiles.quick("run", curve, "--set", "valuation.models=hourly")).err())
        .contains(
            "No asset names the hub 'WEST'", "planned: 8760 hours have a typical year's output");
    Map<String, Double> whole = expected(cli, "whole");
    assertThat(whole).containsKeys("da_busbar basis", "da_hub hourly_shape");
    assertThat(expected(cli, "parts")).isEqualTo(whole);
    // A typical year keeps each month's energy, and takes its tie to the prices from a setting.
    Map<String, Double> planned = expected(cli, "planned");
    assertThat(planned)
        .containsOnlyKeys(whole.keySet())
        .containsEntry("da_hub baseload_forward", whole.get("da_hub baseload_forward"));
    assertThat(planned.get("da_hub hourly_shape"))
        .isCloseTo(whole.get("da_hub hourly_shape"), withinPercentage(25));

    assertThat(cli.refuse("ingest", "--set", "assets=[{name=parts, hub=SOUHT}]"))
        .contains("Did you mean 'SOUTH'?");
    assertThat(
            cli.refuse(
                "ingest",
                "--set",
                "assets=[{name=planned, history=\"" + folder.resolve("meter.csv") + "\"}]"))
        .contains("both measured generation and a profile");
  }
}
