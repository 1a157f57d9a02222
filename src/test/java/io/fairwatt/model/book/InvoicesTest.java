package io.fairwatt.model.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.model.market.IntervalRun;
import io.fairwatt.model.market.Intervals;
import io.fairwatt.model.market.Life;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.testing.Contracts;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What the past pays where a plain sum of the metered hours is not the answer. */
class InvoicesTest {
  private static final LocalDate DAY = LocalDate.of(2024, 6, 3);

  /** 12 MWh at 30, except that the plant stands still at noon on one day, at a price of -20. */
  private static final Plant STEADY =
      Fixtures.plant(
          2023,
          2024,
          time ->
              time.equals(DAY.atTime(12, 0))
                  ? new double[] {0, -20, 30, -20, 30}
                  : new double[] {12, 30, 30, 30, 30},
          Fixtures.flatForwards(40, 25));

  @ParameterizedTest
  @CsvSource({"PAY, 288, 3180", "FLOOR, 288, 2820", "SUSPEND, 284, 2660"})
  void quarterHoursSettleOnTheirOwnPrices(NegativePrices rule, double mwh, double amount) {
    // One hour's quarters are worth 180 - 360 + 240 + 0 against a fixed 480. The other 23 hours pay
    // 120 each.
    int hour = Fixtures.ERCOT.firstHour(DAY.plusDays(1));
    Intervals intervals =
        Intervals.matching(
            STEADY,
            List.of(
                new IntervalRun(Quantity.GEN, hour, 4, new double[] {2, 4, 2, 4}),
                new IntervalRun(
                    Quantity.RT_HUB,
                    hour,
                    12,
                    new double[] {90, 90, 90, -90, -90, -90, 100, 120, 140, 0, 0, 0})));
    TermSheet terms =
        Contracts.with(
            Contracts.terms(Structure.PAP_HUB, "2024-06-04", "2024-06-04", 40, Contracts.share(1)),
            rule);
    Invoices.Invoice invoice =
        book(STEADY, intervals).invoices().of(terms.contract(), BookTest.EVE).get(0);
    assertThat(invoice.mwh()).isCloseTo(mwh, within(1e-9));
    assertThat(invoice.amount()).isCloseTo(amount, within(1e-9));
  }

  @Test
  void aDeemedContractPaysForTheHourInWhichThePlantStopped() {
    TermSheet terms =
        Contracts.terms(Structure.PAP_HUB, "2024-06-03", "2024-06-03", 40, Contracts.share(0.5));
    Function<Metering, Invoices.Invoice> invoice =
        volume ->
            book(STEADY, Intervals.NONE)
                .invoices()
                .of(Contracts.with(terms, volume).contract(), BookTest.EVE)
                .get(0);
    assertThat(invoice.apply(Metering.METERED)).isEqualTo(invoice.apply(null));
    assertThat(invoice.apply(Metering.METERED).amount()).isEqualTo(23 * 6 * 10);
    assertThat(invoice.apply(Metering.DEEMED).amount()).isEqualTo(23 * 6 * 10 + 6 * 60);
    assertThat(invoice.apply(Metering.DEEMED).estimatedMwh()).isEqualTo(6);
  }

  @Test
  void aProxySwapPaysItsStrikeOnTheAgreedVolumeInPastAndFuture() {
    TermSheet terms =
        Contracts.with(
            Contracts.terms(
                Structure.PROXY_REVENUE_SWAP, "2024-01-01", "2026-12-31", 40, Contracts.share(0.5)),
            new TermSheet.Energy(null, 87_840));
    assertThat(
            book(STEADY, Intervals.NONE)
                .invoices()
                .of(terms.contract(), BookTest.EVE)
                .get(0)
                .amount())
        .isCloseTo(744 * (10 * 40 - 6 * 30), within(1e-6));
    Function<Double, Double> year =
        strike ->
            Vectors.mean(
                BookTest.marks(
                        STEADY,
                        BookTest.EVE,
                        null,
                        List.of(Contracts.with(terms, new TermSheet.Strike(strike, 0, null))),
                        List.of())
                    .holding()
                    .contracts()[0]);
    assertThat(year.apply(41.0) - year.apply(40.0)).isCloseTo(87_840, within(1e-4));
  }

  @Test
  void laterHistoryLeavesAProxySwapsInvoicesAsTheyWere() {
    PowerContract proxy =
        Contracts.terms(
                Structure.PROXY_REVENUE_SWAP, "2023-01-01", "2023-12-31", 40, Contracts.share(1))
            .contract();
    Plant younger = BookTest.PLANT.withHistories(history -> history.inYears(year -> year == 2023));
    assertThat(book(BookTest.PLANT, Intervals.NONE).invoices().of(proxy, BookTest.EVE))
        .isEqualTo(book(younger, Intervals.NONE).invoices().of(proxy, BookTest.EVE))
        .allMatch(invoice -> invoice.mwh() > 20_000);
  }

  @Test
  void aPlantSellsOnlyOnTheDaysOfItsLife() {
    Life life =
        new Life(
            LocalDate.of(2024, 6, 21), LocalDate.of(2026, 3, 11), List.of(), Life.Status.OPERATING);
    PlantBook plant = book(STEADY.with(STEADY.asset().with(life)), Intervals.NONE);
    PowerContract all =
        Contracts.terms(Structure.PAP_HUB, "2024-06-01", "2024-06-30", 40, Contracts.share(1))
            .contract();
    assertThat(plant.invoices().of(all, BookTest.EVE))
        .singleElement()
        .satisfies(
            june -> {
              assertThat(june.amount()).isEqualTo(240 * 12 * 10);
              assertThat(june.missingHours()).isZero();
            });
    PowerContract early =
        Contracts.terms(Structure.PAP_HUB, "2026-03-01", "2026-03-10", 40, Contracts.share(1))
            .contract();
    assertThat(plant.soldShares(List.of(early)).get(YearMonth.of(2026, 3)))
        .isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("io.fairwatt.model.book.MeteredTest#everyVolume")
  void aMonthsIntervalsAddUpToItsLegs(TermSheet future) {
    // The strike steps up in the middle of the month, in which the clocks also change.
    TermSheet terms =
        new TermSheet(
            future.structure(),
            future.side(),
            new TermSheet.DeliveryDays(LocalDate.of(2023, 3, 15), LocalDate.of(2024, 3, 25)),
            new TermSheet.Strike(20, 0.1, null),
            future.volume(),
            future.floating(),
            future.extras(),
            future.energy());
    PlantBook plant = book(BookTest.PLANT, Intervals.NONE);
    List<SettledInterval> march =
        plant.invoices().intervals(terms.contract(), YearMonth.of(2024, 3));
    double mwh = march.stream().mapToDouble(SettledInterval::fixedMwh).sum();
    Legs legs =
        new Legs(
            new double[] {mwh},
            new double[] {
              march.stream().mapToDouble(each -> each.fixedMwh() * each.strike()).sum()
            },
            new double[] {
              march.stream().mapToDouble(each -> each.floatingMwh() * each.floatingPrice()).sum()
            });
    Invoices.Invoice invoice = plant.invoices().of(terms.contract(), BookTest.EVE).get(12);
    assertThat(mwh).isCloseTo(invoice.mwh(), within(1e-6));
    assertThat(terms.contract().amount(legs, 0, 1)).isCloseTo(invoice.amount(), within(1e-6));
    assertThat(march).extracting(SettledInterval::start).isSorted().doesNotHaveDuplicates();
  }

  private static PlantBook book(Plant plant, Intervals intervals) {
    return new PlantBook(
        BookTest.plant(plant, BookTest.EVE).scenarios(),
        Policy.NO_TAKE,
        plant.history(),
        intervals,
        Double.POSITIVE_INFINITY);
  }
}
