package io.fairwatt.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.model.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that look like plain ones, but in which one word changes what the numbers mean. */
class LookAlikesTest {
  private static final String ERCOT_DA = "prices { market = ERCOT, run = DA }";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('|', '\n') + "\n");
  }

  private ParsedTable curve(String text) throws IOException {
    return Loads.table(
        "assets = [{name = plant, market = DE, forwards = \"" + file("a.csv", text) + "\"}]");
  }

  @Test
  void anExchangesCodeTellsHowLongItsContractLasts() throws IOException {
    ParsedTable table =
        curve(
            "Contract,Delivery,Settlement|DEBM012027,2027-01-01,110|DEBQ012027,2027-01-01,95|DEBY012028,2028-01-01,80");
    assertThat(table.quotes())
        .extracting(quote -> quote.delivery().months(), ParsedTable.ParsedQuote::price)
        .containsExactly(tuple(1, 110.0), tuple(3, 95.0), tuple(12, 80.0));
  }

  @Test
  void stripsMayStandUnderDelivery() throws IOException {
    assertThat(curve("Delivery,Baseload|Q1-27,95|Cal-28,80").quotes())
        .extracting(quote -> quote.delivery().months(), ParsedTable.ParsedQuote::price)
        .containsExactly(tuple(3, 95.0), tuple(12, 80.0));
  }

  @Test
  void aBidOfZeroIsNoBid() throws IOException {
    ParsedTable table =
        curve("Month,Base Bid (c/kWh),Base Ask (c/kWh)|2027-01,5,5.5|2027-02,0,5.5");
    assertThat(table.quotes()).extracting(ParsedTable.ParsedQuote::price).containsExactly(52.5);
    assertThat(table.metadata().warnings())
        .extracting(Warning::text)
        .contains("forwards with a bid or an ask alone are left out.");
  }

  @ParameterizedTest
  @CsvSource({
    "Valid To, 12",
    "Valid From, 13",
    "Time (converted to local), 13",
    "Timestamps are hour ending|Datetime, 12",
    "The peak is hour ending 7-22|Datetime, 13",
    "Period ending 31 January|Datetime, 13"
  })
  void aHeaderOrANoteTellsThatTimesEndTheirHours(String head, int utcHour) throws IOException {
    Path file = file("a.csv", head + ",Location,Price|2024-01-15 07:00,A,5|2024-01-15 08:00,A,6");
    assertThat(Loads.prices(file, ERCOT_DA).get("ERCOT DA A"))
        .containsEntry(Instant.parse("2024-01-15T" + utcHour + ":00:00Z"), 5.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
 a.csv # Real-time prices|Datetime,Location,Price|2024-01-15 07:00,A,5 # prices.run is DA
 west_RT.csv # Datetime,Location,Price|2024-01-15 07:00,A,5 # name or title says RT
 a.csv # Datetime,Location,Component,LMP|2024-01-15 07:00,A,MCC,5 # part of a price
 a.csv # Datetime,Location,Price,Auction|2024-01-15 07:00,A,5,Intraday # intraday
 a.csv # Datetime,Location,Energy Price,Congestion,Total|2024-01-15 07:00,A,5,1,6 # which columns
 a.csv # Datetime,Location,Reg Up Price|2024-01-15 07:00,A,5 # which columns
 """)
  void otherPricesAreNotStoredAsDayAhead(String name, String text, String why) throws IOException {
    Path file = file(name, text);
    assertThat(Loads.refusal(() -> Loads.prices(file, ERCOT_DA))).hasMessageContaining(why);
  }

  @Test
  void aColumnThatIsLeftOutGetsAWarning() throws IOException {
    Path file = file("a.csv", "Datetime,HB_WEST Price,Load|2024-01-15 07:00,30,32000");
    assertThat(Loads.check(ERCOT_DA + "\ninputs = [\"" + file + "\"]"))
        .containsPattern("warning +these columns are not read: Load");
  }

  @Test
  void quarterHoursWithoutARunAreDayAheadOnlyWhereAnAuctionSellsThem() throws IOException {
    Path file = file("a.csv", "Datetime,Location,Price|2026-01-15 07:00,A,5|2026-01-15 07:15,A,6");
    assertThat(Loads.prices(file, "prices.market = DE")).containsOnlyKeys("DE DA A");
    assertThat(Loads.refusal(() -> Loads.prices(file, "prices.market = ERCOT")))
        .hasMessageContaining("prices.run");
  }
}
