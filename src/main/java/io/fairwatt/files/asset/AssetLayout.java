package io.fairwatt.files.asset;

import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.IgnoredColumnCheck;
import io.fairwatt.files.table.ReadOptions.DateOrder;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.files.time.TimeColumn;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Technology;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table of histories or forwards hold which field.
 *
 * @param time null for a table of forwards alone
 * @param forwards null for a history alone
 * @param columns the columns of the history's values, and those that identify the asset
 */
record AssetLayout(
    Header header,
    @Nullable TimeColumn time,
    @Nullable ForwardColumns forwards,
    Map<Field, Integer> columns,
    PlaceColumns places,
    FactColumns facts,
    HeaderLabels labels) {

  AssetLayout {
    // An EnumMap, because the columns are looked up several times a row.
    Map<Field, Integer> byField = new EnumMap<>(Field.class);
    byField.putAll(columns);
    columns = byField;
  }

  /**
   * Finds the header row, and leaves the reader on the row after it.
   *
   * @param userHeaders the headers that the settings give for some fields
   * @param technology of the table's asset, if it is known
   */
  static Optional<AssetLayout> find(
      TableReader reader, Map<Field, String> userHeaders, @Nullable Technology technology) {
    return Header.find(reader, header -> fits(header, fields(header, userHeaders, technology)))
        .map(header -> of(header, userHeaders, fields(header, userHeaders, technology)));
  }

  boolean has(Field field) {
    return columns.containsKey(field);
  }

  /** The column of a field, or -1 if the table lacks it. */
  int column(Field field) {
    return columns.getOrDefault(field, -1);
  }

  /**
   * Whether a row is labelled as a total. In the asset's column only the bare word counts, since a
   * name may contain it.
   */
  boolean isTotal(TableRow row) {
    return IntStream.range(0, row.width())
        .anyMatch(
            column ->
                column == column(Field.ASSET)
                    ? Headers.isBareTotal(row.text(column))
                    : Headers.isTotal(row.text(column)));
  }

  /**
   * The headers of the columns that are not read. Refuses a column that could change what the
   * others mean.
   */
  List<String> ignoredHeaders() {
    return IgnoredColumnCheck.check(header, read());
  }

  /** The columns that are read. */
  Set<Integer> read() {
    Set<Integer> read = new HashSet<>(columns.values());
    read.addAll(header.unitColumns());
    read.addAll(List.of(places.hub(), places.node()));
    read.addAll(facts.columns());
    if (time != null) {
      IntStream.concat(Arrays.stream(time.columns()), Arrays.stream(time.hourColumns()))
          .forEach(read::add);
    }
    if (forwards != null) {
      forwards.all().forEach(read::add);
    }
    return read;
  }

  private static Map<Field, List<Integer>> fields(
      Header header, Map<Field, String> userHeaders, @Nullable Technology technology) {
    Map<Field, List<Integer>> found = PlaceColumns.fields(header, userHeaders);
    if (!userHeaders.containsKey(Field.GEN)) {
      found.put(
          Field.GEN,
          GenerationColumn.candidates(
              header, found.getOrDefault(Field.GEN, List.of()), technology));
      found.values().removeIf(List::isEmpty);
    }
    return found;
  }

  private static boolean fits(Header header, Map<Field, List<Integer>> found) {
    return hasHistory(header, found) || ForwardColumns.fits(header, found, false);
  }

  /** Whether the table has hourly history. An exchange's trade date and volume are not history. */
  private static boolean hasHistory(Header header, Map<Field, List<Integer>> found) {

    boolean traded =
        header.has("volume")
            && !header.has("he|hour|time|timestamp")
            && ForwardColumns.fits(header, found, false);
    return TimeColumn.fits(found)
        && !traded
        && (Arrays.stream(Quantity.values()).map(Field::of).anyMatch(found::containsKey)
            || TimeColumn.findHourColumns(header).length > 0);
  }

  private static AssetLayout of(
      Header header, Map<Field, String> userHeaders, Map<Field, List<Integer>> found) {
    boolean history = hasHistory(header, found);
    TimeColumn time = history ? TimeColumn.of(header, userHeaders, DateOrder.AUTO) : null;
    Map<Field, Integer> columns = new EnumMap<>(Field.class);
    for (Field field : EnumSet.range(history ? Field.GEN : Field.ASSET, Field.CAPACITY_MW)) {
      only(header, field, found.getOrDefault(field, List.of()))
          .ifPresent(column -> columns.put(field, column));
    }
    if (history) {
      peakFlags(header, found).ifPresent(column -> columns.put(Field.PERIOD, column));
    }
    Set<Integer> taken = new HashSet<>(columns.values());
    Arrays.stream(time == null ? new int[0] : time.columns()).forEach(taken::add);
    boolean forwards = ForwardColumns.fits(header, found, history);
    if (!forwards
        && (found.containsKey(Field.FORWARD_OFFPEAK) || found.containsKey(Field.FORWARD_MONTH))) {
      throw header
          .reader()
          .fault(
              header.row(),
              "forwards need both a Peak and an Off Peak column, or a Baseload column");
    }
    Stream.of(Field.FORWARD_MONTH, Field.AS_OF)
        .forEach(field -> only(header, field, found.getOrDefault(field, List.of())));

    return new AssetLayout(
        header,
        time,
        forwards ? ForwardColumns.of(header, found, taken, history).orElse(null) : null,
        columns,
        PlaceColumns.of(header, history),
        history
            ? FactColumns.ofHistory(
                header,
                columns.getOrDefault(Field.ASSET, -1),
                columns.containsKey(Field.RT_BUSBAR) || columns.containsKey(Field.DA_BUSBAR))
            : FactColumns.none(header),
        new HeaderLabels(header, history));
  }

  private static Optional<Integer> only(Header header, Field field, List<Integer> columns) {
    if (columns.size() > 1) {
      String key = field.label().replace('_', '-');
      throw header
          .reader()
          .fault(
              header.row(),
              columns.get(1),
              "this column and '%s' both look like %s. Remove one, or name the right one in ingest.columns.%s",
              header.text(columns.get(0)),
              field.label(),
              key)
          .advising(
              "ingest.columns." + key,
              columns.stream()
                  .map(header::text)
                  .filter(text -> header.columns(text).size() <= 1)
                  .toArray());
    }
    return columns.stream().findFirst();
  }

  /**
   * The column of peak flags. Its cells decide, because "Peak" also heads forwards and "Period" may
   * head anything.
   */
  private static Optional<Integer> peakFlags(Header header, Map<Field, List<Integer>> found) {
    List<Integer> headed = found.getOrDefault(Field.PERIOD, List.of());
    return Stream.concat(
            headed.stream(), found.getOrDefault(Field.FORWARD_PEAK, List.of()).stream())
        .filter(column -> ForwardColumns.holdsFlags(header, column))
        .findFirst()
        .or(
            () ->
                headed.stream()
                    .filter(column -> !header.text(column).matches("(?i)period|block"))
                    .findFirst());
  }
}
