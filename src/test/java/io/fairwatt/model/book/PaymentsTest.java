package io.fairwatt.model.book;

import static io.fairwatt.model.book.BookTest.CHICAGO;
import static io.fairwatt.model.book.BookTest.EVE;
import static io.fairwatt.model.book.BookTest.PLANT;
import static io.fairwatt.model.book.BookTest.plant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.valuation.hourly.BlockHours;
import io.fairwatt.model.valuation.hourly.DeliveryMonth;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import io.fairwatt.model.valuation.hourly.Settlement;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each kind of contract pays, against a plain loop over the hours. */
class PaymentsTest {
  @ParameterizedTest
  @MethodSource("io.fairwatt.model.book.BookTest#everyKind")
  void scenariosPayWhatAPlainLoopOverTheirHoursPays(TermSheet terms) {
    PlantBook plant = plant(PLANT, EVE);
    List<MonthDraws> draws = plant.scenarios().draws(0, 6);
    for (int index : new int[] {1, 2, 10, 13, 14}) {
      DeliveryMonth month = plant.scenarios().months().get(index);
      double[] plain = new double[6];
      for (int s = 0; s < plain.length; s++) {
        List<Hour> hours = new ArrayList<>();
        for (BlockHours block : month.hours(draws.get(index), s)) {
          for (int h = 0; h < block.mwh().length; h++) {
            hours.add(
                new Hour(
                    month.month().atDay(block.block().dayOfMonth(h)),
                    block.block().hourEnding(h),
                    block.block().peak()[h],
                    block.mwh()[h],
                    block.price(product(terms))[h],
                    (terms.volume().inMw() || terms.structure() == Structure.SWAP_SHAPED
                            ? block.price(product(terms))
                            : block.salePrice(product(terms)))
                        [h]));
          }
        }
        plain[s] = paid(terms, hours, true);
      }
      double[] flows =
          plant.flows(
              plant.pricer(terms.contract()),
              plant.simulated(index, draws.get(index), List.of()),
              EVE);
      // Fixed MW are centred on their closed form, which moves every simulation alike.
      double shift = terms.structure().isSwap() ? flows[0] - plain[0] : 0;
      assertThat(Arrays.stream(flows).map(flow -> flow - shift).toArray())
          .containsExactly(plain, within(1e-6));
    }
  }

  @Test
  void aTablesClosedFormIsTheMeanOfItsHours() {
    HourlyScenarios scenarios = plant(PLANT, EVE).scenarios();
    DeliveryMonth month = scenarios.months().get(5);
    Strip evenings =
        new Strip(
            1,
            30,
            Strip.VolumeProfile.BY_HOUR,
            IntStream.rangeClosed(1, 24).mapToObj(hour -> hour > 17 ? 1.0 : 0).toList());
    Sample value =
        Sample.of(
            new Settlement(scenarios, month, scenarios.draws(0, 20_000).get(5))
                .of(evenings)
                .sales(Product.RT_HUB)
                .takeAll()
                .revenue());
    assertThat(month.expectedValue(evenings, Product.RT_HUB))
        .isCloseTo(value.mean(), within(4 * value.standardDeviation() / Math.sqrt(20_000)))
        .isGreaterThan(7 * 30 * 42);
  }

  @ParameterizedTest
  @MethodSource("io.fairwatt.model.book.BookTest#everyKind")
  void invoicesAreAPlainSumOfTheHistoryAcrossBothClockChanges(TermSheet future) {
    String schedule = future.strike().strikeSchedule();
    TermSheet terms =
        new TermSheet(
            future.structure(),
            future.side(),
            new TermSheet.DeliveryDays(LocalDate.of(2023, 2, 10), LocalDate.of(2025, 3, 20)),
            schedule == null
                ? future.strike()
                : new TermSheet.Strike(20, 0, "2023=20; 2024=22; 2024-02=24; 2025=1"),
            future.volume(),
            future.floating(),
            future.extras(),
            future.energy());
    History history = PLANT.history();
    double[] prices = history.prices(product(terms), 0);
    Map<YearMonth, List<Hour>> hours =
        IntStream.range(0, history.size())
            .mapToObj(
                i -> {
                  ZonedDateTime start = Market.instant(history.epochHours()[i]).atZone(CHICAGO);
                  return new Hour(
                      start.toLocalDate(),
                      start.getHour() + 1,
                      history.peak()[i],
                      history.series(Quantity.GEN)[i],
                      prices[i],
                      prices[i]);
                })
            .collect(Collectors.groupingBy(hour -> YearMonth.from(hour.day)));
    List<Invoices.Invoice> invoices =
        plant(PLANT, EVE).invoices().of(terms.contract(), LocalDate.of(2025, 1, 2));
    assertThat(invoices).hasSize(24);
    for (Invoices.Invoice invoice : invoices) {
      assertThat(invoice.amount())
          .isCloseTo(
              paid(terms, hours.getOrDefault(invoice.month(), List.of()), false), within(1e-6));
      assertThat(invoice.missingHours()).isEqualTo(invoice.month().getYear() == 2025 ? 48 : 0);
    }
  }

  private record Hour(
      LocalDate day, int ending, boolean peak, double gen, double price, double salePrice) {}

  /** The contract's text, hour by hour. A simulated plant stops under zero. */
  private static double paid(TermSheet terms, List<Hour> hours, boolean stops) {
    double fixed = 0;
    double floating = 0;
    double volume = 0;
    NegativePrices rule = terms.floating().negativePrices();
    for (Hour hour : hours) {
      if (hour.day.isBefore(terms.days().start())
          || hour.day.isAfter(terms.days().end())
          || (rule == NegativePrices.SUSPEND && hour.price < 0)) {
        continue;
      }
      double mwh =
          switch (terms.structure()) {
            case SWAP_BASELOAD -> 7;
            case SWAP_PEAK -> hour.peak ? 7 : 0;
            case SWAP_SHAPED -> hour.ending > 17 ? hour.day.getMonthValue() : 1;
            default -> terms.volume().share() * hour.gen;
          };
      int year = hour.day.getYear() - terms.days().start().getYear();
      double strike =
          terms.strike().strikeSchedule() != null
              ? (year == 0 ? 20 : hour.day.getMonthValue() == 2 ? 24 : 22)
              : terms.strike().strike()
                  * Math.pow(
                      1 + terms.strike().escalator(),
                      ChronoUnit.YEARS.between(terms.days().start(), hour.day));
      boolean floored =
          rule == NegativePrices.FLOOR || (stops && terms.structure() == Structure.PAP_BUSBAR);
      volume += mwh;
      fixed += mwh * strike;
      floating += mwh * (floored && hour.price < 0 ? 0 : hour.salePrice);
    }
    return terms.side().sign()
        * switch (terms.structure()) {
          case FLOOR -> Math.max(0, fixed - floating) - 2 * volume;
          case COLLAR -> Math.min(Math.max(fixed, floating), 26 * volume) - floating;
          // Without a market price, certificates are paid for but add nothing to a mark.
          case PAP_HUB -> fixed - floating + (stops ? 0 : 3 * volume);
          default -> fixed - floating;
        };
  }

  private static Product product(TermSheet terms) {
    return terms.structure() == Structure.PAP_BUSBAR
        ? Product.RT_BUSBAR
        : terms.structure() == Structure.PAP_HUB ? Product.DA_HUB : Product.RT_HUB;
  }
}
