package io.fairwatt.files.asset;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.lake.asset.Hours;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Technology;
import io.fairwatt.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolarNightsTest {
  private static final Asset SOLAR = new Asset("a", Fixtures.ERCOT, Technology.SOLAR, null);
  private static final CleanHours DAYS = CleanHours.of("2023-06-05", 3);

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  /** Output rises by 10 an hour from 0 at HE 6 to HE 13, and falls to 0 at HE 20. */
  private static int mwh(int he) {
    return Math.max(0, 70 - 10 * Math.abs(he - 13));
  }

  private double[] filled(String header, Function<CleanHours.Hour, String> row) throws IOException {
    HistoryMerge merge =
        HistoryMerge.of(
            Hours.blank(0),
            AssetFiles.pieces(
                Files.writeString(folder.resolve("a.csv"), DAYS.text(header, row)), ""));
    return SolarNights.filled(SOLAR, merge.all(), warning -> warnings.add(warning.text()))
        .history()
        .series(Quantity.GEN);
  }

  @Test
  void absentOrEmptyNightsBecomeZero() throws IOException {
    double[] whole = DAYS.hours().stream().mapToDouble(hour -> mwh(hour.he())).toArray();
    assertThat(filled("Date,HE,Gen", h -> mwh(h.he()) > 0 ? h.dateAndHe() + "," + mwh(h.he()) : ""))
        .isEqualTo(whole);
    assertThat(
            filled(
                "Date,HE,Gen,RT Hub",
                h -> h.dateAndHe() + "," + (mwh(h.he()) > 0 ? mwh(h.he()) : "") + ",5"))
        .isEqualTo(whole);
    assertThat(warnings)
        .containsOnly("33 dark hours have no generation value, and are taken as zero.");
  }

  @Test
  void daysThatLostDaylightOrTheNightsPricesStayAsTheyAre() throws IOException {
    assertThat(
            filled("Date,HE,Gen", h -> mwh(h.he()) > 40 ? h.dateAndHe() + "," + mwh(h.he()) : ""))
        .hasSize(3 * 5);
    assertThat(
            filled(
                "Date,HE,Gen,RT Hub",
                h -> mwh(h.he()) > 0 ? h.dateAndHe() + "," + mwh(h.he()) + ",5" : ""))
        .hasSize(3 * 13);
    assertThat(warnings).singleElement().asString().contains("neither generation nor hub prices");
  }
}
