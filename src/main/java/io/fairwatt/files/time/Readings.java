package io.fairwatt.files.time;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.IgnoredColumnCheck;
import io.fairwatt.files.table.NumberColumn;
import io.fairwatt.files.table.ReadOptions.DateOrder;
import io.fairwatt.files.table.SeriesColumns;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of numbers under their times as written, to be turned into hours. */
public final class Readings {
  /** Rows of a block, so that a long table never needs copying. */
  private static final int BLOCK = 1024;

  static final String STRADDLES =
      "this row's %d minutes do not fit into the market's hours. In a zone that is half an hour off the market's, rows must be half-hourly or finer";

  private final TimeColumn time;
  private final List<String> names;
  private final List<TimeLabel> labels = new ArrayList<>();
  private final List<double[]> blocks = new ArrayList<>();
  private @Nullable SeriesColumns apart;

  /**
   * Starts an empty table.
   *
   * @param names of each series, for messages
   */
  public Readings(TimeColumn time, List<String> names) {
    this.time = time;
    this.names = names;
  }

  /** Reads all the rows below a header, except totals and footnotes. */
  public static Readings of(Header header, List<NumberColumn> columns) {
    Readings readings = ofAnyYear(header, columns);
    if (readings.time.lacksYear()) {
      throw header.reader().fault(header.row(), "the table has months and days, but no year");
    }
    return readings;
  }

  /** Reads rows as {@link #of} does, but accepts dates without a year, as a typical year has. */
  public static Readings ofAnyYear(Header header, List<NumberColumn> columns) {
    TimeColumn time = TimeColumn.of(header, Map.of(), DateOrder.AUTO);
    TableReader reader = header.reader();

    Readings readings =
        new Readings(time, columns.stream().map(each -> header.text(each.column())).toList());
    Set<Integer> read = Arrays.stream(time.columns()).boxed().collect(toCollection(HashSet::new));
    columns.forEach(column -> read.add(column.column()));
    IgnoredColumnCheck.check(header, read);
    reader.forEach(
        row -> time.read(row, 0) != null || !reader.isTotalOrFootnote(row),
        row ->
            readings.add(
                Optional.ofNullable(time.read(row, 0)).orElseThrow(() -> time.unreadable(row)),
                columns.stream().mapToDouble(column -> column.read(row)).toArray()));
    return readings;
  }

  /** Lets a conflict of two rows name the column that tells them apart. */
  public Readings toldApartBy(SeriesColumns columns) {
    apart = columns;
    return this;
  }

  public void add(TimeLabel label, double[] values) {
    if (size() % BLOCK == 0) {
      blocks.add(new double[BLOCK * width()]);
    }
    System.arraycopy(values, 0, blocks.get(size() / BLOCK), size() % BLOCK * width(), width());
    labels.add(label);
  }

  public int size() {
    return labels.size();
  }

  public double value(int row, int series) {
    return blocks.get(row / BLOCK)[row % BLOCK * width() + series];
  }

  public int rowNumber(int row) {
    return labels.get(row).rowNumber();
  }

  /** Groups the rows by hour. Exact copies are kept once, and rows that disagree are refused. */
  public HourlyReadings hours(Clock clock, Consumer<Warning> warn) {
    Instants instants = new Instants(time, labels, row -> isBlank(row) ? 0 : 1, clock, warn);
    int[] starts = starts(instants);
    warnOfZerosInSkippedHour(instants, clock, warn);
    long[] order =
        IntStream.range(0, size())
            .filter(i -> isReal(instants, i))
            .mapToLong(i -> ((long) starts[i] << 32) | i)
            .sorted()
            .toArray();
    int[] rows = new int[order.length];
    BitSet copied = new BitSet();
    int kept = 0;
    for (long key : order) {
      int i = (int) key;
      if (kept > 0 && starts[rows[kept - 1]] == starts[i]) {
        requireSame(rows[kept - 1], i);
        copied.set(kept - 1);
      } else if (starts[i] % instants.minutes(i) != 0) {
        throw time.fault(labels.get(i), STRADDLES, instants.minutes(i));
      } else if (kept > 0
          && starts[rows[kept - 1]] + instants.minutes(rows[kept - 1]) > starts[i]) {
        throw time.fault(
            labels.get(i),
            "this row's interval overlaps that of row %d",
            rowNumber(rows[kept - 1]));
      } else {
        rows[kept++] = i;
      }
    }
    rows = Arrays.copyOf(rows, kept);
    return new HourlyReadings(
        this,
        rows,
        Arrays.stream(rows).map(i -> starts[i]).toArray(),
        Arrays.stream(rows).map(instants::minutes).toArray(),
        copied);
  }

  private int width() {
    return names.size();
  }

  /**
   * Each row's start. In autumn's repeated hour, a row that differs from the first is the second
   * hour. If all are equal, they alternate.
   */
  private int[] starts(Instants instants) {
    int[] starts = IntStream.range(0, size()).map(instants::start).toArray();
    for (List<Integer> sameLabel :
        IntStream.range(0, size())
            .filter(instants::isAmbiguous)
            .boxed()
            .collect(groupingBy(instants::start))
            .values()) {
      boolean alike = sameLabel.stream().allMatch(i -> same(sameLabel.get(0), i));
      for (int n = 1; n < sameLabel.size(); n++) {
        if (alike ? n % 2 == 1 : !same(sameLabel.get(0), sameLabel.get(n))) {
          starts[sameLabel.get(n)] = instants.startAgain(sameLabel.get(n));
        }
      }
    }
    return starts;
  }

  /**
   * Whether a row's time exists. A row of blanks and zeros may stand for an hour that does not, and
   * any other is an error.
   */
  private boolean isReal(Instants instants, int row) {
    Optional<BadInputException> error = instants.nonexistentTimeError(row);
    if (error.isPresent()
        && IntStream.range(0, width()).anyMatch(q -> Math.abs(value(row, q)) > 0)) {
      throw error.get();
    }
    return error.isEmpty();
  }

  /**
   * Zeros in spring's skipped hour may fill its place, or be a solar meter's night on standard
   * time. Only a repeated hour in autumn shows that it is the first.
   */
  private void warnOfZerosInSkippedHour(Instants instants, Clock clock, Consumer<Warning> warn) {
    IntStream.range(0, size())
        .filter(row -> instants.nonexistentTimeError(row).isPresent() && !isBlank(row))
        .mapToObj(row -> instants.nonexistentTimeError(row).orElseThrow())
        .findFirst()
        .filter(
            error ->
                clock.given() == null && !error.advice().isEmpty() && !instants.repeatsAnHour())
        .ifPresent(
            error ->
                warn.accept(
                    Warning.of(
                        "it has zeros in the hour that the clocks skip in spring, which are left out. If the meter keeps standard time all year, every summer hour is now an hour early: set %s and load it again.",
                        error.advice().get(0))));
  }

  private boolean isBlank(int row) {
    return IntStream.range(0, width()).allMatch(q -> Double.isNaN(value(row, q)));
  }

  private boolean same(int a, int b) {
    return IntStream.range(0, width()).allMatch(q -> Double.compare(value(a, q), value(b, q)) == 0);
  }

  private void requireSame(int first, int second) {
    if (!same(first, second)) {
      BadInputException conflict =
          time.fault(
              labels.get(second),
              "this time conflicts with row %d.%n  %s%n  %s",
              rowNumber(first),
              describe(first),
              describe(second));
      throw apart == null ? conflict : apart.explain(conflict, rowNumber(first), rowNumber(second));
    }
  }

  private String describe(int row) {
    return IntStream.range(0, width())
        .filter(q -> !Double.isNaN(value(row, q)))
        .mapToObj(q -> names.get(q) + " " + value(row, q))
        .collect(joining(", ", "row " + rowNumber(row) + ": ", ""));
  }
}
