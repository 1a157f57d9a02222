package io.fairwatt.model.book;

import io.fairwatt.model.Labelled;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.Horizon;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a contract, as a user writes them. Prices are per MWh, and NaN marks a term that is
 * not given.
 */
public record TermSheet(
    Structure structure,
    Side side,
    DeliveryDays days,
    Strike strike,
    Volume volume,
    Floating floating,
    Extras extras)
    implements Serializable {
  private static final int MAX_YEARS = 50;

  /**
   * The seller gets the strike and pays the floating price. Under a floor, the seller is the one
   * protected.
   */
  public enum Side implements Labelled {
    SELL,
    BUY;

    public int sign() {
      return this == SELL ? 1 : -1;
    }
  }

  /** The auction whose price floats. DMB is the blend of both. */
  public enum Settles implements Labelled {
    RT,
    DA,
    DMB;

    public Product at(boolean busbar) {
      return switch (this) {
        case RT -> busbar ? Product.RT_BUSBAR : Product.RT_HUB;
        case DA -> busbar ? Product.DA_BUSBAR : Product.DA_HUB;
        case DMB -> busbar ? Product.DMB_BUSBAR : Product.DMB_HUB;
      };
    }
  }

  /** Local days, both included. */
  public record DeliveryDays(LocalDate start, LocalDate end) implements Serializable {
    public static DeliveryDays of(Horizon term) {
      return new DeliveryDays(term.start().atDay(1), term.end().atEndOfMonth());
    }

    /** Every month that has one of the days. */
    public List<YearMonth> months() {
      return Stream.iterate(
              YearMonth.from(start),
              month -> !month.atDay(1).isAfter(end),
              month -> month.plusMonths(1))
          .toList();
    }
  }

  /**
   * The fixed price.
   *
   * @param strike on the first day
   * @param escalator the share by which it grows on each anniversary of that day
   * @param strikeSchedule strikes by year or month, which replace the escalator, see {@link
   *     StrikeSchedule}
   */
  public record Strike(double strike, double escalator, @Nullable String strikeSchedule)
      implements Serializable {}

  /**
   * The contracted volume. Exactly one of the three is given.
   *
   * @param share of the output, or for a swap of the planned output
   * @param mwTable see {@link MwTable}
   */
  public record Volume(double share, double mw, @Nullable String mwTable) implements Serializable {
    public static final Volume ALL = new Volume(1, Double.NaN, null);

    /** Whether the contract states its MW, so that nothing but the hub's price bears on it. */
    public boolean inMw() {
      return Double.isNaN(share);
    }
  }

  /**
   * The floating price.
   *
   * @param settles null stands for the auction in which the plant sells
   */
  public record Floating(@Nullable Settles settles, NegativePrices negativePrices)
      implements Serializable {}

  /**
   * The terms that only some contracts have.
   *
   * @param premium what the seller pays for a floor or a collar, on each MWh
   * @param certificatePrice what the buyer pays for the certificate of each MWh, beside the strike
   */
  public record Extras(double cap, double premium, double certificatePrice)
      implements Serializable {
    public static final Extras NONE = new Extras(Double.NaN, Double.NaN, Double.NaN);
  }

  /** An invalid term, named as its column is. The problem has no full stop. */
  public record Fault(String term, String problem) {}

  /** The first term that does not fit the others. */
  public Optional<Fault> fault() {
    String name = structure.label();
    boolean onOutput = !structure.isSwap() && !structure.isOption();
    return Stream.of(
            faultIf(structure == Structure.MERCHANT, "structure", "merchant is no contract"),
            faultIf(
                days.end.isBefore(days.start),
                "end",
                "the contract ends before its start, " + days.start),
            faultIf(
                !days.end.isBefore(days.start.plusYears(MAX_YEARS)),
                "end",
                "a contract may last " + MAX_YEARS + " years at most"),
            faultIf(
                Math.abs(strike.escalator) > 0.25,
                "escalator",
                "an escalator lies between -25% and 25% a year. Write 2% or 0.02"),
            faultIf(
                strike.strikeSchedule != null && strike.escalator != 0,
                "escalator",
                "a schedule of strikes takes no escalator"),
            faultIf(
                volume.share <= 0 || volume.share > 1,
                "share",
                "a share lies above 0 and up to 1. Write 50% or 0.5, and for a purchase set the side to buy"),
            faultIf(volume.mw <= 0, "mw", "MW lie above 0. For a purchase, set the side to buy"),
            faultIf(
                !volume.inMw() && (volume.mw > 0 || volume.mwTable != null),
                "mw",
                "give a share or MW, and not both"),
            faultIf(
                volume.inMw() && onOutput,
                "mw",
                name + " follows the output, so it takes a share and no MW"),
            faultIf(
                volume.mwTable != null && structure != Structure.SWAP_SHAPED,
                "mw",
                "only swap_shaped takes a table of MW"),
            faultIf(
                volume.mw > 0 && structure == Structure.SWAP_SHAPED,
                "mw",
                "swap_shaped takes a table of 12 months by 24 hours. For flat MW, use swap_baseload"),
            faultIf(
                structure == Structure.PROXY_REVENUE_SWAP
                    && floating.negativePrices == NegativePrices.SUSPEND,
                "negative_prices",
                name + " pays a fixed sum, which cannot be suspended by the hour"),
            faultIf(
                !Double.isNaN(extras.cap) && structure != Structure.COLLAR,
                "cap",
                "only a collar has a cap"),
            faultIf(
                !Double.isNaN(extras.cap) && extras.cap < highestStrike(),
                "cap",
                "the cap lies under the strike"),
            faultIf(
                !Double.isNaN(extras.premium) && !structure.isOption(),
                "premium",
                "only a floor or a collar has a premium"),
            faultIf(
                extras.premium < 0 && structure == Structure.FLOOR,
                "premium",
                "a floor's premium is not negative. The side says who pays it"),
            faultIf(
                extras.certificatePrice < 0,
                "certificate_price",
                "a certificate's price is not negative"),
            faultIf(
                !Double.isNaN(extras.certificatePrice) && structure.isOption(),
                "certificate_price",
                "a floor or a collar delivers no certificates"))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** The hub prices that these contracts name. */
  public static List<Product> settledOn(Stream<TermSheet> contracts) {
    return contracts
        .flatMap(terms -> Stream.ofNullable(terms.floating.settles))
        .map(settles -> settles.at(false))
        .distinct()
        .toList();
  }

  /** Who loses when the floating price is negative. */
  public Structure.Bearer negativeHours() {
    return floating.negativePrices == NegativePrices.PAY
        ? structure.negativeHours()
        : Structure.Bearer.PLANT;
  }

  /** Describes all terms but the structure and the strike, for a reader. */
  public String describe() {
    return Stream.of(
            side.label()
                + " "
                + (volume.mwTable != null
                    ? "MW by month and hour"
                    : volume.inMw()
                        ? MwTable.plain(volume.mw) + " MW"
                        : MwTable.plain(Math.rint(1e6 * volume.share) / 1e4) + "%"),
            days.start + " to " + days.end,
            strike.escalator == 0
                ? ""
                : "escalator " + MwTable.plain(Math.rint(1e6 * strike.escalator) / 1e4) + "%",
            strike.strikeSchedule == null ? "" : "strikes by schedule",
            floating.settles == null ? "" : floating.settles.name(),
            floating.negativePrices == NegativePrices.PAY
                ? ""
                : floating.negativePrices.label() + " at negative prices",
            Double.isNaN(extras.cap) ? "" : "cap " + MwTable.plain(extras.cap),
            Double.isNaN(extras.premium) ? "" : "premium " + MwTable.plain(extras.premium),
            Double.isNaN(extras.certificatePrice)
                ? ""
                : "certificates at " + MwTable.plain(extras.certificatePrice))
        .filter(words -> !words.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** How much the strike has grown by a day. */
  public double escalation(LocalDate day) {
    return strike.escalator == 0 ? 1 : StrictMath.pow(1 + strike.escalator, anniversaries(day));
  }

  /** The first day after this one on which the strike grows. */
  LocalDate nextAnniversary(LocalDate day) {
    return days.start.plusYears(anniversaries(day) + 1);
  }

  /** Whether the value is volume times strike less forward, which needs no simulation. */
  public boolean hasClosedForm() {
    return structure.isSwap() && floating.negativePrices == NegativePrices.PAY;
  }

  /**
   * What some legs pay us in one simulation.
   *
   * @param monthStrike before escalation
   */
  public double amount(Legs legs, int simulation, double monthStrike, double cap) {
    double mwh = legs.mwh()[simulation];
    double floats = legs.floating()[simulation];
    double difference = monthStrike * legs.escalatedMwh()[simulation] - floats;
    if (structure.isOption()) {
      // A month that draws more power than it makes has no output to protect.
      double aboveCap = structure == Structure.COLLAR ? Math.max(0, floats - cap * mwh) : 0;
      difference = mwh <= 0 ? 0 : Math.max(0, difference) - aboveCap;
    }
    return side.sign()
        * (difference + (orZero(extras.certificatePrice) - orZero(extras.premium)) * mwh);
  }

  /** For each of the contract's months, its strike before escalation. */
  public double[] monthStrikes() {
    StrikeSchedule schedule =
        strike.strikeSchedule == null ? null : StrikeSchedule.parse(strike.strikeSchedule);
    return days.months().stream()
        .mapToDouble(month -> schedule == null ? strike.strike : schedule.in(month))
        .toArray();
  }

  /**
   * How many anniversaries have passed by a day. A start on 29 February has its anniversary on the
   * 28th.
   */
  private int anniversaries(LocalDate day) {
    int years = day.getYear() - days.start.getYear();
    return days.start.plusYears(years).isAfter(day) ? years - 1 : years;
  }

  private double highestStrike() {
    return Arrays.stream(monthStrikes()).max().orElse(Double.NaN)
        * Math.max(1, escalation(days.end));
  }

  private static double orZero(double term) {
    return Double.isNaN(term) ? 0 : term;
  }

  private static Optional<Fault> faultIf(boolean wrong, String term, String problem) {
    return wrong ? Optional.of(new Fault(term, problem)) : Optional.empty();
  }

  /** The terms' names, as the columns of a file of contracts and the keys of a quote. */
  public static final List<String> NAMES =
      List.of(
          "structure",
          "side",
          "start",
          "end",
          "strike",
          "escalator",
          "share",
          "mw",
          "settles",
          "negative_prices",
          "cap",
          "premium",
          "certificate_price");
}
