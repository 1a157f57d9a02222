package io.fairwatt.model.finance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.storage.Battery;
import io.fairwatt.model.storage.OptimalDispatch;
import io.fairwatt.model.storage.Schedule;
import io.fairwatt.model.storage.SiteTerms;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import io.fairwatt.model.valuation.hourly.ScenarioInputs;
import io.fairwatt.storage.BatterySettings;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BatteryOutlookTest {
  private static final Plant PLANT = Fixtures.plant("a", 1);

  private static List<BatteryOutlook.Future> futures(
      String hourly, double fade, int first, int count) {
    BatteryProject battery =
        BatterySettings.of(
            SettingsLoader.load(
                ConfigFactory.parseString(
                    "finance { capacity-fade = "
                        + fade
                        + ", end-of-life-capacity = 0, efficiency-fade = 0, availability = 1 }")));
    return new BatteryOutlook(
            new ScenarioInputs(
                    PLANT, Fixtures.terms(2027, Denominator.values()[0]), Fixtures.hourly(hourly))
                .scenarios(Product.RT_BUSBAR),
            battery,
            new SiteTerms(1e4, true, Product.RT_BUSBAR))
        .simulate(first, count);
  }

  @Test
  void aYearEarnsWhatALoneBatteryOfItsOwnCapacityEarnsOnThoseHours() {
    HourlyScenarios scenarios =
        new ScenarioInputs(
                PLANT, Fixtures.terms(2027, Denominator.values()[0]), Fixtures.hourly(""))
            .scenarios(Product.RT_BUSBAR);
    List<MonthDraws> draws = scenarios.draws(3, 1);
    double[] prices =
        IntStream.range(12, 24)
            .boxed()
            .flatMap(month -> scenarios.months().get(month).hours(draws.get(month), 0).stream())
            .flatMapToDouble(block -> Arrays.stream(block.price(Product.RT_BUSBAR)))
            .toArray();
    Battery half = new Battery(1, 0.95, 0.93, 0, 0);
    Schedule schedule = new OptimalDispatch(half).schedule(prices);
    double margin =
        IntStream.range(0, 8760)
            .mapToDouble(hour -> schedule.margin(hour, prices[hour], prices[hour], half))
            .sum();

    assertThat(futures("", 0.5, 0, 4).get(3).revenue()[1])
        .isCloseTo(100 * 0.94 * margin, withinPercentage(1e-4))
        .isEqualTo(futures("", 0.5, 3, 1).get(0).revenue()[1]);
  }

  @Test
  void aFloorAndATollAreWorthWhatTheyPay() {
    BatteryContracts contracts =
        new BatteryContracts(
            List.of(new BatteryOutlook.OutlookYear(LocalDate.EPOCH, 12, 1, 0.5)),
            Stream.of(40.0, 160.0)
                .map(revenue -> new BatteryOutlook.Future(0, new double[] {revenue}, null, null))
                .toList());
    assertThat(contracts.fairToll()).isEqualTo(100);
    // The buyer pays 20 in one future, and takes a fifth of 100 in the other.
    assertThat(contracts.fairShare(60)).isCloseTo(0.2, within(1e-12));
    assertThat(contracts.floor(60, 0.2)).containsExactly(30, 70);
  }
}
