package io.fairwatt.offtake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.testing.Cli;
import io.fairwatt.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that need no assets in the lake. */
class ScenarioFileCommandsTest {
  @TempDir Path folder;

  @Test
  void bidsFromAFileReachTheReferenceOptima() {
    Cli cli = new Cli(folder);
    cli.run(
        "bid", "--set", "bid.scenarios=" + Reference.file("reference/expected/bid_scenarios.csv"));
    Map<String, Double> found =
        cli.csv("bids").stream()
            .collect(
                Collectors.toMap(
                    row -> row.get("case"), row -> Double.valueOf(row.get("objective"))));
    assertThat(Reference.expected("bid_optima"))
        .filteredOn(row -> row.get("beta").equals("0.9") && row.get("mu").equals("4"))
        .hasSize(4)
        .allSatisfy(
            row ->
                assertThat(found.get(row.get("case")) / Double.parseDouble(row.get("objective")))
                    .isCloseTo(1, within(1e-9)));
  }

  @Test
  void cournotRunsFromItsExample() {
    Cli cli = new Cli(folder);
    assertThat(cli.run("bid", "--conf", "conf/cournot.conf").out()).contains("8 of 8 markets");
    assertThat(Double.parseDouble(cli.csv("cournot").get(0).get("price")))
        .isCloseTo(250 - 0.2 * (15 + 367.5), within(1e-9));
  }

  @Test
  void aFileWithoutMonthsIsOneSettlementPeriod() throws IOException {
    Cli cli = new Cli(folder);
    Path file =
        Files.writeString(folder.resolve("s.csv"), "case,gen,spot\nsure,100,40\nglut,100,-5\n");
    assertThat(cli.run("ppa", "--set", "ppa.scenarios=" + file).err())
        .contains("glut, S2: the buyer's chance constraint fails");
    // With nothing uncertain, the buyer pays exactly what the market would cost.
    assertThat(cli.csv("contracts"))
        .filteredOn(row -> row.get("case").equals("sure"))
        .hasSize(4)
        .allSatisfy(
            row -> {
              assertThat(row.get("month")).isNull();
              assertThat(Double.parseDouble(row.get("objective")))
                  .isCloseTo(-(1 + 4) * 4000, within(1e-6));
            });
  }

  @Test
  void anInfeasibleRequestIsRefused() throws IOException {
    Cli cli = new Cli(folder);
    Path file = Files.writeString(folder.resolve("s.csv"), "gen,spot\n100,40\n100,-5\n");
    assertThat(
            cli.refuse("ppa", "--set", "ppa.scenarios=" + file, "--set", "ppa.buyer-confidence=1"))
        .contains("chance constraint", "100.0%");
    assertThat(cli.refuse("ppa", "--set", "ppa.quantity-band=[1.2, 0.8]"))
        .contains("ppa.quantity-band");
    assertThat(cli.refuse("hedge", "--set", "hedge.quotes=[{structure = flor, strike = 3}]"))
        .contains("hedge.quotes[0].structure", "floor");
  }

  @Test
  void theHybridSellsTheDearHourDayAhead() throws IOException {
    Cli cli = new Cli(folder);
    String day =
        IntStream.rangeClosed(1, 24)
            .mapToObj(hour -> "a," + hour + "," + (hour == 18 ? 200 : -1) + ",30,10\n")
            .collect(Collectors.joining());
    cli.run(
        "hybrid",
        "--set",
        "hybrid.scenarios="
            + Files.writeString(folder.resolve("days.csv"), "day,hour,da,rt,gen\n" + day));
    assertThat(cli.csv("hybrid_terms"))
        .extracting(row -> Math.round(Double.parseDouble(row.get("daily_revenue"))))
        .containsExactly(2000 + 230 * 30L, 2000 + 230 * 30L, 240 * 30L);
  }

  @Test
  void aPlantKnownOnlyByItsWindCanBeStudied() throws IOException {
    Cli cli = new Cli(folder);
    Instant start = Instant.parse("2023-01-01T06:00:00Z");
    Files.writeString(
        folder.resolve("wind.csv"),
        "time,speed,da,rt\n"
            + IntStream.range(0, 8760)
                .mapToObj(hour -> start.plusSeconds(3600L * hour) + ",4,31,30\n")
                .collect(Collectors.joining()));
    Files.writeString(folder.resolve("curve.csv"), "speed,power (kW)\n3,0\n13,2000\n25,2000\n");
    Path conf =
        Files.writeString(
            folder.resolve("wind.conf"),
            """
        offtake.wind { speeds = wind.csv, power-curve = curve.csv, market = ERCOT, turbines = 10, law = power, exponent = 0.25, measured-height-m = 5, hub-height-m = 80 }
        bid { frontier-betas = [], frontier-mus = [] }
        """);
    assertThat(cli.run("bid", "--conf", conf).err()).contains("nothing is tested out of sample");
    // 4 m/s doubles on the way to the hub, which is half way up the curve: 1 MW from each turbine.
    assertThat(cli.csv("bids"))
        .hasSize(8760)
        .allSatisfy(
            row -> assertThat(Double.parseDouble(row.get("bid"))).isCloseTo(10, within(1e-9)));
  }
}
