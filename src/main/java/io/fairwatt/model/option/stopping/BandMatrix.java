package io.fairwatt.model.option.stopping;

import java.util.Arrays;
import java.util.BitSet;

/** A square matrix that is zero away from its diagonal. */
final class BandMatrix {
  private final int size;
  private final int width;
  private final double[] entries;

  /**
   * @param width the number of diagonals on each side of the main one
   */
  BandMatrix(int size, int width) {
    this.size = size;
    this.width = width;
    entries = new double[size * (2 * width + 1)];
  }

  void add(int row, int column, double value) {
    entries[at(row, column)] += value;
  }

  double diagonal(int row) {
    return entries[at(row, row)];
  }

  /** {@code shift I - this}. */
  BandMatrix subtractedFrom(double shift) {
    BandMatrix result = new BandMatrix(size, width);
    Arrays.setAll(result.entries, i -> -entries[i]);
    for (int row = 0; row < size; row++) {
      result.add(row, row, shift);
    }
    return result;
  }

  double rowTimes(int row, double[] vector) {
    double sum = 0;
    for (int column = Math.max(0, row - width); column <= last(row); column++) {
      sum += entries[at(row, column)] * vector[column];
    }
    return sum;
  }

  /**
   * The LU factors of this matrix with the given rows replaced by those of the identity. A
   * diagonally dominant matrix needs no pivoting.
   */
  BandMatrix factorised(BitSet identityRows) {
    BandMatrix factors = new BandMatrix(size, width);
    double[] lu = factors.entries;
    for (int row = 0; row < size; row++) {
      if (identityRows.get(row)) {
        lu[at(row, row)] = 1;
        continue;
      }
      System.arraycopy(entries, at(row, row - width), lu, at(row, row - width), 2 * width + 1);
      for (int pivot = Math.max(0, row - width); pivot < row; pivot++) {
        double multiple = lu[at(row, pivot)] / lu[at(pivot, pivot)];
        lu[at(row, pivot)] = multiple;
        if (multiple != 0 && !identityRows.get(pivot)) {
          int target = at(row, pivot);
          int source = at(pivot, pivot);
          for (int offset = last(pivot) - pivot; offset > 0; offset--) {
            lu[target + offset] -= multiple * lu[source + offset];
          }
        }
      }
    }
    return factors;
  }

  /** Overwrites a right-hand side with the solution. This matrix must hold LU factors. */
  void solveInPlace(double[] vector) {
    for (int row = 0; row < size; row++) {
      for (int column = Math.max(0, row - width); column < row; column++) {
        vector[row] -= entries[at(row, column)] * vector[column];
      }
    }
    for (int row = size - 1; row >= 0; row--) {
      for (int column = row + 1; column <= last(row); column++) {
        vector[row] -= entries[at(row, column)] * vector[column];
      }
      vector[row] /= diagonal(row);
    }
  }

  private int last(int row) {
    return Math.min(size - 1, row + width);
  }

  private int at(int row, int column) {
    return row * 2 * width + width + column;
  }
}
