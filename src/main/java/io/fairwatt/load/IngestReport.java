package io.fairwatt.load;

import static java.util.stream.Collectors.toMap;

import io.fairwatt.lake.DataQualityRow;
import io.fairwatt.lake.Results;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What {@code ingest} prints: what the lake now holds of each asset that it loaded. */
final class IngestReport {
  private IngestReport() {}

  public static Report of(Results results) {
    List<DataQualityRow> rows =
        results.rows(DataQualityRow.class, "check", List.of("hours", "forwards"));
    Map<String, DataQualityRow> forwards =
        rows.stream()
            .filter(row -> row.check().equals("forwards"))
            .collect(toMap(DataQualityRow::asset, row -> row));
    if (rows.isEmpty()) {
      return new Report("Ingest")
          .console(Text.plain("The load is done, and changed no asset's history."));
    }
    return new Report("Ingest")
        .console(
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
                                    curve.count() > 0
                                        ? curve.count() + " " + curve.detail()
                                        : "none")
                            .orElse("only these days were reviewed"))
                .build());
  }
}
