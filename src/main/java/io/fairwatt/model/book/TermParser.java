package io.fairwatt.model.book;

import io.fairwatt.model.market.Period;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns flat terms into a {@link PowerContract}. The structure takes the terms that it has, and any
 * that is given but not taken is refused.
 */
final class TermParser {
  private static final int MAX_YEARS = 50;
  private static final List<Period> ALL_HOURS = List.of(Period.values());

  /** A term that only some structures take, and the refusal where another has it. */
  private enum OptionalTerm {
    CAP("only a collar has a cap"),
    PREMIUM("only a floor or a collar has a premium"),
    CERTIFICATE_PRICE("a floor or a collar delivers no certificates"),
    FIXED_MWH("only a proxy revenue swap has fixed MWh"),
    VOLUME("only a contract on a share of the output is metered or deemed");

    private final String refusal;

    OptionalTerm(String refusal) {
      this.refusal = refusal;
    }
  }

  private final TermSheet terms;
  private final Map<OptionalTerm, Double> untaken = new EnumMap<>(OptionalTerm.class);

  TermParser(TermSheet terms) {
    this.terms = terms;
    untaken.put(OptionalTerm.CAP, terms.extras().cap());
    untaken.put(OptionalTerm.PREMIUM, terms.extras().premium());
    untaken.put(OptionalTerm.CERTIFICATE_PRICE, terms.extras().certificatePrice());
    untaken.put(OptionalTerm.FIXED_MWH, terms.energy().fixedMwh());
    untaken.put(OptionalTerm.VOLUME, terms.energy().volume() == null ? Double.NaN : 1);
    untaken.values().removeIf(value -> value.isNaN());
  }

  /**
   * Parses the terms, or throws an {@link InvalidTermException}.
   *
   * @param collarWidth how far above the strike the cap of a collar without one lies; null where it
   *     must have one
   */
  PowerContract parse(@Nullable Double collarWidth) {
    TermSheet.DeliveryDays days = terms.days();
    require(
        !days.end().isBefore(days.start()),
        "end",
        "the contract ends before its start, " + days.start());
    require(
        days.end().isBefore(days.start().plusYears(MAX_YEARS)),
        "end",
        "a contract may last " + MAX_YEARS + " years at most");
    Strikes strikes = strikes();
    ContractVolume volume = volume();
    ContractPayoff payoff =
        switch (terms.structure()) {
          case MERCHANT, PAP_BUSBAR, PAP_HUB, SWAP_BASELOAD, SWAP_PEAK, SWAP_SHAPED ->
              new ContractPayoff.FixedPrice();
          case PROXY_REVENUE_SWAP -> fixedRevenue();
          case FLOOR -> floor();
          case COLLAR -> collar(strikes, collarWidth);
        };
    Double certificatePrice =
        payoff.isLinear() ? untaken.remove(OptionalTerm.CERTIFICATE_PRICE) : null;
    require(
        certificatePrice == null || certificatePrice >= 0,
        "certificate_price",
        "a certificate's price is not negative");
    untaken
        .keySet()
        .forEach(term -> require(false, term.name().toLowerCase(Locale.ROOT), term.refusal));
    return new PowerContract(
        terms.side(),
        days,
        volume,
        payoff,
        strikes,
        terms.floating(),
        terms.structure() == Structure.PAP_BUSBAR,
        certificatePrice);
  }

  private Strikes strikes() {
    TermSheet.Strike strike = terms.strike();
    require(
        Math.abs(strike.escalator()) <= 0.25,
        "escalator",
        "an escalator lies between -25% and 25% a year. Write 2% or 0.02");
    if (strike.strikeSchedule() == null) {
      return new Strikes.Escalating(strike.strike(), strike.escalator(), terms.days().start());
    }
    require(strike.escalator() == 0, "escalator", "a schedule of strikes takes no escalator");
    return new Strikes.Scheduled(StrikeSchedule.parse(strike.strikeSchedule()));
  }

  private ContractVolume volume() {
    TermSheet.Volume given = terms.volume();
    require(!(given.mw() <= 0), "mw", "MW lie above 0. For a purchase, set the side to buy");
    if (given.inMw()) {
      return fixedMw(given);
    }
    double share = given.share();
    require(
        share > 0 && share <= 1,
        "share",
        "a share lies above 0 and up to 1. Write 50% or 0.5, and for a purchase set the side to buy");
    require(
        Double.isNaN(given.mw()) && given.mwTable() == null,
        "mw",
        "give a share or MW, and not both");
    return switch (terms.structure()) {
      case MERCHANT -> throw new InvalidTermException("structure", "merchant is no contract");
      case SWAP_BASELOAD -> new ContractVolume.PlannedMean(share, ALL_HOURS, terms.days());
      case SWAP_PEAK -> new ContractVolume.PlannedMean(share, List.of(Period.PEAK), terms.days());
      case SWAP_SHAPED -> new ContractVolume.PlannedShape(share);
      case PAP_BUSBAR, PAP_HUB, PROXY_REVENUE_SWAP, FLOOR, COLLAR -> {
        untaken.remove(OptionalTerm.VOLUME);
        yield new ContractVolume.OutputShare(share, terms.energy().volume());
      }
    };
  }

  private ContractVolume fixedMw(TermSheet.Volume given) {
    String table = given.mwTable();
    return switch (terms.structure()) {
      case MERCHANT -> throw new InvalidTermException("structure", "merchant is no contract");
      case PAP_BUSBAR, PAP_HUB, PROXY_REVENUE_SWAP ->
          throw new InvalidTermException(
              "mw",
              terms.structure().label() + " follows the output, so it takes a share and no MW");
      case SWAP_SHAPED -> {
        if (table == null) {
          throw new InvalidTermException(
              "mw",
              "swap_shaped takes a table of 12 months by 24 hours. For flat MW, use swap_baseload");
        }
        yield new ContractVolume.HourlyMw(MwTable.parse(table));
      }
      case SWAP_BASELOAD, SWAP_PEAK, FLOOR, COLLAR -> {
        require(table == null, "mw", "only swap_shaped takes a table of MW");
        yield new ContractVolume.FlatMw(
            given.mw(),
            terms.structure() == Structure.SWAP_PEAK ? List.of(Period.PEAK) : ALL_HOURS);
      }
    };
  }

  private ContractPayoff fixedRevenue() {
    require(
        terms.floating().negativePrices() != NegativePrices.SUSPEND,
        "negative_prices",
        "proxy_revenue_swap pays a fixed sum, which cannot be suspended by the hour");
    Double yearlyMwh = untaken.remove(OptionalTerm.FIXED_MWH);
    require(yearlyMwh == null || yearlyMwh > 0, "fixed_mwh", "a year's fixed MWh lie above 0");
    return new ContractPayoff.FixedRevenue(yearlyMwh);
  }

  private ContractPayoff floor() {
    double premium = premium();
    require(
        premium >= 0, "premium", "a floor's premium is not negative. The side says who pays it");
    return new ContractPayoff.Floor(premium);
  }

  private ContractPayoff collar(Strikes strikes, @Nullable Double width) {
    ContractPayoff.Floor floor = new ContractPayoff.Floor(premium());
    Double cap = untaken.remove(OptionalTerm.CAP);
    if (cap == null) {
      if (width == null) {
        throw new InvalidTermException("cap", "a collar needs a cap");
      }
      return new ContractPayoff.Collar(floor, width, true);
    }
    double highest =
        terms.days().months().stream().mapToDouble(strikes::in).max().orElseThrow()
            * Math.max(1, strikes.escalation(terms.days().end()));
    require(!(cap < highest), "cap", "the cap lies under the strike");
    return new ContractPayoff.Collar(floor, cap, false);
  }

  private double premium() {
    return Objects.requireNonNullElse(untaken.remove(OptionalTerm.PREMIUM), 0.0);
  }

  private static void require(boolean holds, String term, String problem) {
    if (!holds) {
      throw new InvalidTermException(term, problem);
    }
  }
}
