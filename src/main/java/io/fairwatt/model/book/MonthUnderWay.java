package io.fairwatt.model.book;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Life;
import io.fairwatt.model.market.MonthHours;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Subperiod;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Prices the rest of a month that has begun. Its quote is the mean of all its hours, so the open
 * ones are worth the quote less what had been delivered when it was quoted.
 */
public final class MonthUnderWay {
  private MonthUnderWay() {}

  /**
   * The plan with the open hours' prices in the month of the day after a curve's date. A quote for
   * a quarter or a year says too little about one month, and stays as it is.
   */
  public static Plan of(Plan plan, List<ForwardQuote> quotes, LocalDate quotedOn) {
    YearMonth month = YearMonth.from(quotedOn.plusDays(1));
    int index = plan.terms().horizon().indexOf(month);
    List<Subperiod> subperiods = new ArrayList<>(plan.subperiods());
    for (Period period :
        index < 0 || index >= plan.terms().months()
            ? List.<Period>of()
            : List.of(Period.values())) {
      quotes.stream()
          .filter(quote -> quote.months() == 1 && quote.covers(month) && quote.period() == period)
          .max(Comparator.comparing(ForwardQuote::firstDay))
          .ifPresent(
              quote ->
                  subperiods.set(
                      2 * index + period.ordinal(), open(plan, index, period, quote, quotedOn)));
    }
    return plan.with(subperiods);
  }

  private static Subperiod open(
      Plan plan, int index, Period period, ForwardQuote quote, LocalDate quotedOn) {
    Auction auction = plan.seasons().mainAuction();
    Subperiod subperiod = plan.subperiod(index, period);
    History delivered = plan.hubHistory().during(quote.firstDay(), quotedOn);
    MonthHours quoted =
        Life.ENDLESS.hours(
            plan.asset().market(), quote.firstDay(), subperiod.month().atEndOfMonth());
    // A baseload quote is shared by both periods, which keep their proportion.
    double openValue = 0;
    double openHours = 0;
    double atAnchors = 0;
    boolean positive = true;
    for (Period each : quote.isBaseload() ? List.of(Period.values()) : List.of(period)) {
      double[] known =
          IntStream.range(0, delivered.size())
              .filter(hour -> Period.of(delivered.peak()[hour]) == each)
              .mapToDouble(hour -> delivered.series(auction.hub())[hour])
              .filter(price -> !Double.isNaN(price))
              .toArray();
      openValue += quoted.in(each) * quote.quotedPrice() - Vectors.sum(known);
      openHours += quoted.in(each) - known.length;
      atAnchors += (quoted.in(each) - known.length) * plan.subperiod(index, each).anchor(auction);
      positive &= plan.subperiod(index, each).anchor(auction) > 0;
    }
    if (openHours <= 0 || (delivered.size() == 0 && quote.firstDay().getDayOfMonth() == 1)) {
      return subperiod;
    }
    double anchor = subperiod.anchor(auction);
    double price =
        positive && openValue > 0
            ? anchor * openValue / atAnchors
            : anchor + (openValue - atAnchors) / openHours;
    Set<Auction> priced = plan.seasons().auctions();
    return subperiod.anchoredAt(
        priced.contains(Auction.RT) ? price : 0, priced.contains(Auction.DA) ? price : 0);
  }
}
