package io.fairwatt.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Holidays;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.MonthHours;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarketSettingsTest {
  private static Market market(String name, String settings) {
    return MarketSettings.of(SettingsLoader.load(ConfigFactory.parseString(settings)))
        .require(name, "");
  }

  /** The Australian figures are the contract sizes in ASX's notices, before the AFL holiday. */
  @ParameterizedTest
  @CsvSource({
    "NSW1,2021-04,3,930",
    "VIC1,2021-10,3,945",
    "VIC1,2022-07,3,990",
    "DE,2024-12,1,264",
    "PJM,2024-12,1,336"
  })
  void countsThePeakHoursOfAContract(String name, YearMonth first, int months, int hours) {
    Market market = market(name, "");
    assertThat(
            IntStream.range(0, months)
                .map(n -> MonthHours.of(market, first.plusMonths(n)).peak())
                .sum())
        .isEqualTo(hours);
  }

  @ParameterizedTest
  @ValueSource(strings = {"FI", "PT", "IT_SICI", "GB"})
  void europesPeakIsTheSameInstantsInEveryZone(String name) {
    int[] year = IntStream.range(473_000, 481_760).toArray();
    assertThat(History.of(market(name, ""), year, new double[0][]).peak())
        .isEqualTo(History.of(market("DE", ""), year, new double[0][]).peak());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1981-04-19",
        "2008-03-23",
        "2024-03-31",
        "2025-04-20",
        "2038-04-25",
        "2049-04-18"
      })
  void knowsEaster(LocalDate sunday) {
    assertThat(new Holidays.Easter(0).in(sunday.getYear())).isEqualTo(sunday);
  }

  @Test
  void aBlockChangesABuiltInMarketAndAWholeCalendarReplacesIt() {
    LocalDate christmas = LocalDate.of(2024, 12, 25);
    assertThat(market("PJM", "markets.PJM.peak-hours = [9, 20]").isPeak(christmas, 12)).isFalse();
    Market own =
        market("PJM", "markets.pjm { time-zone = UTC, peak-days = [wed], peak-hours = [9, 20] }");
    assertThat(own.isPeak(christmas, 12)).isTrue();
    assertThat(own.currency()).isEqualTo("USD");
  }

  @Test
  void aHalfHourZoneHasItsOwnHoursThroughAChangeOfClocks() {
    Market adelaide = market("SA1", "markets.SA1.time-zone = Australia/Adelaide");
    LocalDate spring = LocalDate.of(2024, 10, 6);
    assertThat(adelaide.start(adelaide.firstHour(spring)))
        .isEqualTo(spring.atStartOfDay(adelaide.zone()).toInstant());
    assertThat(adelaide.hoursEnding(spring)).hasSize(23).startsWith(1, 2, 4);
    assertThat(adelaide.hoursEnding(LocalDate.of(2024, 4, 7)))
        .hasSize(25)
        .startsWith(1, 2, 3, 3, 4);
  }

  /** ICE's MISO future has PJM's hours, which are stated in Eastern prevailing time. */
  @Test
  void aPeakInAnotherZoneFollowsThatZonesClocks() {
    Market ice = market("MISO", "markets.MISO.peak-time-zone = America/New_York");
    int[] year = IntStream.range(473_000, 481_760).toArray();
    assertThat(History.of(ice, year, new double[0][]).peak())
        .isEqualTo(History.of(market("PJM", ""), year, new double[0][]).peak());

    LocalDate summer = LocalDate.of(2024, 7, 10);
    assertThat(IntStream.rangeClosed(1, 24).filter(hour -> ice.isPeak(summer, hour)))
        .hasSize(16)
        .startsWith(7);
    assertThat(ice.isNight(summer, 23)).isTrue();
    assertThat(market("MISO", "").isPeak(summer, 7)).isFalse();
    assertThatThrownBy(() -> market("MISO", "markets.MISO.peak-time-zone = Asia/Kolkata"))
        .hasMessageContaining("peak-time-zone");
  }
}
