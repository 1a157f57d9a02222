package io.fairwatt.ingest.prices;

import io.fairwatt.ingest.table.DateColumn;
import io.fairwatt.ingest.table.Headers;
import io.fairwatt.ingest.table.Stamp;
import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.ingest.table.TableRow;
import io.fairwatt.model.BadInputException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a table of nodal prices in whichever layout its header shows, a batch at a time. */
public final class PriceTable {
  /** About 32 MB of prices, so that no file is too large for a task. */
  private static final int BATCH_VALUES = 4_000_000;

  private final TableReader reader;
  private final Layout layout;
  private final NodeDays days;

  /**
   * Takes a way to open the table again, for one whose first rows leave the order of dates open.
   */
  public PriceTable(
      TableReader reader, PriceOptions options, Optional<Supplier<TableReader>> again) {
    this.reader = reader;
    days = new NodeDays(reader);
    layout = recognise(reader, options, again);
  }

  /** The column of node names among these headers, or -1. */
  public static int nodeColumn(String... headers) {
    return IntStream.range(0, headers.length)
        .filter(column -> List.of(TimedLayout.NODE).contains(Headers.key(headers[column])))
        .findFirst()
        .orElse(-1);
  }

  /** Empty after the last row. A day that spans two batches comes in two parts. */
  public List<NodeDay> next() {
    for (TableRow row = reader.next();
        row != null;
        row = days.values() < BATCH_VALUES ? reader.next() : null) {
      layout.read(row, days);
    }
    return days.drain();
  }

  private static Layout recognise(
      TableReader reader, PriceOptions options, Optional<Supplier<TableReader>> again) {
    for (TableRow row : reader.head()) {
      Header header = Header.of(reader, row);
      reader.startBelow(row);
      if (ErcotLayout.fits(header)) {
        return new ErcotLayout(header, options);
      }
      if (MisoLayout.fits(header)) {
        return new MisoLayout(header, options);
      }
      if (TimedLayout.fits(header)) {
        return new TimedLayout(
            header,
            options,
            new Clock(reader, dayFirst(reader, TimedLayout.timeColumn(header), again)));
      }
    }
    boolean notes =
        !reader.table().sheet().isEmpty() && reader.head().stream().allMatch(reader::isAside);
    if (notes) {
      return (row, into) -> {};
    }
    if (reader.head().isEmpty()) {
      throw BadInputException.of("%s is empty.", reader.table());
    }
    TableRow widest = Collections.max(reader.head(), Comparator.comparingInt(TableRow::width));
    throw BadInputException.of(
        "%s is in no known layout of nodal prices: ERCOT, MISO, CAISO OASIS, Grid Status, or a table with the columns time, node and price. A column may be missing from row %d: %.200s",
        reader.table(),
        widest.number(),
        IntStream.range(0, widest.width())
            .mapToObj(widest::text)
            .collect(Collectors.joining(", ")));
  }

  private static boolean dayFirst(
      TableReader reader, int column, Optional<Supplier<TableReader>> again) {
    DateColumn dates = new DateColumn(reader, column);
    boolean open =
        reader.head().stream()
            .anyMatch(row -> reader.stamp(row, column).filter(Stamp::ambiguous).isPresent());
    reader
        .head()
        .forEach(
            row ->
                reader.stamp(row, column).ifPresent(stamp -> dates.observe(stamp, row.number())));
    if (open && again.isPresent()) {
      try (TableReader whole = again.get().get()) {
        for (TableRow row = whole.next(); row != null; row = whole.next()) {
          int number = row.number();
          whole.stamp(row, column).ifPresent(stamp -> dates.observe(stamp, number));
        }
      }
    }
    return dates.dayFirst();
  }
}
