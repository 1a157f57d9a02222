package io.fairwatt.load;

import io.fairwatt.model.Warning;
import io.fairwatt.model.market.PriceKind;
import io.fairwatt.model.storage.IntervalPrices;
import java.util.List;
import java.util.Map;

/**
 * Some of a node's prices in one month. A merged month has one fragment, and counts what changed.
 *
 * @param month such as 2024-01
 * @param closingZeros how many of the hours that were read end the month at exactly zero
 * @param bySource how many prices each table gave
 * @param warnings the reader's doubts about those tables
 */
public record MonthFragments(
    String market,
    PriceKind run,
    String month,
    String node,
    List<Fragment> fragments,
    long prices,
    long added,
    long revised,
    int closingZeros,
    Map<String, Long> bySource,
    List<Warning> warnings) {
  /**
   * A run of prices.
   *
   * @param source the table that gave it; empty for the lake
   */
  public record Fragment(String source, IntervalPrices prices) {}

  /** What the fragments of one month share. */
  public record MonthKey(String market, PriceKind run, String month, String node) {
    MonthFragments with(List<Fragment> fragments, List<Warning> warnings) {
      return new MonthFragments(
          market, run, month, node, fragments, 0, 0, 0, 0, Map.of(), warnings);
    }
  }
}
