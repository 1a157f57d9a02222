package io.fairwatt.model.book;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;

/** A contract's fixed price over its life, per MWh. */
public sealed interface Strikes extends Serializable {
  /** A month's strike before escalation. */
  double in(YearMonth month);

  /** How much the strike has grown by a day. */
  default double escalation(LocalDate day) {
    return 1;
  }

  /** The last day that has the same escalation as this one. */
  default LocalDate sameUntil(LocalDate day) {
    return LocalDate.MAX;
  }

  /**
   * A strike that grows by a share on each anniversary of a start. That of 29 February is the 28th.
   */
  record Escalating(double first, double escalator, LocalDate start) implements Strikes {
    @Override
    public double in(YearMonth month) {
      return first;
    }

    @Override
    public double escalation(LocalDate day) {
      return escalator == 0 ? 1 : StrictMath.pow(1 + escalator, anniversaries(day));
    }

    @Override
    public LocalDate sameUntil(LocalDate day) {
      return escalator == 0 ? LocalDate.MAX : start.plusYears(anniversaries(day) + 1).minusDays(1);
    }

    private int anniversaries(LocalDate day) {
      int years = day.getYear() - start.getYear();
      return start.plusYears(years).isAfter(day) ? years - 1 : years;
    }
  }

  /** Strikes by year or month. */
  record Scheduled(StrikeSchedule schedule) implements Strikes {
    @Override
    public double in(YearMonth month) {
      return schedule.in(month);
    }
  }
}
