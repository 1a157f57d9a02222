package io.fairwatt.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.book.Cause;
import io.fairwatt.model.book.DiscountRates;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.SyntheticPlants;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.testing.Contracts;
import io.fairwatt.testing.Fixtures;
import io.fairwatt.testing.PublicPlants;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One day of the book against another, each figure against a plain sum. */
class BookDaysTest {
  private static final History HISTORY =
      SyntheticPlants.generate("mesa", Fixtures.ERCOT, Technology.WIND, 2023, 2024, 3).history();
  private static final LocalDate MID = LocalDate.of(2024, 12, 16);
  private static final LocalDate DECEMBER = LocalDate.of(2024, 12, 1);
  private static final LocalDate NEXT_YEAR = LocalDate.of(2025, 1, 1);
  private static final SignedContract WINTER = swap("2025-01-01", "2025-02-28", 50);

  private final DailyBook book = new DailyBook("");

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aMonthSoldAtTodaysQuoteIsWorthNothingWithWhatItHasPaid(boolean baseload) {
    book.load(
        "mesa",
        "ERCOT",
        until(HISTORY, MID),
        MID,
        baseload
            ? DailyBook.baseload(DECEMBER, 1, 90)
            : Stream.of(Period.values())
                .map(period -> new ForwardQuote(YearMonth.from(MID), 1, period, 90))
                .toList());
    BookSummaryRow total = DailyBook.summary(book.value(MID, swap("2024-12-01", "2024-12-31", 90)));
    assertThat(total.settledToDate()).isGreaterThan(100_000);
    assertThat(total.mtm() + total.settledToDate()).isCloseTo(0, within(1e-6));
  }

  @Test
  void aQuoteThatForeseesGermanysDecember2022LeavesTheOpenHoursTheirRealPrice() {
    LocalDate day = LocalDate.of(2022, 12, 16);
    History real = PublicPlants.in("fleets", "de-wind").get(0).history();
    double quote =
        Vectors.sum(
                Statistics.present(
                    real.during(day.withDayOfMonth(1), day.withDayOfMonth(31))
                        .series(Quantity.DA_HUB)))
            / 744;
    // The data lacks one of the open hours, which counts as zero in the quote too.
    double[] open =
        Statistics.present(
            real.during(day.plusDays(1), day.withDayOfMonth(31)).series(Quantity.DA_HUB));
    DailyBook undiscounted = new DailyBook("valuation.discount-rate = 0");
    undiscounted.load(
        "mesa", "DE", until(real, day), day, DailyBook.baseload(day.withDayOfMonth(1), 1, quote));
    TermSheet sold =
        Contracts.with(swap("2022-12-01", "2022-12-31", quote).terms(), TermSheet.Settles.DA);
    BookSummaryRow total =
        DailyBook.summary(
            undiscounted.value(day, new SignedContract("sold", "bank", "mesa", sold)));
    assertThat(total.mtm())
        .isCloseTo(10 * (quote * 15 * 24 - Vectors.sum(open)), within(1e-4))
        .isGreaterThan(100_000);
    assertThat(total.mtm() + total.settledToDate()).isCloseTo(0, within(1e-4));
  }

  @Test
  void aBalanceOfTheMonthPricesTheOpenHoursAsItIs() {
    book.load(
        "mesa",
        "ERCOT",
        until(HISTORY, MID),
        MID,
        Stream.concat(
                DailyBook.baseload(DECEMBER, 1, 90).stream(),
                DailyBook.baseload(MID.plusDays(1), 1, 70).stream())
            .toList());
    assertThat(DailyBook.summary(book.value(MID, swap("2024-12-17", "2024-12-31", 75))).mtm())
        .isCloseTo(10 * 15 * 24 * 5 * Math.pow(1.07, -15 / 31.0 / 12), within(1e-6));
  }

  @Test
  void aMoveInTheEuroIsACauseAndYesterdayStandsAsPublished() {
    book.load("mesa", "ERCOT", until(HISTORY, MID), MID, DailyBook.baseload(NEXT_YEAR, 12, 30));
    DiscountRates none = new DiscountRates(Map.of());
    double published =
        DailyBook.summary(book.value(MID, List.of(WINTER), none, Map.of("ERCOT", 1.08))).mtm();
    Rows rows = book.value(MID, List.of(WINTER), none, Map.of("ERCOT", 1.18));
    assertThat(DailyBook.summary(rows).openingMtm()).isEqualTo(published);
    assertThat(DailyBook.summary(rows).change())
        .isCloseTo(published * 0.10 / 1.08, within(1e-6))
        .isCloseTo(DailyBook.change(rows, Cause.CURRENCY), within(1e-6));
  }

  @Test
  void eachPaymentIsDiscountedAtTheRateOfItsTerm() {
    LocalDate eve = NEXT_YEAR.minusDays(1);
    book.load("mesa", "ERCOT", HISTORY, eve, DailyBook.baseload(LocalDate.of(2025, 9, 1), 1, 30));
    SignedContract september = swap("2025-09-01", "2025-09-30", 50);
    double atSeven = DailyBook.summary(book.value(eve, september)).mtm();
    DiscountRates rates =
        DiscountSettings.of(
            SettingsLoader.load(
                ConfigFactory.parseString(
                    "book.discount-rates { EUR = 0.5, USD { 6m = 0.02, 1y = 0.04 } }")));
    Rows rows = book.value(eve, List.of(september), rates, Map.of("ERCOT", 1.0));
    assertThat(DailyBook.summary(rows).mtm())
        .isCloseTo(7200 * 20 * Math.pow(1.03, -0.75), within(1e-6));
    assertThat(DailyBook.change(rows, Cause.RATES))
        .isCloseTo(DailyBook.summary(rows).mtm() - atSeven, within(1e-6));
  }

  @Test
  void aRevisedPriceIsRestatedWithItsMonthAndIsNoMoveInTheCurve() {
    SignedContract running = swap("2024-06-01", "2025-02-28", 50);
    History known = until(HISTORY, MID);
    List<ForwardQuote> strip = DailyBook.baseload(NEXT_YEAR, 12, 30);
    book.load("mesa", "ERCOT", known, MID, strip);
    book.value(MID, running);
    LocalDate first = LocalDate.of(2024, 7, 30);
    // Dearer day-ahead prices in a past winter change how the year's quote is spread, and no
    // invoice.
    History winter =
        DailyBook.revised(
            known, Quantity.DA_HUB, LocalDate.of(2024, 1, 1), LocalDate.of(2024, 2, 29), 1.3);
    book.load(
        "mesa",
        "ERCOT",
        DailyBook.revised(winter, Quantity.RT_HUB, first, first.plusDays(3), 3),
        MID,
        strip);
    Rows rows = book.value(MID, running);
    double lost =
        -10 * 2 * Vectors.sum(known.during(first, first.plusDays(3)).series(Quantity.RT_HUB));
    assertThat(DailyBook.change(rows, Cause.RESTATED)).isCloseTo(lost, within(1e-6));
    assertThat(rows.of(BookChangeRow.class))
        .extracting(BookChangeRow::months)
        .containsOnlyOnce("2024-07, 2024-08");
    assertThat(DailyBook.change(rows, Cause.CURVE)).isZero();
    assertThat(DailyBook.change(rows, Cause.HISTORY)).isNotZero();
    assertThat(DailyBook.pnl(rows, BookPnlRow.Span.DAY).cash()).isCloseTo(lost, within(1e-6));
  }

  @Test
  void aWinterSwapHedgesItsShareOfTheWholeYear() {
    LocalDate eve = NEXT_YEAR.minusDays(1);
    book.load("mesa", "ERCOT", HISTORY, eve, DailyBook.baseload(NEXT_YEAR, 12, 30));
    assertThat(book.value(eve, WINTER).of(BookPositionRow.class))
        .singleElement()
        .satisfies(
            year -> {
              assertThat(year.contractMwh()).isCloseTo(-10 * 59 * 24, within(1e-6));
              // A plant that earns less than the hub's price gains a little less than its output
              // from a rise.
              assertThat(year.assetMwh() / (Vectors.sum(HISTORY.series(Quantity.GEN)) / 2))
                  .isBetween(0.75, 1.05);
            });
  }

  @Test
  void aContractThatRanOutAndWasTakenOutKeepsItsLastDaysInTheProfit() {
    SignedContract ending =
        new SignedContract("ending", "bank", "mesa", swap("2024-12-17", "2024-12-18", 50).terms());
    book.load("mesa", "ERCOT", until(HISTORY, MID), MID, DailyBook.baseload(DECEMBER, 13, 30));
    book.value(MID, WINTER, ending);
    LocalDate later = MID.plusDays(4);
    book.load("mesa", "ERCOT", until(HISTORY, later), later, DailyBook.baseload(DECEMBER, 13, 30));
    assertThat(DailyBook.pnl(book.value(later, WINTER), BookPnlRow.Span.DAY).cash())
        .isCloseTo(
            10
                * (48 * 50
                    - Vectors.sum(
                        HISTORY.during(MID.plusDays(1), MID.plusDays(2)).series(Quantity.RT_HUB))),
            within(1e-6));
  }

  @Test
  void aNewNameMakesNoProfitAndAnAmendmentNamesTheMonthsThatItRewrites() {
    book.load("mesa", "ERCOT", until(HISTORY, MID), MID, DailyBook.baseload(DECEMBER, 13, 30));
    TermSheet terms = swap("2024-11-01", "2025-02-28", 50).terms();
    book.value(MID, new SignedContract("old", "bank", "mesa", terms));
    assertThat(
            DailyBook.pnl(
                    book.value(MID, new SignedContract("swap", "bank", "mesa", terms)),
                    BookPnlRow.Span.YEAR)
                .pnl())
        .isZero();
    assertThat(book.value(MID, swap("2024-11-01", "2025-02-28", 52)).of(BookRestatementRow.class))
        .allMatch(row -> row.reason() == BookRestatementRow.Reason.AMENDED)
        .extracting(row -> Math.round(row.restatedAmount() - row.publishedAmount()))
        .containsExactly(2L * 10 * 721, 2L * 10 * 16 * 24);
  }

  @Test
  void aMonthThatExpiresIsNoMoveInTheCurve() {
    List<ForwardQuote> later =
        Stream.of(DailyBook.baseload(DECEMBER, 1, 30), DailyBook.baseload(NEXT_YEAR, 12, 40))
            .flatMap(List::stream)
            .toList();
    SignedContract november = swap("2025-11-01", "2025-11-30", 50);
    LocalDate day = DECEMBER.minusDays(2);
    book.load(
        "mesa",
        "ERCOT",
        until(HISTORY, day),
        day,
        Stream.concat(DailyBook.baseload(DECEMBER.minusMonths(1), 1, 60).stream(), later.stream())
            .toList());
    book.value(day, november);
    book.load("mesa", "ERCOT", until(HISTORY, day), DECEMBER, later);
    Rows rows = book.value(DECEMBER, november);
    assertThat(DailyBook.change(rows, Cause.CURVE)).isZero();
    assertThat(DailyBook.change(rows, Cause.TIME))
        .isCloseTo(DailyBook.summary(rows).change(), within(1e-6))
        .isGreaterThan(10_000);
  }

  @Test
  void theTurnOfTheYearLeavesNothingUnexplainedAndTheMarkAsAFirstRunHasIt() {
    SignedContract ppa =
        new SignedContract(
            "ppa",
            "bank",
            "mesa",
            Contracts.terms(Structure.PAP_HUB, "2025-02-01", "2026-12-31", 40, Contracts.share(1)));
    for (LocalDate day :
        List.of(NEXT_YEAR.minusDays(2), NEXT_YEAR.plusDays(1), NEXT_YEAR.plusDays(2))) {
      List<ForwardQuote> curve = DailyBook.baseload(NEXT_YEAR, 24, 30);
      DailyBook first = new DailyBook("");
      Stream.of(book, first)
          .forEach(each -> each.load("mesa", "ERCOT", until(HISTORY, MID), day, curve));
      Rows rows = book.value(day, ppa);
      assertThat(DailyBook.change(rows, Cause.UNEXPLAINED)).isCloseTo(0, within(1e-4));
      assertThat(DailyBook.summary(rows).mtm())
          .isCloseTo(DailyBook.summary(first.value(day, ppa)).mtm(), within(1e-4));
    }
  }

  @Test
  void splittingAContractMakesNoProfit() {
    book.load("mesa", "ERCOT", until(HISTORY, MID), MID, DailyBook.baseload(DECEMBER, 13, 30));
    book.value(MID, swap("2024-06-01", "2025-02-28", 50));
    Rows rows =
        book.value(
            MID,
            swap("2024-06-01", "2024-08-31", 50),
            new SignedContract(
                "rest", "bank", "mesa", swap("2024-09-01", "2025-02-28", 50).terms()));
    assertThat(DailyBook.pnl(rows, BookPnlRow.Span.DAY).pnl()).isCloseTo(0, within(1e-6));
  }

  static History until(History history, LocalDate day) {
    return history.during(LocalDate.EPOCH, day);
  }

  private static SignedContract swap(String start, String end, double strike) {
    return new SignedContract(
        "swap",
        "bank",
        "mesa",
        Contracts.terms(Structure.SWAP_BASELOAD, start, end, strike, Contracts.mw(10)));
  }
}
