package io.fairwatt.files.prices;

import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.model.BadInputException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Applies a layout's rules to a table's rows. */
final class RowFilter {
  private static final Pattern ANYTHING = Pattern.compile(".+");

  /**
   * What the rules do with a row. A weighted row holds an energy-weighted price, and an unknown one
   * is an error.
   */
  enum RowAction {
    KEPT,
    WEIGHTED,
    DROPPED,
    UNKNOWN
  }

  private final Header header;
  private final PriceLayout.RowRules rules;
  private final CellCache<RowAction> actions;

  RowFilter(Header header, PriceLayout.RowRules rules) {
    this.header = header;
    this.rules = rules;
    actions =
        new CellCache<>(
            Stream.of(rules.keep(), rules.weighted())
                .flatMap(each -> each.keySet().stream())
                .mapToInt(header::column)
                .filter(column -> column >= 0)
                .toArray(),
            this::classify);
  }

  RowAction of(TableRow row) {
    return actions.of(row);
  }

  BadInputException unknown(TableRow row) {
    String name = failedRule(row).orElseThrow();
    return header
        .reader()
        .isNot(
            row, header.column(name), rules.keep().get(name) + ", nor a kind of row that is known");
  }

  private RowAction classify(TableRow row) {
    return failedRule(row)
        .map(
            name ->
                matches(row, name, rules.drop().getOrDefault(name, ANYTHING))
                    ? RowAction.DROPPED
                    : RowAction.UNKNOWN)
        .orElse(
            rules.weighted().entrySet().stream()
                    .anyMatch(rule -> matches(row, rule.getKey(), rule.getValue()))
                ? RowAction.WEIGHTED
                : RowAction.KEPT);
  }

  /** The header of the first column in which the row fails a rule of {@code keep}. */
  private Optional<String> failedRule(TableRow row) {
    return rules.keep().entrySet().stream()
        .filter(rule -> header.has(rule.getKey()) && !matches(row, rule.getKey(), rule.getValue()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private boolean matches(TableRow row, String name, Pattern pattern) {
    return pattern.matcher(Headers.visible(row.text(header.column(name)))).matches();
  }
}
