package io.fairwatt.ingest.offtake;

import io.fairwatt.ingest.table.Headers;
import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.ingest.table.TableRow;
import io.fairwatt.model.BadInputException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * A table's columns by name, with values in MW, MWh, m/s and $/MWh whatever unit a header states.
 */
final class Columns {
  private static final List<Map.Entry<Pattern, Double>> UNITS =
      List.of(
          unit("\\b(cents?|ct)\\b|¢|/ *kwh", Double.NaN),
          unit("\\bkwh?\\b", 1e-3),
          unit("\\bgwh?\\b", 1e3),
          unit("\\bkm/?h\\b|\\bkph\\b", 1 / 3.6),
          unit("\\bmph\\b", 0.44704),
          unit("\\b(knots?|kts?|kn)\\b", 1852 / 3600.0));

  private final TableReader reader;
  private final Map<String, Integer> indices;
  private final Map<String, Double> scales = new HashMap<>();

  Columns(TableReader reader, String... required) {
    this.reader = reader;
    indices = reader.findHeader(required);
    indices.forEach(
        (name, index) ->
            scales.put(
                name,
                UNITS.stream()
                    .filter(unit -> unit.getKey().matcher(reader.header().text(index)).find())
                    .mapToDouble(Map.Entry::getValue)
                    .findFirst()
                    .orElse(1)));
  }

  /** Visits the rows but for totals and footnotes. A table without any is bad input. */
  void forEachRow(Consumer<TableRow> action) {
    boolean any = false;
    for (TableRow row = reader.next(); row != null; row = reader.next()) {
      if (!isAside(row)) {
        action.accept(row);
        any = true;
      }
    }
    if (!any) {
      throw BadInputException.of("%s has no rows below its header.", reader.table());
    }
  }

  boolean has(String name) {
    return indices.containsKey(name);
  }

  int index(String name) {
    return indices.getOrDefault(name, -1);
  }

  /** NaN where the cell is empty. */
  double optional(TableRow row, String name) {
    double scale = scales.getOrDefault(name, 1.0);
    if (Double.isNaN(scale)) {
      throw reader.fault(reader.header(), index(name), "prices must be in $/MWh");
    }
    return scale * reader.number(row, index(name));
  }

  double number(TableRow row, String name) {
    reader.requiredNumber(row, index(name));
    return optional(row, name);
  }

  int whole(TableRow row, String name, int least, int most) {
    double value = number(row, name);
    if (value != Math.rint(value) || value < least || value > most) {
      throw reader.fault(row, index(name), "a whole number from %d to %d is needed", least, most);
    }
    return (int) value;
  }

  String label(TableRow row, String name) {
    if (row.text(index(name)).isEmpty()) {
      throw reader.fault(row, index(name), "a name is needed");
    }
    // Or a non-breaking space or a combining accent would split one case in two.
    return Normalizer.normalize(row.text(index(name)), Normalizer.Form.NFC)
        .replaceAll("[\\s\\p{Z}]+", " ");
  }

  /** A case may well be called "mean wind" or "max price", so only a bare label marks a total. */
  private boolean isAside(TableRow row) {
    String name = row.text(index("case"));
    return reader.isAside(row)
        && !(Headers.isTotal(name) && !name.matches("(?i)(grand |sub)?(totals?|sum|average):?"));
  }

  private static Map.Entry<Pattern, Double> unit(String pattern, double scale) {
    return Map.entry(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE), scale);
  }
}
