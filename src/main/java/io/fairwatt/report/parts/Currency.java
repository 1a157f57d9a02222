package io.fairwatt.report.parts;

/**
 * A currency as a report writes it. In a string it is its symbol, so {@code currency + "/MWh"} is a
 * unit.
 *
 * @param symbol a dollar sign, an ISO code, or the user's own name for the currency
 * @param followsAmount whether the symbol stands after a number, and not before it
 */
public record Currency(String symbol, boolean followsAmount) {
  public static final Currency DOLLAR = new Currency("$", false);

  /** An amount for a sentence, to three digits: "-$1.23 million" or "EUR 45,600". */
  public String amount(double value) {
    return (value <= -0.5 ? "-" : "") + amount(Format.inWords(Math.abs(value)));
  }

  /** Adds the symbol to a number that is formatted already. */
  public String amount(String number) {
    if (followsAmount) {
      return number + " " + symbol;
    }
    return equals(DOLLAR) ? symbol + number : symbol + " " + number;
  }

  /** A difference for a sentence: "$45,600 less". */
  public String moreOrLess(double difference) {
    return amount(Math.abs(difference)) + (difference < 0 ? " less" : " more");
  }

  @Override
  public String toString() {
    return symbol;
  }
}
