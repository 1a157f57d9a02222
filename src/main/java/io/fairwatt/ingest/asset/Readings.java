package io.fairwatt.ingest.asset;

import io.fairwatt.ingest.table.Stamp;
import io.fairwatt.model.market.Quantity;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One asset's history rows as written, in blocks of primitives that never need copying. */
final class Readings {
  static final int BARE = 1;
  static final int REPEATED = 2;
  static final int SAYS_ENDING = 4;
  static final int PEAK = 8;
  static final int OFFPEAK = 16;

  private static final int BLOCK = 1024;
  private static final int INTS = 5;

  private final List<int[]> ints = new ArrayList<>();
  private final List<double[]> values = new ArrayList<>();
  private int size;

  /** Adds a row. The label is the time of day in minutes, however the table gave it. */
  void add(
      int rowNumber,
      Stamp stamp,
      float labelMinutes,
      int flags,
      int interval,
      double[] quantities) {
    if (size % BLOCK == 0) {
      ints.add(new int[BLOCK * INTS]);
      values.add(new double[BLOCK * Quantity.COUNT]);
    }
    int[] block = ints.get(size / BLOCK);
    int at = size % BLOCK * INTS;
    block[at] = rowNumber;
    block[at + 1] =
        (stamp.year() << 16)
            | (stamp.month() << 9)
            | (stamp.day() << 1)
            | (stamp.ambiguous() ? 1 : 0);
    block[at + 2] = stamp.offsetMinutes();
    block[at + 3] = Float.floatToIntBits(labelMinutes);
    block[at + 4] = (interval << 8) | flags;
    System.arraycopy(
        quantities, 0, values.get(size / BLOCK), size % BLOCK * Quantity.COUNT, Quantity.COUNT);
    size++;
  }

  int size() {
    return size;
  }

  int rowNumber(int i) {
    return get(i, 0);
  }

  LocalDate date(int i, boolean dayFirst) {
    int packed = get(i, 1);
    return new Stamp(
            packed >> 16, (packed >> 9) & 127, (packed >> 1) & 255, (packed & 1) == 1, 0, 0)
        .date(dayFirst);
  }

  int offsetMinutes(int i) {
    return get(i, 2);
  }

  float labelMinutes(int i) {
    return Float.intBitsToFloat(get(i, 3));
  }

  boolean is(int i, int flag) {
    return (get(i, 4) & flag) != 0;
  }

  /** From 1 within the hour, or 0 where the table has no such column. */
  int interval(int i) {
    return get(i, 4) >> 8;
  }

  double value(int i, int quantity) {
    return values.get(i / BLOCK)[i % BLOCK * Quantity.COUNT + quantity];
  }

  boolean sameValues(int i, int j) {
    for (int q = 0; q < Quantity.COUNT; q++) {
      if (Double.compare(value(i, q), value(j, q)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether a row is a placeholder, with nothing but blanks and zeros. */
  boolean isEmpty(int i) {
    return IntStream.range(0, Quantity.COUNT).noneMatch(q -> Math.abs(value(i, q)) > 0);
  }

  private int get(int i, int slot) {
    return ints.get(i / BLOCK)[i % BLOCK * INTS + slot];
  }
}
