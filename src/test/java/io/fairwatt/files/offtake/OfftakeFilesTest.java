package io.fairwatt.files.offtake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.time.Clock;
import io.fairwatt.lake.FileStore;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.offtake.scenario.SpotPrice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OfftakeFilesTest {
  private static final TableFiles FILES =
      new TableFiles(
          new FileStore(Map.of()),
          IngestSettings.readOptions(new Settings(SettingsLoader.defaults())));
  private static final ScenarioFiles SCENARIOS = new ScenarioFiles(FILES);
  private static final WindFiles WIND = new WindFiles(FILES);
  private static final Clock CHICAGO =
      new Clock(ZoneId.of("America/Chicago"), null, Clock.Convention.AUTO, 0);

  @TempDir Path folder;

  @Test
  void casesKeepTheirRowsWhateverTheyAreCalled() throws IOException {
    var hours =
        SCENARIOS.hours(
            file(
                "Case,DA,RT,Gen (kWh)\nmean wind,1,2,3000\nb,4,($5),6000\nmean\u00a0wind,7,8,9000\nTotal,12,5,18000"));
    assertThat(hours).extracting(ScenarioFiles.HourCase::name).containsExactly("b", "mean wind");
    assertThat(hours.get(0).scenarios().rt()).containsExactly(-5);
    assertThat(hours.get(1).scenarios().genMwh()).containsExactly(3, 9);
  }

  @Test
  void monthsAreJoinedByScenario() throws IOException {
    String rows =
        IntStream.rangeClosed(1, 12)
            .mapToObj(
                month ->
                    month % 2 == 0
                        ? month + ",wet,1,10\n" + month + ",dry,2,20\n"
                        : month + ",dry,2,20\n" + month + ",wet,1,10\n")
            .collect(Collectors.joining());
    var year = SCENARIOS.years(file("month,scenario,gen,spot\n" + rows), SpotPrice.WEIGHTED).get(0);
    assertThat(year.name()).isEqualTo("table");
    assertThat(year.scenarios().whole().genMwh()).containsExactly(24, 12);
    assertThatThrownBy(
            () ->
                SCENARIOS.years(
                    file("month,scenario,gen,spot\n" + rows + "5,odd,1,1"), SpotPrice.WEIGHTED))
        .hasMessageContaining("month 5");
  }

  @Test
  void faultsNameTheirPlace() {
    assertThatThrownBy(() -> SCENARIOS.hours(file("da,rt,gen\n1,2,3\n1,,3")))
        .hasMessageContainingAll("row 3", "(rt)");
    assertThatThrownBy(() -> SCENARIOS.hours(file("da,rt,gen"))).hasMessageContaining("no rows");
    assertThatThrownBy(() -> SCENARIOS.hours(file("da (cents),rt,gen\n1,2,3")))
        .hasMessageContaining("$/MWh");
    assertThatThrownBy(() -> SCENARIOS.years(file("month,gen,spot\n1,2,3"), SpotPrice.WEIGHTED))
        .hasMessageContaining("twelve");
    assertThatThrownBy(() -> SCENARIOS.days(file("day,hour,da,rt,gen\nmon,1,2,3,4")))
        .hasMessageContainingAll("'mon'", "1 to 24");
    assertThatThrownBy(() -> WIND.curve(file("speed,power\n3,0\n12,3600")))
        .hasMessageContainingAll("row 3", "kW");
    assertThatThrownBy(() -> wind("time,speed\n2023-03-12 02:00,5", CHICAGO))
        .hasMessageContainingAll("row 2", "does not exist");
    assertThatThrownBy(() -> wind("time,speed\n2023-03-13 02:00,999", CHICAGO))
        .hasMessageContaining("missing-values");
  }

  @Test
  void readingsAreAveragedOverTrueHours() throws IOException {
    String autumn =
        "time,speed (km/h)\n2023-11-05 01:00,18\n2023-11-05 01:30,54\n2023-11-05 01:00,72";
    WindFiles.WindHours readings = wind(autumn, CHICAGO);
    int first = Market.epochHour(Instant.parse("2023-11-05T06:00:00Z"));
    assertThat(readings.epochHours()).containsExactly(first, first + 1);
    assertThat(readings.speedsMps()).containsExactly(new double[] {10, 20}, within(1e-12));
    assertThat(
            wind(autumn, new Clock(CHICAGO.usual(), null, Clock.Convention.ENDING, 0)).epochHours())
        .containsExactly(first - 1, first);
  }

  @Test
  void anAccentIsTheSameHoweverItIsEncoded() throws IOException {
    assertThat(SCENARIOS.hours(file("case,da,rt,gen\nPe\u00f1a,1,2,3\nPen\u0303a,4,5,6")))
        .hasSize(1);
  }

  @Test
  void aDateAloneIsMidnight() throws IOException {
    assertThat(
            wind("time,speed\n2023-01-13 23:00,5\n2023-01-14,6", CHICAGO.in(ZoneOffset.UTC))
                .epochHours())
        .endsWith(Market.epochHour(Instant.parse("2023-01-14T00:00:00Z")));
  }

  @Test
  void heedsTheZoneAndTheUnitsInAHeader() throws IOException {
    assertThat(wind("time (EST),speed\n2023-07-01 00:53,5", CHICAGO).epochHours())
        .containsExactly(Market.epochHour(Instant.parse("2023-07-01T05:00:00Z")));
    assertThat(wind("time (UTC-8),speed\n2023-07-01 00:00,5", CHICAGO).epochHours())
        .containsExactly(Market.epochHour(Instant.parse("2023-07-01T08:00:00Z")));
    assertThat(SCENARIOS.hours(file("da (¢/kWh),rt,gen\n2.5,2,3")).get(0).scenarios().da())
        .containsExactly(25);
  }

  private WindFiles.WindHours wind(String text, Clock clock) throws IOException {
    return WIND.hours(file(text), clock, false, warning -> {});
  }

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("table.csv"), text).toString();
  }
}
