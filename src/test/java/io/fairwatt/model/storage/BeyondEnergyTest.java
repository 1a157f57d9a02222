package io.fairwatt.model.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.model.risk.Vectors;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.Variable;

/** Each extension of the dispatch against a general solver's linear program. */
class BeyondEnergyTest {
  private static final Map<Service, Double> HELD =
      Map.of(
          Service.REGUP,
          0.5,
          Service.REGDN,
          0.5,
          Service.RRS,
          0.5,
          Service.ECRS,
          1.0,
          Service.NSPIN,
          4.0);

  private static Timeline hours(int count) {
    int first = Fixtures.ERCOT.firstHour(LocalDate.of(2023, 1, 1));
    return new Timeline(Fixtures.ERCOT, first, first + count);
  }

  private static TradingRules rules(Battery battery) {
    return new TradingRules(battery, Set.of(), 7);
  }

  private static Connection plant(Random random, int hours) {
    return new Connection(
        random.doubles(hours, -1, 3).map(mwh -> Math.max(0, mwh)).toArray(),
        Vectors.filled(hours, random.nextBoolean() ? 0 : random.nextDouble(1, 40)),
        random.nextInt(4) == 0 ? 1 : random.nextDouble(0.1, 3),
        random.nextBoolean());
  }

  @Property(tries = 600, seed = "1")
  void besideAPlantIsExact(@ForAll long seed) {
    Random random = new Random(seed);
    Battery battery = DispatchTest.battery(random);
    double[] prices = DispatchTest.prices(random, 1 + random.nextInt(24));
    Connection plant = plant(random, prices.length);
    DispatchProgram program = new DispatchProgram(prices, battery, 1);
    double alone = 0;
    for (int hour = 0; hour < prices.length; hour++) {
      double perMwh = prices[hour] + plant.credit()[hour];
      Variable used =
          program.model.addVariable().lower(0).upper(plant.outputMwh()[hour]).weight(perMwh);
      if (!plant.gridCharging()) {
        program.charge.get(hour).upper(Math.min(1, plant.outputMwh()[hour]));
      }
      program
          .model
          .addExpression()
          .upper(plant.limitMw())
          .lower(plant.gridCharging() ? -plant.limitMw() : 0)
          .set(used, 1)
          .set(program.discharge.get(hour), 1)
          .set(program.charge.get(hour), -1);
      alone += Math.max(0, perMwh) * Math.min(plant.outputMwh()[hour], plant.limitMw());
    }
    assertThat(
            rules(battery)
                .earnings(Dispatch.OPTIMAL, NodePrices.beside(plant, hours(prices.length), prices))
                .marginPerMw())
        .isCloseTo(program.best() - alone, within(1e-4));
  }

  @Property(tries = 100, seed = "2")
  void withoutHindsightThePlantsLimitsStillHold(@ForAll long seed) {
    Random random = new Random(seed);
    Battery battery = DispatchTest.battery(random);
    double[] prices = DispatchTest.prices(random, 240);
    prices[random.nextInt(240)] = Double.NaN;
    Connection plant = plant(random, 240);
    NodePrices site = NodePrices.beside(plant, hours(240), prices);
    Schedule schedule = rules(battery).schedule(Dispatch.FORECAST, site);
    double stored = 0;
    for (int hour = 0; hour < 240; hour++) {
      stored += schedule.storedChangeMwh(hour, battery);
      assertThat(stored).isBetween(-1e-8, battery.usableMwh() + 1e-8);
      assertThat(schedule.chargeMwh(hour))
          .isLessThan(
              plant.outputMwh()[hour] + (plant.gridCharging() ? plant.limitMw() : 0) + 1e-9);
      assertThat(schedule.dischargeMwh(hour)).isLessThan(plant.limitMw() + 1e-9);
      assertThat(schedule.chargeMwh(hour) * schedule.dischargeMwh(hour)).isZero();
    }
    assertThat(rules(battery).earnings(Dispatch.FORECAST, site).marginPerMw())
        .isLessThan(rules(battery).earnings(Dispatch.OPTIMAL, site).marginPerMw() + 1e-4);
  }

  @Test
  void rescuesOnlyWhatItCanSellLater() {
    // 1.5 MWh are clipped and 2 priced below zero, but the evening has room for only one.
    double[] prices = {20, -5, 50};
    Connection plant = new Connection(new double[] {3.5, 2, 0}, 2, false);
    NodePrices site = NodePrices.beside(plant, hours(3), prices);
    TradingRules rules = rules(new Battery(4, 1, 1, 0, 0));
    assertThat(plant.curtailedMwh(prices)).isEqualTo(3.5);
    assertThat(plant.rescuedMwh(prices, rules.schedule(Dispatch.OPTIMAL, site)))
        .isCloseTo(1, within(1e-9));
    assertThat(rules.earnings(Dispatch.OPTIMAL, site).marginPerMw()).isCloseTo(50, within(1e-9));
  }

  @Test
  void aCreditKeepsThePlantRunningAndPaysForWhatIsRescued() {
    // At -5 the plant runs for its credit of 20, so only the 1.5 clipped MWh are left to rescue.
    double[] prices = {20, -5, 50};
    Connection plant = new Connection(new double[] {3.5, 2, 0}, Vectors.filled(3, 20), 2, false);
    NodePrices site = NodePrices.beside(plant, hours(3), prices);
    assertThat(plant.curtailedMwh(prices)).isEqualTo(1.5);
    // One rescued MWh earns the credit and the evening's 50. Another is kept from selling at -5.
    assertThat(rules(new Battery(4, 1, 1, 0, 0)).earnings(Dispatch.OPTIMAL, site).marginPerMw())
        .isCloseTo(20 + 50 + 5, within(1e-9));
  }

  @Property(tries = 50, seed = "3")
  void quarterHoursAreExactAndTheHandedOutScheduleGoesOneWay(@ForAll long seed) {
    Random random = new Random(seed);
    Battery battery = DispatchTest.battery(random);
    IntervalPrices quarters = new IntervalPrices(0, 4, DispatchTest.prices(random, 32));
    NodePrices node = new NodePrices(hours(8), quarters.hourly(), null).within(quarters);
    assertThat(rules(battery).earnings(Dispatch.OPTIMAL, node).marginPerMw())
        .isCloseTo(new DispatchProgram(quarters.prices(), battery, 0.25).best(), within(1e-5));
    Schedule exact = rules(battery).schedule(Dispatch.OPTIMAL, node);
    Schedule handed = exact.oneWay(battery);
    assertThat(handed.storedMwh(battery)).containsExactly(exact.storedMwh(battery), within(1e-9));
    assertThat(IntStream.range(0, 32))
        .allMatch(i -> handed.chargeMwh(i) * handed.dischargeMwh(i) == 0);
  }

  @Test
  void theForecastLearnsAQuarterHourThatRepeats() {
    IntervalPrices quarters =
        new IntervalPrices(
            0,
            4,
            IntStream.range(0, 3 * 96)
                .mapToDouble(i -> i % 96 == 73 ? 50 : i % 96 == 72 ? -10 : 20)
                .toArray());
    NodePrices node = new NodePrices(hours(72), quarters.hourly(), null);
    TradingRules rules = rules(new Battery(2, 1, 1, 0, 0));
    assertThat(rules.earnings(Dispatch.FORECAST, node).marginPerMw()).isZero();
    assertThat(rules.earnings(Dispatch.FORECAST, node.within(quarters)).marginPerMw())
        .isCloseTo(2 * 60 / 4.0, within(1e-9));
  }

  @Property(tries = 60, seed = "4")
  void aCycleLimitIsKeptAndSpentOnTheBestSpreads(@ForAll long seed) {
    Random random = new Random(seed);
    Battery battery = DispatchTest.battery(random);
    double[] prices = DispatchTest.prices(random, 24);
    double perDay = random.nextDouble(0.1, 2);
    DispatchProgram program = new DispatchProgram(prices, battery, 1);
    Expression delivered =
        program
            .model
            .addExpression()
            .upper(perDay * battery.usableMwh() * Math.sqrt(battery.roundTripEfficiency()));
    program.discharge.forEach(each -> delivered.set(each, 1));
    Earnings earned =
        new TradingRules(battery, Set.of(), 7, 365 * perDay)
            .earnings(Dispatch.OPTIMAL, new NodePrices(hours(24), prices, null));
    assertThat(earned.cyclesPerDay()).isLessThan(perDay + 1e-9);
    assertThat(earned.marginPerMw()).isCloseTo(program.best(), within(1e-3));
  }

  @Test
  void aQuietYearLendsNoCyclesToABusyOne() {
    double[] prices =
        IntStream.range(0, 2 * 8760)
            .mapToDouble(hour -> hour >= 8760 && hour % 24 == 18 ? 70 : 20)
            .toArray();
    for (Dispatch dispatch : List.of(Dispatch.OPTIMAL, Dispatch.WINDOWS)) {
      assertThat(
              new TradingRules(new Battery(1, 1, 1, 0, 0), Set.of(), 7, 100)
                  .earnings(dispatch, new NodePrices(hours(2 * 8760), prices, null))
                  .marginPerMw())
          .isCloseTo(100 * 50, within(1e-6));
    }
  }

  @Property(tries = 40, seed = "5")
  void stackedComesWithinHalfAPercentAndNeverAbove(@ForAll long seed) {
    Random random = new Random(seed);
    Battery battery =
        new Battery(
            1 + random.nextInt(4), 0.95, random.nextDouble(0.8, 1), 0, random.nextInt(2) * 5);
    double[] prices = random.doubles(24, 0, 100).toArray();
    Map<Service, double[]> fees = new EnumMap<>(Service.class);
    Stream.of(Service.values())
        .forEach(
            service ->
                fees.put(
                    service,
                    random.doubles(24, -3, 40).map(fee -> fee < 0 ? Double.NaN : fee).toArray()));
    double eta = Math.sqrt(battery.roundTripEfficiency());
    DispatchProgram program = new DispatchProgram(prices, battery, 1);
    for (int hour = 0; hour < 24; hour++) {
      Expression backing = program.model.addExpression().upper(0).set(program.stored.get(hour), -1);
      Expression room =
          program.model.addExpression().upper(battery.usableMwh()).set(program.stored.get(hour), 1);
      for (Service service : Service.values()) {
        if (!Double.isNaN(fees.get(service)[hour])) {
          Variable mw = program.model.addVariable().lower(0).weight(fees.get(service)[hour]);
          program.power.get(hour).set(mw, 1);
          (service == Service.REGDN ? room : backing)
              .set(mw, HELD.get(service) * (service == Service.REGDN ? eta : 1 / eta));
        }
      }
    }
    double best = program.best();
    assertThat(
            rules(battery)
                .earnings(
                    Dispatch.STACKED,
                    new NodePrices(hours(24), prices, null).with(new Reserves(fees, HELD)))
                .marginPerMw())
        .isBetween(0.995 * best, best + 1e-6);
  }
}
