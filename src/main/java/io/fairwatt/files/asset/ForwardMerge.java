package io.fairwatt.files.asset;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.StoredAsset;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Period;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Adds an ingest's forwards to an asset's stored ones.
 *
 * @param given the ingest's own rows
 * @param changed the rows that are new or have a new price
 * @param superseded stored quotes of the same date that a strip or month of another length
 *     overlaps, and balances of a month that now start on another day
 * @param reprices whether a changed row has the date, months and period of a stored one
 * @param outdatedBy the date of a stored curve that is newer than all the given ones, or null
 */
public record ForwardMerge(
    List<ForwardRow> all,
    List<ForwardRow> given,
    List<ForwardRow> changed,
    List<ForwardRow> superseded,
    boolean reprices,
    @Nullable LocalDate outdatedBy)
    implements Serializable {
  private record ForwardKey(LocalDate asOf, LocalDate firstDay, int months, Period period) {
    static ForwardKey of(ForwardRow row) {
      return new ForwardKey(row.asOf(), row.firstDay(), row.months(), row.period());
    }
  }

  /**
   * Merges an asset's quotes. Undated ones get today's date, unless the newest stored curve has
   * them all already.
   */
  public static ForwardMerge of(StoredAsset stored, List<Quotes.Dated> quotes, LocalDate today) {
    return of(stored.row().asset(), stored.forwards(), quotes, today);
  }

  /** Merges quotes with the stored forwards of an asset or a hub. */
  public static ForwardMerge of(
      String owner, List<ForwardRow> stored, List<Quotes.Dated> quotes, LocalDate today) {
    List<ForwardRow> newest = ForwardRow.newest(stored, LocalDate.MAX);
    Map<ForwardKey, ForwardRow> held =
        stored.stream().collect(toMap(ForwardKey::of, row -> row, (first, second) -> first));
    Predicate<ForwardRow> isHeld = row -> isSameQuote(row, held.get(ForwardKey.of(row)));
    boolean unchanged =
        !newest.isEmpty()
            && quotes.stream()
                .allMatch(
                    quote ->
                        quote.asOf() != null
                            || isHeld.test(
                                ForwardRow.of(owner, newest.get(0).asOf(), quote.forward())));
    LocalDate undated = unchanged ? newest.get(0).asOf() : today;
    Map<ForwardKey, ForwardRow> given = new LinkedHashMap<>();
    Map<ForwardKey, String> places = new HashMap<>();
    for (Quotes.Dated quote : quotes) {
      // The same quotes again, without their date, do not take a stated date away.
      boolean dated = quote.asOf() != null || (unchanged && newest.get(0).dated());
      ForwardRow row =
          ForwardRow.of(
              owner, Objects.requireNonNullElse(quote.asOf(), undated), quote.forward(), dated);
      String place = quote.place() + ": " + row.price();
      ForwardRow other = given.putIfAbsent(ForwardKey.of(row), row);
      places.putIfAbsent(ForwardKey.of(row), place);
      if (other != null && other.price() != row.price()) {
        throw BadInputException.of(
            "Asset '%s' has conflicting %s forwards for %s.%n  %s%n  %s",
            row.asset(), row.period().label(), row.month(), places.get(ForwardKey.of(row)), place);
      }
    }
    Set<ForwardRow> before = new HashSet<>(stored);
    List<ForwardRow> changed =
        given.values().stream().filter(row -> !before.contains(row)).toList();
    Map<LocalDate, List<ForwardRow>> byDate =
        given.values().stream().collect(groupingBy(ForwardRow::asOf));
    List<ForwardRow> all = new ArrayList<>(given.values());
    List<ForwardRow> superseded = new ArrayList<>();
    for (ForwardRow old : stored) {
      if (!given.containsKey(ForwardKey.of(old))) {
        (byDate.getOrDefault(old.asOf(), List.of()).stream().anyMatch(row -> overlap(row, old))
                ? superseded
                : all)
            .add(old);
      }
    }
    boolean outdated =
        !newest.isEmpty()
            && !byDate.isEmpty()
            && Collections.max(byDate.keySet()).isBefore(newest.get(0).asOf());
    boolean reprices = all.size() + superseded.size() < stored.size() + changed.size();
    return new ForwardMerge(
        all,
        List.copyOf(given.values()),
        changed,
        superseded,
        reprices,
        outdated ? newest.get(0).asOf() : null);
  }

  /** A baseload quote is the same even if a longer history now splits it otherwise. */
  private static boolean isSameQuote(ForwardRow row, @Nullable ForwardRow held) {
    return held != null && (row.price() == held.price() || row.baseload() == held.baseload());
  }

  private static boolean overlap(ForwardRow a, ForwardRow b) {
    return a.period() == b.period()
        && a.quote().isBalance() == b.quote().isBalance()
        && a.month().isBefore(b.month().plusMonths(b.months()))
        && b.month().isBefore(a.month().plusMonths(a.months()));
  }
}
