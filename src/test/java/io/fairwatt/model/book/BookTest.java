package io.fairwatt.model.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.hedge.Hedge;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.HourlyTerms;
import io.fairwatt.testing.Contracts;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BookTest {
  private static final int SIMULATIONS = 300;
  static final ZoneId CHICAGO = ZoneId.of("America/Chicago");
  private static final HourlyTerms HOURLY = Fixtures.hourly("");
  static final LocalDate EVE = LocalDate.of(2025, 12, 31);

  /** Windy hours are cheap, and often negative. */
  static final Plant PLANT =
      Fixtures.plant(
          2023,
          2024,
          time -> {
            SplittableRandom random = new SplittableRandom(time.toEpochSecond(ZoneOffset.UTC));
            double gen = 50 * random.nextDouble() + (time.getDayOfYear() % 5) * 10;
            double rt = 70 - gen + 15 * random.nextGaussian() + (time.getHour() > 16 ? 15 : 0);
            return new double[] {gen, rt, 0.8 * rt + 6, rt - 0.1 * gen, 0.8 * rt + 3};
          },
          Fixtures.flatForwards(40, 25));

  static Stream<TermSheet> everyKind() {
    return Arrays.stream(NegativePrices.values())
        .flatMap(
            rule ->
                Stream.of(
                        Contracts.terms(
                            Structure.PAP_BUSBAR,
                            "2026-02-10",
                            "2027-03-20",
                            30,
                            Contracts.share(0.5)),
                        Contracts.with(
                            Contracts.terms(
                                Structure.PAP_HUB,
                                "2026-02-10",
                                "2027-03-20",
                                30,
                                Contracts.share(0.5)),
                            new TermSheet.Strike(30, 0.1, null),
                            TermSheet.Settles.DA,
                            new TermSheet.Extras(Double.NaN, Double.NaN, 3)),
                        Contracts.with(
                            Contracts.terms(
                                Structure.SWAP_BASELOAD,
                                "2026-02-10",
                                "2027-03-20",
                                30,
                                Contracts.mw(7)),
                            TermSheet.Side.BUY),
                        Contracts.terms(
                            Structure.SWAP_PEAK, "2026-02-10", "2027-03-20", 30, Contracts.mw(7)),
                        Contracts.terms(
                            Structure.SWAP_SHAPED,
                            "2026-02-10",
                            "2027-03-20",
                            30,
                            Contracts.table((month, hour) -> hour > 17 ? month : 1)),
                        Contracts.with(
                            Contracts.terms(
                                Structure.FLOOR,
                                "2026-02-10",
                                "2027-03-20",
                                25,
                                Contracts.share(0.8)),
                            new TermSheet.Extras(Double.NaN, 2, Double.NaN)),
                        Contracts.with(
                            Contracts.terms(
                                Structure.COLLAR,
                                "2026-02-10",
                                "2027-03-20",
                                20,
                                Contracts.share(0.8)),
                            new TermSheet.Strike(20, 0, "2026=20; 2027=22; 2027-02=24"),
                            new TermSheet.Extras(26, Double.NaN, Double.NaN)))
                    .map(terms -> Contracts.with(terms, rule)));
  }

  @Test
  void aSwapAndItsDeltasHaveAClosedForm() {
    LocalDate today = LocalDate.of(2026, 3, 4);
    TermSheet swap =
        Contracts.with(
            Contracts.terms(
                Structure.SWAP_BASELOAD, "2026-01-10", "2027-11-20", 35, Contracts.mw(10)),
            new TermSheet.Strike(35, 0.03, null));
    Marking.Marks marks = marks(PLANT, today, null, List.of(swap), List.of());
    double value = 0;
    double[] deltas = new double[marks.holding().contractMwh().length];
    for (ZonedDateTime hour = today.plusDays(1).atStartOfDay(CHICAGO);
        hour.toLocalDate().isBefore(LocalDate.of(2027, 11, 21));
        hour = hour.plusHours(1)) {
      boolean peak = Fixtures.ERCOT.isPeak(hour.toLocalDate(), hour.getHour() + 1);
      int month = 12 * (hour.getYear() - 2026) + hour.getMonthValue() - 3;
      double strike = hour.toLocalDate().isBefore(LocalDate.of(2027, 1, 10)) ? 35 : 35 * 1.03;
      value += 10 * (strike - (peak ? 40 : 25)) * Math.pow(1.07, -(month + 27 / 31.0) / 12);
      deltas[2 * month + (peak ? 0 : 1)] -= 10;
    }
    assertThat(marks.values().get(0).value().mtm()).isCloseTo(value, withinPercentage(1e-8));
    assertThat(marks.values().get(0).value().stdError()).isZero();
    assertThat(marks.holding().contractMwh()).containsExactly(deltas, within(1e-8));
  }

  @ParameterizedTest
  @EnumSource(value = Structure.class, names = "MERCHANT", mode = EnumSource.Mode.EXCLUDE)
  void aContractAtTheFairStrikeIsWorthNothing(Structure structure) {
    TermSheet offer =
        Contracts.with(
            Contracts.terms(structure, "2026-01-01", "2027-12-31", Double.NaN, Contracts.share(1)),
            new TermSheet.Extras(
                structure == Structure.COLLAR ? 35 : Double.NaN,
                structure == Structure.FLOOR ? 2 : Double.NaN,
                Double.NaN));
    double fair =
        new Hedge(
                offer.contract(),
                HedgeExposure.of(
                        plant(PLANT, EVE),
                        List.of(),
                        List.of(Offer.of(offer, 0).key()),
                        SIMULATIONS)
                    .underlyings()
                    .get(0))
            .fairStrike();
    Marking.Value value =
        marks(
                PLANT,
                EVE,
                null,
                List.of(Contracts.with(offer, new TermSheet.Strike(fair, 0, null))),
                List.of())
            .values()
            .get(0)
            .value();
    assertThat(value.mtm()).isCloseTo(0, within(0.01));
    assertThat(value.p90() - value.p10()).isGreaterThan(10_000);
  }

  @Test
  void deltasAreThoseOfARerunOnABumpedCurve() {
    List<TermSheet> book =
        everyKind().filter(terms -> terms.side() == TermSheet.Side.SELL).toList();
    Holding base = marks(PLANT, EVE, null, book, List.of()).holding();
    for (Period period : Period.values()) {
      Holding bumped =
          marks(
                  priced(
                      quote ->
                          quote.firstMonth().equals(YearMonth.of(2026, 6))
                                  && quote.period() == period
                              ? quote.price() + 1
                              : quote.price()),
                  EVE,
                  null,
                  book,
                  List.of())
              .holding();
      assertThat(base.assetMwh()[10 + period.ordinal()])
          .isCloseTo(
              Statistics.mean(Vectors.minus(bumped.merchant()[0], base.merchant()[0])),
              withinPercentage(1e-4));
      assertThat(base.contractMwh()[10 + period.ordinal()])
          .isCloseTo(
              Statistics.mean(Vectors.minus(bumped.contracts()[0], base.contracts()[0])),
              withinPercentage(1e-4));
    }
  }

  @Test
  void aNewDayAndANewCurveLeaveNothingUnexplained() {
    List<TermSheet> book = everyKind().toList();
    LocalDate then = LocalDate.of(2026, 2, 20);
    LocalDate now = LocalDate.of(2026, 3, 17);
    Marking.Marks before = marks(PLANT, then, null, book, List.of());
    Forwards earlier = Forwards.of(plant(PLANT, then).scenarios().plan());
    Marking.Marks after = marks(priced(quote -> 1.05 * quote.price()), now, earlier, book, book);
    Marking.Marks onOldCurve = marks(PLANT, now, null, book, List.of());
    Marking.Marks again = marks(PLANT, then, earlier, book, book);
    for (int c = 0; c < book.size(); c++) {
      double old = before.values().get(c).value().mtm();
      double value = after.values().get(c).value().mtm();
      Map<Cause, Double> causes =
          Cause.split(old, value, after.steps().get(c), 0, Cause.UNEXPLAINED);
      assertThat(causes.get(Cause.UNEXPLAINED)).isCloseTo(0, within(1e-4));
      assertThat(causes.get(Cause.CURVE))
          .isCloseTo(value - onOldCurve.values().get(c).value().mtm(), within(1e-4));
      assertThat(causes.get(Cause.SETTLED)).isNotZero();
      assertThat(
              Cause.split(
                      old,
                      again.values().get(c).value().mtm(),
                      again.steps().get(c),
                      0,
                      Cause.UNEXPLAINED)
                  .values())
          .containsOnly(0.0);
    }
  }

  @Test
  void aPurchasesExposureIsThatOfTheLevelAtTheTime() {
    // Under a random walk, what is known in a month holds for all later ones.
    HourlyTerms walk = Fixtures.hourly("level-reversion = 0");
    Plan plan = plant(PLANT, EVE).scenarios().plan();
    TermSheet swap =
        Contracts.with(
            Contracts.terms(Structure.SWAP_PEAK, "2027-12-01", "2027-12-31", 40, Contracts.mw(1)),
            TermSheet.Side.BUY);
    Marking marking =
        new Marking(
            new PlantBook(new HourlyScenarios(plan, walk), Policy.NO_TAKE, plan.history()),
            plan.terms().horizon(),
            20_000);
    List<Claim> claims = marking.of(signed(List.of(swap)), null).claims();
    Claim.CreditExposure january =
        Claim.netted(claims, plan.terms(), walk.levelRisk(), 20_000, market -> 1, Collateral.NONE)
            .get(12);
    double notional = 40 * 23 * 16 / (1.07 * 1.07);
    double deviation = 0.2 * Math.sqrt(380 / 365.25);
    assertThat(january.pfe95())
        .isCloseTo(
            notional * Math.expm1(1.6449 * deviation - deviation * deviation / 2),
            withinPercentage(4));
    assertThat(january.expected())
        .isCloseTo(notional * deviation / Math.sqrt(2 * Math.PI), withinPercentage(4));

    Claim.CreditExposure secured =
        Claim.netted(
                claims, plan.terms(), walk.levelRisk(), 20_000, market -> 1, new Collateral(1000))
            .get(12);
    assertThat(secured.pfe95()).isEqualTo(1000);
    assertThat(secured.held95()).isCloseTo(january.pfe95() - 1000, within(1e-6));
    assertThat(secured.posted95())
        .isCloseTo(
            -notional * Math.expm1(-1.6449 * deviation - deviation * deviation / 2) - 1000,
            withinPercentage(6));

    List<Claim> both = new ArrayList<>(claims);
    both.addAll(
        marking.of(signed(List.of(Contracts.with(swap, TermSheet.Side.SELL))), null).claims());
    assertThat(
            Claim.netted(
                both, plan.terms(), walk.levelRisk(), 20_000, market -> 1, Collateral.NONE))
        .hasSize(24)
        .allMatch(month -> month.pfe95() == 0);
  }

  @Test
  void aFarPurchasesExposureFollowsBothFactorsAndNoMonthsSurprise() {
    HourlyTerms usual = Fixtures.hourly("level.monthly = 0.4");
    Plan plan = plant(PLANT, EVE).scenarios().plan();
    TermSheet swap =
        Contracts.with(
            Contracts.terms(Structure.SWAP_PEAK, "2027-12-01", "2027-12-31", 40, Contracts.mw(1)),
            TermSheet.Side.BUY);
    List<Claim> claims =
        new Marking(
                new PlantBook(new HourlyScenarios(plan, usual), Policy.NO_TAKE, plan.history()),
                plan.terms().horizon(),
                20_000)
            .of(signed(List.of(swap)), null)
            .claims();
    // December's forward as seen in January is lognormal, with what each factor has left by then.
    double years = 380 / 365.25;
    double ahead = 334 / 365.25;
    double deviation =
        Math.sqrt(
            0.21 * 0.21 * (1 - Math.exp(-0.1 * years)) / 0.1 * Math.exp(-0.1 * ahead)
                + 0.36 * (1 - Math.exp(-1.2 * years)) / 1.2 * Math.exp(-1.2 * ahead));
    assertThat(
            Claim.netted(
                    claims, plan.terms(), usual.levelRisk(), 20_000, market -> 1, Collateral.NONE)
                .get(12)
                .pfe95())
        .isCloseTo(
            40
                * 23
                * 16
                / (1.07 * 1.07)
                * Math.expm1(1.6449 * deviation - deviation * deviation / 2),
            withinPercentage(5));
  }

  @Test
  void anOptionsMonthCountsWhatItsFirstDaysHaveEarned() {
    // A floor far above every price is a swap, whichever days are past.
    LocalDate today = LocalDate.of(2024, 6, 12);
    TermSheet floor =
        Contracts.terms(Structure.FLOOR, "2024-06-01", "2024-06-30", 500, Contracts.share(1));
    Marking.Marks marks =
        marks(
            PLANT,
            today,
            null,
            List.of(
                floor,
                Contracts.terms(
                    Structure.PAP_HUB, "2024-06-01", "2024-06-30", 500, Contracts.share(1))),
            List.of());
    assertThat(marks.values().get(0).value().mtm())
        .isCloseTo(marks.values().get(1).value().mtm(), withinPercentage(1e-8));
    // With one day left, the 29 that earned well make a floor at the usual price nearly worthless.
    PlantBook plant = plant(PLANT, LocalDate.of(2024, 6, 29));
    Invoices.Invoice earned =
        plant
            .invoices()
            .of(
                Contracts.terms(
                        Structure.PAP_HUB, "2024-06-01", "2024-06-30", 0, Contracts.share(1))
                    .contract(),
                LocalDate.of(2024, 6, 29))
            .get(0);
    double strike = 0.8 * -earned.amount() / earned.mwh();
    assertThat(
            marks(
                    PLANT,
                    LocalDate.of(2024, 6, 29),
                    null,
                    List.of(
                        Contracts.terms(
                            Structure.FLOOR,
                            "2024-06-01",
                            "2024-06-30",
                            strike,
                            Contracts.share(1))),
                    List.of())
                .values()
                .get(0)
                .value()
                .mtm())
        .isZero();
  }

  private static Plant priced(ToDoubleFunction<ForwardQuote> price) {
    return new Plant(
        PLANT.asset(),
        PLANT.history(),
        PLANT.forwards().stream()
            .map(
                quote ->
                    new ForwardQuote(
                        quote.firstMonth(), 1, quote.period(), price.applyAsDouble(quote)))
            .toList());
  }

  static PlantBook plant(Plant plant, LocalDate today) {
    YearMonth first =
        Collections.min(List.of(YearMonth.of(2026, 1), YearMonth.from(today.plusDays(1))));
    Plan plan =
        Plan.of(
            plant,
            Fixtures.terms(2027, Denominator.INCLUSIVE)
                .over(new Horizon(first, YearMonth.of(2027, 12), today, today)));
    return new PlantBook(new HourlyScenarios(plan, HOURLY), Policy.NO_TAKE, plant.history());
  }

  static Marking.Marks marks(
      Plant plant,
      LocalDate today,
      Forwards earlier,
      List<TermSheet> book,
      List<TermSheet> former) {
    Horizon term =
        new Horizon(YearMonth.from(today.plusDays(1)), YearMonth.of(2027, 12), today, today);
    return new Marking(plant(plant, today), term, SIMULATIONS)
        .of(
            signed(book),
            earlier == null
                ? null
                : new Revaluation.Earlier(signed(former), earlier, earlier, null));
  }

  static List<SignedContract> signed(List<TermSheet> book) {
    return IntStream.range(0, book.size())
        .mapToObj(c -> new SignedContract("c" + c, "bank", "test", book.get(c)))
        .toList();
  }
}
