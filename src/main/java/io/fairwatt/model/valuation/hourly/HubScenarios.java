package io.fairwatt.model.valuation.hourly;

import static java.util.Objects.requireNonNull;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.risk.RandomStreams;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Subperiod;
import io.fairwatt.model.valuation.Terms;
import java.lang.ref.SoftReference;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A hub's simulated prices over a term. They follow from the hub's history, its curve and the
 * settings, and from nothing that belongs to a plant, so the plants at a hub share one instance.
 */
final class HubScenarios {
  /** So many hubs are kept for the next plant, as long as the memory is not needed. */
  private static final int KEPT_HUBS = 12;

  /** Enough for a curve, its shocks and its bumps. Plants with curves of their own start anew. */
  private static final int KEPT_CURVES = 8;

  private static final Map<Inputs, SoftReference<HubScenarios>> KEPT = new LinkedHashMap<>();

  /** All that the scenarios follow from, but for the forwards. */
  private record Inputs(
      Market market, HubPrices prices, Set<Auction> auctions, Terms terms, HourlyTerms hourly) {}

  /** A history that is equal to another if their hub prices are. */
  private record HubPrices(History history) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof HubPrices that
          && Arrays.equals(history.epochHours(), that.history.epochHours())
          && Stream.of(Quantity.RT_HUB, Quantity.DA_HUB)
              .allMatch(hub -> Arrays.equals(history.series(hub), that.history.series(hub)));
    }

    @Override
    public int hashCode() {
      return history.size();
    }
  }

  private record MarketMonthKey(YearMonth month, List<Double> forwards) {}

  private record DrawsKey(LevelRisk risk, int first, int count) {}

  /** By month and simulation, see {@link MonthDraws}. */
  record HubDraws(double[][] level, double[][] midday) {}

  private final Inputs inputs;
  private final HubDays days;
  private final List<HubCalendar> months;
  private final Map<Auction, CaptureTrend> trends = new EnumMap<>(Auction.class);
  private final Map<MarketMonthKey, MarketMonth> markets = new ConcurrentHashMap<>();
  private final LastResult<DrawsKey, HubDraws> draws = new LastResult<>();

  private HubScenarios(Inputs inputs, String asset) {
    this.inputs = inputs;
    ShapeTerms shape = inputs.hourly.shape();
    days = new HubDays(inputs.market, inputs.prices.history, inputs.auctions, shape.spikeWeight());
    months =
        IntStream.range(0, inputs.terms.months())
            .mapToObj(inputs.terms::month)
            .map(
                month ->
                    new HubCalendar(
                        Block.of(month, inputs.market, shape.blockDays()).stream()
                            .map(
                                block ->
                                    block.drawnFrom(
                                        days.grid(), days.drawableHours(), shape, asset))
                            .toList(),
                        days,
                        inputs.terms.seed()))
            .toList();

    for (Auction auction : inputs.auctions) {
      trends.put(
          auction,
          new CaptureTrend(
              days.grid(),
              days.grid().sun(),
              days.of(auction).ordinaryShapes(),
              inputs.terms.month(0).getYear(),
              shape,
              Technology.SOLAR,
              shape.drift().of(Technology.SOLAR, inputs.market)));
    }
  }

  /** The scenarios of a plan's hub. */
  static HubScenarios of(Plan plan, HourlyTerms hourly) {
    Inputs inputs =
        new Inputs(
            plan.asset().market(),
            new HubPrices(plan.hubHistory()),
            plan.seasons().auctions(),
            plan.terms(),
            hourly);
    HubScenarios known = kept(inputs);
    return known == null ? keep(new HubScenarios(inputs, plan.asset().name())) : known;
  }

  HubDays days() {
    return days;
  }

  HubCalendar calendar(int index) {
    return months.get(index);
  }

  /** A month of the term at the forwards of its peak and its off-peak subperiod. */
  MarketMonth month(List<Subperiod> subperiods) {
    HubCalendar calendar = months.get(inputs.terms.horizon().indexOf(subperiods.get(0).month()));
    return month(
        calendar, MonthForwards.of(subperiods, inputs.auctions, calendar, inputs.hourly.storms()));
  }

  MarketMonth month(HubCalendar calendar, MonthForwards forwards) {
    if (markets.size() > KEPT_CURVES * months.size()) {
      markets.clear();
    }
    return markets.computeIfAbsent(
        new MarketMonthKey(calendar.month(), forwards.key()),
        unused ->
            new MarketMonth(
                calendar,
                forwards,
                auction ->
                    requireNonNull(trends.get(auction)).change(calendar.yearsAhead())
                        + inputs.hourly.shape().solarChange(inputs.market)));
  }

  /** The hubs of a market share these draws. The arrays must not be changed. */
  HubDraws draws(LevelRisk risk, int first, int count) {
    return draws.of(
        new DrawsKey(risk, first, count),
        unused -> {
          RandomStreams solar =
              YearlyShocks.ofFleet(inputs.terms.seed(), Technology.SOLAR, inputs.market);
          YearlyShocks capture = new YearlyShocks(solar.child("capture"), first, count);
          return new HubDraws(
              risk.factors(inputs.terms, inputs.market.name(), first, count),
              months.stream()
                  .map(
                      month ->
                          capture.of(
                              inputs.hourly.yearlyRisks().capture(),
                              month.yearsAhead(),
                              month.month().getYear()))
                  .toArray(double[][]::new));
        });
  }

  private static synchronized @Nullable HubScenarios kept(Inputs inputs) {
    SoftReference<HubScenarios> kept = KEPT.get(inputs);
    return kept == null ? null : kept.get();
  }

  private static synchronized HubScenarios keep(HubScenarios hub) {
    KEPT.put(hub.inputs, new SoftReference<>(hub));
    if (KEPT.size() > KEPT_HUBS) {
      KEPT.remove(KEPT.keySet().iterator().next());
    }
    return hub;
  }
}
