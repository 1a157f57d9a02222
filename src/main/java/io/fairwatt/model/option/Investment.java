package io.fairwatt.model.option;

import java.util.function.DoubleUnaryOperator;

/** Something that can be built once, at a time of the owner's choosing. */
public interface Investment {

  /** What the owner knows of the slow factor on the day of building. */
  interface Outlook {
    /** The expectation of a function of the multiplier, some years after that day. */
    double expect(double aheadYears, DoubleUnaryOperator function);
  }

  /** The expected net present value of building in {@code years}, in the money of that day. */
  double netPresentValue(double years, Outlook outlook, double discountRate);

  double capex(double years);

  /** The same project with every year's capex, and its sales price, multiplied. */
  Investment scaled(double capexMultiple, double salesMultiple);
}
