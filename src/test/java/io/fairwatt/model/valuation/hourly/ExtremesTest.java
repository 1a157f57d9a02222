package io.fairwatt.model.valuation.hourly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.testing.Fixtures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Storms, negative prices and the plant's capacity. */
class ExtremesTest {
  private static final Terms YEAR = Fixtures.terms(2026, Denominator.INCLUSIVE);

  /** Makes 10 MW at 40 $/MWh, but 2 MW at 5,000 on four days of February 2024. */
  private static Plant stormy(double forward) {
    return Fixtures.plant(
        2023,
        2024,
        time -> {
          boolean storm =
              time.getYear() == 2024 && time.getDayOfYear() >= 43 && time.getDayOfYear() < 47;
          double price = storm ? 5000 : 40;
          return new double[] {storm ? 2 : 10, price, price, price - 1, price - 1};
        },
        Fixtures.flatForwards(forward, forward));
  }

  /** The storm has 64 of February's 320 peak hours, so it adds 1,000 $/MWh to their mean. */
  @ParameterizedTest
  @CsvSource({"40, 0.014", "400, 0.05"})
  void aStormComesAtItsOwnSizeAsOftenAsItsShareOfTheForwardAllows(double forward, double chance) {
    HourlyScenarios scenarios =
        new HourlyScenarios(Plan.of(stormy(forward), YEAR), Fixtures.hourly(Fixtures.STEADY));
    DeliveryMonth february = scenarios.months().get(1);
    MonthDraws draws = scenarios.draws(0, 2000).get(1);
    double[] value = new Settlement(scenarios, february, draws).oneMw(Product.DA_HUB);
    int[] storms = IntStream.range(0, 2000).filter(s -> value[s] > 96 * 5000).toArray();

    assertThat(february.stormChance()).isCloseTo(chance, within(1e-12));
    assertThat(scenarios.months().get(2).stormChance()).isZero();
    assertThat(scenarios.stormWarning().orElseThrow().text())
        .contains(String.format(Locale.ROOT, "%.1f%% in February", 100 * chance));
    assertThat(storms).hasSize((int) Math.round(2000 * chance));
    assertThat(Statistics.mean(value) / 672).isCloseTo(forward, within(1e-9));
    List<Double> output = new ArrayList<>();
    for (BlockHours block : february.hours(draws, storms[0])) {
      IntStream.range(0, block.mwh().length)
          .filter(h -> block.price(Product.DA_HUB)[h] == 5000)
          .forEach(h -> output.add(block.mwh()[h]));
    }
    assertThat(output).hasSize(96).allMatch(mwh -> mwh > 1.8 && mwh <= 2);
  }

  @Test
  void sumsWithStormsAreThoseOfTheHoursInAnyBatch() {
    History history = Fixtures.plant("mesa", 3).history();
    for (int i = 24 * 40; i < 24 * 45; i++) {
      for (Quantity series :
          List.of(Quantity.RT_HUB, Quantity.DA_HUB, Quantity.RT_BUSBAR, Quantity.DA_BUSBAR)) {
        history.series(series)[i] += i % 24 == 3 ? -60 : 3000;
      }
    }
    HourlyScenarios scenarios =
        new HourlyScenarios(
            Plan.of(
                new Plant(
                    Fixtures.plant("mesa", 3).asset(), history, Fixtures.flatForwards(400, 300)),
                YEAR),
            Fixtures.hourly("storms { frequency = 0.4, most-share = 0.9 }"));
    DeliveryMonth february = scenarios.months().get(1);
    MonthDraws draws = scenarios.draws(990, 20).get(1);
    Settlement settlement = new Settlement(scenarios, february, draws);

    assertThat(february.stormChance()).isGreaterThan(0.3);
    for (Product product : Product.values()) {
      Settlement.PolicySales sales = settlement.sales(product);
      for (int s = 0; s < draws.count(); s++) {
        double all = 0;
        double taken = 0;
        for (BlockHours block : february.hours(draws, s)) {
          for (int h = 0; h < block.mwh().length; h++) {
            double revenue = block.mwh()[h] * block.salePrice(product)[h];
            all += revenue;
            taken += block.price(product)[h] < 0 ? 0 : revenue;
          }
        }
        assertThat(sales.takeAll().revenue()[s]).isCloseTo(all, within(1e-5));
        assertThat(sales.noTake().revenue()[s]).isCloseTo(taken, within(1e-5));
      }
    }
    Settlement many = new Settlement(scenarios, february, scenarios.draws(0, 20_000).get(1));
    assertThat(
            Statistics.mean(many.sales(Product.RT_BUSBAR).takeAll().revenue())
                / Statistics.mean(many.mwh()))
        .isCloseTo(february.expectedPrice(Product.RT_BUSBAR), withinPercentage(0.3));
  }

  /** A few hours at 2,000 lift every month's mean from 20 to about 85. */
  @ParameterizedTest
  @ValueSource(doubles = {0, -30})
  void noSimulatedPriceIsUnderTheLowestThatTheMarketHasPaid(double lowest) {
    Plant plant =
        Fixtures.plant(
            2024,
            2024,
            time -> {
              double price =
                  time.getHour() == 18 && time.getDayOfMonth() % 4 > 0
                      ? 2000
                      : time.getHour() == 12 ? lowest : 20;
              return new double[] {1 + time.getHour() % 3, price, price, price, price};
            },
            Fixtures.flatForwards(30, 12));
    HourlyScenarios scenarios =
        new HourlyScenarios(
            Plan.of(plant, YEAR), Fixtures.hourly("level-volatility = 0.8, capture-drift = -0.1"));
    List<MonthDraws> draws = scenarios.draws(0, 20);

    for (int s = 0; s < 20; s++) {
      assertThat(
              HourlyModelTest.hours(scenarios, draws, s).stream()
                  .flatMapToDouble(block -> Arrays.stream(block.price(Product.RT_BUSBAR)))
                  .min()
                  .orElseThrow())
          .isGreaterThanOrEqualTo(lowest);
    }
  }

  @Test
  void aWindyYearRaisesOutputButNeverAboveTheCapacity() {
    Plant plant = Fixtures.plant("mesa", 3);
    HourlyScenarios scenarios =
        new HourlyScenarios(Plan.of(plant, YEAR), Fixtures.hourly("volume-risk.wind = 0.15"));
    List<MonthDraws> draws = scenarios.draws(0, 200);
    double[] factors = draws.get(0).volume();
    int windy =
        IntStream.range(0, 200)
            .filter(s -> factors[s] > 1.25 && factors[s] < 1.35)
            .findFirst()
            .orElseThrow();
    DoubleSummaryStatistics mwh =
        HourlyModelTest.hours(scenarios, draws, windy).stream()
            .flatMapToDouble(block -> Arrays.stream(block.mwh()))
            .summaryStatistics();

    assertThat(mwh.getMin()).isNotNegative();
    assertThat(mwh.getMax()).isBetween(95.0, 100.0);
    HourlyScenarios usual =
        new HourlyScenarios(Plan.of(plant, YEAR), Fixtures.hourly("volume-risk.wind = 0"));
    double sameWeeks =
        HourlyModelTest.hours(usual, usual.draws(0, 200), windy).stream()
            .flatMapToDouble(block -> Arrays.stream(block.mwh()))
            .sum();
    assertThat(mwh.getSum()).isCloseTo(factors[windy] * sameWeeks, withinPercentage(2));
  }
}
