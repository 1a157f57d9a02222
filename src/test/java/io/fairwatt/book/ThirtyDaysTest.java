package io.fairwatt.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.book.Cause;
import io.fairwatt.model.book.DiscountRates;
import io.fairwatt.model.book.Metering;
import io.fairwatt.model.book.NegativePrices;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.SyntheticPlants;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.market.YearlyPath;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.testing.Contracts;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** A random book in two currencies, through 30 days that cross the end of a year. */
class ThirtyDaysTest {
  private static final LocalDate FIRST = LocalDate.of(2024, 12, 14);
  private static final Map<String, String> MARKETS =
      new TreeMap<>(Map.of("mesa", "ERCOT", "heide", "DE"));

  @Property(tries = 2, seed = "24", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void everyDayOpensAsPublishedIsExplainedAndAddsUp(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Markets markets = MarketSettings.of(SettingsLoader.load(ConfigFactory.empty()));
    Map<String, History> histories = new TreeMap<>();
    MARKETS.forEach(
        (name, market) ->
            histories.put(
                name,
                SyntheticPlants.generate(
                        name, markets.require(market, name), Technology.WIND, 2023, 2025, seed)
                    .history()
                    .during(LocalDate.of(2023, 11, 1), FIRST.plusDays(40))));
    List<SignedContract> contracts = new ArrayList<>();
    IntStream.range(0, 8)
        .forEach(number -> contracts.add(contract("c" + number, FIRST.minusDays(40), random)));
    DailyBook book = new DailyBook("");
    double level = 45;
    double euro = 1.08;
    double rate = 0.03;
    List<Rows> days = new ArrayList<>();
    for (int day = 0; day <= 30; day++) {
      LocalDate today = FIRST.plusDays(day);
      // On every third day no new hours come, so that nothing can hide in the history's part.
      boolean newHours = day % 3 != 2;
      level *= Math.exp(0.03 * random.nextGaussian());
      euro *= Math.exp(0.01 * random.nextGaussian());
      rate += 0.001 * random.nextGaussian();
      for (String name : MARKETS.keySet()) {
        if (newHours && random.nextInt(4) == 0) {
          LocalDate revised = today.minusDays(1 + random.nextInt(40));
          histories.put(
              name,
              DailyBook.revised(
                  histories.get(name),
                  random.nextBoolean() ? Quantity.GEN : Quantity.RT_HUB,
                  revised,
                  revised,
                  0.9));
        }
        book.load(
            name,
            MARKETS.get(name),
            BookDaysTest.until(histories.get(name), newHours ? today : today.minusDays(1)),
            today,
            curve(today, level, random));
      }
      if (random.nextInt(3) == 0) {
        int at = random.nextInt(contracts.size());
        SignedContract signed = contracts.get(at);
        contracts.set(
            at,
            new SignedContract(
                signed.contract(),
                signed.counterparty(),
                signed.asset(),
                signed.terms().at(new TermSheet.Strike(random.nextInt(30, 55), 0, null))));
      }
      if (random.nextInt(8) == 0) {
        contracts.add(contract("n" + day, today, random));
      }
      DiscountRates rates =
          new DiscountRates(
              Map.of("EUR", new YearlyPath(new TreeMap<>(Map.of(0.1, rate, 1.0, 2 * rate)))));
      days.add(book.value(today, List.copyOf(contracts), rates, Map.of("ERCOT", 1.0, "DE", euro)));
      if (day > 0) {
        check(days.get(day - 1), days.get(day), newHours);
      }
    }
    checkProfit(days);
    for (Cause cause : EnumSet.complementOf(EnumSet.of(Cause.UNEXPLAINED, Cause.ENDED))) {
      assertThat(days)
          .as(cause.label())
          .anyMatch(rows -> Math.abs(DailyBook.change(rows, cause)) > 1);
    }
  }

  private static void check(Rows yesterday, Rows today, boolean newHours) {
    BookSummaryRow total = DailyBook.summary(today);
    assertThat(total.openingMtm()).isEqualTo(DailyBook.summary(yesterday).mtm());
    double[] causes =
        Stream.of(Cause.values()).mapToDouble(cause -> DailyBook.change(today, cause)).toArray();
    assertThat(total.openingMtm() + Vectors.sum(causes)).isCloseTo(total.mtm(), within(1e-5));
    assertThat(Math.abs(DailyBook.change(today, Cause.UNEXPLAINED)))
        .isLessThan(1e-6 * Arrays.stream(causes).map(Math::abs).sum());
    if (!newHours) {
      assertThat(DailyBook.change(today, Cause.HISTORY)).isZero();
    }
  }

  /**
   * The total is taken from the first and last marks, and from the invoices at each day's exchange
   * rate.
   */
  private static void checkProfit(List<Rows> days) {
    double[] daily =
        days.stream().mapToDouble(rows -> DailyBook.pnl(rows, BookPnlRow.Span.DAY).pnl()).toArray();
    double cash = 0;
    for (int day = 1; day < days.size(); day++) {
      for (BookValueRow contract : days.get(day).of(BookValueRow.class)) {
        cash +=
            contract.exchangeRate()
                * (invoiced(days.get(day), contract) - invoiced(days.get(day - 1), contract));
      }
    }
    Rows last = days.get(30);
    assertThat(Vectors.sum(daily))
        .isCloseTo(
            DailyBook.summary(last).mtm() - DailyBook.summary(days.get(0)).mtm() + cash,
            within(1e-4));
    // The 18th day is the first of the new year.
    assertThat(DailyBook.pnl(days.get(17), BookPnlRow.Span.MONTH).pnl())
        .isCloseTo(Arrays.stream(daily, 0, 18).sum(), within(1e-4));
    assertThat(DailyBook.pnl(last, BookPnlRow.Span.YEAR).pnl())
        .isCloseTo(Arrays.stream(daily, 18, 31).sum(), within(1e-4));
    assertThat(DailyBook.pnl(last, BookPnlRow.Span.YEAR).sinceDate())
        .isEqualTo(LocalDate.of(2024, 12, 31));
  }

  private static double invoiced(Rows rows, BookValueRow contract) {
    return rows.of(BookSettlementRow.class).stream()
        .filter(row -> row.contract().equals(contract.contract()))
        .mapToDouble(BookSettlementRow::amount)
        .sum();
  }

  /**
   * The month under way, the months of the first quarter, and a strip that the history must shape.
   */
  private static List<ForwardQuote> curve(LocalDate today, double level, SplittableRandom random) {
    List<ForwardQuote> quotes =
        new ArrayList<>(DailyBook.baseload(LocalDate.of(2025, 4, 1), 9, level));
    for (YearMonth month = YearMonth.from(today);
        month.isBefore(YearMonth.of(2025, 4));
        month = month.plusMonths(1)) {
      quotes.addAll(DailyBook.baseload(month.atDay(1), 1, level + random.nextGaussian()));
    }
    return quotes;
  }

  private static SignedContract contract(String name, LocalDate earliest, SplittableRandom random) {
    Structure structure = Structure.values()[random.nextInt(1, Structure.values().length)];
    LocalDate start = earliest.plusDays(random.nextInt(60));
    TermSheet terms =
        Contracts.with(
            Contracts.terms(
                structure,
                start.toString(),
                start.plusDays(random.nextInt(25, 170)).toString(),
                random.nextInt(30, 55),
                structure.isSwap() && structure != Structure.SWAP_SHAPED
                    ? Contracts.mw(random.nextInt(1, 20))
                    : Contracts.share(random.nextInt(1, 5) / 10.0)),
            random.nextInt(4) == 0 ? TermSheet.Side.BUY : TermSheet.Side.SELL,
            structure == Structure.PROXY_REVENUE_SWAP
                ? NegativePrices.PAY
                : NegativePrices.values()[random.nextInt(3)],
            new TermSheet.Extras(
                structure == Structure.COLLAR ? 60 : Double.NaN, Double.NaN, Double.NaN),
            new TermSheet.Energy(
                structure.isSwap() ? null : Metering.values()[random.nextInt(2)], Double.NaN));
    return new SignedContract(
        name, "bank " + random.nextInt(2), random.nextBoolean() ? "mesa" : "heide", terms);
  }
}
