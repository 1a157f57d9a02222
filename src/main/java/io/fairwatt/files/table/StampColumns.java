package io.fairwatt.files.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds full timestamps by their cells, in a table whose headers name no time of day. */
final class StampColumns {
  /** A time at which something happened to the row, and not the time that the row is for. */
  private static final Pattern OF_THE_RECORD =
      Pattern.compile(
          "creat|updat|publi|modif|export|issue|insert|chang|load|receiv|run|trade|version|asof|expir");

  /** A workbook's times are numbers, so there the header must speak of time too. */
  private static final Pattern OF_TIME =
      Pattern.compile("date|time|datum|zeit|heure|fecha|hora|start|end|from|utc");

  private StampColumns() {}

  /** The columns of timestamps. There are none where a column of dates has times itself. */
  static List<Integer> find(Header header, List<Integer> dates) {
    List<Integer> stamps =
        IntStream.range(0, header.width())
            .filter(column -> holdsStamps(header, column))
            .boxed()
            .toList();
    return stamps.stream().anyMatch(dates::contains) ? List.of() : stamps;
  }

  private static boolean holdsStamps(Header header, int column) {
    TableReader reader = header.reader();
    TableRow first = header.first(column).orElse(null);
    if (first == null
        || (first.cell(column) instanceof String text && text.indexOf(':') < 0)
        || reader.parseTime(first, column).isEmpty()) {
      return false;
    }
    String name = Headers.spaced(header.text(column)).replace(" ", "");
    return name.matches(".*\\p{L}.*")
        && reader.parseTime(header.row(), column).isEmpty()
        && !OF_THE_RECORD.matcher(name).find()
        && (first.cell(column) instanceof String
            || (OF_TIME.matcher(name).find()
                && header.sample().stream()
                    .anyMatch(
                        row ->
                            reader
                                .parseTime(row, column)
                                .filter(ParsedTime::hasTime)
                                .isPresent())));
  }
}
