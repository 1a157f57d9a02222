package io.fairwatt.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.lake.Rows;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.book.ValueAtRisk;
import io.fairwatt.model.market.DatedCurve;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.SyntheticPlants;
import io.fairwatt.model.market.Technology;
import io.fairwatt.testing.Contracts;
import io.fairwatt.testing.Fixtures;
import io.fairwatt.testing.Platform;
import io.fairwatt.testing.PublicPlants;
import io.fairwatt.testing.Reference;
import io.fairwatt.testing.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Value at risk, collateral and limits. */
class BookRiskTest {
  private static final History HISTORY =
      SyntheticPlants.generate("mesa", Fixtures.ERCOT, Technology.WIND, 2023, 2024, 3).history();
  private static final LocalDate EVE = LocalDate.of(2024, 12, 31);

  @Test
  @Platform
  void valueAtRiskOnTheGermanCurvesIsNumPys(@TempDir Path folder)
      throws IOException, InterruptedException {
    List<DatedCurve> past = PublicPlants.curves("DE");
    LocalDate today = past.get(past.size() - 1).day();
    double[] forwards = IntStream.range(0, 12).mapToDouble(month -> 100 - 2 * month).toArray();
    DailyBook book = new DailyBook("valuation.discount-rate = 0");
    book.pastCurves.put("mesa", past);
    book.load(
        "mesa",
        "DE",
        BookDaysTest.until(PublicPlants.in("fleets", "de-wind").get(0).history(), today),
        today,
        IntStream.range(0, 12)
            .boxed()
            .flatMap(
                month ->
                    DailyBook.baseload(LocalDate.of(2025, month + 1, 1), 1, forwards[month])
                        .stream())
            .toList());
    Rows rows =
        book.value(
            today,
            new SignedContract(
                "swap",
                "bank",
                "mesa",
                Contracts.with(
                    sold("2025-01-01", "2025-12-31", 90).terms(), TermSheet.Settles.DA)));
    for (int days : new int[] {1, 10}) {
      String[] arguments =
          Stream.concat(
                  Stream.of(
                      "src/test/python/value_at_risk.py",
                      Reference.file("data/curves/DE-baseload.csv").toString(),
                      "" + days),
                  Arrays.stream(forwards).mapToObj(String::valueOf))
              .toArray(String[]::new);
      String[] expected = Tools.run(folder, "/usr/bin/python3", arguments).strip().split(" ");
      ValueAtRisk risk = risk(rows, BookVarRow.Scope.CONTRACTS, days);
      assertThat(risk.source()).isEqualTo(ValueAtRisk.Source.CURVES);
      assertThat(risk.valueAtRisk()).isCloseTo(Double.parseDouble(expected[0]), within(0.005));
      assertThat(risk.moves() + " " + risk.tested() + " " + risk.breaches())
          .isEqualTo(String.join(" ", List.of(expected).subList(1, 4)));
    }
  }

  @Test
  void withFewCurvesTheModelGivesItAndIsTestedOnThem() {
    DailyBook book = book("valuation.hourly { level-volatility = 0.3, level-reversion = 0 }");
    // One rise of 1% stays within the value at risk, one of 10% does not, and a fall is a gain.
    double[] prices = {30, 30.3, 33.33, 20};
    book.pastCurves.put(
        "mesa",
        IntStream.range(0, 4)
            .mapToObj(
                day ->
                    new DatedCurve(
                        LocalDate.of(2024, 12, 2 + day),
                        DailyBook.baseload(EVE.plusDays(1), 12, prices[day])))
            .toList());
    Rows rows = book.value(EVE, sold("2025-06-01", "2025-06-30", 40));
    double oneDay = 1.644853627 * 7200 * 30 * 0.3 / Math.sqrt(252);
    assertThat(risk(rows, BookVarRow.Scope.CONTRACTS, 1))
        .satisfies(
            risk -> {
              assertThat(risk.valueAtRisk()).isCloseTo(oneDay, withinPercentage(1e-6));
              assertThat(List.of(risk.tested(), risk.breaches())).containsExactly(3, 1);
            });
    assertThat(risk(rows, BookVarRow.Scope.CONTRACTS, 10).valueAtRisk())
        .isCloseTo(oneDay * Math.sqrt(10), withinPercentage(1e-6));
    assertThat(risk(rows, BookVarRow.Scope.WHOLE, 1).valueAtRisk())
        .isCloseTo(
            oneDay * rows.of(BookPositionRow.class).get(0).netMwh() / 7200, withinPercentage(1e-6));
  }

  @Test
  void collateralIsWhatLiesAboveTheThreshold() {
    Rows rows =
        book("book.collateral-thresholds { bank = 50000 }")
            .value(EVE, sold("2025-06-01", "2025-06-30", 40));
    assertThat(rows.of(BookCollateralRow.class))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.held()).isCloseTo(72_000 - 50_000, within(1e-6));
              assertThat(row.posted()).isZero();
            });
    assertThat(
            book("book.collateral-thresholds = 50000")
                .value(EVE, sold("2025-06-01", "2025-06-30", 20))
                .of(BookCollateralRow.class)
                .get(0)
                .posted())
        .isCloseTo(22_000, within(1e-6));
  }

  @Test
  void eachLimitHasItsUseAndALeastShareReachesYearsWithoutContracts() {
    Rows rows =
        book("book.limits { max-hedged-share = 0.01, min-hedged-share { 2026 = 0.5 }, contracts-value-at-risk = 1e6 }")
            .value(EVE, sold("2025-06-01", "2025-06-30", 40));
    double share = 7200 / rows.of(BookPositionRow.class).get(0).assetMwh();
    assertThat(rows.of(BookLimitRow.class))
        .extracting(row -> row.limit().label() + " " + row.subject(), BookLimitRow::breached)
        .containsExactly(
            Tuple.tuple("max_hedged_share ERCOT, hub, 2025", true),
            Tuple.tuple("min_hedged_share ERCOT, hub, 2026", true),
            Tuple.tuple("max_hedged_share ERCOT, hub, 2026", false),
            Tuple.tuple("contracts_value_at_risk book", false));
    assertThat(rows.of(BookLimitRow.class).get(0).use()).isCloseTo(share / 0.01, within(1e-6));
  }

  private static DailyBook book(String settings) {
    DailyBook book = new DailyBook("valuation.discount-rate = 0\n" + settings);
    book.load(
        "mesa",
        "ERCOT",
        HISTORY,
        EVE,
        IntStream.range(0, 24)
            .boxed()
            .flatMap(
                month ->
                    Stream.of(Period.values())
                        .map(
                            period ->
                                new ForwardQuote(
                                    YearMonth.of(2025, 1).plusMonths(month), 1, period, 30)))
            .toList());
    return book;
  }

  private static ValueAtRisk risk(Rows rows, BookVarRow.Scope scope, int days) {
    return rows.of(BookVarRow.class).stream()
        .filter(row -> row.position() == scope && row.days() == days)
        .findFirst()
        .orElseThrow()
        .risk();
  }

  private static SignedContract sold(String start, String end, double strike) {
    return new SignedContract(
        "swap",
        "bank",
        "mesa",
        Contracts.terms(Structure.SWAP_BASELOAD, start, end, strike, Contracts.mw(10)));
  }
}
