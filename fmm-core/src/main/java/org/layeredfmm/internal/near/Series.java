package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.near.Chart.RHO;
import static org.layeredfmm.internal.near.Chart.V;
import static org.layeredfmm.internal.near.Chart.Y;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.layeredfmm.internal.simd.ChebyshevKernel;
import org.layeredfmm.internal.simd.DyadKernel;

/**
 * The radial functions on one patch, as those terms of their Chebyshev series that matter.
 *
 * <p>The real parts of a coupling's functions are one <em>block</em>, and the imaginary parts
 * another. Each block has its own terms: without loss only one of the two is singular, and the
 * other needs few.
 */
final class Series implements Fit {
  /** The series of a patch in which the field underflows. */
  static final Series ZERO = new Series(List.<SeriesCoefficients>of()::get, new double[0][], 1);

  /** A part's threshold. Its dropped terms add to those of the whole patch. */
  private static final double PART_SHARE = 0.4;

  /** Up to this importance, single precision costs a term about what dropping another does. */
  private static final double LARGEST_ROUNDED = 2e6;

  private final SeriesTerms.Head[] heads;
  private final SeriesTerms.Tail[] tails;
  private final double[][] weights;
  private final Degrees headDegrees;
  private final Degrees tailDegrees;
  private int work;

  /**
   * Keeps the terms whose importance exceeds a threshold.
   *
   * @param blocks gives each block, which need last only until the next
   * @param weights by coupling: see {@link SeriesCoefficients#importance}
   */
  Series(IntFunction<SeriesCoefficients> blocks, double[][] weights, double threshold) {
    this.weights = weights;
    heads = new SeriesTerms.Head[2 * weights.length];
    tails = new SeriesTerms.Tail[heads.length];
    for (int block = 0; block < heads.length; block++) {
      select(block, blocks.apply(block), threshold);
      work += heads[block].count() + tails[block].count();
    }
    headDegrees = new Degrees(heads);
    tailDegrees = new Degrees(tails);
  }

  private void select(int block, SeriesCoefficients all, double threshold) {
    SeriesTerms.Choice large = new SeriesTerms.Choice(all);
    SeriesTerms.Choice small = new SeriesTerms.Choice(all);
    // From the high degrees down, so that a sum is small for most of its roundings.
    for (int v = all.sizes[V] - 1; v >= 0; v--) {
      for (int y = all.sizes[Y] - 1; y >= 0; y--) {
        for (int rho = all.sizes[RHO] - 1; rho >= 0; rho--) {
          double size = all.importance(all.at(rho, y, v), weights[block / 2]);
          if (size > threshold) {
            (size > LARGEST_ROUNDED * threshold ? large : small).add(rho, y, v);
          }
        }
      }
    }
    heads[block] = new SeriesTerms.Head(large);
    tails[block] = new SeriesTerms.Tail(small);
  }

  boolean isZero() {
    return work == 0;
  }

  /** Returns the number of terms in all blocks. */
  int work() {
    return work;
  }

  int highestDegree(int axis) {
    return Math.max(headDegrees.highest[axis], tailDegrees.highest[axis]);
  }

  long bytes() {
    return 10L * FUNCTIONS * work + 300L * heads.length;
  }

  /** Returns the same polynomials on a part of their patch. */
  Series restricted(Patch whole, Patch part, SeriesBatch room) {
    return new Series(block -> restricted(block, whole, part, room.spare), weights, PART_SHARE);
  }

  private SeriesCoefficients restricted(int block, Patch whole, Patch part, double[][] spare) {
    int[] sizes = new Degrees(heads[block], tails[block]).highest;
    for (int axis = 0; axis < AXES; axis++) {
      sizes[axis]++;
    }
    SeriesCoefficients all = new SeriesCoefficients(sizes, spare[0]);
    SeriesCoefficients other = new SeriesCoefficients(sizes, spare[1]);
    spare[0] = all.values;
    spare[1] = other.values;
    Arrays.fill(all.values, 0, all.length(), 0);
    heads[block].writeTo(all);
    tails[block].writeTo(all);
    return all.restricted(whole, part, other);
  }

  /**
   * Writes the rows of each coupling's functions after the directions, at the first points of a
   * batch.
   */
  void sum(SeriesBatch batch, int count, double[] values) {
    for (int axis = 0; axis < AXES; axis++) {
      if (headDegrees.highest[axis] > 1) {
        ChebyshevKernel.recur(
            batch.polynomials, ChebyshevKernel.row(axis, 0), headDegrees.highest[axis], count);
      }
      if (tailDegrees.highest[axis] > 0) {
        batch.tail.recur(batch.polynomials, axis, tailDegrees.highest[axis], count);
      }
    }
    for (int v = 1; v <= highestDegree(V); v++) {
      if (headDegrees.highestInY[v] > 0) {
        ChebyshevKernel.multiply(batch.polynomials, headDegrees.highestInY[v], v, count);
      }
      if (tailDegrees.highestInY[v] > 0) {
        batch.tail.multiply(tailDegrees.highestInY[v], v, count);
      }
    }
    for (int block = 0; block < heads.length; block++) {
      int at = DyadKernel.DIRECTIONS + block / 2 * DyadKernel.FUNCTIONS + block % 2 * BATCH;
      heads[block].sum(batch, count, values, at);
      tails[block].addTo(batch, count, values, at);
    }
  }
}
