package io.fairwatt.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.lake.Lake;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.ForwardCurve;
import io.fairwatt.model.market.Intervals;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a load keeps beside hours and whole months, as the work on an asset then gets it. */
class IntervalsAndBalancesTest {
  private static final int HOUR = Market.epochHour(Instant.parse("2024-06-03T05:00:00Z"));

  @TempDir Path folder;

  /** What the executor saw of an asset. */
  public record Seen(String asset, List<String> lines) {}

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('|', '\n') + "\n");
  }

  private <T> T inRun(Function<AssetRunner, T> work) {
    Cli cli = new Cli(folder);
    Settings settings = Cli.settings("value", "--lake", cli.lake().toString());
    List<T> result = new ArrayList<>();
    try (Lake lake = Cli.openLake(cli.lake())) {
      new Runner(lake, settings, Fixtures.SILENT)
          .run(
              "value",
              run -> result.add(work.apply(new AssetSelection(settings).select(run))),
              Optional.empty());
    }
    return result.get(0);
  }

  private List<String> intervals() {
    return inRun(
        runner ->
            runner
                .forEachWithIntervals(
                    Step.named("Looking").emitting(Seen.class),
                    LocalDate.of(2024, 6, 3),
                    (asset, intervals, out) -> out.emit(new Seen(asset.name(), lines(intervals))))
                .collect(Seen.class)
                .get(0)
                .lines());
  }

  private static List<String> lines(Intervals intervals) {
    List<String> lines = new ArrayList<>();
    for (Quantity quantity : Quantity.values()) {
      for (int hour = 0; hour < 2; hour++) {
        double[] values = intervals.of(quantity, HOUR + hour);
        if (values.length > 0) {
          lines.add(quantity.label() + " " + hour + " " + Arrays.toString(values));
        }
      }
    }
    return lines;
  }

  @Test
  void intervalsOfSeparateLoadsMeetUntilTheirHourIsRevised() throws IOException {
    Cli cli = new Cli(folder);
    String header = "Asset,mesa|Market,ERCOT|Hub,HB_WEST|Interval start,";
    Path meter =
        file(
            "meter.csv",
            (header + "Gen (MW)|D05:00Z,8|D05:15Z,16|D05:30Z,8|D05:45Z,4")
                    .replace("|D", "|2024-06-03T")
                + "|D06:00Z,4|D06:15Z,0|D06:30Z,4|D06:45Z,0".replace("|D", "|2024-06-03T"));
    cli.run("ingest", meter);
    cli.run(
        "ingest",
        file(
            "busbar.csv",
            (header + "RT Busbar|D05:00Z,10|D05:30Z,-30|D06:00Z,5|D06:30Z,7")
                .replace("|D", "|2024-06-03T")));
    cli.run(
        "ingest-prices",
        file(
            "spp.csv",
            "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPointName,SettlementPointType,SettlementPointPrice,DSTFlag"
                + "|D1,HB_WEST,HU,40,N|D2,HB_WEST,HU,-60,N|D3,HB_WEST,HU,30,N|D4,HB_WEST,HU,-22,N"
                    .replace("|D", "|06/03/2024,1,")));
    assertThat(intervals())
        .containsExactly(
            "gen 0 [2.0, 4.0, 2.0, 1.0]",
            "gen 1 [1.0, 0.0, 1.0, 0.0]",
            "rt_hub 0 [40.0, -60.0, 30.0, -22.0]",
            "rt_busbar 0 [10.0, -30.0]",
            "rt_busbar 1 [5.0, 7.0]");

    try (Lake lake = Cli.openLake(cli.lake())) {
      long version = lake.version("interval_history");
      cli.run("ingest", meter);
      assertThat(lake.version("interval_history")).isEqualTo(version);
    }
    cli.run(
        "ingest",
        file(
            "revised.csv",
            (header + "Gen (MWh),RT Busbar|D05:00Z,11,-10|D06:00Z,2,9")
                .replace("|D", "|2024-06-03T")));
    assertThat(intervals())
        .containsExactly(
            "gen 1 [1.0, 0.0, 1.0, 0.0]",
            "rt_hub 0 [40.0, -60.0, 30.0, -22.0]",
            "rt_busbar 0 [10.0, -30.0]");
  }

  @Test
  void aStatedDateWinsAndABalanceStaysOutOfTheTablesOfWholeMonths() throws IOException {
    Cli cli = new Cli(folder);
    String curve = "|Month,Peak,Off Peak|Jul-24,50,30|Sep-24,52,32|BOM,55,35|Oct-24,54,34";
    cli.run(
        "ingest",
        file(
            "plants.csv",
            "Asset,Market,Hub,Date,HE,Gen|own,ERCOT,HB_NORTH,2024-06-03,1,1|own,ERCOT,HB_NORTH,2024-06-03,24,1"
                + "|linked,ERCOT,HB_WEST,2024-06-03,1,1|linked,ERCOT,HB_WEST,2024-06-03,24,1"),
        file("a.csv", "Asset,own|As of,2024-09-04" + curve),
        file("b.csv", "Hub,HB_WEST|As of,2024-09-04" + curve));

    LocalDate stated = LocalDate.of(2024, 9, 4);
    assertThat(this.<Map<String, LocalDate>>inRun(runner -> runner.curves().dates()))
        .isEqualTo(Map.of("own", stated, "linked", stated));
    List<Seen> seen =
        inRun(
            runner ->
                runner
                    .forEach(
                        Step.named("Looking").emitting(Seen.class),
                        (asset, out) -> out.emit(new Seen(asset.name(), autumn(asset.plant()))))
                    .collect(Seen.class));
    assertThat(seen)
        .hasSize(2)
        .extracting(Seen::lines)
        .containsOnly(List.of("2024-09-05 55.0", "2024-10-01 54.0"));
    assertThat(inRun(AssetRunner::hubNames))
        .isEqualTo(Map.of("own", "HB_NORTH", "linked", "HB_WEST"));
    for (String table : List.of("forward_curves", "hub_curves")) {
      assertThat(cli.table(table).count()).isEqualTo(6);
    }
  }

  private static List<String> autumn(Plant plant) {
    ForwardCurve curve = ForwardCurve.of(plant.forwards(), Fixtures.ERCOT, plant.history());
    return Stream.of(YearMonth.of(2024, 9), YearMonth.of(2024, 10))
        .map(
            month ->
                curve.quotedFrom(month, Period.PEAK)
                    + " "
                    + curve.price(month, Period.PEAK, Auction.RT))
        .toList();
  }
}
