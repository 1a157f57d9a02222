package io.fairwatt.files.prices;

import static java.util.stream.Collectors.toSet;

import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.files.time.TimeColumn;
import io.fairwatt.model.BadInputException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table of nodal prices in whichever layout its header shows, a batch at a time. */
public final class PriceTable {
  private final TableReader reader;

  /** Empty for a sheet of notes. */
  private final Optional<PriceRows> rows;

  public PriceTable(TableReader reader, PriceOptions options) {
    this.reader = reader;
    rows =
        Header.find(reader, header -> layout(header, options).isPresent())
            .map(header -> new PriceRows(header, layout(header, options).orElseThrow(), options))
            .or(() -> PriceGuess.find(reader, options).map(guess -> new PriceRows(guess, options)));
    boolean notes =
        !reader.table().sheet().isEmpty()
            && reader.head().stream().allMatch(reader::isTotalOrFootnote);
    if (rows.isEmpty() && !notes) {
      throw unknown();
    }
  }

  /** Whether a table is in a known layout. */
  public static boolean fits(TableReader reader, PriceOptions options) {
    return Header.find(reader, header -> layout(header, options).isPresent()).isPresent();
  }

  /**
   * Whether a table in no known layout has times and numbers, of which some are headed as prices if
   * {@code named}.
   */
  public static boolean resembles(TableReader reader, PriceOptions options, boolean named) {
    return PriceGuess.find(reader, options)
        .filter(guess -> !named || guess.namesPrices())
        .isPresent();
  }

  /** The column of node names among these headers, or -1. */
  public static int nodeColumn(PriceOptions options, String... headers) {
    Set<String> keys =
        options.layouts().stream()
            .flatMap(layout -> Stream.of(layout.nodes().column().split("\\|")))
            .map(Headers::key)
            .filter(key -> !key.isEmpty())
            .collect(toSet());
    return IntStream.range(0, headers.length)
        .filter(column -> keys.contains(Headers.key(headers[column])))
        .findFirst()
        .orElse(-1);
  }

  /** The next batch of prices, which is empty after the last row. */
  public List<NodeDay> next() {
    List<NodeDay> batch = List.of();
    for (boolean more = rows.isPresent(); more && batch.isEmpty(); ) {
      NodeDays days = rows.get().days();
      while (more && !days.isFull()) {
        TableRow row = reader.next();
        more = row != null;
        if (row != null) {
          rows.get().read(row);
        }
      }
      batch = days.drain();
    }
    return batch;
  }

  private static Optional<PriceLayout> layout(Header header, PriceOptions options) {
    TableReader reader = header.reader();
    // Trying every layout on every row of data is most of the time that a small file takes.
    boolean isData =
        !reader.isNumber(header.row(), 0)
            && reader.parseTime(header.row(), 0).isPresent()
            && IntStream.range(1, header.row().width())
                        .filter(column -> reader.isNumber(header.row(), column))
                        .count()
                    * 2
                >= header.row().width()
            && TimeColumn.findHourColumns(header).length == 0;
    return isData
        ? Optional.empty()
        : options.layouts().stream().filter(layout -> layout.fits(header)).findFirst();
  }

  private BadInputException unknown() {
    if (reader.head().isEmpty()) {
      return BadInputException.of("%s is empty.", reader.table());
    }
    TableRow widest = Collections.max(reader.head(), Comparator.comparingInt(TableRow::width));
    return BadInputException.of(
        "%s is in no known layout of prices, and no header stands above a time and a number. A plain table has the columns time, node and price, and others go in prices.layouts. The time may be missing from row %d: %.200s",
        reader.table(), widest.number(), String.join(", ", widest.texts()));
  }
}
