package io.fairwatt.files.asset;

import static java.util.stream.Collectors.joining;

import io.fairwatt.files.table.Currencies;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.NumberColumn;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Pairs a curve's columns of bids with their asks. The forward is the middle of the two. */
final class BidAsk {
  private BidAsk() {}

  /** For each column of bids, that of its asks. */
  static Map<Integer, Integer> pairs(Header header) {
    Map<Integer, Integer> pairs = new TreeMap<>();
    for (int column = 0; column < header.width(); column++) {
      int bid = column;
      if (header.says(bid, "bid")) {
        IntStream.range(0, header.width())
            .filter(
                ask ->
                    header.says(ask, "ask|offer")
                        && quoted(header, ask).equals(quoted(header, bid)))
            .findFirst()
            .ifPresent(ask -> pairs.put(bid, ask));
      }
    }
    return pairs;
  }

  /** What a column quotes: its header without the side and the unit. */
  static String quoted(Header header, int column) {
    return Headers.words(header.text(column)).stream()
        .filter(
            word ->
                !word.matches("bid|ask|offer|best|price|per|[km]wh|c|ct|cents?|mills?")
                    && Currencies.in(word).isEmpty())
        .collect(joining(" "));
  }

  /** A row's middle price, or NaN unless both sides are quoted. */
  static double middle(TableReader reader, TableRow row, NumberColumn bids, NumberColumn asks) {
    double bid = ForwardRows.quote(reader, row, bids);
    double ask = ForwardRows.quote(reader, row, asks);
    if (isOneSided(bid, ask)) {
      return Double.NaN;
    }
    if (bid > ask) {
      throw reader.fault(row, bids.column(), "the bid lies above the ask");
    }
    return (bid + ask) / 2;
  }

  /** A screen shows a side that nobody quotes as empty, or as zero. */
  static boolean isOneSided(double bid, double ask) {
    return (Double.isNaN(bid) || bid == 0) != (Double.isNaN(ask) || ask == 0);
  }
}
