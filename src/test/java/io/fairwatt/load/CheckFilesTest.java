package io.fairwatt.load;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.files.asset.AssetFiles;
import io.fairwatt.files.asset.AssetNaming;
import io.fairwatt.files.asset.AssetSpec;
import io.fairwatt.files.asset.AssetTable;
import io.fairwatt.files.asset.InputFile;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.table.TableRef;
import io.fairwatt.lake.FileStore;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Technology;
import io.fairwatt.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckFilesTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('|', '\n'));
  }

  @Test
  void showsColumnsUnitsZoneSpanGapsAndTotalsAndMakesNoLake() throws IOException {
    Cli cli = new Cli(folder);
    Path history =
        file(
            "ERCOT.csv",
            "Time (UTC-8),Gen (kWh),DA Hub,Remark|2024-01-16 01:00,1500,10,a|2024-01-16 04:00,500,30,b");
    Path prices = file("nodes.csv", "time,node,price|2024-01-16T01:00Z,HB_WEST,7");
    assertThat(cli.run("check", history, prices).out())
        .contains(
            "'Time (UTC-8)', beginning intervals of 60 minutes, in -08:00",
            "'Gen (kWh)' (times 0.001 gives MWh)",
            "2 hours, starting from 2024-01-16T09:00:00Z to 2024-01-16T12:00:00Z, and 2 missing",
            "gen 2.000 MWh",
            "da_hub 20.0000",
            "not read: Remark",
            "ERCOT DA   HB_WEST; 1 hours");
    assertThat(cli.lake()).doesNotExist();
  }

  @Test
  void namesTheFaultOfEveryFile() throws IOException {
    assertThat(
            new Cli(folder)
                .refuse(
                    "check",
                    file("ERCOT.csv", "Date,HE,Gen|2024-01-16,24,many"),
                    file("list.csv", "a,b|1,2")))
        .contains("'many' is not a number", "list.csv holds no history, forwards or prices");
  }

  @ParameterizedTest
  @CsvSource({"'spark {', '}', ''", "'spark.', '', 'a = 1'", "'[', ']', ''"})
  void settingsNestedTooDeepGetAMessage(String open, String close, String inner)
      throws IOException {
    Path conf =
        file(
            "deep.conf",
            (open.equals("[") ? "inputs = " : "")
                + open.repeat(50_000)
                + inner
                + close.repeat(50_000));
    assertThat(new Cli(folder).refuse("check", "--conf", conf))
        .contains("deep.conf", "nested more than");
  }

  @ParameterizedTest
  @CsvSource({
    "Llano ERCOT,Cerro ERCOT,false",
    "ERCOT 2022,ERCOT Jan 2023,true",
    "Llano ERCOT part1,Llano ERCOT new,true"
  })
  void filesThatNameOnlyAMarketAreOneAssetUnlessTheyNameTwoPlants(
      String one, String other, boolean joined) throws IOException {
    file(one + ".csv", "Date,HE,Gen|2022-01-16,24,1");
    file(other + ".csv", "Date,HE,Gen|2023-01-16,24,2");
    Markets markets = MarketSettings.of(SettingsLoader.load(ConfigFactory.empty()));
    AssetAssignments roster =
        AssetAssignments.of(
            AssetFiles.pieces(folder, "").stream().map(ParsedTable::metadata).toList(),
            new AssetNaming(markets, Map.of(), Map.of()));
    assertThat(roster.assets().containsKey("ERCOT")).isEqualTo(joined);
    assertThat(roster.errors().getOrDefault("ERCOT", "").contains("name only the market"))
        .isEqualTo(!joined);
  }

  @Test
  void aTypicalYearWithDarkNightsIsSolarInAWindMarketToo() throws IOException {
    Path year =
        file("year.csv", "0|".repeat(8).concat("5|".repeat(8)).concat("0|".repeat(8)).repeat(365));
    Settings settings = SettingsLoader.load(ConfigFactory.empty());
    AssetNaming naming =
        new AssetNaming(
            MarketSettings.of(settings),
            Map.of("a", new AssetSpec("a", "ERCOT", null, null)),
            Map.of());
    TableFiles files =
        new TableFiles(new FileStore(Map.of()), IngestSettings.readOptions(settings));
    InputFile source = new InputFile(year.toString(), "a", "", InputFile.Use.PROFILE);
    TableRef table =
        new SourceReader(files, IngestJob.assetOptions(settings), naming)
            .tasks(source)
            .get(0)
            .table();
    List<ParsedTable> pieces =
        AssetTable.read(
            table, () -> files.open(table), source, IngestJob.assetOptions(settings), naming);
    assertThat(
            AssetAssignments.of(List.of(pieces.get(0).metadata()), naming)
                .assets()
                .get("a")
                .technology())
        .isEqualTo(Technology.SOLAR);
  }
}
