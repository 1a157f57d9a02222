package io.fairwatt.model.book;

import io.fairwatt.model.Labelled;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.Horizon;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The flat terms of a contract, as a user writes them and a table holds them. Prices are per MWh,
 * and NaN marks a term that is not given. Models take the {@link #contract} that they describe.
 */
public record TermSheet(
    Structure structure,
    Side side,
    DeliveryDays days,
    Strike strike,
    Volume volume,
    Floating floating,
    Extras extras,
    Energy energy)
    implements Serializable {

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

    /** The first of these days in a month that lies after a given day, as a day of the month. */
    int firstIn(YearMonth month, LocalDate after) {
      return Math.max(endedBy(month, start.minusDays(1)), endedBy(month, after)) + 1;
    }

    /** The last of them up to a given day. It is less than {@link #firstIn} where there is none. */
    int lastIn(YearMonth month, LocalDate upTo) {
      return Math.min(endedBy(month, end), endedBy(month, upTo));
    }

    /** How many days of a month have ended by the close of a day. */
    static int endedBy(YearMonth month, LocalDate day) {
      return day.isBefore(month.atDay(1))
          ? 0
          : day.isAfter(month.atEndOfMonth()) ? month.lengthOfMonth() : day.getDayOfMonth();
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

  /** The energy on which a contract on the output settles. */
  public record Energy(
      @Meaning(
              "`metered` settles on what is delivered, and `deemed` on all that could be generated.")
          @Nullable Metering volume,
      @Meaning("The MWh a year on which a proxy revenue swap pays its strike.") double fixedMwh)
      implements Serializable {
    public static final Energy UNSTATED = new Energy(null, Double.NaN);
  }

  /** Throws an {@link InvalidTermException} for the first term that does not fit the others. */
  public PowerContract contract() {
    return new TermParser(this).parse(null);
  }

  /** A sale of all the output that pays at negative prices, with its strike left open. */
  public static TermSheet plain(Structure structure, DeliveryDays days, @Nullable Settles settles) {
    return new TermSheet(
        structure,
        Side.SELL,
        days,
        new Strike(Double.NaN, 0, null),
        Volume.ALL,
        new Floating(settles, NegativePrices.PAY),
        Extras.NONE,
        Energy.UNSTATED);
  }

  /** The same terms at another strike. */
  public TermSheet at(Strike other) {
    return new TermSheet(structure, side, days, other, volume, floating, extras, energy);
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
                        : ContractWords.percent(volume.share)),
            energy.volume == null ? "" : energy.volume.label(),
            Double.isNaN(energy.fixedMwh)
                ? ""
                : MwTable.plain(energy.fixedMwh) + " MWh a year fixed",
            days.start + " to " + days.end,
            strike.escalator == 0 ? "" : "escalator " + ContractWords.percent(strike.escalator),
            strike.strikeSchedule == null ? "" : "first of scheduled strikes",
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
          "certificate_price",
          "volume",
          "fixed_mwh");
}
