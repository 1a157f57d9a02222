package io.fairwatt.files.asset;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.Unit;
import io.fairwatt.lake.FileStore;
import io.fairwatt.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfileFileTest {
  private static final TableFiles FILES =
      new TableFiles(
          new FileStore(Map.of()),
          IngestSettings.readOptions(new Settings(SettingsLoader.defaults())));

  @TempDir Path folder;

  private static ProfileFile.Profile read(Path file, String zone) {
    try (TableReader reader = FILES.openOnly(file.toString())) {
      return ProfileFile.read(reader, ZoneId.of(zone), Unit.UNSTATED, warning -> {});
    }
  }

  /** A year of rows below a header, each made from its hour of 2019. */
  private ProfileFile.Profile read(String header, int hours, Function<LocalDateTime, String> row)
      throws IOException {
    String text =
        IntStream.range(0, hours)
            .mapToObj(hour -> row.apply(LocalDateTime.of(2019, 1, 1, 0, 0).plusHours(hour)))
            .collect(joining("\n", header, "\n"));
    return read(Files.writeString(folder.resolve("year.csv"), text), "America/Chicago");
  }

  private static double[] mwh(ProfileFile.Profile profile, Double capacityMw) {
    return profile.mwh(capacityMw, "the file", warning -> {});
  }

  @Test
  void readsTheRealProfiles() {
    for (Map<String, String> right : Reference.expected("profiles")) {
      double[] values =
          read(Reference.file("data/" + right.get("file")), "Europe/Copenhagen").values();
      assertThat(values).hasSize(Integer.parseInt(right.get("hours")));
      assertThat(Arrays.stream(values).sum())
          .isCloseTo(Double.parseDouble(right.get("annual_mwh")), within(1e-6));
      assertThat(
              IntStream.range(0, 24)
                  .boxed()
                  .max(
                      Comparator.comparingDouble(
                          hour ->
                              IntStream.range(0, 365)
                                  .mapToDouble(day -> values[24 * day + hour])
                                  .sum())))
          .contains(Integer.valueOf(right.get("peak_hour_local")));
    }
  }

  @Test
  void pvWattsIsScaledFromItsSystemSize() throws IOException {
    ProfileFile.Profile profile =
        read(
            "DC System Size (kW),4\n\nMonth,Day,Hour,DC Array Output (W),AC System Output (W)\n",
            8760,
            t ->
                t.getMonthValue()
                    + ","
                    + t.getDayOfMonth()
                    + ","
                    + t.getHour()
                    + ",9,"
                    + (t.getHour() == 12 ? 3000 : 0));
    assertThat(mwh(profile, 100.0)[24 * 200 + 12]).isCloseTo(75, within(1e-9));
    assertThat(mwh(profile, null)[12]).isEqualTo(0.003);
  }

  @Test
  void aYearInUtcIsTurnedToTheMarketsStandardTime() throws IOException {
    ProfileFile.Profile profile =
        read(
            "# Units: time in UTC, electricity in kW\n# {\"params\": {\"capacity\": \"2000\"}}\ntime,electricity\n",
            8760,
            t -> t + "," + (t.getHour() == 2 ? 500 : 0));
    assertThat(mwh(profile, 8.0)[8760 - 4]).isEqualTo(2);
  }

  @Test
  void bareValuesAreSharesOrScaledByTheirHighest() throws IOException {
    assertThat(mwh(read("", 8760, t -> t.getHour() == 5 ? "0.5" : "0"), 10.0)[5]).isEqualTo(5);
    assertThat(mwh(read("My plant\n", 8784, t -> t.getHour() == 5 ? "40" : "10"), 10.0))
        .hasSize(8760)
        .startsWith(2.5);
    assertThatThrownBy(() -> mwh(read("", 8760, t -> "0.5"), null))
        .hasMessageContaining("no capacity-mw");
    assertThatThrownBy(() -> read("Gen (kW)\n", 8759, t -> "5"))
        .hasMessageContaining("8,759 hours");
  }
}
