package io.fairwatt.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.files.asset.AssetFiles;
import io.fairwatt.lake.DataQualityRow;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.StoredAsset;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataQualityTest {
  @TempDir Path folder;

  /** One January day of a 10 MW solar plant, with this generation cell for each hour ending. */
  private Map<String, Long> counts(IntFunction<String> gen, double forward) throws IOException {
    String rows =
        IntStream.rangeClosed(1, 24)
            .mapToObj(he -> "\n2024-01-16," + he + "," + gen.apply(he) + ",20")
            .collect(Collectors.joining());
    Path file = Files.writeString(folder.resolve("plant.csv"), "Date,HE,Gen,RT Hub" + rows);
    StoredAsset stored =
        new StoredAsset(
            new AssetRow("mesa", "ERCOT", Technology.SOLAR, 10.0),
            AssetFiles.pieces(file, "").get(0).measured().hours(),
            List.of(
                ForwardRow.of(
                    "mesa",
                    LocalDate.of(2025, 6, 2),
                    new ForwardQuote(YearMonth.of(2026, 1), 1, Period.PEAK, forward))));
    Horizon terms = Horizon.ofYears(2026, 2030);
    return DataQuality.of(stored, Fixtures.ERCOT, LocalDate.MAX, terms, true).stream()
        .collect(Collectors.toMap(DataQualityRow::check, row -> (long) row.count()));
  }

  private static boolean daylight(int hourEnding) {
    return hourEnding >= 9 && hourEnding <= 18;
  }

  @Test
  void anOrdinaryPlantRaisesNoDoubt() throws IOException {
    assertThat(counts(he -> daylight(he) ? "10.5" : "0.01", 50))
        .containsAllEntriesOf(
            Map.of(
                "unmeasured_clock_hours",
                0L,
                "above_capacity",
                0L,
                "solar_at_night",
                0L,
                "zero_forwards",
                0L));
  }

  @Test
  void countsNightsLeftEmpty() throws IOException {
    assertThat(counts(he -> daylight(he) ? "8" : "", 50))
        .containsEntry("unmeasured_clock_hours", 14L);
  }

  @Test
  void countsKilowattsTakenForMegawatts() throws IOException {
    assertThat(counts(he -> daylight(he) ? "8000" : "0", 50)).containsEntry("above_capacity", 10L);
  }

  @Test
  void countsSunshineInUtcTakenForLocal() throws IOException {
    assertThat(counts(he -> daylight(he - 6) ? "8" : "0", 50)).containsEntry("solar_at_night", 2L);
  }

  @Test
  void countsForwardsOfZero() throws IOException {
    assertThat(counts(he -> "0", 0)).containsEntry("zero_forwards", 1L);
  }
}
