package io.fairwatt.files.time;

import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.NamedZone;
import io.fairwatt.files.table.ParsedTime;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.model.Warning;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * Chooses the zone of a column's times: that of the settings, else the table's, else the market's.
 */
record ZoneChoice(TimeColumn time, List<TimeLabel> labels, Clock clock, Consumer<Warning> warn) {
  ZoneId statedZone() {
    Optional<ZoneId> named = time.zones().zone(clock.given() != null || hasOffsets());
    ZoneId given = clock.given();
    if (given != null) {
      if (clock.isOfPrices()
          && !hasOffsets()
          && named.isPresent()
          && !standard(named.get()).equals(standard(given))) {
        throw time.fault(
                labels.get(0),
                "the table names the time zone %s, but %s is %s",
                NamedZone.name(named.get()),
                clock.source().zoneSetting(),
                given)
            .advising(clock.source().zoneSetting(), NamedZone.name(named.get()));
      }
      named
          .filter(other -> !other.getRules().equals(given.getRules()))
          .ifPresent(
              other ->
                  warn.accept(
                      Warning.of(
                              "it names the time zone %s, but is read in %s (ingest.time-zone).",
                              NamedZone.name(other), given)
                          .ofItsOwnKind()));
      return given;
    }
    Optional<ZoneId> known = named.or(() -> Optional.ofNullable(clock.usual()));
    for (TimeLabel label : known.isPresent() ? List.<TimeLabel>of() : labels) {
      if (!label.stamp().hasOffset()) {
        throw time.fault(
                label,
                "the time has no offset from UTC, and nothing names the market. Set prices.market")
            .advising("prices.market", "<market>");
      }
    }
    return known.orElse(ZoneOffset.UTC);
  }

  /**
   * Corrects a fixed offset where the rows show the market's daylight saving, since people write
   * CST for the prevailing time.
   */
  ZoneId correctedByRows(ZoneId stated, WallClock wall, IntUnaryOperator copies) {
    if (!(stated.normalized() instanceof ZoneOffset fixed) || hasOffsets()) {
      return stated;
    }
    Optional<DaylightSavingCheck.Sign> sign =
        Stream.concat(Stream.ofNullable(clock.usual()), NamedZone.prevailing(fixed).stream())
            .flatMap(other -> DaylightSavingCheck.find(other, wall, labels.size(), copies).stream())
            .findFirst();
    if (sign.isEmpty()) {
      return fixed;
    }
    String shown =
        String.format(
            "the rows show daylight saving (%s), but the time zone is %s all year",
            sign.get().evidence(), NamedZone.name(fixed));
    if (clock.given() != null && !clock.isOfPrices()) {
      warn.accept(Warning.of("%s (ingest.time-zone).", shown));
      return fixed;
    }
    if (clock.given() == null
        && NamedZone.prevailing(fixed).equals(Optional.ofNullable(clock.usual()))) {
      warn.accept(Warning.of("%s. They are read in %s.", shown, sign.get().zone()));
      return sign.get().zone();
    }
    throw time.fault(
            labels.get(0),
            "%s. Name the right zone, such as %s, in the time's header or in %s",
            shown,
            sign.get().zone(),
            clock.source().zoneSetting())
        .advising(clock.source().zoneSetting(), sign.get().zone());
  }

  /** Refuses a second time column unless it is UTC beside local time in this zone. */
  void requireOtherZoneFits(ZoneId zone) {
    Header header = time.header();
    int twin = time.column(TimeColumn.TimeRole.OTHER_ZONE);
    int own = time.column(TimeColumn.TimeRole.DATE);
    TableRow row = header.first(twin).orElse(header.row());
    Optional<ParsedTime> local = header.reader().parseTime(row, own);
    Optional<ParsedTime> other = header.reader().parseTime(row, twin);
    if (local.isPresent() && other.isPresent()) {
      int minute = Math.max(0, local.get().minute());
      int offset =
          zone.getRules()
                  .getOffset(local.get().date(time.dayFirst()).atStartOfDay().plusMinutes(minute))
                  .getTotalSeconds()
              / 60;
      if (Math.floorMod(minute - offset - Math.max(0, other.get().minute()), WallClock.DAY) != 0) {
        throw header
            .reader()
            .fault(
                row,
                twin,
                "this time differs from '%s', and the two are not UTC and the time in %s. Name each one's time zone in its header",
                header.text(own),
                NamedZone.name(zone));
      }
    }
  }

  boolean hasOffsets() {
    return labels.stream().allMatch(label -> label.stamp().hasOffset());
  }

  private static ZoneOffset standard(ZoneId zone) {
    return zone.getRules().getStandardOffset(Instant.parse("2024-01-01T00:00:00Z"));
  }
}
