package io.fairwatt.load;

import static java.util.stream.Collectors.groupingBy;

import io.fairwatt.files.asset.ForwardMerge;
import io.fairwatt.files.asset.HistoryMerge;
import io.fairwatt.lake.Table;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.History;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

@Table(
    name = "load_changes",
    key = {"subject", "kind", "first_day"},
    about = "What `ingest` found in its files, and how much of it the lake did not have.")
public record StoredRow(
    @Meaning("The asset or the hub.") String subject,
    @Meaning("`curve`, `hub_curve`, `hours`, `intervals`, `profile` or `details`.") Kind kind,
    @Meaning("A curve's date, or the first day with a new or changed hour.")
        @Nullable LocalDate firstDay,
    @Meaning("The last day with such an hour.") @Nullable LocalDate lastDay,
    @Meaning("How many quotes or hours were read. A quote is for one period.") long given,
    @Meaning("How many were new, or filled a gap.") long added,
    @Meaning("How many stored ones got another value, or made way for a new one.") long replaced)
    implements Serializable {
  /** What a load can store. An asset's details are its row in {@code assets}. */
  public enum Kind implements Labelled {
    CURVE,
    HUB_CURVE,
    HOURS,
    INTERVALS,
    PROFILE,
    DETAILS
  }

  /** One row for each curve that was given. */
  static List<StoredRow> ofCurves(
      String owner, Kind kind, List<ForwardRow> before, ForwardMerge merge) {
    Map<LocalDate, Long> held = counts(before);
    Map<LocalDate, Long> now = counts(merge.all());
    Map<LocalDate, Long> changed = counts(merge.changed());
    Map<LocalDate, Long> superseded = counts(merge.superseded());
    List<StoredRow> rows = new ArrayList<>();
    counts(merge.given())
        .forEach(
            (date, given) -> {
              long gone = superseded.getOrDefault(date, 0L);
              long added = now.getOrDefault(date, 0L) + gone - held.getOrDefault(date, 0L);
              long replaced = changed.getOrDefault(date, 0L) - added + gone;
              rows.add(new StoredRow(owner, kind, date, null, given, added, replaced));
            });
    return rows;
  }

  static StoredRow ofHours(String asset, long given, Hours before, HistoryMerge merge) {
    History changed = merge.changed().history();
    int replaced = merge.replaced(before);
    return new StoredRow(
        asset,
        Kind.HOURS,
        changed.size() == 0 ? null : changed.date(0),
        changed.size() == 0 ? null : changed.date(changed.size() - 1),
        given,
        changed.size() - replaced,
        replaced);
  }

  /** For something that an asset has one of, and that is new or has changed. */
  static StoredRow ofOne(String asset, Kind kind, boolean isNew) {
    return new StoredRow(asset, kind, null, null, 1, isNew ? 1 : 0, isNew ? 0 : 1);
  }

  boolean changedAnything() {
    return added + replaced > 0;
  }

  private static Map<LocalDate, Long> counts(List<ForwardRow> rows) {
    return rows.stream().collect(groupingBy(ForwardRow::asOf, Collectors.counting()));
  }
}
