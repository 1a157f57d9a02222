package io.fairwatt.files.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Refuses a column that is not read where it could change the meaning of one that is. */
public final class IgnoredColumnCheck {
  private static final String AUCTION =
      "(?i)(dam?|rt[md]?|day.?ahead|real.?time)([ _](lmp|price|market|hourly))?";
  private static final String FACTOR =
      "(meter|ct|pt)?(multiplier|scal(e|ing)(factor)?|factor|exponent|poweroften\\w*)";
  private static final String TENOR =
      "(?i)quarter(ly)?|year(ly)?|annual|cal(endar)?|season(al)?|week(ly)?";
  private static final String IMPORTED = "(?i)import(ed)?|consum(ed|ption)|forecast|cumulative";
  private static final String OTHER_PRICE = "(?i)mcc|mlc|mce|mec|congestion|loss(es)?|intra.?day";

  private IgnoredColumnCheck() {}

  /** The columns whose cells say day-ahead or real time. */
  public static IntStream auctionColumns(Header header) {
    return IntStream.range(0, header.width())
        .filter(column -> anyCellMatches(header, column, AUCTION));
  }

  /** Checks the columns that are not read, and returns their headers if all are safe to ignore. */
  public static List<String> check(Header header, Set<Integer> read) {
    List<String> ignored = new ArrayList<>();
    RowPicker picker = new RowPicker(header);
    for (int column = 0; column < header.width(); column++) {
      if (!read.contains(column) && !picker.picksBy(column)) {
        String changes = whatItChanges(header, column);
        if (!changes.isEmpty()) {
          throw header
              .reader()
              .fault(
                  header.row(),
                  column,
                  "this column is not read, but seems to say %s. Work that into the other columns and their headers, and remove it",
                  changes)
              .advising(otherSeries(header, column, IMPORTED));
        }
        if (!header.text(column).isEmpty()) {
          ignored.add(header.text(column));
        }
      }
    }
    return ignored;
  }

  /** Refuses a table of prices in which a column that is not read marks rows as something else. */
  public static void requireWholePrices(Header header, Set<Integer> read) {
    RowPicker picker = new RowPicker(header);
    for (int column = 0; column < header.width(); column++) {
      if (!read.contains(column)
          && !picker.picksBy(column)
          && anyCellMatches(header, column, OTHER_PRICE)) {
        throw header
            .reader()
            .fault(
                header.row(),
                column,
                "this column marks rows as part of a price, or as intraday trades. Only whole day-ahead and real-time prices can be loaded")
            .advising(otherSeries(header, column, OTHER_PRICE));
      }
    }
  }

  /** Settings that pick a series other than the unwanted ones, where a column has both. */
  private static List<String> otherSeries(Header header, int column, String unwanted) {
    return !anyCellMatches(header, column, unwanted)
        ? List.of()
        : RowPicker.advice(
            header,
            column,
            header.sample().stream()
                .map(row -> row.text(column))
                .filter(text -> !text.isEmpty() && !text.matches(unwanted))
                .distinct()
                .toList());
  }

  private static String whatItChanges(Header header, int column) {
    if (Headers.key(header.text(column)).matches(FACTOR)
        && anyCellMatches(header, column, "(?!1([.,]0*)?$).+")) {
      return "by how much to multiply the values";
    }
    if (anyCellMatches(header, column, TENOR)
        && !namesItsStrips(header)
        && header.says(
            column, "tenor|term|type|period|product|duration|length|maturity|granularity")) {
      return "how long each row lasts";
    }
    if (anyCellMatches(header, column, IMPORTED)
        && header.says(column, "type|direction|flow|channel|kind|series|variable|measure")) {
      return "that some values are not the plant's output";
    }
    boolean priceWithoutAuction =
        IntStream.range(0, header.width())
            .anyMatch(
                other ->
                    header
                            .field(other)
                            .filter(Set.of(Field.RT_HUB, Field.RT_BUSBAR)::contains)
                            .isPresent()
                        && header
                            .first(other)
                            .filter(row -> header.reader().isNumber(row, other))
                            .isPresent()
                        && Field.auctionIn(Headers.spaced(header.text(other))).isEmpty());
    return priceWithoutAuction && anyCellMatches(header, column, "(?i)(?=d)" + AUCTION)
        ? "which prices are day-ahead"
        : "";
  }

  private static boolean namesItsStrips(Header header) {
    return IntStream.range(0, header.width()).anyMatch(column -> header.says(column, "end|to"))
        || header.sample().stream()
            .flatMap(row -> row.texts().stream())
            .anyMatch(
                text ->
                    !text.matches("\\d+")
                        && Delivery.parse(text).filter(strip -> strip.months() > 1).isPresent());
  }

  private static boolean anyCellMatches(Header header, int column, String pattern) {
    Pattern cell = Pattern.compile(pattern);
    return header.sample().stream()
        .anyMatch(row -> row.cell(column) != null && cell.matcher(row.text(column)).matches());
  }
}
