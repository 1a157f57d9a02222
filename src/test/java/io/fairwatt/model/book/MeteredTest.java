package io.fairwatt.model.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.hedge.Hedge;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.hourly.BlockHours;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import io.fairwatt.model.valuation.hourly.Settlement;
import io.fairwatt.testing.Contracts;
import io.fairwatt.testing.Fixtures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.NullSource;

/** Metered and deemed volume, and the price at which a contracted plant stops. */
class MeteredTest {
  private static final int SIMULATIONS = 8;
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  static Stream<Arguments> contracts() {
    List<Arguments> cases = new ArrayList<>();
    for (NegativePrices rule : NegativePrices.values()) {
      cases.add(Arguments.of(Structure.PAP_HUB, rule, 1, 0, NO_LIMIT));
      cases.add(Arguments.of(Structure.PAP_HUB, rule, 0.6, 9, 55));
      cases.add(Arguments.of(Structure.PAP_BUSBAR, rule, 0.4, 9, NO_LIMIT));
      cases.add(Arguments.of(Structure.PAP_BUSBAR, rule, 1, 0, 55));
    }
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("contracts")
  void aMeteredPlantRunsInJustTheHoursInWhichThatPays(
      Structure structure, NegativePrices rule, double share, double credit, double limitMw) {
    HourlyScenarios scenarios = scenarios("credit { price = " + credit + ", bundled = false }");
    TermSheet terms =
        Contracts.with(
            Contracts.with(
                Contracts.terms(structure, "2026-03-05", "2026-03-24", 6, Contracts.share(share)),
                rule),
            Metering.METERED);
    MonthDraws draws = scenarios.draws(0, SIMULATIONS).get(2);
    ContractedPlant.ContractedMonth month =
        new ContractedPlant(scenarios, Policy.NO_TAKE, List.of(terms.contract()), limitMw)
            .month(2, draws);
    Product floats = structure == Structure.PAP_HUB ? Product.RT_HUB : Product.RT_BUSBAR;
    int runsAtALoss = 0;
    int stops = 0;
    for (int s = 0; s < SIMULATIONS; s++) {
      double mwh = 0;
      double revenue = 0;
      for (BlockHours block : scenarios.months().get(2).hours(draws, s)) {
        for (int h = 0; h < block.mwh().length; h++) {
          int day = block.block().dayOfMonth(h);
          double market = block.price(floats)[h];
          boolean settles =
              day >= 5 && day <= 24 && !(rule == NegativePrices.SUSPEND && market < 0);
          boolean floored = rule == NegativePrices.FLOOR && market < 0;
          double sold = settles ? share : 0;
          if (block.price(Product.RT_BUSBAR)[h] + credit + sold * (6 - (floored ? 0 : market))
              < 0) {
            stops++;
            continue;
          }
          runsAtALoss += block.price(Product.RT_BUSBAR)[h] + credit < 0 ? 1 : 0;
          double delivered = Math.min(limitMw, block.mwh()[h]);
          mwh += delivered;
          revenue +=
              delivered
                  * (block.salePrice(Product.RT_BUSBAR)[h]
                      + sold * (6 - (floored ? 0 : block.salePrice(floats)[h])));
        }
      }
      assertThat(month.mwh()[s]).isCloseTo(mwh, within(1e-6));
      assertThat(month.revenue()[s]).isCloseTo(revenue, within(1e-5));
    }
    assertThat(stops).isPositive();
    assertThat(runsAtALoss > 0 || rule == NegativePrices.SUSPEND).isTrue();
  }

  @ParameterizedTest
  @NullSource
  @EnumSource(Metering.class)
  void aBusbarContractBehindAGridLimitPaysItsStrikeOnWhatTheGridTakes(Metering volume) {
    HourlyScenarios scenarios = scenarios("");
    MonthDraws draws = scenarios.draws(0, SIMULATIONS).get(5);
    ContractedPlant.ContractedMonth month =
        new ContractedPlant(
                scenarios,
                Policy.NO_TAKE,
                List.of(sold(Structure.PAP_BUSBAR, volume).contract()),
                40)
            .month(5, draws);
    for (int s = 0; s < SIMULATIONS; s++) {
      double mwh =
          scenarios.months().get(5).hours(draws, s).stream()
              .flatMapToDouble(block -> Arrays.stream(block.mwh()))
              .map(hour -> Math.min(40, hour))
              .sum();
      assertThat(month.revenue()[s]).isCloseTo(30 * mwh, within(1e-5));
      assertThat(month.fixed()[s]).isCloseTo(month.revenue()[s], within(1e-5));
    }
  }

  @Test
  void aMeteredBusbarBuyerWhoPaysAtNegativePricesOwesThemToo() {
    // At this strike no price makes stopping pay.
    TermSheet pay =
        Contracts.with(
            sold(Structure.PAP_BUSBAR, Metering.METERED), new TermSheet.Strike(500, 0, null));
    HourlyScenarios scenarios = BookTest.plant(BookTest.PLANT, BookTest.EVE).scenarios();
    List<MonthDraws> draws = scenarios.draws(0, 300);
    double negative = 0;
    for (int index = 0; index < 12; index++) {
      Settlement.PolicySales sales =
          new Settlement(scenarios, scenarios.months().get(index), draws.get(index))
              .sales(Product.RT_BUSBAR, 0);
      negative +=
          Math.pow(1.07, -(index + 1) / 12.0)
              * Vectors.mean(Vectors.minus(sales.noTake().revenue(), sales.takeAll().revenue()));
    }
    assertThat(mark(pay) - mark(Contracts.with(pay, NegativePrices.FLOOR)))
        .isCloseTo(negative, withinPercentage(1e-7))
        .isGreaterThan(100_000);
  }

  @Test
  void aContractThatDoesNotSayIsMarkedAsDeemed() {
    assertThat(mark(sold(Structure.PAP_HUB, null)))
        .isEqualTo(mark(sold(Structure.PAP_HUB, Metering.DEEMED)));
  }

  static Stream<TermSheet> everyVolume() {
    return BookTest.everyKind()
        .filter(terms -> terms.floating().negativePrices() != NegativePrices.FLOOR)
        .flatMap(
            terms ->
                terms.contract().followsOutput()
                    ? Stream.of(terms, Contracts.with(terms, Metering.METERED))
                    : Stream.of(terms));
  }

  @ParameterizedTest
  @MethodSource("everyVolume")
  void hedgeBookAndFinanceAgreeOnAContract(TermSheet terms) {
    PlantBook plant = BookTest.plant(BookTest.PLANT, BookTest.EVE);
    Horizon term = plant.scenarios().plan().terms().horizon();
    Marking.Marks marks = new Marking(plant, term, 20).of(BookTest.signed(List.of(terms)), null);
    Offer offer = Offer.of(terms, 0);
    HedgeExposure merchant = HedgeExposure.of(plant, List.of(), List.of(offer.key()), 20);
    Underlying underlying = merchant.underlyings().get(0);
    double mtm = marks.values().get(0).value().mtm();
    assertThat(
            Vectors.mean(new Hedge(offer.contract(), underlying).payoffs(terms.strike().strike())))
        .isCloseTo(mtm, within(1e-4));

    ContractedPlant financed =
        new ContractedPlant(plant.scenarios(), Policy.NO_TAKE, List.of(terms.contract()), NO_LIMIT);
    List<MonthDraws> draws = plant.scenarios().draws(0, 20);
    double[] revenue =
        IntStream.range(0, 24)
            .mapToDouble(index -> Vectors.mean(financed.month(index, draws.get(index)).revenue()))
            .toArray();
    Holding holding = marks.holding();
    assertThat(Vectors.sum(revenue))
        .isCloseTo(
            Stream.of(holding.merchant(), holding.contracts())
                .flatMap(Arrays::stream)
                .mapToDouble(Vectors::mean)
                .sum(),
            within(1e-3));
    double present =
        IntStream.range(0, 24)
            .mapToDouble(index -> revenue[index] * Math.pow(1.07, -(index + 1) / 12.0))
            .sum();
    assertThat(present - Vectors.mean(merchant.revenue()))
        .isCloseTo(mtm + Vectors.mean(underlying.sideEffect()), within(1e-3));
  }

  @Test
  void aMeteredContractAtItsFairStrikeIsWorthNothing() {
    TermSheet open =
        Contracts.with(
            sold(Structure.PAP_HUB, Metering.METERED), new TermSheet.Strike(Double.NaN, 0, null));
    Offer offer = Offer.of(open, 0);
    HedgeExposure exposure =
        HedgeExposure.of(
            BookTest.plant(BookTest.PLANT, BookTest.EVE), List.of(), List.of(offer.key()), 300);
    double fair = new Hedge(offer.contract(), exposure.underlyings().get(0)).fairStrike();
    // The hours in which the plant stops move with the strike, so it is found to a hundredth of a
    // cent.
    assertThat(
            mark(Contracts.with(open, new TermSheet.Strike(fair, 0, null)))
                / exposure.expectedMwh())
        .isCloseTo(0, within(1e-4));
  }

  @Test
  void certificatesAreMarkedAgainstTheirMarketPriceOrElseAtCost() {
    TermSheet bare = sold(Structure.PAP_HUB, Metering.DEEMED);
    TermSheet green = Contracts.with(bare, new TermSheet.Extras(Double.NaN, Double.NaN, 5));
    assertThat(mark(green)).isCloseTo(mark(bare), within(1e-4));
    PlantBook priced =
        new PlantBook(scenarios("credit.price = 3"), Policy.NO_TAKE, BookTest.PLANT.history());
    TermSheet dearer = Contracts.with(bare, new TermSheet.Strike(32, 0, null));
    List<Marking.Valued> values =
        new Marking(priced, Horizon.ofYears(2026, 2026), 20)
            .of(BookTest.signed(List.of(green, dearer)), null)
            .values();
    assertThat(values.get(0).value().mtm()).isCloseTo(values.get(1).value().mtm(), within(1e-4));
  }

  private static TermSheet sold(Structure structure, Metering volume) {
    return Contracts.with(
        Contracts.terms(structure, "2026-01-01", "2026-12-31", 30, Contracts.share(1)), volume);
  }

  private static double mark(TermSheet terms) {
    return BookTest.marks(BookTest.PLANT, BookTest.EVE, null, List.of(terms), List.of())
        .values()
        .get(0)
        .value()
        .mtm();
  }

  private static HourlyScenarios scenarios(String hourly) {
    return new HourlyScenarios(
        Plan.of(BookTest.PLANT, Fixtures.terms(2026, Denominator.INCLUSIVE)),
        Fixtures.hourly(hourly));
  }
}
