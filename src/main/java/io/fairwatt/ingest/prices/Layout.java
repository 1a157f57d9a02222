package io.fairwatt.ingest.prices;

import io.fairwatt.ingest.table.TableRow;

/** One kind of price file, bound to a table's header. */
interface Layout {
  /** Hands a row's prices, if it has any, to the collector. */
  void read(TableRow row, NodeDays into);
}
