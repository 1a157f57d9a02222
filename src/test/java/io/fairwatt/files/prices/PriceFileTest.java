package io.fairwatt.files.prices;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.FileStore;
import io.fairwatt.load.PriceSettings;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.storage.IntervalPrices;
import io.fairwatt.testing.Reference;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceFileTest {
  private static final String DAILY =
      "DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice,DSTFlag\n";

  @TempDir Path folder;

  /** Each price under "MARKET RUN node instant". */
  private static Map<String, Double> read(Path file, String settings) {
    Settings loaded = SettingsLoader.load(ConfigFactory.parseString(settings));
    Map<String, Double> prices = new TreeMap<>();
    Datasets.drain(
            new PriceFile(
                    new TableFiles(new FileStore(Map.of()), IngestSettings.readOptions(loaded)),
                    PriceSettings.of(loaded),
                    file.toString())
                ::next)
        .forEachRemaining(
            day -> {
              IntervalPrices run = day.prices();
              for (int i = 0; i < run.prices().length; i++) {
                if (!Double.isNaN(run.prices()[i])) {
                  prices.put(
                      day.market()
                          + " "
                          + day.kind()
                          + " "
                          + day.node()
                          + " "
                          + Market.instant(run.firstEpochHour())
                              .plusSeconds(3600L * i / run.perHour()),
                      run.prices()[i]);
                }
              }
            });
    return prices;
  }

  private Map<String, Double> read(String text, String settings) throws IOException {
    return read(Files.writeString(folder.resolve("prices.csv"), text.replace('|', '\n')), settings);
  }

  @ParameterizedTest
  @CsvSource({
    "ercot/np4-190-cd.csv, 40, ERCOT DA 7RNCHSLR_ALL 2026-09-29T05:00:00Z, 28.4",
    "ercot/np4-183-cd-history-current.csv, 3, ERCOT DA ADICKS__138C 2026-09-07T05:00:00Z, 44.77",
    "ercot/np6-905-cd.csv, 28, ERCOT RT HB_HOUSTON 2026-09-29T16:00:00Z, 29",
    "ercot/RTM-2021-02.csv, 61824, ERCOT RT HB_BUSAVG 2021-02-01T06:45:00Z, 19.38",
    "miso/miso.csv, 43128, MISO DA AEC 2011-07-17T04:00:00Z, 32",
    "caiso/20191101_20191201_PRC_LMP_DAM_20200603_00_24_23_v1.csv, 2163, CAISO DA NP15SLAK_5_N001 2019-11-02T06:00:00Z, 39.69493",
    "gridstatus/instance_normal.csv, 274, CAISO RT WOODLD_1_N001 2024-12-06T13:00:00Z, 129.0144"
  })
  void readsTheOperatorsFilesUnedited(String file, int count, String key, double price) {
    assertThat(read(Reference.file("data/prices/" + file), ""))
        .hasSize(count)
        .containsEntry(key, price);
  }

  @Test
  void readsEveryOtherOperatorsFileWithoutSettings() {
    for (Map<String, String> right : Reference.expected("market_files")) {
      String series =
          String.join(" ", right.get("market"), right.get("run"), right.get("node"), "");
      NavigableMap<String, Double> hours = new TreeMap<>();
      read(Reference.file("data/" + right.get("file")), "").entrySet().stream()
          .filter(price -> price.getKey().startsWith(series))
          .collect(
              groupingBy(
                  price -> price.getKey().substring(series.length(), series.length() + 13),
                  Collectors.averagingDouble(Map.Entry::getValue)))
          .forEach(hours::put);
      assertThat(hours).as(right.get("file")).hasSize(Integer.parseInt(right.get("hours")));
      assertThat(hours.firstKey() + ":00Z")
          .as(right.get("file"))
          .isEqualTo(right.get("first_hour_utc"));
      assertThat(hours.values().stream().mapToDouble(price -> price).average().orElseThrow())
          .as(right.get("file"))
          .isCloseTo(Double.parseDouble(right.get("mean_price")), within(1e-6));
      assertThat(
              MarketSettings.of(SettingsLoader.load(ConfigFactory.empty()))
                  .require(right.get("market"), "")
                  .currency())
          .isEqualTo(right.get("currency"));
    }
  }

  /**
   * Made-up rows in each operator's layout, of which the one with the price 5 has the given key.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      MTU (CET/CEST),Day-ahead Price [EUR/MWh],Currency,BZN!DE-LU|29.10.2023 02:00 - 29.10.2023 03:00,4,EUR|29.10.2023 02:00 - 29.10.2023 03:00,5,EUR|29.10.2023 03:00 - 29.10.2023 04:00,-, # DE DA DE-LU 2023-10-29T01:00:00Z
      MTU (UTC),Area,Sequence,Day-ahead Price (EUR/MWh)|02/11/2025 00:15:00 - 02/11/2025 00:30:00,BZN!AT,Sequence 1,5|02/11/2025 00:15:00 - 02/11/2025 00:30:00,BZN!AT,Sequence 2,6 # AT DA AT 2025-11-02T00:15:00Z
      Datum von;Datum bis;∅ Anrainer DE/LU [€/MWh];Italien (Nord) [€/MWh] x;Polen [€/MWh]|03.07.2023 00:00;02.07.2023 01:00;1.004,50;5,00;- # IT_NORD DA Italien (Nord) 2023-07-02T22:00:00Z
      Elspot Prices in EUR/MWh|;Hours;SYS;Bergen;FI|03-07-2023;23 - 00;1,5;5;6,5 # NO5 DA Bergen 2023-07-03T21:00:00Z
      HourUTC;HourDK;PriceArea;SpotPriceDKK;SpotPriceEUR|2023-07-03 01:00;2023-07-03 03:00;DK2;37,2;5|2023-07-03 01:00;2023-07-03 03:00;SYSTEM;1;2 # DK2 DA DK2 2023-07-03T01:00:00Z
      REGION,SETTLEMENTDATE,TOTALDEMAND,RRP|SA1,2020/01/03 00:30:00,9,5|SA1,2020/01/03 01:00:00,9,6 # SA1 RT SA1 2020-01-02T14:00:00Z
      datetime_beginning_utc,pnode_name,total_lmp_rt,row_is_current|7/3/2023 1:00:00 PM,A,4,False|7/3/2023 1:00:00 PM,A,5,True # PJM RT A 2023-07-03T13:00:00Z
      Day-ahead|Time Stamp,Name,PTID,LBMP ($/MWHr)|11/05/2023 01:00,A,1,4|11/05/2023 01:00,B,2,3|11/05/2023 01:00,A,1,5 # NYISO DA A 2023-11-05T06:00:00Z
      Interval,GMTIntervalEnd,Settlement Location,Pnode,LMP|07/03/2023 01:00:00,07/03/2023 06:00:00,A,B,5|07/03/2023 02:00:00,07/03/2023 07:00:00,A,B,6 # SPP DA A 2023-07-03T05:00:00Z
      C,Real-Time Report|H,Date,Hour Ending,Location Name,Locational Marginal Price|H,Date,HE,String,Number|D,11/05/2023,02X,A,5|T,1 lines # ISONE RT A 2023-11-05T06:00:00Z
      Delivery Date,Hour Ending,Repeated Hour Flag,REGUP ,ECRS|07/03/2023,24:00,N,5, # ERCOT AS REGUP 2023-07-04T04:00:00Z
      """)
  void readsEachOperatorsLayout(String text, String key) throws IOException {
    Path file =
        Files.writeString(folder.resolve("prices.csv"), text.replace('|', '\n').replace('!', '|'));
    assertThat(read(file, ""))
        .containsEntry(key, 5.0)
        .doesNotContainValue(0.0)
        .doesNotContainValue(1004.5);
  }

  @Test
  void omiesPeriodsCountFromMidnightAndMustFillTheDay() throws IOException {
    IntFunction<String> day =
        periods ->
            IntStream.rangeClosed(1, periods)
                .mapToObj(n -> "|2026;03;29;" + n + ";-1;" + n + ";")
                .collect(Collectors.joining("", "MARGINALPDBC;", "|*"));
    assertThat(read(day.apply(23), ""))
        .containsEntry("ES DA ES 2026-03-29T21:00:00Z", 23.0)
        .containsEntry("PT DA PT 2026-03-28T23:00:00Z", -1.0);
    assertThat(read(day.apply(92), "")).containsEntry("ES DA ES 2026-03-29T21:45:00Z", 92.0);
    assertThatThrownBy(() -> read(day.apply(24), ""))
        .hasMessageContaining("24 periods, which do not divide its 23 hours");
  }

  @Test
  void aUserCanDeclareALayoutInAHalfHourZone() throws IOException {
    String settings =
        """
        markets.NT { time-zone = Australia/Darwin, peak-days = [mon], peak-hours = [7, 18], currency = AUD }
        prices.layouts.mine { market = NT, run = RT, time = wann, times = end, minutes = 60, node = wo, price = wert, keep { art = x } }
        """;
    // The key shows the hour of UTC within which the market's hour starts: 14:30.
    assertThat(
            read(
                "Wann,Wo,Wert (c/kWh),Art|2023-07-03 01:00,A,0.5,x|2023-07-03 01:00,A,9,y",
                settings))
        .isEqualTo(Map.of("NT RT A 2023-07-02T14:00:00Z", 5.0));
    assertThatThrownBy(() -> read("", "prices.layouts.mine { nodes = a }"))
        .hasMessageContaining("'prices.layouts.mine.nodes'");
  }

  @Test
  void readsAZippedDayOfTwentyFiveHoursWithTheApisFieldNames() throws IOException {
    Path zip = folder.resolve("day.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("day.csv"));
      out.write(
          "deliveryDate,hourEnding,busName,LMP,DSTFlag\n2023-11-05,02:00,B,1,false\n2023-11-05,02:00,B,2,true\n2023-11-05,24:00,B,3,false\n"
              .getBytes(StandardCharsets.UTF_8));
    }
    assertThat(read(zip, ""))
        .isEqualTo(
            Map.of(
                "ERCOT DA B 2023-11-05T06:00:00Z",
                1.0,
                "ERCOT DA B 2023-11-05T07:00:00Z",
                2.0,
                "ERCOT DA B 2023-11-06T05:00:00Z",
                3.0));
  }

  @Test
  void keepsEnergyWeightedZonesApart() throws IOException {
    assertThat(
            read(
                "Delivery Date,Delivery Hour,Delivery Interval,Repeated Hour Flag,Settlement Point Name,Settlement Point Type,Settlement Point Price|"
                    + "02/15/2021,1,2,N,LZ_A,LZ,\"1,899.35\"|02/15/2021,1,2,N,LZ_A,LZEW,7",
                ""))
        .isEqualTo(
            Map.of(
                "ERCOT RT LZ_A 2021-02-15T06:15:00Z",
                1899.35,
                "ERCOT RT LZ_A_EW 2021-02-15T06:15:00Z",
                7.0));
  }

  @Test
  void readsMisoRealTimeOnStandardTimeAndOnlyItsLmp() throws IOException {
    String header =
        "Node,Type,Value"
            + IntStream.rangeClosed(1, 24)
                .mapToObj(hour -> ",HE " + hour)
                .collect(Collectors.joining());
    assertThat(
            read(
                "Real Time Market LMPs|07/04/2023||"
                    + header
                    + "|N,Hub,LMP"
                    + ",-.94".repeat(24)
                    + "|N,Hub,MCC"
                    + ",5".repeat(24),
                ""))
        .hasSize(24)
        .containsEntry("MISO RT N 2023-07-04T05:00:00Z", -0.94);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      Time,Interval Start,Interval End,Market,Location,Location Type,LMP,Energy|2023-07-01 00:00:00-05:00,2023-07-01 00:00:00-05:00,2023-07-01 01:00:00-05:00,DAY_AHEAD_HOURLY,ILLINOIS.HUB,Hub,5,4 # '' # MISO DA ILLINOIS.HUB 2023-07-01T05:00:00Z
      time,node,price|2023-07-01T05:00:00Z,A,5|2023-07-01T06:00:00Z,A, # '' # OTHER DA A 2023-07-01T05:00:00Z
      time,node,price|2023-07-01 01:00,A,5 # prices { market = caiso, run = RT, times = end } # CAISO RT A 2023-07-01T07:00:00Z
      time,node,price|2023-07-01 00:45,A,5 # prices { market = ERCOT, interval-minutes = 15 } # ERCOT DA A 2023-07-01T05:45:00Z
      time,node,price|2023-11-05 01:00,A,4|2023-11-05 01:00,A,5 # prices.market = ERCOT # ERCOT DA A 2023-11-05T07:00:00Z
      time (UTC-8),node,price|2023-07-01 01:00,A,5 # '' # OTHER DA A 2023-07-01T09:00:00Z
      time (EST),node,price (¢/kWh)|2023-07-01 01:00,A,0.5 # prices.market = CAISO # CAISO DA A 2023-07-01T06:00:00Z
      market,run,date,hour ending,node,price|MISO,RT,13/07/2023,24,A,5 # '' # MISO RT A 2023-07-14T04:00:00Z
      """)
  void readsTablesOfTimeNodeAndPrice(String text, String settings, String key) throws IOException {
    assertThat(read(text, settings)).containsEntry(key, 5.0).doesNotContainValue(0.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      03/12/2023,03:00,A,5,N # row 2, column B (HourEnding): 2023-03-12T02:00 does not exist
      06/01/2023,02:00,A,5,Y # flagged as repeated
      06/01/2023,00:00,A,5,N # not an hour ending
      06/01/2023,01:00,A,5,N|06/01/2023,01:00,A,6,N # row 3, column D (SettlementPointPrice): an earlier row
      06/01/2023,01:00,A,five,N # 'five' is not a number
      06/01/2023,01:00,A,5,N|06/01/2023,02:00,A,5 # may be cut short
      13/06/2023,01:00,A,5,N # ingest.date-order
      06/01/2023,01:00,A,,N # holds no prices
      """)
  void refusesABadErcotRowAndNamesIt(String rows, String message) {
    assertThatThrownBy(() -> read(DAILY + rows, ""))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("prices.csv")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      time,node,price|2023-07-01 01:00,A,5 # prices.market
      time,node,price|2023-07-01T01:15Z,A,5 # prices.interval-minutes
      time,node,price|01/02/2023 01:00Z,A,5 # ingest.date-order
      time,node,price (cents)|2023-07-01T01:00Z,A,5 # $/MWh
      Elspot Prices in NOK/MWh|;Hours;SYS;Oslo|03-07-2023;23 - 00;1;5 # are in NOK, but the market NO1 pays in EUR
      time,market,node,price,currency|2023-07-01T01:00Z,PJM,A,5,CAD # are in CAD
      time,market,node,price|2023-07-01T01:00Z,FR,A,$5 # are in $
      when,where,what|1,2,3 # no known layout
      """)
  void refusesToGuess(String text, String message) {
    assertThatThrownBy(() -> read(text, ""))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
