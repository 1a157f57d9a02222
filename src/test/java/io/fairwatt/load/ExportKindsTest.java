package io.fairwatt.load;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.model.market.Quantity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files of the kinds that systems export, with results worked out by hand. */
class ExportKindsTest {
  private static final String NYISO = "Time Stamp,Name,PTID,LBMP|";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), text.replace('|', '\n') + "\n");
  }

  private ParsedTable table(String use, String text, String settings) throws IOException {
    return Loads.table(
        String.format(
            "assets = [{name = plant, market = ERCOT, technology = wind, %s = \"%s\"}]%n%s",
            use, file(text), settings));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
 HOURUTC;PRICEAREA;SPOTPRICEEUR|2023-07-03 01:00;DK2;5 # `` # DK2 DA DK2 # 2023-07-03T01:00:00Z
 C,NEMP.WORLD,DISPATCHIS|I,DISPATCH,CASE,1,SETTLEMENTDATE,X|D,DISPATCH,CASE,1,2024/07/01 01:00:00,9|I,DISPATCH,PRICE,5,SETTLEMENTDATE,REGIONID,RRP|D,DISPATCH,PRICE,5,2024/07/01 01:00:00,SA1,5|I,DISPATCH,SUM,1,SETTLEMENTDATE,REGIONID,MW|D,DISPATCH,SUM,1,2024/07/01 01:00:00,SA1,9|C,END OF REPORT,8 # `` # SA1 RT SA1 # 2024-06-30T14:55:00Z
 Date (HE),Price ($),30Ravg ($)|11/03/2024 01,3,1|11/03/2024 02,4,1|11/03/2024 02*,5,1|11/03/2024 03,6,1 # `` # AESO RT AESO # 2024-11-03T08:00:00Z
 Date (HE),Price ($),30Ravg ($)|03/09/2025 01,3,1|03/09/2025 03,5,1|03/09/2025 04,6,1 # `` # AESO RT AESO # 2025-03-09T08:00:00Z
 Date,Hour,HOEP|2024-07-01,1,5 # `` # IESO RT IESO # 2024-07-01T05:00:00Z
 RTD End Time Stamp,Zone Name,RTD Zonal LBMP|2024/07/16 00:05:00,WEST,5|2024/07/16 00:10:00,WEST,6 # `` # NYISO RT WEST # 2024-07-16T04:00:00Z
 Time Stamp,Name,PTID,LBMP|07/16/2024 00:15,A,1,4|07/16/2024 00:30,A,1,5 # `` # NYISO RT A # 2024-07-16T04:15:00Z
 Time Stamp,Name,PTID,LBMP|07/16/2024 00:01:00,A,1,9|07/16/2024 00:05:00,A,1,4 # `` # NYISO RT A # 2024-07-16T04:00:00Z
 Start,DE Price (EUR),FR Price (EUR)|2024-07-01 00:00,4,5 # prices.run = DA # FR DA FR # 2024-06-30T22:00:00Z
 time,node,price (mills/kWh)|2024-07-01T00:00Z,HB_WEST,5 # `` # ERCOT DA HB_WEST # 2024-07-01T00:00:00Z
 DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice|06/01/2023,01:00,A,5 # ingest.time-zone = UTC # ERCOT DA A # 2023-06-01T05:00:00Z
 """)
  void placesThePriceOfFive(String text, String settings, String series, Instant start)
      throws IOException {
    assertThat(Loads.prices(file(text), settings).get(series)).containsEntry(start, 5.0);
  }

  @Test
  void dispatchesInAutumnsRepeatedHourGoByTheirOrder() throws IOException {
    DateTimeFormatter stamp =
        DateTimeFormatter.ofPattern("MM/dd/yyyy HH:mm:ss", Locale.ROOT)
            .withZone(ZoneId.of("America/New_York"));
    Instant midnight = Instant.parse("2024-11-03T04:00:00Z");
    StringBuilder text = new StringBuilder(NYISO);
    Map<Instant, Double> right = new TreeMap<>();
    for (int n = 0; n < 48; n++) {
      Instant start = midnight.plusSeconds(300L * n);
      text.append(stamp.format(start.plusSeconds(150)))
          .append(",A,1,100|")
          .append(stamp.format(start.plusSeconds(300)))
          .append(",A,1,")
          .append(n)
          .append('|');
      right.put(start, (100 + n) / 2.0);
    }
    assertThat(Loads.prices(file(text.toString()), "")).isEqualTo(Map.of("NYISO RT A", right));
  }

  @Test
  void aTableThatChangesToQuarterHoursKeepsItsWholeHours() throws IOException {
    String text =
        IntStream.concat(IntStream.range(0, 24).map(hour -> 4 * hour), IntStream.range(96, 192))
            .mapToObj(
                n -> "|" + Instant.parse("2025-09-30T00:00:00Z").plusSeconds(900L * n) + ",A,5")
            .collect(joining("", "time,node,price", ""));
    assertThat(Loads.check("inputs = [\"" + file(text) + "\"]"))
        .contains("48 hours")
        .doesNotContain("lack intervals");
  }

  @Test
  void aColumnThatNamesASecondNodeFarDownIsOfferedAsTheNode() throws IOException {
    Path file =
        file(
            IntStream.range(0, 800)
                .mapToObj(
                    n ->
                        "|"
                            + Instant.EPOCH.plusSeconds(3600L * (480_000 + n % 400))
                            + (n < 400 ? ",Alder,5" : ",Birch,6"))
                .collect(joining("", "Stamp,Ort,Price", "")));
    String settings = "prices { market = DE, run = DA }\n";
    String advice = Loads.refusal(() -> Loads.prices(file, settings)).advice().get(0);
    assertThat(Loads.prices(file, settings + advice))
        .containsOnlyKeys("DE DA Alder", "DE DA Birch");
  }

  @Test
  void aColumnOfWeekdaysNamesNoNodes() throws IOException {
    assertThat(
            Loads.prices(
                file("Stamp,Weekday,Price|2024-07-01T23:00Z,Mon,5|2024-07-02T00:00Z,Tue,6"),
                "prices { market = DE, run = DA }"))
        .containsOnlyKeys("DE DA DE");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "BASE|TRADE DATE,INSTRUMENT DATE,SETTLE USD/MWH|2025-10-14,2026-01-01,5",
        "CONTRACT,SETTLEMENT,DATE,CONTRACTNAME|DEBM012026,5,2025-10-14,2026-01-01"
      })
  void aCurvesHeadersMayBeInCapitals(String text) throws IOException {
    assertThat(table("forwards", text, "").quotes())
        .singleElement()
        .extracting(quote -> quote.asOf() + " " + quote.delivery().first())
        .isEqualTo("2025-10-14 2026-01");
  }

  @Test
  void theLimitOfPricesFollowsTheCurrency() throws IOException {
    String korea =
        "markets.KR { time-zone = Asia/Seoul, peak-days = [mon], peak-hours = [9, 20], currency = KRW }, prices.market = KR";
    assertThat(
            Loads.prices(file("time,node,price (KRW/kWh)|2024-07-01T00:00Z,A,260"), korea)
                .get("KR DA A"))
        .containsValue(260_000.0);
    Path dollars = file("time,node,price (USD/MWh)|2024-07-01T00:00Z,A,260000");
    assertThat(Loads.refusal(() -> Loads.prices(dollars, "")))
        .hasMessageContaining("cannot be a real value");
  }

  @Test
  void nem12IntervalsWithoutDataAreMissingAndNotZero() throws IOException {
    String text =
        "100,NEM12|200,N,B1,B1,B1,N1,M,MWh,30,|300,20240301"
            + ",1".repeat(48)
            + ",V|400,1,2,N|400,3,48,A|900";
    double[] mwh = table("history", text, "").measured().hours().history().series(Quantity.GEN);
    assertThat(mwh).hasSize(24).startsWith(Double.NaN, 2, 2);
  }

  @Test
  void aSlipInTheRowsToPickIsRefused() {
    assertThat(
            Loads.refusal(
                () ->
                    table(
                        "history",
                        "Timestamp,Register,Gen|2024-01-16 00:00,Export,1",
                        "ingest.rows = [\"Register=Exprot\"]")))
        .hasMessageContaining("no row has");
  }

  @Test
  void aQuoteNeedsBothSidesInOrder() throws IOException {
    ParsedTable curve =
        table("forwards", "Month,Block,Bid,Ask|Jan-26,Base,50,52|Feb-26,Base,,52", "");
    assertThat(curve.quotes())
        .singleElement()
        .extracting(ParsedTable.ParsedQuote::price)
        .isEqualTo(51.0);
    assertThat(curve.metadata().warnings().toString()).contains("a bid or an ask alone");
    assertThat(Loads.refusal(() -> table("forwards", "Month,Base Bid,Base Ask|Jan-26,53,52", "")))
        .hasMessageContaining("above the ask");
  }

  @Test
  void anHourlyCurveInRowsGivesItsWholeMonths() throws IOException {
    String text =
        IntStream.range(0, 24 * 32)
            .mapToObj(
                n ->
                    "|"
                        + LocalDate.of(2027, 1, 1).atStartOfDay().plusHours(n)
                        + ","
                        + (n % 24 >= 6 && n % 24 < 22 ? 60 : 30))
            .collect(joining("", "Timestamp,Price", ""));
    ParsedTable curve = table("forwards", text, "");
    // Of January's 31 days, 20 are peak days.
    assertThat(curve.quotes())
        .extracting(ParsedTable.ParsedQuote::price)
        .containsExactly((11 * 16 * 60 + 31 * 8 * 30) / 424.0, 60.0);
    assertThat(curve.metadata().warnings().toString()).contains("2027-02 lacks some of its hours");
  }
}
