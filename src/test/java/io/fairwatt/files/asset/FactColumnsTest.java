package io.fairwatt.files.asset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FactColumnsTest {
  @TempDir Path folder;

  private Map<String, String> facts(String above, String headers, String first, String second)
      throws IOException {
    String table =
        above
            + "Timestamp,Gen,RT Hub"
            + headers
            + "\n2024-01-01T06:00Z,5,30"
            + first
            + "\n2024-01-01T07:00Z,6,31"
            + second
            + "\n";
    return AssetFiles.pieces(Files.writeString(folder.resolve("ERCOT.csv"), table), "")
        .get(0)
        .metadata()
        .asset()
        .facts();
  }

  @Test
  void readsAHistorysColumnsAndLabels() throws IOException {
    assertThat(
            facts(
                "Offline: 2047-06\nStatus: final\n",
                ",Online,P50 MWh,Basis,Status",
                ",1 Jun 2027,250000,-2.5,Prospect",
                ",,,-2.5,"))
        .isEqualTo(
            Map.of(
                "online",
                "2027-06-01",
                "offline",
                "2047-06-01",
                "p50-mwh",
                "250000.0",
                "basis",
                "-2.5",
                "status",
                "prospect"));
  }

  @Test
  void leavesAMetersFlagsAndAnHoursOwnBasisUnread() throws IOException {
    assertThat(facts("", ",Online,Status,Basis,Outages", ",1,OK,-2,0", ",1,OK,-3,0")).isEmpty();
    assertThat(facts("", ",RT Busbar,Basis", ",28,-2", ",29,-2")).isEmpty();
  }

  @Test
  void refusesAFactThatItCannotRead() {
    assertThatThrownBy(() -> facts("", ",Online", ",2027-13-45", ","))
        .hasMessageContaining("row 2")
        .hasMessageContaining("2027-13-45");
    assertThatThrownBy(() -> facts("", ",Online", ",2027-06-01", ",2027-07-01"))
        .hasMessageContaining("the asset's first row has '2027-06-01'");
    assertThatThrownBy(() -> facts("Outages: 2027-03-14..2027-03-01\n", "", "", ""))
        .hasMessageContaining("outages must be a list");
  }
}
