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
 * one column are separated by {@code |}.
 *
 * @param market empty where the nodes, the table or the settings must name it
 * @param kind null where the table or the settings must name it
 * @param price empty where the hours or the nodes have a column each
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
    RowRules rules,
    Usual usual)
    implements Serializable {
  /**
   * What holds unless the file or the settings say otherwise.
   *
   * @param market empty for none
   * @param kind of hourly rows
   */
  public record Usual(String market, @Nullable PriceKind kind) implements Serializable {}

  /**
   * How the layout is recognised.
   *
   * @param has further headers that it must have, or the title of a file without a header
   * @param columns the names of such a file's columns; else empty
   */
  public record Heading(List<String> has, List<String> columns) implements Serializable {}

  /**
   * Where the layout names its nodes.
   *
   * @param column empty where each node has a column of its own, or a header names the only one
   * @param id the column that tells nodes of one name apart; else empty
   * @param pattern a pattern whose first group is the name, in that column or in a header
   * @param skip names that are no node
   * @param markets the market of each node, where nodes are bidding zones; a zone named as its
   *     market needs no entry
   */
  public record Nodes(
      String column,
      String id,
      @Nullable Pattern pattern,
      Pattern skip,
      @Nullable Map<String, String> markets)
      implements Serializable {}

  /**
   * How the layout states times.
   *
   * @param columns the headers of those time columns that would not be found by themselves
   * @param clock null where the user's settings apply
   * @param dispatchMinutes see {@link DispatchTimes}; 0 where real time is stamped as all else
   */
  public record TimeLayout(
      Map<Field, String> columns, DateOrder dateOrder, @Nullable Clock clock, int dispatchMinutes)
      implements Serializable {
    /** For each time column, the one of its alternative headers that a table has. */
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

  /** Whether this is a generic layout, and not a market operator's. */
  boolean isGeneric() {
    return market.isEmpty() && usual.market().isEmpty() && nodes.markets() == null;
  }

  boolean fits(Header header) {
    return heading.has().stream().allMatch(header::has)
        && (!heading.columns().isEmpty()
            || ((nodes.column().isEmpty() || header.has(nodes.column()))
                && namesANode(header)
                && timing.columns().values().stream().allMatch(header::has)
                && (price.isEmpty()
                    || (header.has(price) && TimeColumn.fits(header.fields(timing.in(header)))))));
  }

  /** Where a pattern finds the nodes among the headers, whether it finds any. */
  private boolean namesANode(Header header) {
    Pattern pattern = nodes.pattern();
    return pattern == null
        || !nodes.column().isEmpty()
        || !price.isEmpty()
        || header.row().texts().stream().anyMatch(text -> pattern.matcher(text).find());
  }
}
