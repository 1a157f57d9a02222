package io.fairwatt.model.market;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.time.YearMonth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarTest {
  @ParameterizedTest
  @CsvSource({
    "2024-01-01,true", "2024-05-27,true", "2024-05-20,false", "2024-07-04,true", "2024-09-02,true",
    "2024-11-28,true", "2024-11-29,false", "2024-12-25,true", "2022-12-26,true", "2023-01-02,true",
    "2026-07-03,false", "2027-12-24,false", "2024-01-15,false"
  })
  void keepsNercHolidaysAndMovesOnlySundayOnes(LocalDate date, boolean holiday) {
    assertThat(Holidays.NERC.contains(date)).isEqualTo(holiday);
  }

  @ParameterizedTest
  @CsvSource({"2026-01,21,744", "2026-03,22,743", "2026-11,20,721", "2028-02,21,696"})
  void countsHoursOnTheTrueCalendar(YearMonth month, int workingDays, int hours) {
    assertThat(MonthHours.of(Fixtures.ERCOT, month))
        .isEqualTo(new MonthHours(16 * workingDays, hours - 16 * workingDays));
  }

  @ParameterizedTest
  @CsvSource({
    "QLD1,2026-04-27,12,true",
    "QLD1,2027-04-26,12,false",
    "QLD1,2028-04-25,12,false",
    "NSW1,2026-04-27,12,false",
    "NSW1,2027-04-26,12,false",
    "NSW1,2021-04-26,12,true",
    "TGE,2026-06-03,7,false",
    "TGE,2026-06-03,8,true",
    "TGE,2026-06-03,22,true",
    "TGE,2026-06-04,12,false",
    "TGE,2024-12-24,12,true",
    "TGE,2025-12-24,12,false",
    "IESO,2026-07-06,7,true",
    "IESO,2026-01-05,7,false",
    "AESO,2026-01-04,8,true"
  })
  void builtInMarketsKeepTheirOwnPeak(String market, LocalDate date, int hourEnding, boolean peak) {
    assertThat(
            MarketSettings.of(SettingsLoader.load(ConfigFactory.empty()))
                .require(market, "")
                .isPeak(date, hourEnding))
        .isEqualTo(peak);
  }

  @Test
  void skipsHourThreeInSpringAndRepeatsHourTwoInAutumn() {
    assertThat(Fixtures.ERCOT.hoursEnding(LocalDate.of(2024, 3, 10)))
        .hasSize(23)
        .startsWith(1, 2, 4);
    assertThat(Fixtures.ERCOT.hoursEnding(LocalDate.of(2024, 11, 3)))
        .hasSize(25)
        .startsWith(1, 2, 2, 3);
  }
}
