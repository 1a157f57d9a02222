package io.fairwatt.model.book;

import static java.util.stream.Collectors.joining;

import java.util.Objects;
import java.util.stream.Stream;

/** Says what a contract's terms mean, in the words of a term sheet. */
public final class ContractWords {
  private ContractWords() {}

  /**
   * A few sentences on all terms but the first strike's size. The metering holds where the terms
   * state none.
   */
  public static String of(TermSheet terms, Metering usual) {
    return Stream.of(
            volume(terms, Objects.requireNonNullElse(terms.energy().volume(), usual)),
            payoff(terms),
            negativePrices(terms),
            strike(terms),
            certificates(terms))
        .filter(sentence -> !sentence.isEmpty())
        .collect(joining(" "));
  }

  private static String volume(TermSheet terms, Metering metering) {
    TermSheet.Volume volume = terms.volume();
    String hours =
        terms.structure() == Structure.SWAP_PEAK ? " in every peak hour" : " in every hour";
    String what =
        volume.mwTable() != null
            ? "a table of MW by month and hour"
            : volume.inMw()
                ? MwTable.plain(volume.mw()) + " MW" + hours
                : percent(volume.share())
                    + " of "
                    + switch (terms.structure()) {
                      case SWAP_BASELOAD, SWAP_PEAK -> "the plant's mean planned MW" + hours;
                      case SWAP_SHAPED -> "each month's planned peak and off-peak MW";
                      default ->
                          metering == Metering.METERED
                              ? "the plant's metered output"
                              : "all that the plant could generate, whether it runs or stops";
                    };
    return "We "
        + terms.side().label()
        + " "
        + what
        + ", from "
        + terms.days().start()
        + " to "
        + terms.days().end()
        + ".";
  }

  private static String payoff(TermSheet terms) {
    TermSheet.Settles settles = terms.floating().settles();
    String price =
        "the "
            + (settles == null
                ? ""
                : switch (settles) {
                  case RT -> "real-time ";
                  case DA -> "day-ahead ";
                  case DMB -> "blended ";
                })
            + "price at "
            + (terms.structure() == Structure.PAP_BUSBAR ? "the plant's own node" : "the hub");
    double premium = terms.extras().premium();
    String paid =
        Double.isNaN(premium) || premium == 0
            ? "."
            : ", for a premium of " + MwTable.plain(premium) + " per MWh.";
    return switch (terms.structure()) {
      case FLOOR -> "Each month earns the seller at least the strike, measured at " + price + paid;
      case COLLAR ->
          "Each month earns the seller at least the strike and at most "
              + (Double.isNaN(terms.extras().cap())
                  ? "the cap"
                  : MwTable.plain(terms.extras().cap()))
              + ", measured at "
              + price
              + paid;
      case PROXY_REVENUE_SWAP ->
          "The seller gets the strike on "
              + (Double.isNaN(terms.energy().fixedMwh())
                  ? "the expected volume"
                  : MwTable.plain(terms.energy().fixedMwh()) + " MWh a year")
              + ", and pays the real volume's value at "
              + price
              + ".";
      default -> "The seller gets the strike, and pays " + price + ".";
    };
  }

  private static String negativePrices(TermSheet terms) {
    return switch (terms.floating().negativePrices()) {
      case PAY -> "Negative prices count as they are.";
      case SUSPEND -> "Hours with a negative price do not settle.";
      case FLOOR -> "A negative price counts as zero.";
    };
  }

  private static String strike(TermSheet terms) {
    TermSheet.Strike strike = terms.strike();
    return strike.strikeSchedule() != null
        ? "The strikes are " + strike.strikeSchedule() + "."
        : strike.escalator() == 0
            ? ""
            : "The strike changes by " + percent(strike.escalator()) + " on each anniversary.";
  }

  private static String certificates(TermSheet terms) {
    double price = terms.extras().certificatePrice();
    return Double.isNaN(price)
        ? ""
        : "The buyer pays " + MwTable.plain(price) + " per MWh for the certificates.";
  }

  static String percent(double share) {
    return MwTable.plain(Math.rint(1e6 * share) / 1e4) + "%";
  }
}
