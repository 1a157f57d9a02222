package io.fairwatt.model.risk;

import java.util.Arrays;

/**
 * Sorts doubles in the JDK's order, several times as fast, as the benchmark {@code sort} shows. A
 * valuation sorts 200 series for each asset.
 */
final class RadixSort {
  private static final int BITS = 11;
  private static final int DIGITS = 1 << BITS;
  private static final int PASSES = 3;

  /**
   * The low bits that the radix passes skip. Sign, exponent and 21 bits of the fraction leave few
   * ties, which the JDK sorts.
   */
  private static final int UNSORTED_BITS = Long.SIZE - PASSES * BITS;

  private RadixSort() {}

  static double[] sorted(double[] values) {
    if (values.length < DIGITS / 2) {
      double[] few = values.clone();
      Arrays.sort(few);
      return few;
    }
    long[] from = new long[values.length];
    int[][] counts = new int[PASSES][DIGITS];
    for (int i = 0; i < from.length; i++) {
      from[i] = flipped(Double.doubleToLongBits(values[i]));
      for (int pass = 0; pass < PASSES; pass++) {
        counts[pass][digit(from[i], pass)]++;
      }
    }
    long[] to = new long[values.length];
    for (int pass = 0; pass < PASSES; pass++) {
      scatter(from, to, pass, counts[pass]);
      long[] spare = from;
      from = to;
      to = spare;
    }
    sortTies(from);
    double[] sorted = new double[from.length];
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = Double.longBitsToDouble(flipped(from[i]));
    }
    return sorted;
  }

  /** Prices in cents tie exactly, and those need no sorting. */
  private static void sortTies(long[] keys) {
    for (int i = 1; i < keys.length; i++) {
      if (keys[i - 1] > keys[i]) {
        long head = keys[i] >> UNSORTED_BITS;
        int start = i;
        while (start > 0 && keys[start - 1] >> UNSORTED_BITS == head) {
          start--;
        }
        while (i + 1 < keys.length && keys[i + 1] >> UNSORTED_BITS == head) {
          i++;
        }
        Arrays.sort(keys, start, i + 1);
      }
    }
  }

  private static void scatter(long[] from, long[] to, int pass, int[] counts) {
    int[] next = new int[DIGITS];
    for (int digit = 1; digit < DIGITS; digit++) {
      next[digit] = next[digit - 1] + counts[digit - 1];
    }
    for (long key : from) {
      to[next[digit(key, pass)]++] = key;
    }
  }

  private static int digit(long key, int pass) {
    return (int) ((key ^ Long.MIN_VALUE) >>> (UNSORTED_BITS + pass * BITS)) & (DIGITS - 1);
  }

  /** Turns a double's bits into a number with the doubles' order, and back again. */
  private static long flipped(long bits) {
    return bits ^ ((bits >> 63) >>> 1);
  }
}
