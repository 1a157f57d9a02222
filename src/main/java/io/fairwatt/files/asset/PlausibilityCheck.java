package io.fairwatt.files.asset;

import io.fairwatt.files.table.NumberColumn;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.Unit;
import io.fairwatt.files.time.HourlyReadings;
import io.fairwatt.files.time.Readings;
import io.fairwatt.model.Warning;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.Consumer;

/** Refuses readings that are each valid but impossible together, such as a cumulative meter's. */
record PlausibilityCheck(
    TableReader reader, Readings readings, HourlyReadings hourly, Consumer<Warning> warn) {
  /**
   * Loggers' codes for "missing" that could also be real values. They count as codes only far above
   * the other values.
   */
  private static final double[] HIGH_CODES = {
    999,
    999.9,
    999.99,
    9999,
    9999.9,
    9999.99,
    32_767,
    65_535,
    99_999,
    99_999.9,
    999_999,
    9_999_999,
    99_999_999,
    2_147_483_647,
    4_294_967_295d
  };

  private static final double[] PRICE_CODES = {
    -999, 9999, 9999.9, 9999.99, 99_999, 99_999.9, 99_999.99
  };

  void checkGeneration(NumberColumn column, int series) {
    checkCodes(column, series, HIGH_CODES);
    checkRegister(column, hourly.means(series));
    if (column.unit().kind() != Unit.UnitKind.ENERGY || hourly.perHour() == 1) {
      return;
    }
    if (2 * hourly.givenOnce(series) > hourly.size()) {
      throw reader.fault(
          readings.rowNumber(0),
          column.column(),
          "the table has %d rows an hour, but generation in only one of them. Put hourly generation in a table of its own, or head it MW",
          hourly.perHour());
    }
    if (hourly.size() >= 24 && hourly.repeats(series)) {
      warn.accept(
          Warning.of(
              "all the intervals of an hour have the same energy, and are summed. If each repeats the hour's total, head the column MW."));
    }
  }

  void checkPrices(NumberColumn column, int series) {
    checkCodes(column, series, PRICE_CODES);
  }

  private void checkCodes(NumberColumn column, int series, double[] codes) {
    double[] converted = Arrays.stream(codes).map(column.unit()::convert).toArray();
    double largest = 0;
    int coded = -1;
    for (int row = 0; row < readings.size(); row++) {
      double value = readings.value(row, series);
      if (Arrays.binarySearch(converted, value) < 0) {
        largest = Math.abs(value) > largest ? Math.abs(value) : largest;
      } else if (coded < 0 || Math.abs(value) > Math.abs(readings.value(coded, series))) {
        coded = row;
      }
    }
    double value = coded < 0 ? 0 : readings.value(coded, series);
    if (largest > 0 && Math.abs(value) > 3 * largest) {
      throw column.impossibleValue(
          readings.rowNumber(coded),
          BigDecimal.valueOf(codes[Arrays.binarySearch(converted, value)])
              .stripTrailingZeros()
              .toPlainString());
    }
  }

  /** Detects a cumulative meter register, which falls only when it is reset or rolls over. */
  private void checkRegister(NumberColumn column, double[] hours) {
    double[] values = Arrays.stream(hours).filter(value -> !Double.isNaN(value)).toArray();
    int rises = 0;
    int falls = 0;
    int resets = 0;
    double risen = 0;
    for (int i = 1; i < values.length; i++) {
      rises += values[i] > values[i - 1] ? 1 : 0;
      falls += values[i] < values[i - 1] ? 1 : 0;
      resets += values[i] < 0.2 * values[i - 1] ? 1 : 0;
      risen += Math.max(0, values[i] - values[i - 1]);
    }
    boolean rising = values.length >= 6 && 5 * rises >= values.length;
    if (rising
        && 48 * falls <= values.length
        && falls <= 2 * resets + values.length / 500
        && (values.length > 30 || values[0] > 100 * risen / rises)) {
      throw reader.fault(
          readings.rowNumber(0),
          column.column(),
          "the values only rise, as a cumulative meter register does. Give each interval's own energy, which is the difference between two readings");
    }
    if (rising && values.length > 48 && falls == resets && 23 * falls <= values.length) {
      warn.accept(
          Warning.of(
              "generation only rises within each day, as a cumulative daily yield does, but is read as each hour's own."));
    }
  }
}
