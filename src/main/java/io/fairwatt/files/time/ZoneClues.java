package io.fairwatt.files.time;

import static java.util.stream.Collectors.joining;

import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.NamedZone;
import io.fairwatt.files.table.ParsedTime;
import io.fairwatt.files.table.TableRow;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers what a table says of its time zone: in the time's header, in notes, or in a column. */
final class ZoneClues {
  private static final Pattern LABEL =
      Pattern.compile("(?i)^\\W*(time ?zone|tz)\\b\\W*?(?=[-+(\\w])(.+)");

  /** A note on the peak rule, or on when the file was made, says nothing of the rows. */
  private static final Pattern OTHER_TIME =
      Pattern.compile(
          "(?i)peak|generated|exported|updated|created|printed|downloaded|retrieved|as of|(?<![-+\\d])\\d+:\\d\\d");

  private static final Pattern OF_TIME =
      Pattern.compile(
          "(?i)\\b(times?|time ?stamps?|hours?|dates?|clock)\\b|\\b(in|are) (?-i:[A-Z]{2,3}[TC])\\b|^\\W*(?-i:[A-Z]{2,3}[TC])[-+\\d:]*\\W*$");

  /** A zone word such as Central or CT counts in a note only where it cannot be a place. */
  private static final Pattern ZONE_WORDS =
      Pattern.compile(
          "(?i)utc|gmt|\\w/\\w|(?-i:\\b[A-Z]{1,3}T\\b)|(eastern|central|mountain|pacific|european) (standard|prevailing|daylight|time)|\\b(in|are) (eastern|central|mountain|pacific)\\W*$");

  private static final Pattern ABBREVIATION =
      Pattern.compile(
          "[(\\[]((?!DST|LT|LMT|START|LAST)[A-Z]{2,4}T|MS[KD]|(?!(?i:local|market|date|start|end|standard|prevailing|clock))\\w+ [Tt]ime)[)\\]]");

  private final Header header;
  private final List<Integer> timeColumns;
  private final List<String> footnotes = new ArrayList<>();
  private @Nullable ZoneId ofColumn;

  ZoneClues(Header header, List<Integer> timeColumns) {
    this.header = header;
    this.timeColumns = timeColumns;
  }

  /** The zone that a column's header names, or a note on that column. */
  static Optional<ZoneId> of(Header header, int column) {
    return NamedZone.in(header.text(column)).or(() -> header.noteOn(column).flatMap(NamedZone::in));
  }

  /** Keeps a line below the header that may be a note. */
  void footnote(TableRow row) {
    if (row.filled() <= 2 && footnotes.size() < 100) {
      footnotes.add(row.line());
    }
  }

  /**
   * A cell's offset from UTC, or {@link ParsedTime#NONE} where it names a region, which then
   * applies to all rows.
   */
  int offsetIn(TableRow row, int column) {
    String text = row.text(column);
    Optional<Integer> offset =
        text.equalsIgnoreCase("cet")
            ? Optional.empty()
            : NamedZone.offsetMinutes(text.replaceFirst("^0$", "Z"));
    if (offset.isEmpty() && !text.isEmpty() && !text.equalsIgnoreCase("local")) {
      ZoneId zone =
          NamedZone.in(text)
              .orElseThrow(() -> header.reader().isNot(row, column, "a known time zone"));
      if (ofColumn != null && !ofColumn.equals(zone)) {
        throw header
            .reader()
            .fault(
                row,
                column,
                "earlier rows are in %s. Keep one zone in a table, or give offsets",
                ofColumn);
      }
      ofColumn = zone;
    }
    return offset.orElse(ParsedTime.NONE);
  }

  /**
   * The zone that the table names. Refuses an unknown one, unless the settings override it anyway.
   */
  Optional<ZoneId> zone(boolean overridden) {
    Optional<ZoneId> own =
        timeColumns.stream().flatMap(column -> of(header, column).stream()).findFirst();
    if (own.isPresent() || ofColumn != null) {
      return own.or(() -> Optional.ofNullable(ofColumn));
    }
    Set<ZoneId> noted = new LinkedHashSet<>();
    for (int column : timeColumns) {
      Matcher unknown = ABBREVIATION.matcher(header.text(column));
      refuseIf(unknown.find() && !overridden, () -> unknown.group(1));
    }
    for (String note :
        Stream.concat(header.notes(timeColumns.get(0)).stream(), footnotes.stream()).toList()) {
      Matcher label = LABEL.matcher(note);
      if (label.find()) {
        Optional<ZoneId> zone = NamedZone.in(label.group(2));
        zone.ifPresent(noted::add);
        refuseIf(
            zone.isEmpty()
                && !overridden
                && !label.group(2).matches("(?i)(local|market|prevailing)( time)?"),
            () -> label.group(2));
      } else if (OF_TIME.matcher(note).find()
          && ZONE_WORDS.matcher(note).find()
          && !OTHER_TIME.matcher(note).find()) {
        NamedZone.in(note).ifPresent(noted::add);
      }
    }
    refuseIf(
        noted.size() > 1 && !overridden,
        () -> noted.stream().map(NamedZone::name).collect(joining(" and ")));
    return noted.stream().findFirst();
  }

  private void refuseIf(boolean unclear, Supplier<String> zone) {
    if (unclear) {
      throw header
          .reader()
          .fault(
              header.row(),
              "the table gives its time zone as '%s', which is not one known zone. Write it as America/Chicago or UTC-6, or set ingest.time-zone",
              zone.get());
    }
  }
}
