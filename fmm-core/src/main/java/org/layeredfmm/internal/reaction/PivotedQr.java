package org.layeredfmm.internal.reaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.layeredfmm.internal.simd.MatrixProduct;

/**
 * A = Q·R + remainder, by Gram–Schmidt steps that each take a large remaining column. The caller
 * decides when the remainder is small enough. Entries must be such that their squares stay in
 * range.
 *
 * <p>A large matrix does not fit the cache. So several steps are worked out on a few of the largest
 * columns, and then taken out of all the others at once.
 */
final class PivotedQr {
  private static final int MOST_STEPS = 8;
  private static final int CANDIDATES = 16;

  /** A candidate must keep this share of the squared norm of the largest column outside. */
  private static final double LEAST_PIVOT = 0.05;

  /** Below this share of the first pivot's squared norm, a candidate is no longer orthogonal. */
  private static final double LEAST_KEPT = 1e-6;

  /** The rows that are updated while they are in cache. */
  private static final int STRIP = 16;

  private final ComplexMatrix remainder;
  private final double[] squares;

  /** Q by columns, and R by rows. Those from {@link #rank} on are worked out but not yet taken. */
  private final List<double[]> left = new ArrayList<>();

  private final List<double[]> right = new ArrayList<>();
  private int rank;

  /** Overwrites the matrix. */
  PivotedQr(ComplexMatrix matrix) {
    remainder = matrix;
    squares = new double[matrix.stride];
    addSquares(0, matrix.rows);
  }

  private void addSquares(int firstRow, int endRow) {
    double[] values = remainder.values;
    for (int row = firstRow; row < endRow; row++) {
      for (int i = 0, at = remainder.at(row, 0); i < squares.length; i++) {
        squares[i] += values[at + i] * values[at + i];
      }
    }
  }

  private double square(int column) {
    return squares[2 * column] + squares[2 * column + 1];
  }

  int rank() {
    return rank;
  }

  /** The remainder's squared Frobenius norm. */
  double squaredRemainder() {
    double sum = 0;
    for (double square : squares) {
      sum += square;
    }
    for (double[] row : right.subList(rank, right.size())) {
      sum += squaredNorm(row);
    }
    return sum;
  }

  /** Takes out one more column, of a remainder that is not zero. */
  void step() {
    if (rank == right.size()) {
      takeOut(nextColumns());
    }
    rank++;
  }

  /** Orthonormal columns that span the largest part of the candidates. */
  private List<double[]> nextColumns() {
    List<Integer> bySize =
        IntStream.range(0, remainder.columns)
            .boxed()
            .sorted(Comparator.comparingDouble(column -> -square(column)))
            .toList();
    List<double[]> candidates = new ArrayList<>();
    bySize.stream().limit(CANDIDATES).forEach(column -> candidates.add(column(column)));
    double outside = bySize.size() > CANDIDATES ? square(bySize.get(CANDIDATES)) : 0;
    double least = Math.max(LEAST_PIVOT * outside, LEAST_KEPT * square(bySize.get(0)));
    List<double[]> taken = new ArrayList<>();
    while (taken.size() < MOST_STEPS && !candidates.isEmpty()) {
      double[] sizes = candidates.stream().mapToDouble(PivotedQr::squaredNorm).toArray();
      int best = 0;
      for (int i = 1; i < sizes.length; i++) {
        best = sizes[i] > sizes[best] ? i : best;
      }
      if (!taken.isEmpty() && !(sizes[best] > least)) {
        break;
      }
      double[] q = candidates.remove(best);
      double scale = 1 / Math.sqrt(sizes[best]);
      for (int at = 0; at < q.length; at++) {
        q[at] *= scale;
      }
      taken.add(q);
      candidates.forEach(other -> orthogonalise(other, q));
    }
    return taken;
  }

  private double[] column(int column) {
    double[] entries = new double[2 * remainder.rows];
    for (int row = 0; row < remainder.rows; row++) {
      entries[2 * row] = remainder.values[remainder.at(row, column)];
      entries[2 * row + 1] = remainder.values[remainder.at(row, column) + 1];
    }
    return entries;
  }

  private static double squaredNorm(double[] vector) {
    double re = 0;
    double im = 0;
    for (int at = 0; at < vector.length; at += 2) {
      re += vector[at] * vector[at];
      im += vector[at + 1] * vector[at + 1];
    }
    return re + im;
  }

  private static void orthogonalise(double[] vector, double[] unit) {
    double re = 0;
    double im = 0;
    for (int at = 0; at < unit.length; at += 2) {
      re += unit[at] * vector[at] + unit[at + 1] * vector[at + 1];
      im += unit[at] * vector[at + 1] - unit[at + 1] * vector[at];
    }
    for (int at = 0; at < unit.length; at += 2) {
      vector[at] -= re * unit[at] - im * unit[at + 1];
      vector[at + 1] -= re * unit[at + 1] + im * unit[at];
    }
  }

  /** R = Qᴴ·remainder, and then remainder −= Q·R, both as real products. */
  private void takeOut(List<double[]> columns) {
    int rows = remainder.rows;
    int stride = remainder.stride;
    int parts = 2 * columns.size();
    double[] planar = new double[parts * rows];
    double[] minusQ = new double[rows * parts];
    for (int part = 0; part < parts; part++) {
      double[] column = columns.get(part / 2);
      for (int row = 0; row < rows; row++) {
        planar[part * rows + row] = column[2 * row + part % 2];
        minusQ[row * parts + part] = -column[2 * row + part % 2];
      }
    }
    double[] values = remainder.values;
    double[] products = new double[parts * stride];
    for (int row = 0; row < rows; row += STRIP) {
      int count = Math.min(STRIP, rows - row);
      MatrixProduct.multiplyAdd(
          parts,
          count,
          stride,
          planar,
          row,
          rows,
          values,
          row * stride,
          stride,
          products,
          0,
          stride);
    }
    for (int first = 0; first < products.length; first += 2 * stride) {
      double[] r = new double[stride];
      for (int at = 0; at < stride; at += 2) {
        r[at] = products[first + at] + products[first + stride + at + 1];
        r[at + 1] = products[first + at + 1] - products[first + stride + at];
      }
      System.arraycopy(r, 0, products, first, stride);
      ComplexMatrix.timesI(r, 0, products, first + stride, stride);
      right.add(r);
    }
    left.addAll(columns);
    Arrays.fill(squares, 0);
    for (int row = 0; row < rows; row += STRIP) {
      int count = Math.min(STRIP, rows - row);
      MatrixProduct.multiplyAdd(
          count,
          parts,
          stride,
          minusQ,
          row * parts,
          parts,
          products,
          0,
          stride,
          values,
          row * stride,
          stride);
      addSquares(row, row + count);
    }
  }

  ComplexMatrix q() {
    ComplexMatrix q = new ComplexMatrix(remainder.rows, rank);
    for (int step = 0; step < rank; step++) {
      double[] column = left.get(step);
      for (int row = 0; row < q.rows; row++) {
        q.values[q.at(row, step)] = column[2 * row];
        q.values[q.at(row, step) + 1] = column[2 * row + 1];
      }
    }
    return q;
  }

  ComplexMatrix r() {
    ComplexMatrix r = new ComplexMatrix(rank, remainder.columns);
    for (int step = 0; step < rank; step++) {
      System.arraycopy(right.get(step), 0, r.values, r.at(step, 0), r.stride);
    }
    return r;
  }
}
