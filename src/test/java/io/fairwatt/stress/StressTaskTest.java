package io.fairwatt.stress;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.book.PlantBooks;
import io.fairwatt.engine.AssetTask;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.lake.asset.StoredAsset;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.book.DiscountRates;
import io.fairwatt.model.book.Metering;
import io.fairwatt.model.book.NegativePrices;
import io.fairwatt.model.book.PowerContract;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.market.ExchangeRates;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Intervals;
import io.fairwatt.model.market.MonthHours;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.SyntheticPlants;
import io.fairwatt.model.market.Technology;
import io.fairwatt.testing.Contracts;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cases on one plant with a swap and a metered contract, without Spark. */
class StressTaskTest {
  private static final LocalDate EVE = LocalDate.of(2025, 12, 31);
  private static final History WIND =
      SyntheticPlants.generate("mesa", Fixtures.ERCOT, Technology.WIND, 2023, 2024, 3).history();
  private static final PowerContract SWAP =
      Contracts.terms(Structure.SWAP_BASELOAD, "2026-01-01", "2027-12-31", 45, Contracts.mw(10))
          .contract();
  private static final PowerContract PPA =
      Contracts.with(
              Contracts.with(
                  Contracts.terms(
                      Structure.PAP_HUB, "2026-01-01", "2027-12-31", 38, Contracts.share(0.5)),
                  NegativePrices.FLOOR),
              Metering.METERED)
          .contract();

  @Test
  void aCaseThatChangesNothingIsTheBaseToTheBit() {
    Map<String, List<StressResultRow>> rows =
        run(
            "same { curve-factor = 1, volume-factor = 1, basis-shift = 0, capture-change { solar = 0 }, valuation.seed = 42 }",
            SWAP,
            PPA);
    assertThat(rows.get("same"))
        .usingRecursiveComparison()
        .ignoringFields("name")
        .isEqualTo(rows.get("base"));
  }

  @Test
  void aCurveFactorChangesASwapByItsClosedFormInItsYearsAlone() {
    Map<String, List<StressResultRow>> rows =
        run(
            "cheap { curve-factor = 0.7, years = [2027], hubs = [SOUTH] }, elsewhere { curve-factor = 0.7, hubs = [WEST] }",
            SWAP);
    double gain = 0;
    for (int month = 1; month <= 12; month++) {
      MonthHours hours = MonthHours.of(Fixtures.ERCOT, YearMonth.of(2027, month));
      gain +=
          10 * 0.3 * (50 * hours.peak() + 30 * hours.offpeak()) * Math.pow(1.07, -1 - month / 12.0);
    }
    assertThat(rows.get("cheap").get(1).bookValue() - rows.get("base").get(1).bookValue())
        .isCloseTo(gain, within(0.005));
    assertThat(rows.get("cheap").get(0).revenue()).isEqualTo(rows.get("base").get(0).revenue());
    assertThat(rows.get("elsewhere").get(1).revenue()).isEqualTo(rows.get("base").get(1).revenue());
  }

  @Test
  void aCaseIsARerunOnChangedInputs() {
    List<StressResultRow> stressed =
        run(
                "both { curve-factor = 0.8, outages = [{ asset = mesa, start = 2027-06-10, end = 2027-08-31 }] }",
                SWAP,
                PPA)
            .get("both");
    AssetRow idle =
        new AssetRow(
            "mesa",
            "ERCOT",
            Technology.WIND,
            null,
            null,
            null,
            false,
            new AssetRow.Plans(null, null, "2027-06-10..2027-08-31", null, null, null));
    assertThat(stressed)
        .usingRecursiveComparison()
        .ignoringFields("name")
        .withComparatorForType(new DoubleComparator(1e-4), Double.class)
        .isEqualTo(run(stored(idle, WIND, 0.8), "", SWAP, PPA).get("base"));
  }

  @Test
  void aReplayIsAPlainSumOverTheRealHours() {
    // With the plant off in every other month, the year holds the replayed February alone.
    PowerContract swap =
        Contracts.terms(Structure.SWAP_BASELOAD, "2027-02-01", "2027-02-28", 45, Contracts.mw(10))
            .contract();
    StressResultRow year =
        run(
                "storm { replay { history = 2023-02, into = 2027-02 }, volume-factor = 0.9, outages = [{ asset = mesa, start = 2027-01-01, end = 2027-01-31 }, { asset = mesa, start = 2027-03-01, end = 2027-12-31 }] }",
                swap,
                PPA)
            .get("storm")
            .get(1);
    History real = WIND.during(LocalDate.of(2023, 2, 1), LocalDate.of(2023, 2, 28));
    double market = 0;
    double paid = 0;
    for (int hour = 0; hour < real.size(); hour++) {
      double mwh = 0.9 * real.series(Quantity.GEN)[hour];
      double hub = real.series(Quantity.RT_HUB)[hour];
      market += mwh * real.series(Quantity.RT_BUSBAR)[hour];
      paid += 10 * (45 - hub) + 0.5 * mwh * (38 - Math.max(0, hub));
    }
    assertThat(year.revenue())
        .isCloseTo(market + paid, within(0.005))
        .isCloseTo(year.revenueP10(), within(0.005));
    assertThat(year.bookValue()).isCloseTo(paid * Math.pow(1.07, -14 / 12.0), within(0.005));
  }

  @Test
  void shiftsInBasisAndVolumeChangeRevenueByTheirSize() {
    Map<String, List<StressResultRow>> rows =
        run(
            "base-line { valuation.no-take-negative = false }, basis { basis-shift = -5, valuation.no-take-negative = false }, calm { volume-factor = 0.9, valuation.no-take-negative = false }");
    StressResultRow before = rows.get("base-line").get(0);
    assertThat(rows.get("basis").get(0).revenue() - before.revenue())
        .isCloseTo(-5 * before.mwh(), within(0.005));
    assertThat(rows.get("calm").get(0).mwh()).isCloseTo(0.9 * before.mwh(), withinPercentage(0.1));
  }

  @Test
  void aShiftAddsToTheRunsOwnOnEachDeliveredMwhAlsoInAReplay() {
    // The closing brace ends the cases, so that a setting of the run can follow.
    Map<String, List<StressResultRow>> rows =
        run(
            "real.replay { history = 2023-02, into = 2026-02 }, both { basis-shift = -5, replay { history = 2023-02, into = 2026-02 } } }, valuation.hourly { basis-shift = -8",
            PPA);
    StressResultRow real = rows.get("real").get(0);
    assertThat(rows.get("both").get(0).revenue() - real.revenue())
        .isCloseTo(-5 * real.mwh(), within(0.005));
  }

  @Test
  void anOutageLeavesASwapOnAShareItsMw() {
    Map<String, List<StressResultRow>> rows =
        run(
            "out { outages = [{ asset = mesa, start = 2027-06-01, end = 2027-08-31 }] }",
            Contracts.terms(
                    Structure.SWAP_SHAPED, "2026-01-01", "2027-12-31", 30, Contracts.share(0.5))
                .contract());
    assertThat(rows.get("out").get(1).bookValue())
        .isCloseTo(rows.get("base").get(1).bookValue(), within(0.005));
  }

  @Test
  void moreSolarCostsSolarItsCaptureRateAndLiftsAPlantThatRunsAtNight() {
    String cases =
        "all { valuation.no-take-negative = false }, more { capture-change { solar = -0.1 }, valuation.no-take-negative = false }";
    History sun =
        SyntheticPlants.generate("mesa", Fixtures.ERCOT, Technology.SOLAR, 2023, 2024, 3).history();
    Map<String, List<StressResultRow>> solar =
        run(stored(new AssetRow("mesa", "ERCOT", Technology.SOLAR, null), sun, 1), cases);
    double baseload = 30 + 20 * 16 * 255 / 8760.0;
    assertThat(solar.get("more").get(0).revenue() - solar.get("all").get(0).revenue())
        .isCloseTo(-0.1 * baseload * solar.get("all").get(0).mwh(), withinPercentage(5));

    double[][] values = WIND.values().clone();
    values[Quantity.GEN.ordinal()] =
        IntStream.range(0, WIND.size())
            .mapToDouble(
                hour -> WIND.hoursEnding()[hour] >= 20 || WIND.hoursEnding()[hour] <= 6 ? 50 : 5)
            .toArray();
    Map<String, List<StressResultRow>> night =
        run(
            stored(new AssetRow("mesa", "ERCOT", Technology.WIND, null), WIND.with(values), 1),
            cases,
            SWAP);
    assertThat(night.get("more").get(0).revenue())
        .isGreaterThan(1.02 * night.get("all").get(0).revenue());
    // The forwards stay, and so does a swap's value.
    assertThat(night.get("more").get(0).bookValue())
        .isCloseTo(night.get("all").get(0).bookValue(), within(0.005));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a { curve-factr = 0.7 } | Did you mean 'curve-factor'
      a { years = [2027] } | needs curve-factor
      a { valuation.simulation = 5 } | In the stress case 'a': Unknown setting 'valuation.simulation'
      base { curve-factor = 0.7 } | the name base
      """)
  void aCaseThatCannotBeMeantIsRefused(String cases, String message) {
    assertThatThrownBy(() -> run(cases))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private static Map<String, List<StressResultRow>> run(String cases, PowerContract... book) {
    return run(stored(new AssetRow("mesa", "ERCOT", Technology.WIND, null), WIND, 1), cases, book);
  }

  private static Map<String, List<StressResultRow>> run(
      StoredAsset asset, String cases, PowerContract... book) {
    Settings settings =
        SettingsLoader.load(
            ConfigFactory.parseString("valuation.seed = 42, stress.cases {" + cases + "}"));
    TermSettings.RunDates dates =
        TermSettings.of(settings)
            .seen(Map.of("mesa", EVE))
            .over(YearMonth.of(2026, 1), YearMonth.of(2027, 12));
    List<StressTask.PreparedCase> prepared =
        StressCase.of(settings).stream()
            .map(
                each ->
                    new StressTask.PreparedCase(
                        each.name(),
                        new PlantBooks(
                            ValuationSettings.assumptions(each.settings()),
                            new DiscountRates(Map.of()),
                            dates),
                        60,
                        each.changes(),
                        Map.of("mesa", List.of(book)),
                        new ExchangeRates("USD", Map.of())))
            .toList();
    TaskOutput out = new TaskOutput();
    new StressTask(prepared, Map.of("mesa", "SOUTH"), Map.of())
        .run(AssetTask.of(asset, MarketSettings.of(settings)), Intervals.NONE, out);
    return out.written().of(StressResultRow.class).stream()
        .collect(groupingBy(StressResultRow::name));
  }

  private static StoredAsset stored(AssetRow row, History history, double curveFactor) {
    return new StoredAsset(
        row,
        new Hours(history, new byte[history.size()]),
        Fixtures.flatForwards(curveFactor * 50, curveFactor * 30).stream()
            .map(quote -> ForwardRow.of("mesa", EVE, quote))
            .toList());
  }
}
