package io.fairwatt.model.book;

import io.fairwatt.model.Meaning;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Subperiod;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;

/** The forwards that a valuation used, with its valuation date and curve date. */
public record Forwards(
    LocalDate valuationDate,
    @Meaning("The date of the asset's curve.") LocalDate curveDate,
    @Meaning("The first month of the two arrays.") LocalDate firstMonth,
    @Meaning("The real-time forwards that were used, by month and period.") double[] rtForwards,
    @Meaning("The day-ahead forwards that were used.") double[] daForwards)
    implements Serializable {
  public static Forwards of(Plan plan) {
    Horizon horizon = plan.terms().horizon();
    return new Forwards(
        horizon.valuationDate(),
        horizon.curveDate(),
        horizon.start().atDay(1),
        plan.subperiods().stream().mapToDouble(Subperiod::rtAnchor).toArray(),
        plan.subperiods().stream().mapToDouble(Subperiod::daAnchor).toArray());
  }

  /** A subperiod anchored at these forwards, or unchanged if they lack its month. */
  Subperiod applyTo(Subperiod subperiod) {
    long at =
        2 * YearMonth.from(firstMonth).until(subperiod.month(), ChronoUnit.MONTHS)
            + subperiod.period().ordinal();
    return at < 0 || at >= rtForwards.length
        ? subperiod
        : subperiod.anchoredAt(rtForwards[(int) at], daForwards[(int) at]);
  }
}
