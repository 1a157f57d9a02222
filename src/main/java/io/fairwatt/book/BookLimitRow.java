package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.LocalDate;

@Table(
    name = "book_limits",
    key = {"limit", "subject"},
    about = "Each limit under `book.limits`, and how much of it is used.")
record BookLimitRow(
    @Meaning(
            "`min_hedged_share`, `max_hedged_share`, `value_at_risk`, `contracts_value_at_risk` or `exposure`.")
        Limit limit,
    @Meaning("The hub and year, the counterparty, or `book`.") String subject,
    @Meaning("The limit's own figure.") double bound,
    @Meaning("The book's figure.") double actual,
    @Meaning(
            "The book's figure over the limit's, or the reverse for a minimum. Above 1 the limit is breached.")
        double use,
    @Meaning("Whether the limit is breached.") boolean breached,
    LocalDate valuationDate)
    implements Serializable {

  /** A kind of limit, named as its setting is. */
  public enum Limit implements Labelled {
    MIN_HEDGED_SHARE,
    MAX_HEDGED_SHARE,
    VALUE_AT_RISK,
    CONTRACTS_VALUE_AT_RISK,
    EXPOSURE;

    String key() {
      return label().replace('_', '-');
    }

    boolean isShare() {
      return this == MIN_HEDGED_SHARE || this == MAX_HEDGED_SHARE;
    }
  }

  static BookLimitRow of(
      Limit limit, String subject, double bound, double actual, LocalDate valuationDate) {
    boolean minimum = limit == Limit.MIN_HEDGED_SHARE;
    double use = minimum ? bound / Math.max(0, actual) : actual / bound;
    // A share that equals its limit must not breach it by rounding.
    boolean breached = (minimum ? bound - actual : actual - bound) > 1e-9 * Math.max(1, bound);
    return new BookLimitRow(
        limit,
        subject,
        bound,
        actual,
        Double.isFinite(use) ? use : Double.NaN,
        breached,
        valuationDate);
  }
}
