package io.fairwatt.files.table;

import static java.util.Objects.requireNonNull;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Market;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects the currencies that a table names for a column of prices: in its header, notes, cells,
 * formats or a currency column.
 */
public final class PriceCurrency {
  private final Header header;
  private final int column;
  private final int[] others;
  private final Set<String> seen = new HashSet<>();

  /** By ISO code or {@code $}, the place that names each first. */
  private final Map<String, String> named = new TreeMap<>();

  public PriceCurrency(Header header, NumberColumn prices) {
    this.header = header;
    column = prices.column();
    others =
        IntStream.concat(
                IntStream.of(prices.unitColumn()),
                header.columns("currency|ccy").stream().mapToInt(i -> i))
            .filter(i -> i >= 0)
            .toArray();
    Stream.concat(
            Stream.of(Headers.spaced(header.text(column)), header.text(column)),
            header.notes(column).stream()
                .filter(
                    note ->
                        note.matches("(?i).*(currency|prices? (are )?in\\b|^\\W*units?\\b)\\D*")))
        .filter(text -> column >= 0 && Currencies.in(text).isPresent())
        .findFirst()
        .ifPresent(text -> add(header.row(), text));
  }

  /** Records the currencies that a row names, and returns whether any is new. */
  public boolean observe(TableRow row) {
    int before = named.size();
    if (row.cell(column) instanceof String text
        && (!isPlain(text.charAt(0)) || !isPlain(text.charAt(text.length() - 1)))) {
      add(row, text.replaceAll("[-\\d.,()]", " ").strip());
    }
    add(row, row.format(column));
    for (int other : others) {
      String text = row.text(other);
      if (row.cell(column) != null && add(row, text) && text.matches("[A-Z]{3}")) {
        named.putIfAbsent(text, place(row));
      }
    }
    return named.size() > before;
  }

  public Map<String, String> named() {
    return named;
  }

  /** Refuses any of these currencies that is not the market's. */
  public static void require(Market market, Map<String, String> named) {
    named.forEach(
        (currency, place) -> {
          if (!market.pays(currency)) {
            throw BadInputException.of(
                    "%s: the prices are in %s, but the market %s pays in %s. Convert them, name a market that pays in them, or set markets.%s.currency.",
                    place, currency, market.name(), market.currency(), market.name())
                .advising(
                    currency.equals("$")
                        ? List.of()
                        : List.of(
                            BadInputException.setting(
                                "markets." + market.name() + ".currency", currency)));
          }
        });
  }

  private boolean add(TableRow row, @Nullable String text) {
    boolean isNew = text != null && seen.add(text);
    if (isNew) {
      Currencies.in(requireNonNull(text))
          .ifPresent(currency -> named.putIfAbsent(currency, place(row)));
    }
    return isNew;
  }

  private String place(TableRow row) {
    return header.reader().table() + ", row " + row.number() + " (" + header.text(column) + ")";
  }

  private static boolean isPlain(char c) {
    return c == '-' || c == '.' || (c >= '0' && c <= '9');
  }
}
