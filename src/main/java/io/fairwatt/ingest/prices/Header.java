package io.fairwatt.ingest.prices;

import io.fairwatt.ingest.table.Headers;
import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.ingest.table.TableRow;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A row taken as a header, with its columns by {@link Headers#key}. */
record Header(TableReader reader, TableRow row, List<String> keys) {
  static Header of(TableReader reader, TableRow row) {
    return new Header(
        reader,
        row,
        IntStream.range(0, row.width()).mapToObj(column -> Headers.key(row.text(column))).toList());
  }

  /** The column of the first of these keys that is there, or -1. */
  int column(String... synonyms) {
    for (String key : synonyms) {
      int column = keys.indexOf(key);
      if (column != keys.lastIndexOf(key)) {
        throw reader.fault(row, "the header has '%s' more than once", row.text(column));
      }
      if (column >= 0) {
        return column;
      }
    }
    return -1;
  }

  boolean has(String... synonyms) {
    return Arrays.stream(synonyms).anyMatch(keys::contains);
  }

  /** Refuses prices whose header names a unit other than MWh, which would be off by 10 or 1,000. */
  int priceColumn(String... synonyms) {
    int column = column(synonyms);
    if (Headers.words(row.text(column)).stream()
        .anyMatch(Set.of("kwh", "gwh", "¢", "ct", "cents")::contains)) {
      throw reader.fault(row, column, "prices must be in $/MWh");
    }
    return column;
  }
}
