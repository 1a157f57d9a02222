package io.fairwatt.hedge;

import static java.util.Objects.requireNonNull;

import io.fairwatt.engine.AssetTask;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.engine.Work;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.HedgeExposure;
import io.fairwatt.model.book.PlantBook;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.book.Underlying;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Subperiod;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Appraises the offers for one asset, and emits its part of the portfolio's exposure.
 *
 * @param signed the book's contracts, by asset
 * @param pooled the {@link #keys} of the portfolio's offers
 * @param rates by asset, into the portfolio's currency; empty without a portfolio
 */
record AssetHedging(
    ValuationAssumptions assumptions,
    TermSettings.RunDates dates,
    int simulations,
    HedgeOffers offers,
    Map<String, List<TermSheet>> signed,
    List<TermSheet> pooled,
    Map<String, Double> rates)
    implements Work<AssetTask> {
  /** Offers that settle on the same volume and price have one key, and share their simulation. */
  static List<TermSheet> keys(List<TermSheet> offers) {
    return offers.stream().map(Underlying::key).distinct().toList();
  }

  @Override
  public void apply(AssetTask task, TaskOutput out) {
    List<TermSheet> own = offers.of(task.name(), dates.horizon());
    Plan plan =
        task.plans(assumptions.terms(), dates)
            .of(
                assumptions.hourly().revenueProduct(),
                TermSheet.settledOn(
                    Stream.of(own, pooled, signed.getOrDefault(task.name(), List.of()))
                        .flatMap(List::stream)));
    if (!plan.settledAs(assumptions.hourly().revenueProduct()).atBusbar()) {
      out.warn(
          Warning.about(
              task.name(),
              "the plant is taken to sell at the hub, so its hedges show no basis risk."));
    }
    if (!plan.subperiods().stream().allMatch(Subperiod::quoted)) {
      out.warn(
          Warning.about(
              task.name(),
              "the plant lacks forwards for some of the term, where its strikes rest on an extended curve or on historical prices."));
    }

    List<TermSheet> keys = keys(Stream.concat(pooled.stream(), own.stream()).toList());
    PlantBook plant =
        new PlantBook(
            new HourlyScenarios(plan, assumptions.hourly()),
            assumptions.policy(),
            task.plant().history());
    plant.scenarios().stormWarning().ifPresent(out::warn);
    HedgeExposure exposure =
        HedgeExposure.of(plant, signed.getOrDefault(task.name(), List.of()), keys, simulations);
    // The portfolio's MW are spread evenly over its assets' hubs.
    List<Underlying> share =
        IntStream.range(0, pooled.size())
            .mapToObj(
                key ->
                    pooled.get(key).volume().inMw()
                        ? exposure.underlyings().get(key).times(1.0 / rates.size())
                        : exposure.underlyings().get(key))
            .toList();
    new HedgeRows(offers.terms(), dates.horizon()).write(task.name(), exposure, keys, own, out);
    if (!rates.isEmpty()) {
      out.emit(
          new HedgeExposure(exposure.revenue(), exposure.expectedMwh(), share)
              .at(requireNonNull(rates.get(task.name()))));
    }
  }
}
