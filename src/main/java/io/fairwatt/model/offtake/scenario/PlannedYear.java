package io.fairwatt.model.offtake.scenario;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Life;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Subperiod;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.hourly.BlockHours;
import io.fairwatt.model.valuation.hourly.DeliveryMonth;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.HourlyTerms;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import io.fairwatt.model.valuation.hourly.RestatedHistory;
import io.fairwatt.model.valuation.hourly.Settlement;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The twelve months for which a plant's bids or contracts are designed, at the forwards' level.
 *
 * @param terms the valuation's terms for those months
 */
public record PlannedYear(Site site, Terms terms, HourlyTerms hourly) implements Serializable {
  public static final int MONTHS = 12;

  /** The month at an index from 0. */
  public YearMonth month(int index) {
    return terms.month(index);
  }

  /** A past year, as it would have been planned from the years before it, without a credit. */
  public PlannedYear heldOut(int year) {
    return new PlannedYear(
        site.before(year), terms.over(Horizon.ofYears(year, year)), hourly.withoutCredit());
  }

  public Life life() {
    return site.plant().asset().life();
  }

  public PlannedYear withoutCredit() {
    return new PlannedYear(site, terms, hourly.withoutCredit());
  }

  public boolean earnsCredit() {
    return hourly.credit().perMwh(site.plant().asset(), month(0)) > 0;
  }

  /** How many of the months have no forward, quoted or extended. */
  public long monthsWithoutForwards() {
    return site.plan(terms).subperiods().stream()
        .filter(subperiod -> subperiod.source() == Subperiod.AnchorSource.SEASONAL_MEAN)
        .map(Subperiod::month)
        .distinct()
        .count();
  }

  /** The history's hours, each month of them moved to the forward for that month of the year. */
  public PlantHours hours() {
    PlantHours restated = site.hoursOf(RestatedHistory.of(site.plan(terms), hourly));
    if (restated.size() == 0) {
      throw BadInputException.of(
          "Asset '%s' cannot be moved to the forwards' level: each of its busbar prices needs the same auction's hub price, in every calendar month.",
          site.name());
    }
    return restated;
  }

  /** A range of the hourly model's simulations: the same that a valuation of these months sees. */
  public YearScenarios years(SpotPrice spotPrice, int first, int count) {
    Plan plan = site.plan(terms);
    HourlyScenarios scenarios = new HourlyScenarios(plan, hourly);
    Product product = plan.settledAs(site.atBusbar() ? Product.RT_BUSBAR : Product.RT_HUB);
    Policy policy = site.floorPrice() == HourScenarios.NO_FLOOR ? Policy.TAKE_ALL : Policy.NO_TAKE;
    List<MonthDraws> draws = scenarios.draws(first, count);
    List<PeriodScenarios> months = new ArrayList<>();
    for (DeliveryMonth month : scenarios.months()) {
      Settlement settlement = new Settlement(scenarios, month, draws.get(months.size()));
      Settlement.Sale sale = settlement.sales(product).under(policy);
      double credit = hourly.credit().bundledPerMwh(plan.asset(), month.month());
      double[] oneMw = settlement.oneMw(product);
      double[] spot = new double[count];
      Arrays.setAll(
          spot,
          s ->
              spotPrice.of(
                  settlement.mwh()[s],
                  sale.revenue()[s] + credit * sale.mwh()[s],
                  oneMw[s] / month.hours() + credit));
      months.add(new PeriodScenarios(settlement.mwh(), spot));
    }
    return new YearScenarios(List.copyOf(months), spotPrice);
  }

  /** One month of the same simulations hour by hour, each made when the stream reaches it. */
  public Stream<PlantHours> simulatedHours(int index, int first, int count) {
    Plan plan = site.plan(terms);
    HourlyScenarios scenarios = new HourlyScenarios(plan, hourly);
    Product da = plan.settledAs(site.atBusbar() ? Product.DA_BUSBAR : Product.DA_HUB);
    Product rt = plan.settledAs(site.atBusbar() ? Product.RT_BUSBAR : Product.RT_HUB);
    DeliveryMonth month = scenarios.months().get(index);
    MonthDraws draws = scenarios.draws(first, count).get(index);
    Market market = plan.asset().market();
    int start = market.firstHour(month.month().atDay(1));
    int[] epochHours = IntStream.range(start, start + month.hours()).toArray();
    return IntStream.range(0, count)
        .mapToObj(
            position -> {
              List<BlockHours> blocks = month.hours(draws, position);
              return new PlantHours(
                  site.name(),
                  market,
                  epochHours,
                  new HourScenarios(
                      joined(blocks, block -> block.salePrice(da)),
                      joined(blocks, block -> block.salePrice(rt)),
                      joined(blocks, BlockHours::mwh),
                      site.floorPrice()),
                  null);
            });
  }

  private static double[] joined(List<BlockHours> blocks, Function<BlockHours, double[]> series) {
    return blocks.stream().map(series).flatMapToDouble(Arrays::stream).toArray();
  }
}
