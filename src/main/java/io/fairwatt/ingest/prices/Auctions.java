package io.fairwatt.ingest.prices;

import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.model.market.MarketRun;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells day-ahead from real time by the words that operators use. */
final class Auctions {
  private static final Pattern DAY_AHEAD =
      Pattern.compile("(?i)(?<![a-z])(day.?ahead|dam?)(?![a-z])");
  private static final Pattern REAL_TIME =
      Pattern.compile("(?i)(?<![a-z])(real.?time|rt[md]?|rtpd|fmm)(?![a-z])");

  private Auctions() {}

  static Optional<MarketRun> named(String text) {
    boolean dayAhead = DAY_AHEAD.matcher(text).find();
    return dayAhead == REAL_TIME.matcher(text).find()
        ? Optional.empty()
        : Optional.of(dayAhead ? MarketRun.DA : MarketRun.RT);
  }

  /** What the settings say, or else the name of the table. */
  static Optional<MarketRun> told(TableReader reader, PriceOptions options) {
    return Optional.ofNullable(options.run())
        .or(
            () ->
                reader.table().names().stream().flatMap(name -> named(name).stream()).findFirst());
  }
}
