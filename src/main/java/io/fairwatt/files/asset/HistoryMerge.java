package io.fairwatt.files.asset;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import io.fairwatt.lake.asset.Hours;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Quantity;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Merges an ingest's tables into an asset's stored hours. A table replaces only the columns and
 * hours that it has. Tables may overlap where they agree.
 *
 * @param changed the hours of {@code all} that are new or differ from the stored ones
 */
public record HistoryMerge(Hours all, Hours changed) {
  public static HistoryMerge of(Hours stored, List<ParsedTable> tables) {
    List<ParsedTable> measured =
        tables.stream()
            .filter(table -> table.measured() != null)
            .sorted(comparing(table -> table.metadata().table().toString()))
            .toList();
    int[] epochHours =
        IntStream.concat(
                Arrays.stream(stored.history().epochHours()),
                measured.stream()
                    .flatMapToInt(
                        table -> Arrays.stream(measuredOf(table).hours().history().epochHours())))
            .sorted()
            .distinct()
            .toArray();
    Hours all = Hours.blank(epochHours.length);
    Arrays.stream(all.history().values()).forEach(series -> Arrays.fill(series, Double.NaN));
    int[] storedAt = new int[epochHours.length];
    Arrays.fill(storedAt, -1);
    for (int i = 0; i < stored.size(); i++) {
      int at = Arrays.binarySearch(epochHours, stored.history().epochHours()[i]);
      all.set(at, stored, i);
      storedAt[at] = i;
    }
    // A bit for each quantity that this ingest has set in an hour.
    byte[] set = new byte[epochHours.length];
    for (ParsedTable table : measured) {
      int[] hours = measuredOf(table).hours().history().epochHours();
      for (int i = 0; i < hours.length; i++) {
        int at = Arrays.binarySearch(epochHours, hours[i]);
        mergeHour(all, at, table, i, set[at], storedAt[at] >= 0, measured);
        set[at] |= (byte) measuredOf(table).provided();
      }
    }
    return since(stored, all);
  }

  /** Compares an asset's new hours with the stored ones. */
  public static HistoryMerge since(Hours stored, Hours next) {
    int[] storedHours = stored.history().epochHours();
    return new HistoryMerge(
        next,
        next.select(
            IntStream.range(0, next.size())
                .filter(
                    at -> {
                      int before =
                          Arrays.binarySearch(storedHours, next.history().epochHours()[at]);
                      return before < 0 || !same(next, at, stored, before);
                    })
                .toArray()));
  }

  /** How many stored hours lose a value or get another one. */
  public int replaced(Hours stored) {
    History before = stored.history();
    History after = changed.history();
    int replaced = 0;
    for (int i = 0; i < after.size(); i++) {
      int at = Arrays.binarySearch(before.epochHours(), after.epochHours()[i]);
      boolean differs = false;
      for (int q = 0; at >= 0 && q < Quantity.COUNT; q++) {
        differs |=
            !Double.isNaN(before.values()[q][at]) && before.values()[q][at] != after.values()[q][i];
      }
      replaced += differs ? 1 : 0;
    }
    return replaced;
  }

  private static void mergeHour(
      Hours all,
      int at,
      ParsedTable table,
      int i,
      int set,
      boolean stored,
      List<ParsedTable> tables) {
    ParsedTable.Measured part = measuredOf(table);
    History from = part.hours().history();
    History to = all.history();
    to.epochHours()[at] = from.epochHours()[i];
    to.epochDays()[at] = from.epochDays()[i];
    to.hoursEnding()[at] = from.hoursEnding()[i];
    if (part.flagged() || (set == 0 && !stored)) {
      to.peak()[at] = from.peak()[i];
    }
    int kept =
        set != 0
            ? all.marks()[at]
            : part.has(Quantity.GEN.ordinal()) ? 0 : all.marks()[at] & Hours.CLIPPED;
    all.marks()[at] =
        (byte)
            (kept
                | part.hours().marks()[i]
                | ((set & part.provided()) != 0 ? Hours.DUPLICATED : 0));
    for (int q = 0; q < Quantity.COUNT; q++) {
      double value = from.values()[q][i];
      boolean taken = ((set >> q) & 1) == 1 && !Double.isNaN(to.values()[q][at]);
      if (part.has(q) && taken && !Double.isNaN(value) && value != to.values()[q][at]) {
        throw conflict(tables, from, i);
      }
      if (part.has(q) && !taken) {
        to.values()[q][at] = value;
      }
    }
  }

  private static BadInputException conflict(List<ParsedTable> tables, History history, int hour) {
    StringBuilder rows = new StringBuilder();
    for (ParsedTable table : tables) {
      History own = measuredOf(table).hours().history();
      int i = Arrays.binarySearch(own.epochHours(), history.epochHours()[hour]);
      if (i >= 0) {
        rows.append("\n  ")
            .append(table.metadata().table())
            .append(", row ")
            .append(measuredOf(table).rowNumbers()[i])
            .append(": ")
            .append(ParsedTable.describe(q -> own.values()[q][i]));
      }
    }
    return BadInputException.of(
        "Asset '%s' has conflicting rows for %s HE %d. If these are different plants, name them under 'assets' in the settings.%s",
        tables.get(0).metadata().asset().name(),
        history.date(hour),
        history.hoursEnding()[hour],
        rows);
  }

  private static boolean same(Hours a, int i, Hours b, int j) {
    boolean same =
        a.marks()[i] == b.marks()[j]
            && a.history().peak()[i] == b.history().peak()[j]
            && a.history().epochDays()[i] == b.history().epochDays()[j]
            && a.history().hoursEnding()[i] == b.history().hoursEnding()[j];
    for (int q = 0; same && q < Quantity.COUNT; q++) {
      same = Double.compare(a.history().values()[q][i], b.history().values()[q][j]) == 0;
    }
    return same;
  }

  private static ParsedTable.Measured measuredOf(ParsedTable table) {
    return requireNonNull(table.measured());
  }
}
