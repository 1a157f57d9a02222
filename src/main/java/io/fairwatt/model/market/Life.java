package io.fairwatt.model.market;

import static java.util.stream.Collectors.joining;

import io.fairwatt.model.Labelled;
import io.fairwatt.model.Warning;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When a plant operates. Days are those of its market's clock.
 *
 * @param online its first day of operation; null for a plant that has always run
 * @param offline the first day on which it no longer operates; null for one that runs on
 */
public record Life(
    @Nullable LocalDate online, @Nullable LocalDate offline, List<Outage> outages, Status status)
    implements Serializable {
  /** An operating plant that never stops. */
  public static final Life ENDLESS = new Life(null, null, List.of(), Status.OPERATING);

  /** Whether a plant is the owner's, or only under study. */
  public enum Status implements Labelled {
    OPERATING,
    PROSPECT
  }

  /** Days on which the whole plant stands still, both ends included. */
  public record Outage(LocalDate first, LocalDate last) implements Serializable {
    /** Stands between an outage's first and last day. */
    public static final String THROUGH = "..";

    /**
     * Reads a list such as {@code 2027-03-01..2027-03-14; 2028-05-02}.
     *
     * @throws DateTimeException for any other text, or an outage that ends before it begins
     */
    public static List<Outage> parse(String text) {
      List<Outage> outages = new ArrayList<>();
      for (String part : text.split("[;,]", -1)) {
        if (!part.isBlank()) {
          String[] ends = part.split(Pattern.quote(THROUGH) + "|/| to ", 2);
          LocalDate first = LocalDate.parse(ends[0].strip());
          LocalDate last = LocalDate.parse(ends[ends.length - 1].strip());
          if (last.isBefore(first)) {
            throw new DateTimeException(part);
          }
          outages.add(new Outage(first, last));
        }
      }
      return List.copyOf(outages);
    }

    /** The reverse of {@link #parse}. */
    public static String format(List<Outage> outages) {
      return outages.stream().map(each -> each.first + THROUGH + each.last).collect(joining("; "));
    }

    boolean covers(LocalDate day) {
      return !day.isBefore(first) && !day.isAfter(last);
    }
  }

  public boolean isProspect() {
    return status == Status.PROSPECT;
  }

  /** Whether the plant operates on every day. */
  public boolean isEndless() {
    return online == null && offline == null && outages.isEmpty();
  }

  public boolean operates(LocalDate day) {
    return (online == null || !day.isBefore(online))
        && (offline == null || day.isBefore(offline))
        && (outages.isEmpty() || outages.stream().noneMatch(outage -> outage.covers(day)));
  }

  /** Whether the plant operates on any day of these months, both ends included. */
  public boolean operatesIn(YearMonth first, YearMonth last) {
    return days(first, last).anyMatch(this::operates);
  }

  /** The month in which the plant comes online, or this one if that is later. */
  public YearMonth firstMonthFrom(YearMonth earliest) {
    return online == null || YearMonth.from(online).isBefore(earliest)
        ? earliest
        : YearMonth.from(online);
  }

  /**
   * The years from a month's start until the plant goes offline, which may be infinite or negative.
   */
  public double yearsLeft(YearMonth from) {
    if (offline == null) {
      return Double.POSITIVE_INFINITY;
    }
    double days = (offline.getDayOfMonth() - 1.0) / offline.lengthOfMonth();
    return (from.until(YearMonth.from(offline), ChronoUnit.MONTHS) + days) / 12;
  }

  /** The hours in which the plant operates from one day to another, both included. */
  public MonthHours hours(Market market, LocalDate first, LocalDate last) {
    int peak = 0;
    int offpeak = 0;
    for (LocalDate day = first; !day.isAfter(last); day = day.plusDays(1)) {
      if (operates(day)) {
        MonthHours hours = MonthHours.of(market, day);
        peak += hours.peak();
        offpeak += hours.offpeak();
      }
    }
    return new MonthHours(peak, offpeak);
  }

  /** The share of a month's peak or off-peak hours in which the plant operates. */
  public double share(Market market, YearMonth month, Period period) {
    if (isEndless()) {
      return 1;
    }
    return hours(market, month.atDay(1), month.atEndOfMonth()).in(period)
        / Math.max(1.0, MonthHours.of(market, month).in(period));
  }

  /** The dates as the end of a sentence about the plant, such as "is online from 2027-06-01". */
  public String describe() {
    List<String> facts = new ArrayList<>();
    if (online != null) {
      facts.add("is online from " + online);
    }
    if (offline != null) {
      facts.add("is offline from " + offline);
    }
    if (!outages.isEmpty()) {
      facts.add(
          outages.size() == 1
              ? "has an outage from " + outages.get(0).first + " to " + outages.get(0).last
              : "has " + outages.size() + " outages");
    }
    return facts.isEmpty() ? "always operates" : String.join(" and ", facts);
  }

  /** Tells a reader that a plant's figures cover only a part of these months, if they do. */
  public Optional<Warning> partOf(String asset, YearMonth first, YearMonth last) {
    return isEndless() || days(first, last).allMatch(this::operates)
        ? Optional.empty()
        : Optional.of(
            Warning.about(
                asset,
                "the plant %s. Its figures are for the days from %s to %s on which it operates.",
                describe(),
                first,
                last));
  }

  private static Stream<LocalDate> days(YearMonth first, YearMonth last) {
    return first.atDay(1).datesUntil(last.plusMonths(1).atDay(1));
  }
}
