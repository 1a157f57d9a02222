package io.fairwatt.model.valuation.pricing;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.model.market.DatedCurve;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.testing.Fixtures;
import io.fairwatt.testing.PublicPlants;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AsTradedTest {
  private static final double[] LEVELS = {0.1, 0.5, 0.75, 0.9};

  private static AsTraded test(int simulations) {
    return new AsTraded(
        Fixtures.terms(2026, Denominator.INCLUSIVE), Fixtures.hourly(""), false, simulations);
  }

  private static DatedCurve curve(String day, int months) {
    YearMonth next = YearMonth.from(LocalDate.parse(day)).plusMonths(1);
    return new DatedCurve(
        LocalDate.parse(day),
        Stream.of(Period.values())
            .map(period -> new ForwardQuote(next.atDay(1), months, period, 40, 40))
            .toList());
  }

  @Test
  void eachMonthsLastCurveQuotesTheNextPeriodsThatItCovers() {
    Plant plant = Fixtures.plant("mesa", 1);
    List<DatedCurve> curves =
        List.of(curve("2022-11-30", 24), curve("2023-02-10", 24), curve("2023-02-27", 4));
    assertThat(AsTraded.tested(plant.history(), curves)).containsExactly(curves.get(2));
    List<AsTraded.TradedQuote> quotes = test(4000).quotes(plant, curves, curves.get(2));
    assertThat(quotes.stream().map(quote -> quote.term().label() + " " + quote.start()).distinct())
        .containsExactly("month 2023-03-01", "quarter 2023-04-01");
    History march = plant.history().during(LocalDate.of(2023, 3, 1), LocalDate.of(2023, 3, 31));
    assertThat(
            quotes.stream()
                .filter(quote -> quote.product().equals("baseload"))
                .findFirst()
                .orElseThrow()
                .actual())
        .isCloseTo(
            Arrays.stream(march.series(Quantity.RT_HUB)).average().orElseThrow(), within(1e-9));
  }

  @Test
  void laterDataChangesNoQuote() {
    Plant plant = Fixtures.plant("mesa", 1);
    DatedCurve curve = curve("2023-11-20", 13);
    double[][] changed = new double[Quantity.COUNT][];
    Arrays.setAll(
        changed,
        quantity ->
            IntStream.range(0, plant.history().size())
                .mapToDouble(
                    i ->
                        plant.history().values()[quantity][i]
                            * (plant.history().date(i).isAfter(curve.day()) ? 2 + i % 3 : 1))
                .toArray());
    List<AsTraded.TradedQuote> first = test(100).quotes(plant, List.of(curve), curve);
    List<AsTraded.TradedQuote> second =
        test(100)
            .quotes(
                new Plant(plant.asset(), plant.history().with(changed), List.of()),
                List.of(curve, curve("2024-01-31", 3)),
                curve);
    assertThat(second)
        .hasSize(3 * 7)
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("actual")
        .isEqualTo(first);
    assertThat(second.get(0).actual()).isGreaterThan(2 * first.get(0).actual());
  }

  /** The recipe is lognormal about the forward, with the deviation of the mean logarithm. */
  private static AsTraded.TradedQuote recipe(
      AsTraded.TradedQuote quote, Plant plant, DatedCurve curve) {
    Horizon term = quote.term().after(quote.asOf());
    int ahead = -term.indexOf(YearMonth.from(quote.asOf())) - 1;
    double variance = 0.01 * term.months();
    for (int i = 0; i < term.months(); i++) {
      for (int j = 0; j < term.months(); j++) {
        for (double[] factor : new double[][] {{0.17, 0.05}, {0.6, 0.6}}) {
          double years = (ahead + Math.min(i, j) + 0.5) / 12;
          variance +=
              factor[0]
                  * factor[0]
                  * -Math.expm1(-2 * factor[1] * years)
                  / (2 * factor[1])
                  * Math.exp(-factor[1] * Math.abs(i - j) / 12);
        }
      }
    }
    double deviation = Math.sqrt(variance) / term.months();
    double forward =
        curve.quotes().stream()
            .filter(each -> each.firstDay().equals(quote.start()) && each.months() == term.months())
            .mapToDouble(ForwardQuote::baseload)
            .findFirst()
            .orElse(Double.NaN);
    double[] band =
        DoubleStream.of(-1.28155, 0, 0.67449, 1.28155)
            .map(z -> forward * Math.exp(z * deviation - deviation * deviation / 2))
            .toArray();
    return new AsTraded.TradedQuote(
        quote.asOf(),
        quote.term(),
        quote.start(),
        "recipe",
        forward,
        band[0],
        band[1],
        band[2],
        band[3],
        quote.actual());
  }

  private static double pinball(List<AsTraded.TradedQuote> quotes) {
    double sum = 0;
    for (AsTraded.TradedQuote quote : quotes) {
      double[] band = {quote.p10(), quote.p50(), quote.p75(), quote.p90()};
      for (int i = 0; i < band.length; i++) {
        double miss = Math.log(quote.actual() / band[i]);
        sum += Math.max(LEVELS[i] * miss, (LEVELS[i] - 1) * miss);
      }
    }
    return sum / LEVELS.length / quotes.size();
  }

  private static double held(List<AsTraded.TradedQuote> quotes) {
    return (double) quotes.stream().filter(AsTraded.TradedQuote::held).count() / quotes.size();
  }

  @Test
  void onGermanAndSpanishCurvesTheBandsDoAsWellAsTheRecipes() {
    List<AsTraded.TradedQuote> all = new ArrayList<>();
    for (Plant plant : PublicPlants.in("fleets", "de-wind|es-solar")) {
      List<DatedCurve> curves = PublicPlants.curves(plant.asset().market().name());
      for (DatedCurve curve : AsTraded.tested(plant.history(), curves)) {
        for (AsTraded.TradedQuote quote : test(2000).quotes(plant, curves, curve)) {
          AsTraded.TradedQuote recipe = recipe(quote, plant, curve);
          // The recipe needs a quote for the very term, and not only for its months.
          if (!Double.isNaN(recipe.mean())) {
            all.addAll(
                quote.product().equals("baseload") ? List.of(quote, recipe) : List.of(quote));
          }
        }
      }
    }
    for (AsTraded.QuotedTerm term : AsTraded.QuotedTerm.values()) {
      Map<String, List<AsTraded.TradedQuote>> by =
          all.stream()
              .filter(quote -> quote.term() == term)
              .collect(groupingBy(AsTraded.TradedQuote::product));
      assertThat(by.get("baseload")).hasSize(List.of(142, 92, 110).get(term.ordinal()));
      // The recipe is a formula. Our quantiles are simulated, which moves their loss by some 0.2%.
      assertThat(pinball(by.get("baseload")))
          .as(term.label())
          .isLessThanOrEqualTo(1.005 * pinball(by.get("recipe")));
      assertThat(held(by.get("baseload")))
          .as(term.label())
          .isCloseTo(held(by.get("recipe")), within(0.05));
      assertThat(held(by.get("da_hub")))
          .as(term.label())
          .isCloseTo(held(by.get("recipe")), within(0.08));
    }
  }
}
