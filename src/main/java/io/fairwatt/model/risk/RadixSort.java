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
    double[] from = values.clone();
    if (values.length < DIGITS / 2) {
      Arrays.sort(from);
      return from;
    }
    double[] to = new double[values.length];
    for (int shift = UNSORTED_BITS; shift < Long.SIZE; shift += BITS) {
      scatter(from, to, shift);
      double[] spare = from;
      from = to;
      to = spare;
    }
    for (int start = 0, end = 1; start < from.length; start = end++) {
      long head = key(from[start]) >>> UNSORTED_BITS;
      boolean inOrder = true;
      for (; end < from.length && key(from[end]) >>> UNSORTED_BITS == head; end++) {
        // Prices in cents tie exactly, and those need no sorting.
        inOrder &= Long.compareUnsigned(key(from[end - 1]), key(from[end])) <= 0;
      }
      if (!inOrder) {
        Arrays.sort(from, start, end);
      }
    }
    return from;
  }

  private static void scatter(double[] from, double[] to, int shift) {
    int[] next = new int[DIGITS + 1];
    for (double value : from) {
      next[1 + digit(value, shift)]++;
    }
    for (int digit = 0; digit < DIGITS; digit++) {
      next[digit + 1] += next[digit];
    }
    for (double value : from) {
      to[next[digit(value, shift)]++] = value;
    }
  }

  private static int digit(double value, int shift) {
    return (int) (key(value) >>> shift) & (DIGITS - 1);
  }

  /** Bits whose unsigned order is that of the doubles. */
  private static long key(double value) {
    long bits = Double.doubleToLongBits(value);
    return bits ^ ((bits >> 63) | Long.MIN_VALUE);
  }
}
