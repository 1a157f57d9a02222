package io.fairwatt.model.book;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.hourly.Margin;
import io.fairwatt.model.valuation.hourly.Settlement;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Prices one contract month by month: its volume gives {@link Strip}s, those give {@link Legs}, and
 * those give its payment.
 */
final class Pricer {
  private final PowerContract contract;
  private final TermSheet.DeliveryDays days;
  private final PlannedOutput planned;
  private final PlannedOutput signedOn;
  private final Product product;

  /**
   * Prices a contract on a plant.
   *
   * @param signedOn the plan from which a swap on a share takes its MW
   * @param plantProduct the product at which the plant sells its power
   */
  Pricer(
      PowerContract contract, PlannedOutput planned, PlannedOutput signedOn, Product plantProduct) {
    this.signedOn = signedOn;
    this.contract = contract;
    this.planned = planned;
    days = contract.days();
    product = product(contract, planned.plan(), plantProduct);
  }

  PowerContract contract() {
    return contract;
  }

  Product product() {
    return product;
  }

  /** Whether any of the contract's days in a month lies after one day and up to another. */
  boolean delivers(YearMonth month, LocalDate after, LocalDate upTo) {
    return days.firstIn(month, after) <= days.lastIn(month, upTo);
  }

  /** The legs on those days. */
  Legs legs(MonthPrices prices, LocalDate after, LocalDate upTo) {
    YearMonth month = prices.month();
    Legs legs = Legs.zero(prices.outcomes());
    int last = days.lastIn(month, upTo);
    for (int first = days.firstIn(month, after); first <= last; ) {
      LocalDate day = month.atDay(first);
      int until = Math.min(last, days.lastIn(month, contract.strikes().sameUntil(day)));
      for (ContractVolume.SizedStrip part :
          contract.volume().strips(signedOn, month, first, until)) {
        add(legs, prices, part, contract.strikes().escalation(day));
      }
      first = until + 1;
    }
    return legs;
  }

  /** What a month's legs pay us, by simulation. */
  double[] amounts(Legs legs, YearMonth month) {
    double strike = contract.strikes().in(month);
    double[] amounts = new double[legs.mwh().length];
    for (int s = 0; s < amounts.length; s++) {
      amounts[s] = contract.amount(legs, s, strike);
    }
    return amounts;
  }

  /**
   * What certificates without a market price bring on each MWh. They are taken to be worth what the
   * contract pays for them, so they add to revenue and nothing to the contract's value.
   */
  double unmarkedPerMwh(MonthPrices prices) {
    return prices.certificateValue().isPresent()
        ? 0
        : contract.side().sign() * contract.paidPerCertificate();
  }

  /** The volume that the plan expects in a month, whatever the prices. */
  double plannedMwh(YearMonth month, LocalDate after, LocalDate upTo) {
    return strips(month, after, upTo).stream()
        .mapToDouble(part -> part.size() * planned.mwh(month, part.strip()))
        .sum();
  }

  /**
   * The part of a month's output that the contract sells. A floor only insures, and a purchase
   * counts against it.
   */
  double soldMwh(YearMonth month, LocalDate after, LocalDate upTo) {
    return contract.payoff() instanceof ContractPayoff.Floor
        ? 0
        : contract.side().sign() * plannedMwh(month, after, upTo);
  }

  private List<ContractVolume.SizedStrip> strips(YearMonth month, LocalDate after, LocalDate upTo) {
    return delivers(month, after, upTo)
        ? contract
            .volume()
            .strips(signedOn, month, days.firstIn(month, after), days.lastIn(month, upTo))
        : List.of();
  }

  /**
   * What the contract pays us on one more delivered MWh on a day, where it {@link
   * PowerContract#steersPlant}.
   *
   * @param certificateValue the market's value of the MWh's certificate, or zero
   */
  Optional<Margin> margin(LocalDate day, double certificateValue) {
    if (!(contract.volume() instanceof ContractVolume.OutputShare output)
        || day.isBefore(days.start())
        || day.isAfter(days.end())) {
      return Optional.empty();
    }
    double size = contract.side().sign() * output.share();
    double perMwh =
        contract.payoff() instanceof ContractPayoff.FixedRevenue
            ? 0
            : contract.strikes().in(YearMonth.from(day)) * contract.strikes().escalation(day)
                + contract.paidPerCertificate()
                - (takesCertificates() ? certificateValue : 0);
    return Optional.of(contract.floating().negativePrices().margin(size, perMwh, product));
  }

  private void add(
      Legs legs, MonthPrices prices, ContractVolume.SizedStrip part, double escalation) {
    NegativePrices rule = contract.floating().negativePrices();
    Settlement.Sale sale =
        prices.sale(
            part.strip(),
            product,
            rule,
            Objects.requireNonNullElse(contract.metering(), prices.usualMetering()));
    double[] mwh =
        contract.payoff() instanceof ContractPayoff.FixedRevenue proxy
            ? Vectors.filled(prices.outcomes(), agreedMwh(proxy, prices, part))
            : sale.mwh();
    Vectors.add(legs.mwh(), part.size(), mwh);
    Vectors.add(legs.escalatedMwh(), part.size() * escalation, mwh);
    Settlement.Sale taken =
        takesDelivery()
            ? prices.sale(part.strip(), product, rule, Metering.METERED)
            : new Settlement.Sale(mwh, sale.revenue());
    Vectors.add(legs.floating(), part.size(), taken.revenue());
    if (takesCertificates()) {
      OptionalDouble market = prices.certificateValue();
      Vectors.add(
          legs.floating(),
          part.size() * market.orElse(contract.paidPerCertificate()),
          market.isPresent() ? taken.mwh() : mwh);
    }
  }

  private boolean takesCertificates() {
    return contract.atBusbar() || contract.certificatePrice() != null;
  }

  /**
   * The volume on which a proxy swap pays its strike, for each unit of its share, in the hours that
   * settle.
   */
  private double agreedMwh(
      ContractPayoff.FixedRevenue proxy, MonthPrices prices, ContractVolume.SizedStrip part) {
    if (proxy.yearlyMwh() == null && !(prices instanceof PastMonth)) {
      return planned.mwh(prices.month(), part.strip());
    }
    return Arrays.stream(Period.values())
        .mapToDouble(
            period ->
                prices.hours(part.strip(), product, period) * agreedMw(proxy, prices, part, period))
        .sum();
  }

  private static double agreedMw(
      ContractPayoff.FixedRevenue proxy,
      MonthPrices prices,
      ContractVolume.SizedStrip part,
      Period period) {
    Double yearly = proxy.yearlyMwh();
    return yearly == null
        ? ((PastMonth) prices).usualMw(period)
        : yearly / part.size() / (24 * prices.month().lengthOfYear());
  }

  /** What each interval of a past month settles on, in order. They add up to its {@link #legs}. */
  List<SettledInterval> intervals(PastMonth past) {
    YearMonth month = past.month();
    Market market = planned.plan().asset().market();
    NegativePrices rule = contract.floating().negativePrices();
    Metering metering = Objects.requireNonNullElse(contract.metering(), past.usualMetering());
    List<SettledInterval> settled = new ArrayList<>();
    for (ContractVolume.SizedStrip part : strips(month, LocalDate.MIN, LocalDate.MAX)) {
      List<PastMonth.PastInterval> sold = past.intervals(part.strip(), product, metering);
      List<PastMonth.PastInterval> taken =
          takesDelivery() ? past.intervals(part.strip(), product, Metering.METERED) : sold;
      double[] agreedMw =
          Arrays.stream(Period.values())
              .mapToDouble(
                  period ->
                      contract.payoff() instanceof ContractPayoff.FixedRevenue proxy
                          ? agreedMw(proxy, past, part, period)
                          : Double.NaN)
              .toArray();
      for (int i = 0; i < sold.size(); i++) {
        PastMonth.PastInterval each = sold.get(i);
        if (part.strip().isFixed() && each.mwh() == 0) {
          continue;
        }
        double size = each.price() < 0 && rule == NegativePrices.SUSPEND ? 0 : part.size();
        double agreed = agreedMw[each.period().ordinal()];
        settled.add(
            new SettledInterval(
                Market.instant(each.epochHour()).plusSeconds(3600L * each.part() / each.parts()),
                60.0 / each.parts(),
                size * (Double.isNaN(agreed) ? each.mwh() : agreed / each.parts()),
                contract.strikes().in(month)
                    * contract
                        .strikes()
                        .escalation(market.localStart(each.epochHour()).toLocalDate()),
                size * taken.get(i).mwh(),
                each.price(),
                rule == NegativePrices.FLOOR ? Math.max(0, each.price()) : each.price()));
      }
    }
    settled.sort(Comparator.comparing(SettledInterval::start));
    return settled;
  }

  /** Whether the buyer takes the power at the busbar, and so gets only what is delivered. */
  private boolean takesDelivery() {
    return contract.atBusbar() && contract.floating().negativePrices() == NegativePrices.PAY;
  }

  /** A plant without prices at its busbar is taken to sell at the hub. */
  private static Product product(PowerContract contract, Plan plan, Product plantProduct) {
    boolean atBusbar = contract.atBusbar() && plantProduct.atBusbar();
    TermSheet.Settles settles = contract.floating().settles();
    Product wanted =
        settles != null ? settles.at(atBusbar) : atBusbar ? plantProduct : plantProduct.hub();
    if (!plan.products().contains(wanted)) {
      throw BadInputException.of(
          "Asset '%s' has no %s prices, on which one of its contracts settles.",
          plan.asset().name(), wanted.label());
    }
    return wanted;
  }
}
