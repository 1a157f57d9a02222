package io.fairwatt.files.asset;

import static java.util.stream.Collectors.counting;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fairwatt.lake.asset.Hours;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlantPartsTest {
  private static final Asset WIND = new Asset("a", Fixtures.ERCOT, Technology.WIND, null);
  private static final int JULY = Fixtures.ERCOT.firstHour(LocalDate.of(2024, 7, 1));

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  /** Each hour's price is its number from the first. */
  private static PlantParts.PriceSeries counting(Quantity series, int first, int hours) {
    return new PlantParts.PriceSeries(
        series, first, IntStream.range(0, hours).asDoubleStream().toArray());
  }

  private List<ParsedTable> read(String text) throws IOException {
    return AssetFiles.pieces(Files.writeString(folder.resolve("a.csv"), text), "");
  }

  @Test
  void aHistoryGetsPricesOnItsOwnDaysAndIsToldOfThoseItLoses() throws IOException {
    Hours own =
        HistoryMerge.of(
                Hours.blank(0),
                read("Date,HE,Gen,DA Hub\n2024-07-02,2,5,25.004\n2024-07-02,24,6,1\n"))
            .all();
    History history =
        new PlantParts(List.of(counting(Quantity.DA_HUB, JULY, 72)), new double[0])
            .complete(WIND, own, warning -> warnings.add(warning.text()))
            .history();
    assertThat(history.series(Quantity.DA_HUB))
        .isEqualTo(IntStream.range(24, 48).asDoubleStream().toArray());
    assertThat(Statistics.present(history.series(Quantity.GEN))).containsExactly(5, 6);
    assertThat(warnings).singleElement().asString().startsWith("1 hours had another da_hub");

    AssetSpec south = AssetSpec.UNKNOWN.at("SOUTH", "");
    assertThat(
            Statistics.present(
                PlantParts.afterMove(own, south, south.at("WEST", ""))
                    .history()
                    .series(Quantity.DA_HUB)))
        .isEmpty();
    assertThat(
            PlantParts.afterMove(own, south, south.at("SOUTH", "N"))
                .history()
                .series(Quantity.DA_HUB))
        .containsExactly(25.004, 1);
  }

  @Test
  void aProfileKeepsStandardTimeAndRepeatsADayInALeapYear() {
    int leapDay = Fixtures.ERCOT.firstHour(LocalDate.of(2024, 2, 29));
    double[] hourOfYear = IntStream.range(0, 8760).asDoubleStream().toArray();
    History history =
        new PlantParts(
                List.of(counting(Quantity.RT_HUB, leapDay, 1), counting(Quantity.RT_HUB, JULY, 1)),
                hourOfYear)
            .complete(WIND, Hours.blank(0), warning -> warnings.add(warning.text()))
            .history();
    // Midnight on 1 July, day 182, is 23:00 of the day before on standard time.
    assertThat(history.series(Quantity.GEN)).containsExactly(24 * 58, 24 * 181 - 1);
  }

  @Test
  void tablesNameTheirHubInAColumnOrALabel() throws IOException {
    assertThat(
            read(
                "Trade Date,Hub,Month,Peak,Off Peak\n2025-10-31,HB_WEST,Jan-26,50,30\n2025-10-31,HB_SOUTH,Jan-26,60,40\n"))
        .extracting(
            piece ->
                piece.metadata().asset().hub()
                    + " "
                    + piece.metadata().hours()
                    + " "
                    + piece.quotes().stream().mapToDouble(ParsedTable.ParsedQuote::price).sum())
        .containsExactly("HB_WEST 0 80.0", "HB_SOUTH 0 100.0");
    assertThat(
            read("Hub: HB_WEST\nDate,HE,Gen,Node\n2024-07-02,24,5,MESA_RN\n")
                .get(0)
                .metadata()
                .asset())
        .extracting(AssetSpec::hub, AssetSpec::node)
        .containsExactly("HB_WEST", "MESA_RN");
    assertThatThrownBy(() -> read("Date,HE,Gen,Hub\n2024-07-02,23,5,A\n2024-07-02,24,5,B\n"))
        .hasMessageContaining("first row is at 'A'");
    assertThatThrownBy(() -> read("Date,HE,Gen,Hub\n2024-07-02,23,5,oops\n2024-07-02,24,5,3\n"))
        .hasMessageContaining("oops");
  }
}
