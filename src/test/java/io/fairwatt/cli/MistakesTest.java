package io.fairwatt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.model.market.Market;
import io.fairwatt.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mistake in the command line or the settings ends with status 2 and leaves no lake behind. */
class MistakesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "valeu|'value'",
        "run|nothing to load",
        "run missing.xlsx|missing.xlsx does not exist",
        "value|no assets",
        "runs|no lake",
        "value --set valuation.sead=1|valuation.seed",
        "value --set simulations=10|valuation.simulations",
        "value --set valuation.simulations=2000000000|must be from 2 to 10000000",
        "value --set valuation.last-year=2200|valuation.last-year",
        "value --set valuation.discount-rate=7|valuation.discount-rate",
        "value --set valuation.levels=[50,75]|valuation.levels",
        "value --set valuation.models=[monte]|hourly, bootstrap, gaussian",
        "value --set valuation.end=2030-12 --set valuation.hourly.valuation-date=2052-10-31|after the term",
        "value --conf nowhere.conf|nowhere.conf",
        "value --set markets.PJM.time-zone=Eastern|markets.PJM",
        "ingest s3a://key:hunter2@bucket/a.csv|holds credentials"
      })
  void namesTheMistake(String line, String message) {
    Cli cli = new Cli(folder);
    assertThat(cli.refuse((Object[]) line.split(" "))).contains(message).doesNotContain("hunter2");
    assertThat(cli.lake()).doesNotExist();
  }

  @Test
  void setWinsOverTheFileWhosePathsAreRelativeToIt() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.conf"),
            """
        lake.path = here, valuation { seed = 1, simulations = 7 }
        markets.PJM { time-zone = America/New_York, peak-days = [mon], peak-hours = [8, 23], holidays = [nerc, 12-23] }
        """);
    Settings settings =
        Cli.settings("value", "--conf", file.toString(), "--set", "valuation.seed=2");
    assertThat(settings.seed("valuation.seed")).isEqualTo(2);
    assertThat(ValuationSettings.simulations(settings)).isEqualTo(7);
    assertThat(settings.path("lake.path")).isEqualTo(folder.resolve("here").toString());
    Market pjm = MarketSettings.of(settings).require("pjm", "");
    assertThat(
            List.of(
                pjm.isPeak(LocalDate.of(2024, 12, 16), 23),
                pjm.isPeak(LocalDate.of(2024, 12, 23), 23)))
        .containsExactly(true, false);
  }
}
