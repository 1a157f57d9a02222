package io.fairwatt.files.asset;

import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The columns that name a hub and a node, or -1. Under the same headers, numbers are prices. */
record PlaceColumns(int hub, int node) {
  static final String HUB = "(trading|pric(e|ing))?hub(name)?";
  static final String NODE = "(p|pricing|resource)?node(name)?|busbar(name)?";

  /**
   * Headers that name a curve's hub. They count only without a history, where they could mean the
   * plant's own location.
   */
  static final String HUB_OF_CURVE = HUB + "|location|(delivery|settlement|pricing)point(name)?";

  static PlaceColumns of(Header header, boolean history) {
    return new PlaceColumns(
        find(header, history ? HUB : HUB_OF_CURVE), history ? find(header, NODE) : -1);
  }

  /** The header's fields, without these columns. */
  static Map<Field, List<Integer>> fields(Header header, Map<Field, String> userHeaders) {
    Map<Field, List<Integer>> found = header.fields(userHeaders);
    PlaceColumns places = of(header, true);
    found.values().forEach(columns -> columns.removeAll(List.of(places.hub, places.node)));
    found.values().removeIf(List::isEmpty);
    return found;
  }

  private static int find(Header header, String words) {
    return IntStream.range(0, header.width())
        .filter(
            column -> Headers.key(header.text(column)).matches(words) && holdsNames(header, column))
        .findFirst()
        .orElse(-1);
  }

  private static boolean holdsNames(Header header, int column) {
    return header.first(column).filter(row -> row.text(column).matches(".*\\p{L}.*")).isPresent()
        && header.sample().stream().noneMatch(row -> header.reader().isNumber(row, column));
  }
}
