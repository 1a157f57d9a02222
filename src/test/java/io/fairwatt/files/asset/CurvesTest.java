package io.fairwatt.files.asset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Period;
import io.fairwatt.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Forward curves as brokers and exchanges send them. */
class CurvesTest {
  @TempDir Path folder;

  private List<Quotes.Dated> read(String text) throws IOException {
    return AssetFiles.quotes(
        AssetFiles.pieces(
            Files.writeString(folder.resolve("curve.csv"), text.replace('|', '\n')), ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      Contract Start,Contract End,Peak,Off Peak|2027-02-01,2027-02-28,5,|2027-04-01,2027-06-30,6, # 2027-02x1 5, 2027-04x3 6
      Delivery From,Delivery To,Peak,Off Peak|2027-02-01,2027-03-01,5,|2027-01-01,2028-01-01,6, # 2027-02x1 5, 2027-01x12 6
      Start,End,Peak,Off Peak|2/1/2027,2/1/2027,5,|4/1/2027,6/1/2027,6, # 2027-02x1 5, 2027-04x3 6
      Start,End,Peak,Off Peak|Feb-27,Apr-27,5,|2027-01-11,2027-01-17,6, # 2027-02x3 5
      Timestamp,Gen,,Start,End,Peak,Off Peak|2023-02-13 01:00,1,,2027-04-01,2027-06-30,6,|2023-02-13 02:00,1|2023-02-13 03:00,1 # 2027-04x3 6
      Month,Peak,Off Peak|Jul-Aug 27,5,|Nov 27 - Mar 28,6,|Nov-Mar 28/29,7,|H2-29,8, # 2027-07x2 5, 2027-11x5 6, 2028-11x5 7, 2029-07x6 8
      As of,2027-09-14|Term,5x16,Wrap|BalMo,4,|Bal-27,5, # 2027-09x1 4 2027-09-14, 2027-10x3 5 2027-09-14
      Trade Date,Contract,Peak,Off Peak|2026-05-04,Jan-27,5,|2026-05-05,Jan-27,6, # 2027-01x1 5 2026-05-04, 2027-01x1 6 2026-05-05
      Date,HE,Gen,,Trade Date,Contract,Peak,Off Peak|2023-02-13,23,1,,2026-05-04,Jan-27,5,|2023-02-13,24,1 # 2027-01x1 5 2026-05-04
      Trade Date,Product,Contract,Open,High,Low,Close,Settle,Volume|2026-05-04,North Peak,Jan-27,1,9,1,2,5,70 # 2027-01x1 5 2026-05-04
      Month,Period,Price|Jan-27,P,5 # 2027-01x1 5
      """)
  void readsDeliveriesAndDates(String text, String expected) throws IOException {
    assertThat(read(text))
        .allMatch(quote -> quote.forward().period() == Period.PEAK)
        .extracting(
            quote ->
                (quote.forward().firstMonth()
                        + "x"
                        + quote.forward().months()
                        + " "
                        + (int) quote.forward().price()
                        + " "
                        + Objects.toString(quote.asOf(), ""))
                    .strip())
        .containsExactly(expected.split(", "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      As of,2022-12-16|Term,Peak,Off Peak|BOM,4,|Dec-22,5, # 2022-12-17 4, 2022-12-01 5
      As of,2022-12-16|Term,Peak,Off Peak|Balance of month,4, # 2022-12-17 4
      As of,2022-12-16|Term,Peak,Off Peak|Bal-Month,4, # 2022-12-17 4
      As of,2022-12-16|Term,Peak,Off Peak|Bal Dec-22,4, # 2022-12-17 4
      As of,2022-12-16|Term,Peak,Off Peak|Bal Dec,4, # 2022-12-17 4
      As of,2022-12-16|Term,Peak,Off Peak|Dec-22 BalMo,4, # 2022-12-17 4
      As of,2022-12-16|Term,Peak,Off Peak|Balance of December 2022,4, # 2022-12-17 4
      As of,2022-11-16|Term,Peak,Off Peak|Bal-22,4,|Bal 2022,4, # 2022-12-01 4
      Date,Contract,Block,Price|2022-12-16,BOM,Peak,4|2022-12-19,BOM,Peak,5 # 2022-12-17 4, 2022-12-20 5
      Start,End,Peak,Off Peak|2022-12-17,2022-12-31,4,|2022-12-26,2022-12-31,9, # 2022-12-17 4
      Start,End,Peak,Off Peak|2022-12-17,2023-01-01,4,|2023-01-01,2023-02-01,5, # 2022-12-17 4, 2023-01-01 5
      As of,2022-12-16|Start,End,Peak,Off Peak|2022-12-12,2022-12-31,9,|2022-12-19,2022-12-31,4, # 2022-12-19 4
      As of,2022-12-16|Start,End,Peak,Off Peak|2022-12-26,2022-12-31,9,|2023-01-01,2023-01-31,5, # 2023-01-01 5
      As of,2022-12-31|Term,Peak,Off Peak|BOM,9,|Jan-23,5, # 2023-01-01 5
      Term,Peak,Off Peak|BOM,9,|Jan-23,5, # 2023-01-01 5
      """)
  void readsTheBalanceOfAMonthFromItsFirstDay(String text, String expected) throws IOException {
    assertThat(read(text))
        .extracting(quote -> quote.forward().firstDay() + " " + (int) quote.forward().price())
        .containsExactly(expected.split(", "));
  }

  /** From 22 to 28 February 2027 there are 80 peak hours of 168: (168 x 50 - 80 x 61) / 88 = 40. */
  @Test
  void weighsABalanceByTheHoursThatAreLeft() throws IOException {
    assertThat(read("As of,2027-02-21|Month,Baseload,Peakload|BOM,50,61"))
        .extracting(quote -> quote.forward().price())
        .satisfiesExactly(
            peak -> assertThat(peak).isEqualTo(61),
            offpeak -> assertThat(offpeak).isCloseTo(40, within(1e-9)));
  }

  /**
   * February 2027 has 20 weekdays: 320 peak hours, 8 x 16 = 128 on days off, and 28 x 8 = 224 at
   * night.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Month,Peak (5x16),Weekend (2x16),Off Peak (7x8)|Feb-27,62,48,37",
        "Month,Block,Price|Feb-27,5x16,62|Feb-27,7x8,37|Feb-27,2x16,48",
        "Month,Peak,Off Peak,7x8|Feb-27,62,41,37",
        "Month,Baseload,Peakload|Feb-27,51,62",
        "Month,7x24,Off Peak|Feb-27,51,41"
      })
  void weighsBlocksByTheirHours(String text) throws IOException {
    assertThat((128 * 48 + 224 * 37) / 352.0)
        .isEqualTo((672 * 51 - 320 * 62) / 352.0)
        .isEqualTo(41);
    assertThat(read(text).stream().mapToDouble(quote -> quote.forward().price()).toArray())
        .containsExactly(new double[] {62, 41}, within(1e-9));
  }

  /** The history's peak is twice its off-peak, so (320 x 2p + 352 x p) / 672 = 31 gives p = 21. */
  @Test
  void splitsBaseloadAsTheHistoryWas() throws IOException {
    // February 2023 has the same hours as February 2027.
    StringBuilder text = new StringBuilder("Date,HE,RT Hub,,Contract,Base");
    for (int hour = 0; hour < 672; hour++) {
      LocalDate day = LocalDate.of(2023, 2, 1 + hour / 24);
      int ending = 1 + hour % 24;
      text.append(
          "|"
              + day
              + ","
              + ending
              + ","
              + (Fixtures.ERCOT.isPeak(day, ending) ? 80 : 40)
              + (hour == 0 ? ",,Feb-27,31" : ""));
    }
    assertThat(
            read(text.toString()).stream().mapToDouble(quote -> quote.forward().price()).toArray())
        .containsExactly(new double[] {42, 21}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      Month,Peak,Off Peak (7x8)|Feb-27,62,37 # 7x8 is the nights only
      Month,Peak (6x16),Off Peak|Feb-27,62,37 # not those of ERCOT, whose peak is 5x16
      Month,Peak (7x16),Off Peak|Feb-27,62,37 # not a known block
      Contract,Settle|Feb-27,62 # which hours
      Month,Peak,Off Peak|Feb-27,1,1|Sum-27,62,37 # season's months
      Month,Peak,Off Peak|Bal-27,62,37 # needs the curve's date
      Start,End,Peak,Off Peak|2027-01-01,2027-03-01,62,37 # Give the last day
      Month,Tenor,Peak,Off Peak|2027-01-01,Quarter,62,37 # how long each row lasts
      Month,Peak,Off Peak|Feb-27,62,37|Feb-27,63,37 # conflicting peak forwards
      """)
  void refusesWhatItWouldHaveToGuess(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
