package io.fairwatt.files.prices;

import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.ReadOptions.DateOrder;
import io.fairwatt.files.time.Clock;
import io.fairwatt.files.time.TimeColumn;
import io.fairwatt.model.market.PriceKind;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One kind of price file, as {@code layouts.conf} or the settings declare it. Several headers for
 * one column are parted by {@code |}.
 *
 * @param market empty where the nodes, the table or the settings must tell
 * @param kind null where the table or the settings must tell
 * @param price empty where the hours or the nodes run across the page
 * @param dashIsMissing whether a dash is no price, and not zero
 */
public record PriceLayout(
    String name,
    String market,
    @Nullable PriceKind kind,
    Heading heading,
    Nodes nodes,
    String price,
    boolean dashIsMissing,
    TimeLayout timing,
    RowRules rules)
    implements Serializable {
  /**
   * How the layout is known.
   *
   * @param has further headers that it must have, or the title of a file without a header
   * @param columns the names of such a file's columns; else empty
   */
  public record Heading(List<String> has, List<String> columns) implements Serializable {}

  /**
   * Where the layout names its nodes.
   *
   * @param column empty where each node has a column of its own, or a header names the only one
   * @param pattern whose first group is the name, in that column or in a header
   * @param skip names that are no node
   * @param markets by node, where each is a market's zone; those named as their market need no
   *     entry
   */
  public record Nodes(
      String column, @Nullable Pattern pattern, Pattern skip, @Nullable Map<String, String> markets)
      implements Serializable {}

  /**
   * How the layout tells time.
   *
   * @param columns the headers of those time columns that would not be found by themselves
   * @param clock null where the user's settings are to tell
   */
  public record TimeLayout(Map<Field, String> columns, DateOrder dateOrder, @Nullable Clock clock)
      implements Serializable {
    /** Of each column's several headers, the one that a table has. */
    Map<Field, String> in(Header header) {
      Map<Field, String> found = new EnumMap<>(Field.class);
      columns.forEach((field, names) -> found.put(field, header.row().text(header.column(names))));
      return found;
    }
  }

  /**
   * Patterns for the cells under a header, which apply where the table has that column.
   *
   * @param keep the rows that hold prices
   * @param drop the other rows that there may be; without an entry, any
   * @param weighted the rows whose node gets the ending {@code _EW}
   */
  public record RowRules(
      Map<String, Pattern> keep, Map<String, Pattern> drop, Map<String, Pattern> weighted)
      implements Serializable {}

  /** Whether it is anyone's table, and not an operator's. */
  boolean isOpen() {
    return market.isEmpty() && nodes.markets() == null;
  }

  boolean fits(Header header) {
    return heading.has().stream().allMatch(header::has)
        && (!heading.columns().isEmpty()
            || ((nodes.column().isEmpty() || header.has(nodes.column()))
                && timing.columns().values().stream().allMatch(header::has)
                && (price.isEmpty()
                    || (header.has(price) && TimeColumn.fits(header.fields(timing.in(header)))))));
  }
}
