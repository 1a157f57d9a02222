package io.fairwatt.files.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives each contract rows of its own, where a curve repeats the same columns side by side. */
final class StackedBlocks implements RowSource.Cursor {
  private static final Pattern CURVE =
      Pattern.compile("(?i)(?=.*(contract|month|delivery)).*(settle|price|peak|base|bid).*");

  private final RowSource.Cursor rows;
  private final TableRow header;
  private final List<Integer> starts;
  private final int width;
  private final Deque<TableRow> ready = new ArrayDeque<>();

  /** By block, its contract, which may be named in its first row only. */
  private final Map<Integer, Object> contracts = new HashMap<>();

  private StackedBlocks(RowSource.Cursor rows, TableRow header, List<Integer> starts, int width) {
    this.rows = rows;
    this.header = header;
    this.starts = starts;
    this.width = width;
  }

  /** The rows stacked, or as they are if the header is not one block several times. */
  static RowSource.Cursor of(TableRow header, RowSource.Cursor rows) {
    List<String> texts = header.texts();
    List<Integer> filled =
        IntStream.range(0, texts.size())
            .filter(column -> header.cell(column) != null)
            .boxed()
            .toList();
    List<Integer> starts =
        filled.stream()
            .filter(column -> texts.get(column).equals(texts.get(filled.get(0))))
            .toList();
    int width = starts.isEmpty() ? 0 : filled.size() / starts.size();
    boolean repeats =
        starts.size() > 1
            && width > 1
            && width * starts.size() == filled.size()
            && CURVE.matcher(header.line()).matches()
            && starts.stream()
                .allMatch(
                    start ->
                        IntStream.range(0, width)
                            .allMatch(
                                n ->
                                    header.cell(start + n) != null
                                        && header
                                            .text(start + n)
                                            .equals(header.text(starts.get(0) + n))));
    return repeats ? new StackedBlocks(rows, header, starts, width) : rows;
  }

  @Override
  public @Nullable TableRow next() throws IOException {
    if (ready.isEmpty()) {
      TableRow row = rows.next();
      if (row == null || row.number() < header.number()) {
        return row;
      }
      for (int start : row.number() == header.number() ? starts.subList(0, 1) : starts) {
        ready.add(block(row, start));
      }
    }
    return ready.remove();
  }

  private TableRow block(TableRow row, int start) {
    @Nullable Object[] cells = new Object[width];
    Arrays.setAll(cells, n -> row.cell(start + n));
    Map<Integer, String> formats = new HashMap<>();
    row.formats().forEach((column, format) -> formats.put(column - start, format));
    TableRow block = new TableRow(row.number(), cells, formats);
    if (row.number() > header.number()
        && !block.isBlank()
        && Headers.key(header.text(start)).equals("contract")) {
      Object own = cells[0];
      cells[0] =
          own == null
              ? contracts.get(start)
              : contracts.merge(start, own, (earlier, later) -> later);
    }
    return block;
  }
}
