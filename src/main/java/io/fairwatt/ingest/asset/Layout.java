package io.fairwatt.ingest.asset;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.fairwatt.ingest.table.Headers;
import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.ingest.table.TableRow;
import io.fairwatt.model.market.Quantity;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a table keeps each field.
 *
 * @param words each column's header words, with those of a units row below it
 * @param labels what rows such as "Market, ERCOT" above the header say
 * @param zone the time zone that the time's header, or else a note above it, names
 */
record Layout(
    TableRow header,
    Map<Field, Integer> columns,
    List<List<String>> words,
    Map<Field, String> labels,
    List<String> ignored,
    Optional<ZoneId> zone) {
  private static final Set<Field> LABELS =
      EnumSet.of(Field.ASSET, Field.MARKET, Field.TECHNOLOGY, Field.CAPACITY_MW, Field.AS_OF);
  private static final Pattern UNIT =
      Pattern.compile("(?i)[(\\[]?((\\$|usd|¢|c|cents?) ?(/|per) ?)?[kmg]wh?[)\\]]?");

  private static final Pattern ZONE_NOTE = Pattern.compile("(?i)^time ?zone\\b");

  /** Finds the header, and leaves the reader below it. */
  static Optional<Layout> find(TableReader reader, Map<Field, String> mapped) {
    Map<Field, String> labels = new EnumMap<>(Field.class);
    for (int i = 0; i < reader.head().size(); i++) {
      TableRow row = reader.head().get(i);
      Map<Field, List<Integer>> found = fields(row, mapped);
      boolean history =
          Arrays.stream(Quantity.values())
                  .anyMatch(quantity -> found.containsKey(Field.of(quantity)))
              && Stream.of(Field.DATE, Field.TIMESTAMP, Field.HOUR).anyMatch(found::containsKey);
      boolean forwards =
          (found.containsKey(Field.FORWARD_PEAK) && found.containsKey(Field.FORWARD_OFFPEAK))
              || (!history
                  && found.containsKey(Field.FORWARD_PRICE)
                  && found.containsKey(Field.PERIOD));
      if (history || forwards) {
        List<TableRow> below = reader.head().subList(i + 1, reader.head().size());
        TableRow units =
            !below.isEmpty() && isUnits(reader, below.get(0))
                ? below.get(0)
                : new TableRow(0, new Object[0]);
        List<List<String>> words =
            IntStream.range(0, row.width())
                .mapToObj(column -> Headers.words(row.text(column) + " " + units.text(column)))
                .toList();
        reader.startBelow(row);
        Map<Field, Integer> columns =
            new ColumnChoice(
                    reader,
                    row,
                    below.subList(units.width() == 0 ? 0 : 1, below.size()),
                    found,
                    mapped)
                .choose(history, forwards);
        Set<Integer> known = found.values().stream().flatMap(List::stream).collect(toSet());
        List<String> ignored =
            IntStream.range(0, row.width())
                .filter(column -> !known.contains(column) && !columns.containsValue(column))
                .mapToObj(row::text)
                .filter(text -> !text.isEmpty())
                .toList();
        Optional<ZoneId> zone =
            Stream.concat(
                    Stream.of(Field.HOUR, Field.DATE)
                        .filter(columns::containsKey)
                        .map(columns::get)
                        .map(column -> row.text(column) + " " + units.text(column)),
                    reader.head().subList(0, i).stream()
                        .map(Layout::line)
                        .filter(ZONE_NOTE.asPredicate()))
                .flatMap(text -> NamedZone.in(text).stream())
                .findFirst();
        return Optional.of(new Layout(row, columns, words, labels, ignored, zone));
      }
      label(row, labels);
    }
    return Optional.empty();
  }

  boolean has(Field field) {
    return columns.containsKey(field);
  }

  /** -1 for a field that the table lacks. */
  int column(Field field) {
    return columns.getOrDefault(field, -1);
  }

  boolean hasHistory() {
    return has(Field.DATE);
  }

  /** The first word of a field's header that matches. */
  Optional<String> word(Field field, String pattern) {
    return has(field) && column(field) < words.size()
        ? words.get(column(field)).stream().filter(word -> word.matches(pattern)).findFirst()
        : Optional.empty();
  }

  /** What turns a price column into $/MWh. */
  double priceFactor(Field field) {
    return word(field, "kwh").isEmpty() ? 1 : word(field, "¢|c|ct|cents?").isPresent() ? 10 : 1000;
  }

  private static Map<Field, List<Integer>> fields(TableRow row, Map<Field, String> mapped) {
    Map<Field, List<Integer>> found = new EnumMap<>(Field.class);
    for (int column = 0; column < row.width(); column++) {
      if (row.cell(column) instanceof String text) {
        Optional<Field> own =
            mapped.entrySet().stream()
                .filter(entry -> Headers.words(entry.getValue()).equals(Headers.words(text)))
                .map(Map.Entry::getKey)
                .findFirst();
        Optional<Field> field = own.or(() -> Field.named(text));
        if (field.isPresent()) {
          List<Integer> columns = found.computeIfAbsent(field.get(), unused -> new ArrayList<>());
          columns.add(own.isPresent() ? 0 : columns.size(), column);
        }
      }
    }
    found.forEach(
        (field, columns) -> {
          if (mapped.containsKey(field)
              && Headers.words(mapped.get(field)).equals(Headers.words(row.text(columns.get(0))))) {
            columns.subList(1, columns.size()).clear();
          }
        });
    return found;
  }

  private static boolean isUnits(TableReader reader, TableRow row) {
    return reader.isAside(row)
        && IntStream.range(0, row.width())
            .anyMatch(column -> UNIT.matcher(row.text(column)).matches());
  }

  private static String line(TableRow row) {
    return IntStream.range(0, row.width()).mapToObj(row::text).collect(joining(" ")).strip();
  }

  private static void label(TableRow row, Map<Field, String> labels) {
    List<String> texts =
        IntStream.range(0, row.width())
            .mapToObj(row::text)
            .filter(text -> !text.isEmpty())
            .toList();
    // "Market: ERCOT" in one cell says the same as in two.
    List<String> pair = texts.size() == 1 ? List.of(texts.get(0).split(": +", 2)) : texts;
    if (pair.size() == 2) {
      Field.named(pair.get(0))
          .filter(LABELS::contains)
          .ifPresent(field -> labels.put(field, pair.get(1)));
    }
  }
}
