package io.fairwatt.load;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fairwatt.engine.OnSlip;
import io.fairwatt.files.asset.AssetFiles;
import io.fairwatt.files.asset.ForwardMerge;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.files.asset.Quotes;
import io.fairwatt.files.table.FileDigest;
import io.fairwatt.lake.FileStamp;
import io.fairwatt.lake.FileStore;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.SyntheticPlants;
import io.fairwatt.model.market.Technology;
import io.fairwatt.testing.Fixtures;
import io.fairwatt.testing.Reference;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The checks of what comes in against what is known, without Spark. */
class SlipChecksTest {
  private static final String MONDAY =
      "As of,2025-06-02|Month,Peak,Off Peak|Jul-25,59.20,40.10|Aug-25,62.00,41.60|Sep-25,55.00,39.00|Cal-26,52.00,38.00";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private List<ParsedTable> tables(String text) throws IOException {
    return AssetFiles.pieces(
        Files.writeString(folder.resolve("file.csv"), text.replace('|', '\n')), "");
  }

  private List<ForwardRow> load(List<ForwardRow> stored, List<Quotes.Dated> quotes, OnSlip onSlip) {
    ForwardMerge merge = ForwardMerge.of("mesa", stored, quotes, LocalDate.of(2025, 12, 1));
    new CurveCheck(Fixtures.ERCOT, onSlip)
        .check(merge, stored, quotes, warning -> warnings.add(warning.text()));
    return merge.all();
  }

  private List<ForwardRow> load(List<ForwardRow> stored, String curve) throws IOException {
    return load(stored, AssetFiles.quotes(tables(curve)), OnSlip.STOP);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      2025-06-03 # 59.20 # 592 # row 3: the peak forward of 'mesa' for 2025-07 is 592.00 as of 2025-06-03, but 59.20 in the curve of 2025-06-02
      2025-06-03 # 41.60 # 4 # row 4: the offpeak forward of 'mesa' for 2025-08 is 4.00
      2025-06-03 # 59.20 # 118.50 # is 118.50
      2025-06-03 # 62.00 # 30.90 # is 30.90
      2025-06-03 # 62.00 # -62 # is -62.00
      2025-06-03 # 38.00 # 0 # for 2026-01 to 2026-12 is 0.00
      2025-06-30 # 59.20 # 592 # is 592.00
      2025-06-02 # 59.20 # 592 # but 59.20 in the curve of 2025-06-02
      2025-05-30 # 59.20 # 592 # but 59.20 in the curve of 2025-06-02
      2025-06-03 # Cal-26,52.00,38.00 # Jan-26,520,380 # is 520.00
      """)
  void stopsAtASlip(String date, String right, String wrong, String message) throws IOException {
    List<ForwardRow> stored = load(List.of(), MONDAY);
    String curve = MONDAY.replace("2025-06-02", date).replace(right, wrong);
    assertThatThrownBy(() -> load(stored, curve)).hasMessageContainingAll(message, "--accept");
    assertThat(warnings).isEmpty();

    load(stored, AssetFiles.quotes(tables(curve)), OnSlip.ACCEPT);
    assertThat(warnings.get(0)).startsWith("Accepted: ").contains(message);
  }

  @ParameterizedTest
  @CsvSource({"2025-06-03,66,0", "2025-06-03,88.80,1", "2025-06-30,88.80,0", "2025-06-30,140,1"})
  void letsACrisisPassWithAWarning(String date, String price, int expected) throws IOException {
    load(load(List.of(), MONDAY), MONDAY.replace("2025-06-02", date).replace("59.20", price));
    assertThat(warnings).hasSize(expected).allMatch(text -> text.contains("large move"));
  }

  @Test
  void aFirstCurveIsComparedWithItsNeighboursAndAnAcceptedShapeStands() throws IOException {
    String spiky = MONDAY.replace("62.00", "620");
    assertThatThrownBy(() -> load(List.of(), spiky))
        .hasMessageContaining("620.00 as of 2025-06-02, but 59.20 for 2025-07 beside it");
    List<ForwardRow> stored = load(List.of(), AssetFiles.quotes(tables(spiky)), OnSlip.ACCEPT);
    warnings.clear();
    load(stored, spiky.replace("06-02", "06-03"));
    assertThat(warnings).isEmpty();
  }

  @Test
  void namesACurveThatEndsEarlyAndRefusesOneFromTheFuture() throws IOException {
    load(load(List.of(), MONDAY), MONDAY.replace("06-02", "06-03").replaceAll("\\|Cal.*", ""));
    assertThat(warnings).singleElement().asString().contains("ends in 2025-09", "ended in 2026-12");

    LocalDate ahead = LocalDate.now(ZoneOffset.UTC).plusDays(2);
    List<Quotes.Dated> early = AssetFiles.quotes(tables(MONDAY.replace("2025-06-02", "" + ahead)));
    assertThatThrownBy(() -> load(List.of(), early, OnSlip.ACCEPT))
        .hasMessageContaining("row 3: the curve is dated " + ahead);
  }

  @ParameterizedTest
  @ValueSource(strings = {"DE", "ES"})
  void realCurvesOfACrisisLoadAsTheyAre(String market) {
    List<Quotes.Dated> quotes =
        AssetFiles.quotes(
            AssetFiles.pieces(Reference.file("data/curves/" + market + "-baseload.csv"), ""));
    assertThat(load(List.of(), quotes, OnSlip.STOP)).hasSameSizeAs(quotes);
    List<ForwardRow> stored = List.of();
    for (List<Quotes.Dated> curve :
        quotes.stream().collect(groupingBy(Quotes.Dated::asOf, TreeMap::new, toList())).values()) {
      stored = load(stored, curve, OnSlip.STOP);
    }
    assertThat(stored).hasSameSizeAs(quotes);
  }

  private static String day(String header, IntFunction<Object> value) {
    return IntStream.rangeClosed(1, 24)
        .mapToObj(he -> "|2024-01-16," + he + "," + value.apply(he))
        .collect(joining("", "Date,HE," + header, ""));
  }

  private void checkMeter(String text, History stored, Double capacityMw) throws IOException {
    MeterCheck.check(
        tables(text), stored, capacityMw, OnSlip.STOP, warning -> warnings.add(warning.text()));
  }

  @Test
  void aMeterValueIsJudgedByTheOthersTheLakeAndTheCapacity() throws IOException {
    History none = Hours.blank(0).history();
    for (String slip : List.of("4294967.295", "712345")) {
      String meter = day("Gen (kWh)", he -> he == 9 || he == 10 ? slip : 60_000 - he % 5 * 900);
      assertThatThrownBy(() -> checkMeter(meter, none, null))
          .hasMessageContainingAll("row 10", "otherwise known, 60.000 MW", "2 hours are as high");
    }

    History year =
        SyntheticPlants.generate("mesa", Fixtures.ERCOT, Technology.WIND, 2023, 2023, 1).history();
    String inKwh = day("Gen", he -> 20_000 + he % 5 * 900);
    checkMeter(inKwh, none, null);
    assertThatThrownBy(() -> checkMeter(inKwh, year, null)).hasMessageContaining("24 hours");
    assertThatThrownBy(() -> checkMeter(inKwh, none, 100.0)).hasMessageContaining("200.0 times");

    String backFromOutage = day("Gen", he -> he == 24 ? 40 : 0.1 + he % 3 * 0.1);
    checkMeter(backFromOutage, year, null);
    checkMeter(backFromOutage, none, 100.0);
    assertThat(warnings).isEmpty();
    checkMeter(day("Gen", he -> he == 9 ? 400 : 50 + he % 3), none, 100.0);
    assertThat(warnings).singleElement().asString().contains("4.0 times");
  }

  @Test
  void namesAClosingRunOfZerosButNotANight() throws IOException {
    assertThat(
            tables(day("Gen,RT Hub", he -> (he > 8 ? 0 : he % 3) + ",30"))
                .get(0)
                .metadata()
                .warnings())
        .isEmpty();
    assertThat(
            tables(day("Gen,RT Hub", he -> he % 3 + "," + (he > 2 ? 0 : 30)))
                .get(0)
                .metadata()
                .warnings())
        .singleElement()
        .extracting(Warning::text)
        .asString()
        .contains("the last 22 hours of rt_hub are exactly zero");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      Month,Peak,Off Peak|Jul-25,59.20,40.10|Aug-25,62.00,4 # true
      Month,Peak,Off Peak|Jul-25,59.20,40.10|Aug-25,62.00, # true
      Month;Peak;Off Peak|Jul-25;59,20;40,10|Aug-25;62 # true
      Date,HE,Gen|2024-01-16,1,10|2024-01 # true
      Month,Peak,Off Peak|Jul-25,59.20,40.10|Aug-25,62.00,4| # false
      Month,Peak,Off Peak|Jul-25,59.20,40.10|Aug-25,62.00,41.60 # false
      Month,Peak,Off Peak|Jun-25,1,39|Jul-25,59.2,40.15|Aug-25,62,41 # false
      Month,Peak,Off Peak|Aug-25,62.00,4 # false
      Month,Peak,Off Peak|Jul-25,59.20,40.10|Source: a broker # false
      """)
  void tellsAFileThatWasCutOff(String text, boolean cutOff) throws IOException {
    for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
      Path file = Files.writeString(folder.resolve("a.csv"), text.replace("|", "\r\n"), charset);
      assertThat(FileDigest.ofBytes(new FileStore(Map.of()), file.toString()).cutOff())
          .isEqualTo(cutOff);
    }
  }

  @Test
  void aFileThatGrowsWhileItIsReadIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "ab");
    FileStamp found = new FileStamp(file.toString(), 2, file.toFile().lastModified());
    Files.writeString(file, "abc");
    FileStore store = new FileStore(Map.of());
    assertThatThrownBy(() -> FileDigest.of(store, found)).hasMessageContaining("changed while");
    // The first example of FIPS 180-2.
    assertThat(FileDigest.ofBytes(store, file.toString()).checksum())
        .isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  }
}
