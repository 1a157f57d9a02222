package io.fairwatt.load;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.files.asset.AssetFact;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.PlantFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An asset's dates and studies, from the settings through the lake to its valuation. */
class LifeOfAnAssetTest {
  @TempDir Path folder;

  @Test
  void storesChangesAndHonoursThem() throws IOException {
    Cli cli = new Cli(folder);
    Path history = PlantFiles.write(folder.resolve("plants.csv"), "early", "late", "gone");
    cli.run(
        "ingest",
        history,
        "--set",
        "ingest.as-of=2025-12-01",
        "--set",
        "assets=[{name=late, online=2026-07-01, outages=[\"2026-09-01..2026-09-30\"], status=prospect, p50-mwh=300000, basis=-2.5}, {name=gone, offline=2025-06}]");
    assertThat(
            cli.table("assets")
                .where("asset = 'late'")
                .selectExpr("concat_ws(' ', online, offline, outages, status, p50_mwh, basis)")
                .first()
                .getString(0))
        .isEqualTo("2026-07-01 2026-09-01..2026-09-30 prospect 300000.0 -2.5");

    Cli.Result result =
        cli.run("value", "--set", "valuation.last-year=2027", "--set", "valuation.simulations=200");
    assertThat(result.out() + result.err())
        .contains("gone: the plant is left out")
        .doesNotContain("NaN");
    assertThat(monthsWithOutput(cli)).containsExactly(7, 8, 10, 11, 12);

    Path list =
        Files.writeString(
            folder.resolve("list.csv"), "name,online,outages\nlate,15 Nov 2026,none\n");
    cli.run("ingest", "--set", "assets=\"" + list + "\"");
    cli.run(PlantFiles.quick("value"));
    assertThat(monthsWithOutput(cli)).containsExactly(11, 12);

    assertThat(cli.refuse(PlantFiles.quick("value", "--set", "valuation.assets=gone")))
        .contains("no output from 2026-01 to 2026-12, because it is offline from 2025-06-01");
    assertThat(cli.refuse("ingest", "--set", "assets=[{name=late, offline=2026-01-01}]"))
        .contains(
            "would go offline on 2026-01-01, which is not after it comes online on 2026-11-15");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "online = soon | 'assets[0].online' must be a date",
        "offline = 2027-02-30 | 'assets[0].offline' must be a date",
        "outages = [\"2027-03-14..2027-03-01\"] | 'assets[0].outages' must be a list of first and last days",
        "outages = [{start = 2027-03-01}] | 'assets[0].outages[0].end' must be a date",
        "status = planned | must be operating or prospect",
        "p50-mwh = 0 | 'assets[0].p50-mwh' must be a number of MWh above zero",
        "basis = NaN | 'assets[0].basis' must be a price"
      },
      quoteCharacter = '`')
  void namesTheSettingThatIsWrong(String fact, String message) {
    assertThatThrownBy(() -> declared(fact)).hasMessageContaining(message);
  }

  @Test
  void readsOutagesAsTextsOrBlocks() {
    assertThat(
            declared(
                "outages = [{start = 2027-03-01, end = 2027-03-14}, {start = 2028-05-02, end = 2028-05-02}]"))
        .isEqualTo(declared("outages = \"2027-03-01..2027-03-14; 2028-05-02\""))
        .containsEntry("outages", "2027-03-01..2027-03-14; 2028-05-02..2028-05-02");
    assertThat(declared("outages = []")).containsEntry("outages", AssetFact.NONE);
  }

  private static Map<String, String> declared(String fact) {
    Settings settings =
        SettingsLoader.load(ConfigFactory.parseString("assets = [{name = a, " + fact + "}]"));
    return requireNonNull(
            Manifest.inline(settings, MarketSettings.of(settings)).declared().get("a"))
        .facts();
  }

  private static List<Integer> monthsWithOutput(Cli cli) {
    return cli.csv("generation_plan").stream()
        .filter(row -> "late".equals(row.get("asset")) && "2026".equals(row.get("year")))
        .filter(row -> Double.parseDouble(row.get("mwh")) > 0)
        .map(row -> Integer.valueOf(row.get("month")))
        .distinct()
        .toList();
  }
}
