package io.fairwatt.files.table;

import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Markets;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Names one table: a file, or a sheet or zip entry in it.
 *
 * @param entry empty unless the file is a zip archive
 * @param sheet empty unless the table is in a workbook
 */
public record TableRef(String file, String entry, String sheet) implements Serializable {
  /** The names that may tell what the table holds, the most specific first. */
  public List<String> names() {
    return Stream.of(sheet, base(entry), base(file)).filter(name -> !name.isEmpty()).toList();
  }

  /**
   * The markets that this table's names may refer to: those in the settings, if it mentions one,
   * and else all. A short built-in name such as AT or HR is too common a word to count, unless it
   * stands alone.
   */
  public List<String> markets(Markets markets) {
    Predicate<String> mentioned =
        market -> names().stream().anyMatch(name -> Headers.mentions(name, market));
    return markets.inSettings().stream().anyMatch(mentioned)
        ? markets.inSettings()
        : markets.names().stream()
            .filter(
                market ->
                    market.length() > 2
                        || names().stream()
                            .anyMatch(
                                name ->
                                    name.matches(
                                        "(?i)"
                                            + Pattern.quote(market)
                                            + "([-_ ](\\d+|wind|solar|prices?))*")))
            .toList();
  }

  /** Passes warnings on with this table as their subject. */
  public Consumer<Warning> asSubjectOf(Consumer<Warning> warn) {
    return warning -> warn.accept(warning.withSubject(toString()));
  }

  /** The file, zip entry and sheet, for messages. */
  @Override
  public String toString() {
    return file
        + (entry.isEmpty() ? "" : ", entry " + entry)
        + (sheet.isEmpty() ? "" : ", sheet '" + sheet + "'");
  }

  private static String base(String path) {
    return path.replaceAll("/+$", "")
        .replaceAll(".*/", "")
        .replaceAll("(?i)(\\.(csv|tsv|txt|xls[xm]?|gz|zip|parquet))+$", "");
  }
}
