package io.fairwatt.model.finance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.model.market.Market;
import io.fairwatt.storage.BatterySettings;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaxesTest {
  private static BatteryProject battery(String finance) {
    return BatterySettings.of(
        SettingsLoader.load(ConfigFactory.parseString("finance {" + finance + "}")));
  }

  private static Market market(String name) {
    return MarketSettings.of(SettingsLoader.load(ConfigFactory.empty())).require(name, "");
  }

  @Test
  void carriedLossesOffsetAtMostFourFifthsOfAYearsIncome() {
    // A capex of 100 million is written off at once, against 40 million a year.
    Project project =
        battery(
                "capex-per-kw = 1000, itc = 0, macrs = [1], opex-share = 0, property-tax = 0, escalation = 0, capacity-fade = 0, efficiency-fade = 0, availability = 1, life-years = 4")
            .project();
    // Year 2 uses 32 of the 60 that were lost, and year 3 the other 28.
    assertThat(CashFlows.of(project, 40e6).series(CashYear::projectTax))
        .containsExactly(new double[] {0, 0, 0.21 * 8e6, 0.21 * 12e6, 0.21 * 40e6}, within(1e-3));
  }

  @Test
  void aGermanBatteryHasPlainAccounts() {
    BatteryProject battery = battery("");
    assertThat(battery.taxes().rulesIn(market("ERCOT"))).isEqualTo(TaxRules.US);
    CashFlows flows =
        CashFlows.of(battery.under(battery.taxes().rulesIn(market("DE"))).project(), 15e6);
    assertThat(flows.year(0).funding().taxCredit()).isZero();
    for (int year : new int[] {1, 15}) {
      assertThat(flows.year(year).costs().depreciation()).isCloseTo(75.6e6 / 15, within(1e-3));
      assertThat(flows.year(year).costs().propertyTax()).isZero();
    }
    assertThat(flows.year(1).projectTax())
        .isCloseTo(0.25 * (0.99 * 15e6 - 0.035 * 75.6e6 - 75.6e6 / 15), within(1e-3));
    assertThat(battery("itc = 0.1").under(TaxRules.PLAIN).project().credit())
        .isCloseTo(7.56e6, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    ",2027,auto,0.3",
    ",2028,auto,0",
    "2026-07-04,2030,auto,0.3",
    "2026-07-05,2028,auto,0",
    "2026-07-05,2027,auto,0.3",
    ",2029,0.4,0.4"
  })
  void aPlantsCreditEndsWith2027UnlessConstructionBeganInTime(
      LocalDate begun, int serviceYear, String set, double credit) {
    PlantTerms plant =
        new PlantTerms("mesa", 1300, 30, 25, PlantTerms.TaxCredit.INVESTMENT, true, begun);
    BatteryProject battery = battery("itc = " + set);
    List<Project> parts =
        plant.parts(100, plant.investmentCredit(battery, serviceYear), battery.project());
    assertThat(parts.get(0).credit()).isCloseTo(credit * 130e6, within(1e-3));
    assertThat(parts.get(1).taxes().credit()).isEqualTo(set.equals("auto") ? 0.3 : 0.4);
  }
}
