package io.fairwatt.load;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toMap;

import io.fairwatt.lake.DataQualityRow;
import io.fairwatt.lake.Results;
import io.fairwatt.model.Spelling;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** What {@code ingest} prints: what it stored, and what the lake now holds of each asset. */
final class IngestReport {
  private IngestReport() {}

  public static Report of(Results results) {
    List<DataQualityRow> rows =
        results.rows(DataQualityRow.class, "check", List.of("hours", "forwards"));
    Map<String, DataQualityRow> forwards =
        rows.stream()
            .filter(row -> row.check().equals("forwards"))
            .collect(toMap(DataQualityRow::asset, row -> row));
    Report report = stored(results);
    if (rows.isEmpty()) {
      return report;
    }
    return report.console(
        Grid.of(
                "Now in the lake",
                rows.stream().filter(row -> row.check().equals("hours")).toList())
            .text("Asset", DataQualityRow::asset)
            .number("Hours", Format.WHOLE, DataQualityRow::count)
            .text("History", DataQualityRow::detail)
            .text(
                "Forwards",
                row ->
                    Optional.ofNullable(forwards.get(row.asset()))
                        .map(
                            curve ->
                                curve.count() > 0 ? curve.count() + " " + curve.detail() : "none")
                        .orElse("only these days were reviewed"))
            .build());
  }

  private static Report stored(Results results) {
    List<StoredRow> rows = results.rows(StoredRow.class);
    List<StoredRow> changes =
        rows.stream()
            .filter(StoredRow::changedAnything)
            .sorted(
                comparing(StoredRow::kind)
                    .thenComparing(
                        StoredRow::firstDay, Comparator.nullsLast(Comparator.reverseOrder())))
            .toList();
    Report report = new Report("Ingest");
    if (results.run().inputFiles() == null) {
      return report.console(Text.plain("The release that made this load kept no list of changes."));
    }
    if (changes.isEmpty()) {
      return report.console(Text.answer("Nothing was new: the lake holds all of this already."));
    }
    return report.console(
        Text.answer(summary(changes)),
        Grid.of("Stored", changes)
            .text("Asset or hub", StoredRow::subject)
            .text("What", row -> row.kind().label().replace('_', ' '))
            .text(
                "Date",
                row ->
                    Objects.toString(row.firstDay(), "")
                        + (row.lastDay() == null ? "" : " to " + row.lastDay()))
            .number("Read", Format.WHOLE, StoredRow::given)
            .number("New", Format.WHOLE, StoredRow::added)
            .number("Replaced", Format.WHOLE, StoredRow::replaced)
            .build());
  }

  private static String summary(List<StoredRow> changes) {
    List<StoredRow> curves = ofKinds(changes, StoredRow.Kind.CURVE, StoredRow.Kind.HUB_CURVE);
    List<StoredRow> hours = ofKinds(changes, StoredRow.Kind.HOURS);
    return String.format(
        Locale.ROOT,
        "Quotes: %,d new and %,d replaced, in %s. Hours: %,d new and %,d replaced.",
        curves.stream().mapToLong(StoredRow::added).sum(),
        curves.stream().mapToLong(StoredRow::replaced).sum(),
        Spelling.counted(curves.size(), "curve"),
        hours.stream().mapToLong(StoredRow::added).sum(),
        hours.stream().mapToLong(StoredRow::replaced).sum());
  }

  private static List<StoredRow> ofKinds(List<StoredRow> rows, StoredRow.Kind... kinds) {
    return rows.stream().filter(row -> List.of(kinds).contains(row.kind())).toList();
  }
}
