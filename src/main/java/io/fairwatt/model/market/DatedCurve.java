package io.fairwatt.model.market;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Stream;

/**
 * The forwards that were quoted on one day.
 *
 * @param stated whether the file or the settings gave that day
 */
public record DatedCurve(LocalDate day, List<ForwardQuote> quotes, boolean stated)
    implements Serializable {
  public DatedCurve(LocalDate day, List<ForwardQuote> quotes) {
    this(day, quotes, false);
  }

  /**
   * Whether its prices held on its day. Unless that day was stated, a curve that quotes a month
   * which has ended has only the date of its loading.
   */
  public boolean isDated() {
    return stated
        || quotes.stream().noneMatch(quote -> day.isAfter(quote.firstMonth().atEndOfMonth()));
  }

  /** Whether every month from one to another has a peak and an off-peak quote. */
  public boolean covers(YearMonth first, YearMonth last) {
    return Stream.iterate(first, month -> !month.isAfter(last), month -> month.plusMonths(1))
        .allMatch(
            month ->
                quotes.stream()
                        .filter(quote -> quote.covers(month))
                        .map(ForwardQuote::period)
                        .distinct()
                        .count()
                    == 2);
  }
}
