package io.fairwatt.files.asset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Technology;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every ordinary way to keep the same rows gives the same table, or a message with the cause. */
class TextFilesTest {
  private static final String CLEAN =
      "Date,HE,Gen,RT Hub\n2024-01-16,23,1200.5,-3.78\n2024-01-16,24,0,56.43\n";
  private static final List<String> TABLE =
      List.of(
          "2024-01-17T04:00:00Z HE23 off gen 1200.5, rt_hub -3.78",
          "2024-01-17T05:00:00Z HE24 off gen 0.0, rt_hub 56.43");

  @TempDir Path folder;

  private List<String> read(String text, String settings) throws IOException {
    return AssetFiles.lines(
        Files.writeString(folder.resolve("plant.csv"), text.replace("|", "\n")), settings);
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(',', '\t'),
        CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace(',', '\t'),
        CLEAN.replace(',', ';').replace('.', ','),
        "sep=;\n" + CLEAN.replace(',', ';'),
        "Notes, on the plant||" + CLEAN + "|Total,,1200.5,52.65|* provisional",
        CLEAN.replace("\n", ",,\n\n"),
        "Date,HE,Gen ,RT Hub|16-Jan-24,23,\"1,200.5 \",($3.78)|16-Jan-24,24, -   ,$56.43 ",
        "real-time hub LMP ($/MWh),OUTPUT (kWh),hour ending,Delivery Date|\u22123.78,1\u00a0200\u00a0500,HE23,1/16/2024|56.43,0,HE24,1/16/2024",
        "Date,Hour,Gen,RT Hub|16/01/2024,23:00,1200.5,-3.78|16/01/2024,24:00,0,56.43",
        "Date,Hour Beginning,Gen,RT Hub|2024-01-16,22,1200.5,-3.78|2024-01-16,23,0,56.43",
        "Timestamp,Gen,RT Hub|2024-01-16 23:00,0,56.43|2024-01-16 22:00,1200.5,-3.78",
        "Timestamp,Gen,RT Hub|2024-01-16T22:00-06:00,1200.5,-3.78|2024-01-17T05:00:00Z,0,56.43",
        "Timestamp,Gen,RT Hub|2024-01-17T09:30+05:30,1200.5,-3.78|2024-01-17T10:30+05:30,0,56.43",
        "Timestamp (UTC),Gen,RT Hub|2024-01-17 04:00,1200.5,-3.78|2024-01-17 05:00,0,56.43",
        "Timestamp (UTC-6),Gen,RT Hub|2024-01-16 22:00,1200.5,-3.78|2024-01-16 23:00,0,56.43",
        "Timestamp (GMT+01:00),Gen,RT Hub|2024-01-17 05:00,1200.5,-3.78|2024-01-17 06:00,0,56.43",
        "Time zone,UTC|Timestamp,Gen,RT Hub|2024-01-17 04:00,1200.5,-3.78|2024-01-17 05:00,0,56.43",
        "Interval Ending,Gen,RT Hub|2024-01-16 23:00,1200.5,-3.78|2024-01-17 00:00,0,56.43",
        "Date,HE,Gen,RT Hub|2024-01-16,23,1200.5,-3.78|,24,-0.4,56.43",
        CLEAN + "2024-01-16,24,0,56.43",
        CLEAN + CLEAN);
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void readsEverySpellingAlike(String text) throws IOException {
    assertThat(read(text, "")).isEqualTo(TABLE);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,\ufeff€", "UTF-16,€", "UTF-16LE,€", "windows-1252,€"})
  void readsEveryEncodingAlike(String charset, String note) throws IOException {
    Path file =
        Files.write(
            folder.resolve("plant.csv"),
            (note + "\n" + CLEAN.replace("56.43", "€56.43"))
                .replaceFirst("^€", "a")
                .getBytes(charset));
    assertThat(AssetFiles.lines(file, "markets.ERCOT.currency = EUR")).isEqualTo(TABLE);
    assertThatThrownBy(() -> AssetFiles.lines(file, ""))
        .hasMessageContaining(
            "row 4 (RT Hub): the prices are in EUR, but the market ERCOT pays in USD");
  }

  @Test
  void readsANamedCodePage() throws IOException {
    Path file =
        Files.write(
            folder.resolve("plant.csv"),
            ("Asset,Ветер\nMarket,ERCOT\n" + CLEAN).getBytes("windows-1251"));
    assertThat(
            AssetFiles.pieces(file, "ingest.encoding = windows-1251")
                .get(0)
                .metadata()
                .asset()
                .name())
        .isEqualTo("Ветер");
  }

  @Test
  void readsGzipZipFoldersAndGlobs() throws IOException {
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.csv.gz")))) {
      out.write(CLEAN.getBytes(StandardCharsets.UTF_8));
    }
    try (ZipOutputStream out =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("b.zip")))) {
      out.putNextEntry(new ZipEntry("2024/plant.csv"));
      out.write(CLEAN.getBytes(StandardCharsets.UTF_8));
    }
    assertThat(AssetFiles.lines(folder.resolve("*.gz"), "")).isEqualTo(TABLE);
    assertThat(AssetFiles.pieces(folder, ""))
        .extracting(AssetFiles::lines)
        .containsExactly(TABLE, TABLE);
  }

  @Test
  void mapsOtherHeadersThroughTheSettings() throws IOException {
    assertThat(
            read(
                CLEAN.replace("Gen", "Meter 7").replace("RT Hub", "HB_WEST"),
                "ingest.columns { gen = Meter 7, rt-hub = HB_WEST }"))
        .isEqualTo(TABLE);
  }

  @Test
  void keepsMissingCellsMissing() throws IOException {
    assertThat(read("Date,HE,Gen,RT Hub,DA Hub|2024-01-16,1,,N/A,5|2024-01-16,2,#N/A,7,", ""))
        .containsExactly(
            "2024-01-16T06:00:00Z HE1 off da_hub 5.0", "2024-01-16T07:00:00Z HE2 off rt_hub 7.0");
  }

  @ParameterizedTest
  @CsvSource({"MW,2.5", "MWh,10.0", "kWh,0.01", "kWac,0.0025", "GW,2500.0"})
  void averagesPowerAndSumsEnergyToHours(String unit, String mwh) throws IOException {
    assertThat(
            read(
                "Interval Ending,Gen ("
                    + unit
                    + "),RT Hub|2024-01-16 07:15,1,10|2024-01-16 07:30,2,20|2024-01-16 07:45,3,30|2024-01-16 08:00,4,60",
                ""))
        .containsExactly("2024-01-16T13:00:00Z HE8 peak gen " + mwh + ", rt_hub 30.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,HE,Gen|D,1,1|D,2,2|D,2,3|D,3,4",
        "Date,HE,Gen|D,1,1|D,2,2|D,25,3|D,3,4",
        "Date,HE,Gen|D,1,1|D,2*,3|D,2,2|D,3,4",
        "Date,HE,Repeated Hour Flag,Gen|D,01:00,N,1|D,02:00,Y,3|D,02:00,N,2|D,03:00,N,4",
        "Timestamp,Gen|D 00:00,1|D 01:00,2|D 01:00,3|D 02:00,4",
        "Timestamp,Gen|D 00:00 CDT,1|D 01:00 CST,3|D 01:00 CDT,2|D 02:00 CST,4"
      })
  void keepsBothAutumnHours(String text) throws IOException {
    assertThat(read(text.replace("|D", "|2024-11-03"), ""))
        .containsExactly(
            "2024-11-03T05:00:00Z HE1 off gen 1.0", "2024-11-03T06:00:00Z HE2 off gen 2.0",
            "2024-11-03T07:00:00Z HE2 off gen 3.0", "2024-11-03T08:00:00Z HE3 off gen 4.0");
  }

  @ParameterizedTest
  @ValueSource(ints = {-6, -5, 0})
  void readsADayOfInstantsAlikeInAnyOffset(int offset) throws IOException {
    Instant midnight = Instant.parse("2024-01-16T06:00:00Z");
    String rows =
        IntStream.range(0, 24)
            .mapToObj(
                h ->
                    "|"
                        + midnight.plusSeconds(3600L * h).atOffset(ZoneOffset.ofHours(offset))
                        + ",1")
            .collect(Collectors.joining());
    assertThat(read("Timestamp,Gen" + rows, ""))
        .hasSize(24)
        .startsWith(midnight + " HE1 off gen 1.0");
  }

  @ParameterizedTest
  @CsvSource({
    "EDT,14",
    "ET,14",
    "Eastern,14",
    "EST/EDT,14",
    "America/New_York,14",
    "EST,15",
    "Pacific Standard Time,18",
    "CEST,08",
    "local,15"
  })
  void readsTimesInTheZoneThatTheHeaderNames(String zone, String utcHour) throws IOException {
    assertThat(read("Timestamp (" + zone + "),Gen|2024-07-16 10:00,1", "").get(0))
        .startsWith("2024-07-16T" + utcHour);
  }

  @Test
  void warnsWhenTheSettingOverridesTheHeadersZone() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.csv"), "Timestamp (UTC),Gen\n2024-07-16 10:00,1");
    assertThat(
            AssetFiles.pieces(file, "ingest.time-zone = \"-06:00\"").get(0).metadata().warnings())
        .extracting(Warning::message)
        .singleElement()
        .asString()
        .contains("names the time zone UTC, but is read in -06:00");
  }

  @Test
  void aRemarkThatSaysDayAheadIsNotRealTime() throws IOException {
    assertThat(
            read(
                "Date,HE,Hub price (day-ahead market),Node (DA settlement),RT Hub (not DA)|2024-01-16,1,5,6,7",
                ""))
        .containsExactly("2024-01-16T06:00:00Z HE1 off rt_hub 7.0, da_hub 5.0, da_busbar 6.0");
  }

  @Test
  void aMonthColumnWinsOverANearerDate() throws IOException {
    assertThat(read("Month,Trade Date,Peak,Off Peak|Jan-26,2025-12-01,50,", ""))
        .containsExactly("2026-01 x1 peak 50.0");
  }

  @Test
  void prefersTheFilesOwnPeakFlag() throws IOException {
    assertThat(read("Date,HE,P/OP,Gen|2024-01-16,1,P,1|2024-01-16,12,OP,1", ""))
        .allMatch(line -> line.contains("HE1 peak") || line.contains("HE12 off"))
        .hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Technology,solar", "Technology: solar"})
  void readsALabelAboveTheHeader(String label) throws IOException {
    Path file = Files.writeString(folder.resolve("plant.csv"), label + "\n" + CLEAN);
    assertThat(AssetFiles.pieces(file, "").get(0).metadata().asset().technology())
        .isEqualTo(Technology.SOLAR);
  }

  @Test
  void splitsALongTableByAsset() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("all.csv"),
            "Asset,Market,Date,HE,Gen\na,MISO,2024-07-01,1,1\nb,CAISO,2024-07-01,1,2\n");
    assertThat(AssetFiles.lines(file, ""))
        .containsExactly(
            "2024-07-01T05:00:00Z HE1 off gen 1.0", "2024-07-01T07:00:00Z HE1 off gen 2.0");
  }

  @ParameterizedTest
  @CsvSource({
    "Jan-26,Feb-26",
    "2026-01,2026-02",
    "01/2026,02/2026",
    "2026-01-01,2026-02-01",
    "1/1/2026,2/1/2026",
    "1/1/2026,1/2/2026"
  })
  void readsForwardMonths(String first, String second) throws IOException {
    assertThat(
            read("Month,Peak,Off Peak|,dollars,dollars|" + first + ",50,30|" + second + ",60,", ""))
        .containsExactly("2026-01 x1 peak 50.0", "2026-01 x1 offpeak 30.0", "2026-02 x1 peak 60.0");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(
            CLEAN.replace("56.43", "5b.43"),
            "plant.csv, row 3, column D (RT Hub): '5b.43' is not a number"),
        arguments(
            CLEAN.replace("01-16,24", "02-30,24"),
            "row 3, column A (Date): '2024-02-30' is not a date"),
        arguments(
            CLEAN + "2024-01-16,24,1,56.43",
            "row 3: gen 0.0, rt_hub 56.43\n  row 4: gen 1.0, rt_hub 56.43"),
        arguments(CLEAN.replace("2024-01-16", "1/2/2024"), "ingest.date-order"),
        arguments(
            CLEAN.replace("1200.5", "1,200.5"), "row 2: the row has more values than the header"),
        arguments(CLEAN.replace("56.43", "-9999"), "ingest.missing-values"),
        arguments(
            "Date,HE,Gen|2024-03-10,2,1|2024-03-10,3,1|2024-03-10,24,1",
            "the clocks skip this hour"),
        arguments("Date,HE,Gen|2024-03-12,24,1|2024-03-12,25,1", "no repeated or 25th hour"),
        arguments("Timestamp,Gen|2024-03-12 00:00,1|2024-03-12 00:30,1", "ingest.generation-unit"),
        arguments(
            CLEAN.replace("Gen", "Gen (% of capacity)"),
            "column C (Gen (% of capacity)): generation is a share of capacity"),
        arguments(CLEAN.replace("Gen", "Gen (000 MWh)"), "'000' is not understood as a unit"),
        arguments(
            "Month,Peak,Off Peak|Jan-26,-9999,30", "column B (Peak): -9999 cannot be a real value"),
        arguments(
            "Asset,Market,Date,HE,Gen|Mesa,ERCOT,2024-01-16,1,1|MESA,ERCOT,2024-01-16,24,1",
            "'MESA' is nearly 'Mesa'"),
        arguments("Year,Month,Peak,Off Peak|2026,13,50,30", "is not a month"),
        arguments("Month,Peak,Off Peak|2025-01-26,50,30", "write it as 2026-01"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesEachFaultAndItsPlace(String text, String message) {
    assertThatThrownBy(() -> read(text, ""))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
