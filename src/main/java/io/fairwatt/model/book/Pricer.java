package io.fairwatt.model.book;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.hourly.Settlement;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prices one contract month by month: its terms give {@link Strip}s, those give {@link Legs}, and
 * those give its payment.
 */
final class Pricer {
  /** A strip, and the factor on its volume. */
  private record ScaledStrip(double size, Strip strip) {}

  private final TermSheet terms;
  private final PlannedOutput planned;
  private final Product product;
  private final double[] strikes;
  private final @Nullable MwTable table;

  /** The MW of a swap or an option that has the same MW in every month. */
  private final double flatMw;

  /**
   * Prices a contract on a plant.
   *
   * @param plantProduct the product at which the plant sells its power
   */
  Pricer(TermSheet terms, PlannedOutput planned, Product plantProduct) {
    this.terms = terms;
    this.planned = planned;
    product = product(terms, planned.plan(), plantProduct);
    strikes = terms.monthStrikes();
    String mwTable = terms.volume().mwTable();
    table = mwTable == null ? null : MwTable.parse(mwTable);
    flatMw =
        terms.volume().inMw() || !terms.structure().isSwap()
            ? terms.volume().mw()
            : terms.volume().share() * meanPlannedMw();
  }

  TermSheet terms() {
    return terms;
  }

  Product product() {
    return product;
  }

  /** The contract's first day in a month, or the day after a given one where that is later. */
  int firstDay(YearMonth month, LocalDate after) {
    return Math.max(
            daysEndedBy(month, terms.days().start().minusDays(1)), daysEndedBy(month, after))
        + 1;
  }

  /**
   * The contract's last day in a month, up to a given one. It is less than {@link #firstDay} where
   * nothing is delivered.
   */
  int lastDay(YearMonth month, LocalDate upTo) {
    return Math.min(daysEndedBy(month, terms.days().end()), daysEndedBy(month, upTo));
  }

  boolean delivers(YearMonth month, LocalDate after, LocalDate upTo) {
    return firstDay(month, after) <= lastDay(month, upTo);
  }

  /** The legs on the contract's days of a month that lie after one day and up to another. */
  Legs legs(MonthPrices prices, LocalDate after, LocalDate upTo) {
    YearMonth month = prices.month();
    Legs legs = Legs.zero(prices.outcomes());
    int last = lastDay(month, upTo);
    for (int first = firstDay(month, after); first <= last; ) {
      LocalDate day = month.atDay(first);
      int until =
          terms.strike().escalator() == 0
              ? last
              : Math.min(last, daysEndedBy(month, terms.nextAnniversary(day).minusDays(1)));
      double escalation = terms.escalation(day);
      for (ScaledStrip part : parts(month, first, until)) {
        add(legs, prices, part, escalation);
      }
      first = until + 1;
    }
    return legs;
  }

  /** What a month's legs pay us, by simulation. */
  double[] amounts(Legs legs, YearMonth month) {
    double strike =
        strikes[(int) YearMonth.from(terms.days().start()).until(month, ChronoUnit.MONTHS)];
    double cap = terms.extras().cap();
    double[] amounts = new double[legs.mwh().length];
    for (int s = 0; s < amounts.length; s++) {
      amounts[s] = terms.amount(legs, s, strike, cap);
    }
    return amounts;
  }

  /** The volume that the plan expects in a month, whatever the prices. */
  double plannedMwh(YearMonth month, LocalDate after, LocalDate upTo) {
    int first = firstDay(month, after);
    int last = lastDay(month, upTo);
    return first > last
        ? 0
        : parts(month, first, last).stream()
            .mapToDouble(part -> part.size * plannedMwh(month, part.strip))
            .sum();
  }

  /**
   * The part of a month's output that the contract sells. A floor only insures, and a purchase
   * counts against it.
   */
  double soldMwh(YearMonth month, LocalDate after, LocalDate upTo) {
    return terms.structure() == Structure.FLOOR
        ? 0
        : terms.side().sign() * plannedMwh(month, after, upTo);
  }

  /** Whether an hour needs the plant's output to be settled. */
  boolean followsOutput() {
    return !terms.structure().isSwap() && !terms.volume().inMw();
  }

  private void add(Legs legs, MonthPrices prices, ScaledStrip part, double escalation) {
    NegativePrices rule = terms.floating().negativePrices();
    Settlement.Sale sale = prices.sale(part.strip, product, rule);
    double[] mwh =
        terms.structure() == Structure.PROXY_REVENUE_SWAP
            ? proxyMwh(prices, part.strip)
            : sale.mwh();
    Vectors.add(legs.mwh(), part.size, mwh);
    Vectors.add(legs.escalatedMwh(), part.size * escalation, mwh);
    // A buyer who takes the power at the busbar stops the plant as its owner would.
    boolean takesPower = terms.structure() == Structure.PAP_BUSBAR && rule == NegativePrices.PAY;
    Vectors.add(
        legs.floating(),
        part.size,
        (takesPower ? prices.delivered(part.strip, product) : sale).revenue());
    if (takesCertificates() && prices.certificateValue() != 0) {
      Vectors.add(
          legs.floating(),
          part.size * prices.certificateValue(),
          takesPower ? prices.delivered(part.strip, product).mwh() : mwh);
    }
  }

  private boolean takesCertificates() {
    return terms.structure() == Structure.PAP_BUSBAR
        || !Double.isNaN(terms.extras().certificatePrice());
  }

  /** The plan's output, in the hours that settle. */
  private double[] proxyMwh(MonthPrices prices, Strip strip) {
    YearMonth month = prices.month();
    return Vectors.filled(
        prices.outcomes(),
        prices instanceof PastMonth past
            ? Arrays.stream(Period.values())
                .mapToDouble(
                    period -> planned.mw(month, period) * past.knownHours(strip, product, period))
                .sum()
            : plannedMwh(month, strip));
  }

  private List<ScaledStrip> parts(YearMonth month, int first, int last) {
    if (table != null) {
      return List.of(
          new ScaledStrip(
              1,
              new Strip(
                  first,
                  last,
                  Strip.VolumeProfile.BY_HOUR,
                  table.months().get(month.getMonthValue() - 1))));
    }
    if (followsOutput()) {
      return List.of(
          new ScaledStrip(
              terms.volume().share(), Strip.of(first, last, Strip.VolumeProfile.OUTPUT)));
    }
    return periods().stream()
        .map(
            period ->
                new ScaledStrip(
                    terms.structure() == Structure.SWAP_SHAPED
                        ? terms.volume().share() * planned.mw(month, period)
                        : flatMw,
                    Strip.of(
                        first,
                        last,
                        period == Period.PEAK
                            ? Strip.VolumeProfile.PEAK
                            : Strip.VolumeProfile.OFFPEAK)))
        .toList();
  }

  private List<Period> periods() {
    return terms.structure() == Structure.SWAP_PEAK
        ? List.of(Period.PEAK)
        : List.of(Period.values());
  }

  private double plannedMwh(YearMonth month, Strip strip) {
    int first = strip.firstDay();
    int last = strip.lastDay();
    return switch (strip.kind()) {
      case OUTPUT -> planned.mwh(month, first, last);
      case PEAK -> planned.hours(month, first, last, Period.PEAK);
      case OFFPEAK -> planned.hours(month, first, last, Period.OFFPEAK);
      case BY_HOUR -> (last - first + 1) * strip.mwByHour().stream().mapToDouble(mw -> mw).sum();
    };
  }

  /** The flat MW whose present volume is that of the plan, in the contract's hours. */
  private double meanPlannedMw() {
    double mwh = 0;
    double hours = 0;
    for (YearMonth month : terms.days().months()) {
      for (Period period : periods()) {
        double present =
            planned.plan().terms().discountFactor(month)
                * planned.hours(
                    month, firstDay(month, LocalDate.MIN), lastDay(month, LocalDate.MAX), period);
        mwh += present * planned.mw(month, period);
        hours += present;
      }
    }
    return hours > 0 ? mwh / hours : 0;
  }

  /** A plant without prices at its busbar is taken to sell at the hub. */
  private static Product product(TermSheet terms, Plan plan, Product plantProduct) {
    boolean atBusbar = terms.structure() == Structure.PAP_BUSBAR && plantProduct.atBusbar();
    TermSheet.Settles settles = terms.floating().settles();
    Product wanted =
        settles != null ? settles.at(atBusbar) : atBusbar ? plantProduct : plantProduct.hub();
    if (!plan.products().contains(wanted)) {
      throw BadInputException.of(
          "Asset '%s' has no %s prices, on which one of its contracts settles.",
          plan.asset().name(), wanted.label());
    }
    return wanted;
  }

  /** How many days of a month have ended by the close of a day. */
  static int daysEndedBy(YearMonth month, LocalDate day) {
    return day.isBefore(month.atDay(1))
        ? 0
        : day.isAfter(month.atEndOfMonth()) ? month.lengthOfMonth() : day.getDayOfMonth();
  }
}
