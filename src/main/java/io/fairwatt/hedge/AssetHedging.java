package io.fairwatt.hedge;

import io.fairwatt.engine.AssetTask;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.engine.Work;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.DiscountRates;
import io.fairwatt.model.book.HedgeExposure;
import io.fairwatt.model.book.Offer;
import io.fairwatt.model.book.PlantBook;
import io.fairwatt.model.book.PowerContract;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Subperiod;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Appraises the offers for one asset, and emits its part of each pool's exposure.
 *
 * @param signed the book's contracts, by asset
 */
record AssetHedging(
    ValuationAssumptions assumptions,
    TermSettings.RunDates dates,
    int simulations,
    HedgeOffers offers,
    DiscountRates rates,
    Map<String, List<PowerContract>> signed,
    List<Pool> pools)
    implements Work<AssetTask> {

  @Override
  public void apply(AssetTask task, TaskOutput out) {
    List<HedgeOffers.Candidate> own = offers.of(task.name(), dates.horizon());
    List<PowerContract> booked = signed.getOrDefault(task.name(), List.of());
    List<Pool> joined =
        pools.stream().filter(pool -> pool.rates().containsKey(task.name())).toList();
    List<Offer> keys =
        Stream.concat(
                joined.stream().flatMap(pool -> pool.keys().stream()),
                own.stream().map(each -> each.offer().key()))
            .distinct()
            .toList();
    Plan plan =
        task.plans(assumptions.terms().discountedBy(rates.of(task.plant().asset().market())), dates)
            .of(
                assumptions.hourly().revenueProduct(),
                PowerContract.settledOn(
                    Stream.concat(keys.stream().map(Offer::contract), booked.stream())));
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

    PlantBook plant =
        new PlantBook(
            new HourlyScenarios(plan, assumptions.hourly()),
            assumptions.policy(),
            task.plant().history());
    plant.scenarios().stormWarning().ifPresent(out::warn);
    HedgeExposure exposure = HedgeExposure.of(plant, booked, keys, simulations);
    new HedgeRows(offers.terms(), dates.horizon())
        .write(task.name(), exposure, keys, own, true, out)
        .ifPresent(
            best ->
                new Quoting(plant, booked, assumptions, simulations)
                    .write(best, exposure, keys, out));
    joined.forEach(
        pool -> out.emit(pool.part(task.name(), exposure, keys, offers.terms().maxRatio())));
  }
}
