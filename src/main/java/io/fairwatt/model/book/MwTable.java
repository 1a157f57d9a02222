package io.fairwatt.model.book;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A shaped swap's MW for each month and each local hour ending. As text it is the twelve months
 * from January, with semicolons between them and spaces between the hours.
 */
public record MwTable(List<List<Double>> months) implements Serializable {
  /** Refuses a table of another size or with negative MW, with a message that has no full stop. */
  public MwTable {
    if (months.size() != 12 || months.stream().anyMatch(hours -> hours.size() != 24)) {
      throw new IllegalArgumentException("a table of MW has 12 months of 24 hours each");
    }
    if (!months.stream().flatMap(List::stream).allMatch(mw -> mw >= 0 && mw <= 1e6)) {
      throw new IllegalArgumentException("a table's MW lie between 0 and 1,000,000");
    }
  }

  public static MwTable parse(String text) {
    if (!text.matches("[\\d.\\s;|]+") || text.matches("(?s).*\\.\\d*\\..*")) {
      throw new IllegalArgumentException(
          "write a table of MW as 12 groups of 24 numbers, with spaces between the numbers and semicolons between the groups");
    }
    return new MwTable(
        Arrays.stream(text.split("[;|\\n]"))
            .filter(month -> !month.isBlank())
            .map(month -> Arrays.stream(month.strip().split("\\s+")).map(Double::valueOf).toList())
            .toList());
  }

  public String text() {
    return months.stream()
        .map(hours -> hours.stream().map(MwTable::plain).collect(Collectors.joining(" ")))
        .collect(Collectors.joining("; "));
  }

  static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
