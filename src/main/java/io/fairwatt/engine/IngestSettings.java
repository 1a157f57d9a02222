package io.fairwatt.engine;

import io.fairwatt.files.table.Currencies;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.time.Clock;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;

/** The settings that every file reader shares. */
public final class IngestSettings {
  private IngestSettings() {}

  /** How the user's own histories and wind readings tell time. */
  public static Clock clock(Settings settings) {
    Settings ingest = settings.in("ingest");
    return new Clock(
        null,
        ingest.optional("time-zone", key -> MarketSettings.zone(ingest, key)).orElse(null),
        ingest.choice("time-convention", Clock.Convention.class),
        0);
  }

  private static String encoding(Settings ingest) {
    try {
      return Charset.forName(ingest.isAuto("encoding") ? "UTF-8" : ingest.text("encoding")).name();
    } catch (IllegalArgumentException e) {
      throw ingest.invalid("encoding", "must be auto, or an encoding such as windows-1251 or GBK");
    }
  }

  public static ReadOptions readOptions(Settings settings) {
    Settings ingest = settings.in("ingest");
    List<String> rows = ingest.texts("rows");
    ingest.require(
        "rows",
        rows.stream().allMatch(row -> row.indexOf('=') > 0),
        "must list a header and a value in each entry, as in [\"Register=Export\"]");
    return new ReadOptions(
        ingest.choice("excel-reader", ReadOptions.ExcelLibrary.class),
        ingest.optional("password", ingest::text).orElse(null),
        encoding(ingest),
        ingest.choice("decimal-mark", ReadOptions.DecimalMark.class),
        ingest.choice("date-order", ReadOptions.DateOrder.class),
        ingest.texts("missing-values"),
        (long) ingest.integer("limits.file-mb", 1, Integer.MAX_VALUE) << 20,
        (long) ingest.integer("limits.unzipped-mb", 1, Integer.MAX_VALUE) << 20,
        ingest.integer("limits.rows", 1, Integer.MAX_VALUE),
        rows,
        MarketSettings.of(settings).all().stream()
            .flatMap(market -> Stream.ofNullable(market.currency()))
            .mapToDouble(Currencies::scale)
            .max()
            .orElse(1));
  }
}
