package io.fairwatt.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.model.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Applies every setting that a refusal offers to the input that was refused. */
class AdviceTest {
  @TempDir Path folder;

  /** Fills in the choices that advice leaves to the user. */
  static String chosen(String advice, String market, String run) {
    return advice
        .replace("<market>", market)
        .replace("<DA or RT>", run)
        .replace("<date>", "2025-10-14");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
 a # inputs # time,node,price|2023-07-01 01:00,A,5 # `` # names the market
 a # inputs # time,node,price|2023-07-01T01:15Z,A,5 # `` # does not start an interval
 a # inputs # time,node,price|2023-07-01T01:00Z,A,5|2023-07-01T01:05Z,A,5 # prices.interval-minutes = 15 # does not start an interval
 a # inputs # time,node,price|01/02/2023 01:00Z,A,5 # `` # day or the month
 a # inputs # time,node,price|2024-03-31 02:00,A,5 # prices.market = DE # does not exist
 a # inputs # time (UTC),node,price|2024-03-31 02:00,A,5 # ingest.time-zone = CET # names the time zone UTC
 a # inputs # interval start,node,price|2024-03-01T02:00Z,A,5 # ingest.time-convention = ending # begin their intervals
 a # inputs # time,node,price|2024-03-01 00:30,A,5|2024-03-01 01:00,A,5 # prices.market = DE # seem to end
 a # inputs # time,market,node,price (PLN/MWh)|2023-07-01T01:00Z,PL,A,5 # `` # are in PLN
 a # inputs # Wann,Kurs,Menge|2023-07-01T01:00Z,5,6 # prices.run = DA # which columns hold the prices
 a # inputs # Stamp,Kind,Buy price,Sell price|2023-07-01T01:00Z,x,5,6|2023-07-01T01:00Z,y,5,6 # `` # which columns hold the prices
 a # inputs # Time Stamp,Name,PTID,LBMP|07/16/2024 01:00,A,1,5 # `` # day-ahead from real time
 a # inputs # DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice|06/01/2023,01:00,A,5 # prices.run = RT # holds DA prices
 rtm # inputs # DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice|06/01/2023,01:00,A,5 # `` # name or title says RT
 a # inputs # DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice|03/12/2023,03:00,A,5 # `` # prices.layouts.ercot-day-ahead.time-zone
 a # inputs # GMTIntervalEnd,Settlement Location,LMP|07/15/2025 14:00,A,5 # `` # one time alone
 a # inputs # GMTIntervalEnd,Settlement Location,LMP|07/15/2025 14:05,A,5 # prices.run = DA # are real time
 RTBM # inputs # GMTIntervalEnd,Settlement Location,LMP|07/15/2025 14:00,A,5 # prices.run = DA # name or title says RT
 a # inputs # Country,ISO3 Code,Datetime (UTC),Price|Spain,ESP,2024-01-01 00:00,5|Atlantis,ATL,2024-01-01 00:00,5 # `` # no known market
 a # inputs # Stamp,Price|2024-10-27 01:00,5|2024-10-27 02:00,5|2024-10-27 03:00,5 # prices { market = DE, run = DA } # no repeated hour
 a # inputs # Stamp,Price|2024-01-16 01:00,5|2024-01-17 00:00,5 # prices { market = DE, run = DA } # may end them
          a # history # Timestamp,Gen|2024-01-16 00:00,1|2024-01-16 00:30,2 # `` # the unit decides
 a # history # Timestamp,Gen|2024-01-16 00:30,1|2024-01-16 01:30,2|2024-01-16 02:30,2 # `` # mid-hour
 a # history # Date,Hour,Gen|2024-01-16,3,1|2024-01-16,4,2 # `` # neither hour 0 nor hour 24
 a # history # Timestamp,Gen|2024-03-10 02:00,1 # `` # does not exist
 a # history # Timestamp,Gen|2024-01-16 00:00,-9999|2024-01-16 01:00,2 # `` # cannot be a real value
 a # history # Timestamp,Output,Production|2024-01-16 00:00,1,2 # `` # both look like gen
 a # history # Timestamp,SolarPower|2024-01-16 00:00,1 # `` # the asset is wind
 a # history # Timestamp,Meter ID,Gen|2024-01-16 00:00,7,1|2024-01-16 00:00,8,2 # `` # 'Meter ID' tells several series apart
 a # history # Timestamp,Direction,Gen|2024-01-16 00:00,Import,1|2024-01-16 00:00,Export,2 # `` # not the plant's output
 a # forwards # Stand,Month,Baseload|2025-10-14,Jan-26,50 # `` # this column of dates is not read
 a # forwards # Lieferung,Kurs Base|2026-01-01,50 # `` # the month of delivery
 """)
  void everySettingThatARefusalOffersLoadsTheFile(
      String name, String use, String text, String given, String problem) throws IOException {
    Path file = Files.writeString(folder.resolve(name + ".csv"), text.replace('|', '\n') + "\n");
    String settings =
        given
            + "\n"
            + String.format(
                use.equals("inputs")
                    ? "%s = [\"%s\"]%n"
                    : "assets = [{name = plant, market = ERCOT, technology = wind, %s = \"%s\"}]%n",
                use,
                file);
    BadInputException refusal = Loads.refusal(() -> Loads.check(settings));
    assertThat(refusal).hasMessageContaining(problem);
    assertThat(refusal.advice())
        .isNotEmpty()
        .allSatisfy(
            advice ->
                assertThat(Loads.check(settings + chosen(advice, "DE", "DA")))
                    .containsPattern("hours, starting from|quotes"));
  }

  @Test
  void checkGoesOnAfterAFileThatIsMissingOrBad() throws IOException {
    Path bad =
        Files.writeString(folder.resolve("bad.csv"), "time,node,price\n2023-07-01T01:00Z,A,many\n");
    assertThat(
            Loads.refusal(
                () ->
                    Loads.check(
                        String.format(
                            "inputs = [\"%s\", \"%s\"]", folder.resolve("gone.csv"), bad))))
        .hasMessageContainingAll("gone.csv does not exist", "'many' is not a number");
  }
}
