package io.fairwatt.files.table;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Refuses two names in one column that differ only as a typing slip would, such as in case. */
final class NameTypoCheck {
  private final Map<String, String> byCell = new HashMap<>();
  private final Map<String, String> byLetters = new HashMap<>();

  String of(TableReader reader, TableRow row, int column) {
    return byCell.computeIfAbsent(
        row.text(column),
        cell -> {
          String name = Headers.visible(cell);
          String letters =
              Normalizer.normalize(name, Normalizer.Form.NFKC)
                  .toLowerCase(Locale.ROOT)
                  .replaceFirst("\\.$", "");
          String other = byLetters.computeIfAbsent(letters, unused -> name);
          if (!other.equals(name)) {
            throw reader.fault(
                row,
                column,
                "'%.60s' is nearly '%.60s' of an earlier row. Spell them alike, or tell them clearly apart",
                name,
                other);
          }
          return name;
        });
  }
}
