package io.fairwatt.files.table;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.fairwatt.model.BadInputException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Picks the rows that {@code ingest.rows} names, in a table that has such a column. */
public final class RowPicker {
  private final Header header;
  private final Map<Integer, Set<String>> wanted = new TreeMap<>();
  private boolean anyPicked;

  public RowPicker(Header header) {
    this.header = header;
    for (String entry : header.reader().options().rows()) {
      String[] parts = entry.split("=", 2);
      for (int column : header.headed(parts[0])) {
        wanted
            .computeIfAbsent(column, unused -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER))
            .add(parts[1].strip());
      }
    }
  }

  /** Settings that each pick one series of a column. "Export Day" and "Export Night" are one. */
  public static List<String> advice(Header header, int column, Collection<String> values) {
    Map<String, List<String>> series =
        values.stream()
            .collect(
                groupingBy(
                    value ->
                        value.replaceFirst(
                            "(?i)[ _-](day|night|(on|off)?[ -]?peak|high|low|[hn]t|t\\d)$", ""),
                    LinkedHashMap::new,
                    toList()));
    return series.values().stream()
        .map(
            same ->
                Stream.concat(
                        header.reader().options().rows().stream(),
                        same.stream().map(value -> header.row().text(column) + "=" + value))
                    .toList())
        .map(rows -> BadInputException.setting("ingest.rows", rows))
        .toList();
  }

  public boolean picksBy(int column) {
    return wanted.containsKey(column);
  }

  public boolean picks(TableRow row) {
    if (wanted.isEmpty()) {
      return true;
    }
    for (Map.Entry<Integer, Set<String>> rule : wanted.entrySet()) {
      if (!rule.getValue().contains(row.text(rule.getKey()))) {
        return false;
      }
    }
    anyPicked = true;
    return true;
  }

  /** Refuses a table of which no row was picked, as after a slip in the setting. */
  public void requireAny() {
    if (!anyPicked && !wanted.isEmpty()) {
      throw header
          .reader()
          .fault(
              header.row(),
              wanted.keySet().iterator().next(),
              "no row has what ingest.rows asks for, %s",
              wanted.values());
    }
  }
}
