package io.fairwatt.files.prices;

import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.PriceKind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tells a table's run from its layout, its headers, its name and the settings, which must agree.
 */
record PriceRun(Header header, PriceLayout layout, PriceOptions options) {
  /**
   * The run that something states. Refuses two that disagree, since one would overwrite the other's
   * prices.
   */
  Optional<PriceKind> stated() {
    List<String> notes = header.above().stream().map(TableRow::line).toList();
    Optional<PriceKind> inFile =
        in(List.of(header.text(header.column(layout.price())))).or(() -> in(notes));
    Optional<PriceKind> own = Optional.ofNullable(layout.kind()).or(() -> inFile);
    Optional<PriceKind> given = Optional.ofNullable(options.kind());
    Optional<PriceKind> named = in(header.reader().table().names());
    own.ifPresent(this::requireSettingsAgree);
    // A setting that confirms the table overrules the file's name.
    if (given.isEmpty() || own.isEmpty()) {
      PriceKind taken = own.or(() -> given).orElse(null);
      PriceKind other =
          Stream.of(inFile, named)
              .flatMap(Optional::stream)
              .filter(kind -> taken != null && differ(taken, kind))
              .findFirst()
              .orElse(null);
      if (taken != null && other != null) {
        throw header
            .reader()
            .fault(
                header.row(),
                "the file's name or title says %s, but %s says %s. Mend whichever is wrong",
                other,
                own.isPresent() ? "the table" : "prices.run",
                taken)
            .advising("prices.run", own.isPresent() ? taken : other);
      }
    }
    return own.or(() -> given).or(() -> named);
  }

  void requireSettingsAgree(PriceKind own) {
    PriceKind given = options.kind();
    if (given != null && differ(own, given)) {
      throw header
          .reader()
          .fault(
              header.row(),
              "the table holds %s prices (layout %s), but prices.run is %s",
              own,
              layout.name(),
              given)
          .advising("prices.run", own);
    }
  }

  /** Whether the first rows have a time off the hour, in a layout where that means real time. */
  boolean showsDispatch() {
    int time = header.column(layout.timing().columns().getOrDefault(Field.TIMESTAMP, ""));
    return layout.timing().dispatchMinutes() > 0 && hasTimeOffGrid(time, 60);
  }

  /** Whether the first rows' times fit a day-ahead auction. Only Europe's sell quarter-hours. */
  boolean mayBeDayAhead(Market market) {
    int shortestMinutes = market.zone().getId().matches("(America|Australia)/.*") ? 60 : 15;
    return header.fields(Map.of()).getOrDefault(Field.TIMESTAMP, List.of()).stream()
        .limit(1)
        .noneMatch(time -> hasTimeOffGrid(time, shortestMinutes));
  }

  private boolean hasTimeOffGrid(int column, int gridMinutes) {
    return header.sample().stream()
        .flatMap(row -> header.reader().parseTime(row, column).stream())
        .anyMatch(stamp -> stamp.hasTime() && stamp.minute() % gridMinutes != 0);
  }

  static Optional<PriceKind> in(List<String> texts) {
    return texts.stream()
        .flatMap(text -> Field.auctionIn(text).stream())
        .map(PriceKind::of)
        .findFirst();
  }

  /** Reserves are sold day-ahead too, and a plain table of them may well say so. */
  private static boolean differ(PriceKind one, PriceKind other) {
    return (one == PriceKind.RT) != (other == PriceKind.RT);
  }
}
