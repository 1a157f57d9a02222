package io.fairwatt.model.market;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.model.risk.Statistics;
import io.fairwatt.testing.Fixtures;
import io.fairwatt.testing.PublicPlants;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TypicalYearTest {
  private static final History WIND = Fixtures.plant("mesa", 1).history();

  /** One year's prices under the output of the year before, hour by hour from 1 January. */
  private static History underTheYearBefore(History history, int year) {
    History prices = history.inYears(each -> each == year);
    History before = history.inYears(each -> each == year - 1);
    int shift = 24 * LocalDate.of(year - 1, 1, 1).lengthOfYear();
    double[][] values = prices.values().clone();
    values[Quantity.GEN.ordinal()] =
        Arrays.stream(prices.epochHours())
            .map(hour -> Arrays.binarySearch(before.epochHours(), hour - shift))
            .mapToDouble(at -> at < 0 ? Double.NaN : before.series(Quantity.GEN)[at])
            .toArray();
    return prices.with(values);
  }

  private static double capture(History history) {
    boolean dayAhead = Statistics.present(history.series(Quantity.DA_HUB)).length > 0;
    return CaptureRates.price(
        history, dayAhead ? Product.DA_HUB : Product.RT_HUB, 0, Double.NEGATIVE_INFINITY);
  }

  private static double[] errors(String names, double correlation) {
    return Stream.of("fleets", "plants")
        .flatMap(folder -> PublicPlants.in(folder, names).stream())
        .map(Plant::history)
        .flatMapToDouble(
            history ->
                Arrays.stream(history.years())
                    .filter(
                        year ->
                            Stream.of(year - 1, year)
                                .allMatch(y -> history.inYears(each -> each == y).size() > 8000))
                    .mapToDouble(
                        year ->
                            capture(WeatherMatch.of(underTheYearBefore(history, year), correlation))
                                    / capture(history.inYears(each -> each == year))
                                - 1))
        .toArray();
  }

  @Test
  void realWindAndSolarArePricedNearlyRight() {
    double[] wind = errors(".*(wind|offshore).*", -0.5);
    double[] solar = errors(".*solar.*", -0.05);
    assertThat(wind).hasSize(39);
    assertThat(Statistics.mean(Arrays.stream(wind).map(Math::abs).toArray())).isLessThan(0.08);
    assertThat(Statistics.mean(wind)).isBetween(-0.05, 0.05);
    assertThat(Statistics.mean(Arrays.stream(solar).map(Math::abs).toArray())).isLessThan(0.04);
  }

  @Test
  void everyMonthKeepsItsValuesAndSpellsStayWhole() {
    History typical = underTheYearBefore(WIND, 2023);
    double[] before = typical.series(Quantity.GEN);
    double[] after = WeatherMatch.of(typical, -0.5).series(Quantity.GEN);
    int[] starts = typical.monthStarts();
    for (int m = 0; m < 12; m++) {
      assertThat(Arrays.stream(after, starts[m], starts[m + 1]).sorted().toArray())
          .isEqualTo(Arrays.stream(before, starts[m], starts[m + 1]).sorted().toArray());
    }
    assertThat(persistence(after)).isGreaterThan(persistence(before) - 0.05);
    assertThat(capture(WeatherMatch.of(typical, -0.5)))
        .isLessThan(capture(WeatherMatch.of(typical, 0)) - 1);
  }

  @Test
  void aMonthDependsOnNoOther() {
    History spring = WIND.during(LocalDate.of(2022, 1, 1), LocalDate.of(2022, 3, 31));
    assertThat(WeatherMatch.of(WIND, -0.5).series(Quantity.GEN))
        .startsWith(WeatherMatch.of(spring, -0.5).series(Quantity.GEN));
  }

  private static double persistence(double[] mwh) {
    return Statistics.correlation(
        Arrays.copyOf(mwh, mwh.length - 6), Arrays.copyOfRange(mwh, 6, mwh.length));
  }
}
