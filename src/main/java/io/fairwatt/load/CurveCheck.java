package io.fairwatt.load;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.fairwatt.engine.OnSlip;
import io.fairwatt.files.asset.ForwardMerge;
import io.fairwatt.files.asset.Quotes;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Period;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares a load's forwards with what is known: the curve before theirs, and their neighbours in
 * their own. A misplaced point moves a price tenfold, which no market has done.
 */
record CurveCheck(Market market, OnSlip onSlip) {
  /** Smaller prices count as this one, because a ratio of prices near zero means nothing. */
  private static final double SMALL_PRICE = 5;

  /**
   * How much wider the limits are for a delivery under way, which follows the spot price, and for
   * one whose last price was that of a longer strip, which hides its season.
   */
  private static final double LOOSER = 2;

  private static final double LARGE_MOVE_IN_A_DAY = 1.2;
  private static final double MOST_IN_A_DAY = 2;
  private static final double FAR_FROM_NEIGHBOURS = 3;
  private static final double MOST_FROM_NEIGHBOURS = 5;

  /** A quote, and by what factor it exceeds the limits for a warning and for a stop. */
  private record Finding(String text, double overWarning, double overStop) {}

  /** What an earlier curve said of a quote's delivery. */
  private record Known(double price, boolean isRough) {}

  /**
   * Checks the quotes that a merge adds or changes.
   *
   * @param known the curves from before the load
   * @param given the load's quotes, which know their places
   */
  void check(
      ForwardMerge merge,
      List<ForwardRow> known,
      List<Quotes.Dated> given,
      Consumer<Warning> warn) {
    requirePast(given);
    NavigableMap<LocalDate, List<ForwardRow>> before = byDate(known);
    NavigableMap<LocalDate, List<ForwardRow>> after = new TreeMap<>(before);
    after.putAll(byDate(merge.all()));
    Map<ForwardQuote, List<Quotes.Dated>> places =
        given.stream().collect(groupingBy(Quotes.Dated::forward));
    List<Finding> findings = new ArrayList<>();
    List<Warning> shorter = new ArrayList<>();
    byDate(merge.changed())
        .forEach(
            (date, changed) -> {
              List<ForwardRow> curve = requireNonNull(after.get(date));
              List<ForwardRow> other =
                  Optional.ofNullable(after.lowerEntry(date))
                      .or(() -> Optional.ofNullable(before.ceilingEntry(date)))
                      .map(Map.Entry::getValue)
                      .orElse(List.of());
              changed.forEach(
                  row -> findings.addAll(findings(row, named(row, places), curve, other)));
              if (date.equals(after.lastKey())) {
                shortened(curve, other).ifPresent(shorter::add);
              }
            });
    List<Finding> slips = findings.stream().filter(each -> each.overStop > 1).toList();
    if (!slips.isEmpty()) {
      onSlip.handle(worst(slips, Finding::overStop), warn);
    }
    shorter.forEach(warn);
    List<Finding> large =
        findings.stream().filter(each -> each.overStop <= 1 && each.overWarning > 1).toList();
    if (!large.isEmpty()) {
      warn.accept(Warning.of("check this large move. %s", worst(large, Finding::overWarning)));
    }
  }

  /** Such a curve would be the newest until its date, whatever is loaded meanwhile. */
  private void requirePast(List<Quotes.Dated> given) {
    LocalDate today =
        Collections.max(List.of(LocalDate.now(ZoneOffset.UTC), LocalDate.now(market.zone())));
    for (Quotes.Dated quote : given) {
      if (quote.asOf() != null && quote.asOf().isAfter(today)) {
        throw BadInputException.of(
            "%s: the curve is dated %s, and today is %s. Correct the date, or ingest.date-order if day and month are swapped.",
            quote.place(), quote.asOf(), today);
      }
    }
  }

  private static List<Finding> findings(
      ForwardRow row, String named, List<ForwardRow> curve, List<ForwardRow> other) {
    // A baseload quote has a row for each period, and the first stands for both.
    if (row.quote().isBaseload() && row.period() == Period.OFFPEAK) {
      return List.of();
    }
    if (row.dated() && end(row).isBefore(YearMonth.from(row.asOf()))) {
      return List.of();
    }
    double underWay = row.month().isAfter(YearMonth.from(row.asOf())) ? 1 : LOOSER;
    Optional<Known> last = known(row, other);
    List<Finding> findings = new ArrayList<>();
    last.ifPresent(known -> findings.add(move(row, named, known, other.get(0), underWay)));
    // A shape that the last curve had already is not questioned again.
    if (last.filter(known -> !known.isRough).isEmpty()) {
      neighbours(row, curve)
          .min(comparingDouble(next -> ratio(price(row), price(next))))
          .ifPresent(
              nearest -> {
                double ratio = ratio(price(row), price(nearest)) / underWay;
                findings.add(
                    new Finding(
                        String.format(
                            Locale.ROOT,
                            "%s, but %.2f for %s beside it.",
                            named,
                            price(nearest),
                            delivery(nearest)),
                        ratio / FAR_FROM_NEIGHBOURS,
                        ratio / MOST_FROM_NEIGHBOURS));
              });
    }
    return findings.stream().max(comparingDouble(Finding::overStop)).stream().toList();
  }

  /** The limit for a stop is 2 after a day, 3.5 after a month and 5.3 after a year. */
  private static Finding move(
      ForwardRow row, String named, Known known, ForwardRow ofOther, double underWay) {
    double days =
        (double) Math.max(1, Math.abs(ChronoUnit.DAYS.between(ofOther.asOf(), row.asOf())));
    double ratio = ratio(price(row), known.price) / (known.isRough ? LOOSER : underWay);
    return new Finding(
        String.format(
            Locale.ROOT, "%s, but %.2f in the curve of %s.", named, known.price, ofOther.asOf()),
        ratio / (LARGE_MOVE_IN_A_DAY * Math.pow(days, 1 / 12.0)),
        ratio / (MOST_IN_A_DAY * Math.pow(days, 1 / 6.0)));
  }

  /** The other curve's price for the same delivery, or else the mean of its months' prices. */
  private static Optional<Known> known(ForwardRow row, List<ForwardRow> other) {
    List<ForwardRow> candidates = other.stream().filter(old -> isLike(old, row)).toList();
    Optional<Known> same =
        candidates.stream()
            .filter(old -> old.month().equals(row.month()) && old.months() == row.months())
            .min(comparing(old -> old.quote().isBalance() != row.quote().isBalance()))
            .map(old -> new Known(price(old), false));
    if (same.isPresent()) {
      return same;
    }
    List<ForwardRow> covering =
        IntStream.range(0, row.months())
            .mapToObj(i -> row.month().plusMonths(i))
            .flatMap(
                month ->
                    candidates.stream()
                        .filter(old -> old.quote().covers(month))
                        .min(comparing(ForwardRow::months))
                        .stream())
            .toList();
    return covering.size() < row.months()
        ? Optional.empty()
        : Optional.of(
            new Known(
                covering.stream().mapToDouble(CurveCheck::price).average().orElseThrow(), true));
  }

  /** The quotes that overlap a row's delivery, and the two nearest on each side. */
  private static Stream<ForwardRow> neighbours(ForwardRow row, List<ForwardRow> curve) {
    List<ForwardRow> others =
        curve.stream().filter(other -> isLike(other, row) && !other.equals(row)).toList();
    Predicate<ForwardRow> earlier = other -> end(other).isBefore(row.month());
    Predicate<ForwardRow> later = other -> other.month().isAfter(end(row));
    return Stream.of(
            others.stream().filter(earlier.or(later).negate()),
            others.stream().filter(earlier).sorted(comparing(CurveCheck::end).reversed()).limit(2),
            others.stream().filter(later).sorted(comparing(ForwardRow::month)).limit(2))
        .flatMap(rows -> rows);
  }

  /** A file that broke off at a line's end shows only in the months that it lacks. */
  private static Optional<Warning> shortened(List<ForwardRow> curve, List<ForwardRow> other) {
    YearMonth end = curve.stream().map(CurveCheck::end).max(YearMonth::compareTo).orElseThrow();
    return other.stream()
        .max(comparing(CurveCheck::end))
        .filter(last -> end(last).isAfter(end))
        .map(
            last ->
                Warning.of(
                    "the curve of %s ends in %s, and that of %s ended in %s. An older curve never fills a newer one's gaps.",
                    curve.get(0).asOf(), end, last.asOf(), end(last)));
  }

  private static String worst(List<Finding> findings, ToDoubleFunction<Finding> size) {
    return Collections.max(findings, comparingDouble(size)).text
        + (findings.size() == 1
            ? ""
            : String.format(Locale.ROOT, " It is the worst of %,d such quotes.", findings.size()));
  }

  private static String named(ForwardRow row, Map<ForwardQuote, List<Quotes.Dated>> places) {
    return String.format(
        Locale.ROOT,
        "%sthe %s forward of '%s' for %s is %.2f as of %s",
        places.getOrDefault(row.quote(), List.of()).stream()
            .filter(quote -> quote.asOf() == null || row.asOf().equals(quote.asOf()))
            .findFirst()
            .map(quote -> quote.place() + ": ")
            .orElse(""),
        row.quote().isBaseload() ? "baseload" : row.period().label(),
        row.asset(),
        delivery(row),
        price(row),
        row.asOf());
  }

  /** By what factor two prices differ. */
  private static double ratio(double one, double other) {
    double sign = one < 0 && other < 0 ? -1 : 1;
    double a = Math.max(SMALL_PRICE, sign * one);
    double b = Math.max(SMALL_PRICE, sign * other);
    return Math.max(a / b, b / a);
  }

  private static boolean isLike(ForwardRow one, ForwardRow other) {
    return one.period() == other.period();
  }

  private static double price(ForwardRow row) {
    return row.quote().quotedPrice();
  }

  private static YearMonth end(ForwardRow row) {
    return row.month().plusMonths(row.months() - 1L);
  }

  private static String delivery(ForwardRow row) {
    return (row.quote().isBalance() ? "the rest of " : "")
        + row.month()
        + (row.months() > 1 ? " to " + end(row) : "");
  }

  private static NavigableMap<LocalDate, List<ForwardRow>> byDate(List<ForwardRow> rows) {
    return rows.stream().collect(groupingBy(ForwardRow::asOf, TreeMap::new, toList()));
  }
}
