package io.fairwatt.job;

import io.fairwatt.ingest.table.ReadOptions;

/** The settings that every file reader shares. */
public final class IngestSettings {
  private IngestSettings() {}

  public static ReadOptions readOptions(Settings settings) {
    Settings ingest = settings.in("ingest");
    return new ReadOptions(
        ingest.choice("excel-reader", ReadOptions.ExcelLibrary.class),
        ingest.optional("password", ingest::text).orElse(null),
        ingest.choice("decimal-mark", ReadOptions.DecimalMark.class),
        ingest.choice("date-order", ReadOptions.DateOrder.class),
        ingest.texts("missing-values"),
        (long) ingest.integer("limits.file-mb", 1, Integer.MAX_VALUE) << 20,
        (long) ingest.integer("limits.unzipped-mb", 1, Integer.MAX_VALUE) << 20,
        ingest.integer("limits.rows", 1, Integer.MAX_VALUE));
  }
}
