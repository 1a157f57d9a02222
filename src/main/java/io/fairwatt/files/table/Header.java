package io.fairwatt.files.table;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.fairwatt.model.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table's header, over one row or two: the one place where a column is found by its name. */
public final class Header {
  private static final Pattern UNIT_ALONE = Pattern.compile("\\[.*]|\\(.*\\)|[kM]?Wh?");

  private final TableReader reader;
  private final TableRow row;
  private final int position;
  private final List<String> texts = new ArrayList<>();
  private final List<String> keys;
  private final List<String> names;
  private int firstBelow;
  private @Nullable List<Integer> unitColumns;

  private Header(TableReader reader, int position, TableRow row, boolean aboveNumbers) {
    this.reader = reader;
    this.position = position;
    Optional<TableRow> named = aboveNumbers ? namesAboveUnits(row) : Optional.empty();
    this.row = named.orElse(row);
    firstBelow = position + 1;
    texts.addAll(this.row.texts());
    if (named.isPresent()) {
      join(row);
    } else if (aboveNumbers && !sample().isEmpty() && continuesHeader(sample().get(0))) {
      join(sample().get(0));
      firstBelow++;
    }
    keys = texts.stream().map(Headers::key).toList();
    names = texts.stream().map(text -> Headers.name(Headers.outsideBrackets(text))).toList();
  }

  /**
   * Finds the first row that passes a test as the header, and leaves the reader on the row after
   * it.
   */
  public static Optional<Header> find(TableReader reader, Predicate<Header> fits) {
    return find(reader, fits, true);
  }

  /** Finds the first row that has all these columns, in a table of numbers. */
  public static Header require(TableReader reader, String... wanted) {
    return require(reader, true, wanted);
  }

  /**
   * Finds the header in a table of names, where a first row of words is data and not a second
   * header row.
   */
  public static Header requireAboveNames(TableReader reader, String... wanted) {
    return require(reader, false, wanted);
  }

  /** Gives the columns these names, in a table that has a title in place of a header. */
  public Header named(List<String> columns) {
    Header named =
        new Header(reader, position, new TableRow(row.number(), columns.toArray()), false);
    named.start();
    return named;
  }

  private static Optional<Header> find(
      TableReader reader, Predicate<Header> fits, boolean aboveNumbers) {
    Optional<Header> found =
        IntStream.range(0, reader.head().size())
            .mapToObj(
                position -> new Header(reader, position, reader.head().get(position), aboveNumbers))
            .filter(fits)
            .findFirst();
    found.ifPresent(Header::start);
    return found;
  }

  private static Header require(TableReader reader, boolean aboveNumbers, String... wanted) {
    return find(reader, header -> Arrays.stream(wanted).allMatch(header::has), aboveNumbers)
        .orElseThrow(() -> lacking(reader, wanted));
  }

  /** Names what is missing from the row that comes closest to being the header. */
  private static BadInputException lacking(TableReader reader, String... wanted) {
    List<String> missing = List.of(wanted);
    String closest = "";
    for (int position = 0; position < reader.head().size(); position++) {
      Header header = new Header(reader, position, reader.head().get(position), false);
      List<String> absent = Arrays.stream(wanted).filter(name -> !header.has(name)).toList();
      if (absent.size() < missing.size() && !absent.isEmpty()) {
        missing = absent;
        closest = " Row " + header.row.number() + " has the others.";
      }
    }
    return BadInputException.of(
        "%s has no header row with the column%s %s.%s",
        reader.table(),
        missing.size() > 1 ? "s" : "",
        missing.stream().map(name -> name.replaceFirst("\\|.*", "")).collect(joining(", ")),
        closest);
  }

  private void start() {
    reader.startAt(firstBelow, new TableRow(row.number(), texts.toArray()), row);
  }

  public TableReader reader() {
    return reader;
  }

  public TableRow row() {
    return row;
  }

  public int width() {
    return texts.size();
  }

  /** A column's header, with what stands right below it in brackets. Empty for -1. */
  public String text(int column) {
    return column < 0 || column >= width() ? "" : texts.get(column);
  }

  /** The titles, labels and notes above the header. */
  public List<TableRow> above() {
    return reader.head().subList(0, position);
  }

  /**
   * The lines above the header, as notes on a column. Of a row of group titles, only that column's
   * title is given.
   */
  public List<String> notes(int column) {
    return above().stream()
        .map(
            note ->
                isGroups(note) && note.filled() > 1 && note.cell(0) == null
                    ? group(column)
                    : note.line())
        .toList();
  }

  /** What a note says after a column's name, as in "time in UTC" or "electricity: kW". */
  public Optional<String> noteOn(int column) {
    Pattern about =
        Pattern.compile(
            "(?i)(?<!\\w)"
                + Pattern.quote(row.text(column))
                + "\"?(?: +(?:is |are )?in +| *[:=] *)\"?([^\\s,;\"]+(?: (?:standard|prevailing))?)");
    return above().stream()
        .filter(note -> row.cell(column) != null)
        .flatMap(note -> about.matcher(note.line()).results())
        .map(match -> match.group(1))
        .findFirst();
  }

  /** The columns whose cells are units. */
  public List<Integer> unitColumns() {
    if (unitColumns == null) {
      unitColumns = UnitText.columns(this);
    }
    return unitColumns;
  }

  /** The first few hundred rows below the header. */
  public List<TableRow> sample() {
    return reader.head().subList(firstBelow, reader.head().size());
  }

  /** The first row that has something in a column. */
  public Optional<TableRow> first(int column) {
    return sample().stream().filter(below -> !reader.isMissing(below, column)).findFirst();
  }

  /** Whether a word of a column's header matches a pattern. */
  public boolean says(int column, String pattern) {
    return Headers.words(text(column)).stream().anyMatch(word -> word.matches(pattern));
  }

  public boolean has(String wanted) {
    return !columns(wanted).isEmpty();
  }

  /** The column of the first name in a list such as {@code price|lmp} that is there, or -1. */
  public int column(String wanted) {
    List<Integer> columns = columns(wanted);
    if (columns.size() > 1) {
      throw reader.fault(
          row,
          "the header has '%s' more than once. Remove one, or give what stands side by side rows of its own",
          Headers.outsideBrackets(text(columns.get(0))));
    }
    return columns.isEmpty() ? -1 : columns.get(0);
  }

  /**
   * The columns that may hold each field.
   *
   * @param userHeaders the headers that the settings give for some fields, which replace all other
   *     candidates
   */
  public Map<Field, List<Integer>> fields(Map<Field, String> userHeaders) {
    Map<Field, List<Integer>> found = new EnumMap<>(Field.class);
    userHeaders.forEach((field, text) -> found.put(field, new ArrayList<>(headed(text))));
    found.values().removeIf(List::isEmpty);
    Map<Field, List<Integer>> given = Map.copyOf(found);
    for (int column = 0; column < width(); column++) {
      Field field = field(column).orElse(null);
      if (field != null && !given.containsKey(field) && !given.containsValue(List.of(column))) {
        found.computeIfAbsent(field, unused -> new ArrayList<>()).add(column);
      }
    }
    Set<Field> named = Set.copyOf(found.keySet());
    for (int column = 0; column < width(); column++) {
      Field field = Field.hintedAt(text(column)).orElse(null);
      if (field != null && !named.contains(field) && !given.containsValue(List.of(column))) {
        found.computeIfAbsent(field, unused -> new ArrayList<>()).add(column);
      }
    }
    // A data frame's index is saved without a header.
    if (!named.contains(Field.DATE)
        && !named.contains(Field.TIMESTAMP)
        && width() > 1
        && keys.get(0).matches("|unnamed0|index")
        && first(0).flatMap(below -> reader.parseTime(below, 0)).isPresent()) {
      found.put(Field.TIMESTAMP, new ArrayList<>(List.of(0)));
    }
    if (Stream.of(Field.TIMESTAMP, Field.HOUR, Field.INTERVAL).noneMatch(found::containsKey)
        && !given.containsKey(Field.DATE)) {
      List<Integer> stamps = StampColumns.find(this, found.getOrDefault(Field.DATE, List.of()));
      if (!stamps.isEmpty()) {
        found.put(Field.TIMESTAMP, new ArrayList<>(stamps));
      }
    }
    return found;
  }

  /** The columns that the user means by a header: with its brackets, or else without them. */
  List<Integer> headed(String text) {
    String wanted = String.join("", Headers.words(text));
    return Stream.<IntFunction<String>>of(
            row::text, this::text, column -> Headers.outsideBrackets(text(column)))
        .map(
            name ->
                IntStream.range(0, width())
                    .filter(
                        column -> String.join("", Headers.words(name.apply(column))).equals(wanted))
                    .boxed()
                    .toList())
        .filter(columns -> !columns.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** What a column holds by its header, and by a title such as "Day-Ahead" that spans it. */
  public Optional<Field> field(int column) {
    return Field.named(text(column), group(column));
  }

  /** Every column that has the first name present of a list such as {@code price|lmp}. */
  public List<Integer> columns(String wanted) {
    for (String name : wanted.split("\\|", -1)) {
      String key = Headers.key(name);
      List<String> among = keys.contains(key) ? keys : names;
      if (!key.isEmpty() && among.contains(key)) {
        List<Integer> all =
            IntStream.range(0, width()).filter(i -> among.get(i).equals(key)).boxed().toList();
        // Brackets choose among namesakes, as in "Time (UTC)" beside "Time (local)".
        return all.size() > 1 && name.matches(".*[(\\[].*") && !headed(name).isEmpty()
            ? headed(name)
            : all;
      }
    }
    return List.of();
  }

  /**
   * The group title above a column. A merged cell spans the columns on its right, up to an empty
   * header.
   */
  private String group(int column) {
    if (position == 0 || !isGroups(reader.head().get(position - 1))) {
      return "";
    }
    TableRow groups = reader.head().get(position - 1);
    int left = column;
    while (left > 0 && groups.cell(left) == null && !text(left - 1).isEmpty()) {
      left--;
    }
    return groups.text(left);
  }

  /** The names of a row of units, where rows that say one thing of every column stand between. */
  private Optional<TableRow> namesAboveUnits(TableRow units) {
    int[] columns =
        IntStream.range(0, position < 2 ? 0 : units.width())
            .filter(column -> UNIT_ALONE.matcher(units.text(column)).matches())
            .toArray();
    for (int up = 1;
        up <= Math.min(position, 4) && columns.length >= Math.max(2, units.filled() - 2);
        up++) {
      TableRow above = reader.head().get(position - up);
      Set<String> said = Arrays.stream(columns).mapToObj(above::text).collect(toSet());
      if (said.size() > 1 || said.contains("")) {
        return up == 1 || said.contains("") ? Optional.empty() : Optional.of(above);
      }
    }
    return Optional.empty();
  }

  private boolean isGroups(TableRow above) {
    return above.number() == row.number() - 1;
  }

  /**
   * Whether the next row is a second header row: short words only, and neither a section's title
   * nor a header by itself.
   */
  private boolean continuesHeader(TableRow below) {
    return row.filled() > 1
        && below.filled() > (below.cell(0) == null ? 0 : 1)
        && !Arrays.equals(below.cells(), row.cells())
        && IntStream.range(0, below.width())
            .noneMatch(
                column ->
                    reader.isNumber(below, column) || reader.parseTime(below, column).isPresent())
        && below.texts().stream().allMatch(text -> text.length() < 24)
        && !isHeaderItself(below);
  }

  /**
   * Whether the next row is the real header, so that this one holds labels or groups. A few type
   * names, such as Date, are not enough.
   */
  private boolean isHeaderItself(TableRow below) {
    return names(below) > Math.max(names(row), 1) || (row.cell(0) == null && names(row) == 0);
  }

  private static long names(TableRow cells) {
    return cells.texts().stream()
        .filter(text -> !UnitText.isUnit(text) && Field.named(text).isPresent())
        .count();
  }

  /**
   * Joins a second header row to the first. A merged cell spans the cells below it and on its
   * right.
   */
  private void join(TableRow below) {
    String spanning = "";
    for (int column = 0; column < Math.max(row.width(), below.width()); column++) {
      String lower = below.text(column);
      spanning = lower.isEmpty() ? "" : row.cell(column) == null ? spanning : row.text(column);
      String text =
          lower.isEmpty()
              ? row.text(column)
              : spanning.isEmpty()
                  ? lower
                  : spanning + " (" + lower.replaceAll("[()\\[\\]]", " ").strip() + ")";
      if (column < texts.size()) {
        texts.set(column, text);
      } else {
        texts.add(text);
      }
    }
  }
}
