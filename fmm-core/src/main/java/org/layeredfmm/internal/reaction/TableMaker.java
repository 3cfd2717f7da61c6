package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.reaction.BoxNorm.Family;
import org.layeredfmm.internal.reaction.TablePart.FactorPair;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;

/**
 * Makes a {@link SpectralTable} as cheap to apply as an allowed error lets it be. Measured by the
 * two boxes' {@link BoxNorm}, the table itself says how many degrees and what rank it needs. Tables
 * come in units of the error that is allowed for their polarisation. An instance serves one thread.
 */
final class TableMaker {
  /** The share of the squared error for the first omitted degree of one part, as it is probed. */
  private static final double DEGREE_SHARE = 0.005;

  /** The same for the rank of one part and parity. */
  private static final double RANK_SHARE = 0.225;

  /** Factors pay for their making from so many uses for each degree. */
  private static final double USES_PER_DEGREE = 4;

  /** Below this order a table has about as many functions as its rank. */
  static final int LEAST_FACTORED = 3;

  private final PivotedQr qr = new PivotedQr();
  private double[] strip = {};
  private double[] product = {};
  private double[] weighted = {};

  /** The highest order at which a table with so many uses is worth its factors. */
  static int factoredOrder(int uses) {
    return (int) (uses / USES_PER_DEGREE);
  }

  /**
   * The order that a table needs, at most this one; 0 if nothing of it matters. In a small box TE
   * needs few degrees for E from electric dipoles, and so does any imaginary part.
   */
  static int neededOrder(SpectralTable table, int order, Family from, Family to) {
    int needed = 0;
    for (int most = order, probed = order; needed < most; probed = (needed + most + 1) / 2) {
      if (matters(table, probed, from, to)) {
        needed = probed;
      } else {
        most = probed - 1;
      }
    }
    return needed;
  }

  /** The entries with m = μ, m = 1 or μ = 1 are few, and hold the largest of each degree. */
  private static boolean matters(SpectralTable table, int degree, Family from, Family to) {
    double squares = 0;
    for (int m = 0; m <= degree; m++) {
      int last = SpectralBasis.count(m, degree) - 1;
      for (int j = m == degree ? 0 : last; j <= last; j++) {
        for (int mu = 0; mu <= degree; mu++) {
          if (m == 1 || mu == 1 || mu == m) {
            squares += table.probe(m, j, mu, SpectralBasis.count(mu, degree), from.sizes, to.sizes);
          }
        }
      }
      if (PARITIES * squares > DEGREE_SHARE) {
        return true;
      }
    }
    return false;
  }

  /** The factors by parity, whose product is the table times a unit. */
  List<FactorPair> factors(SpectralTable table, int order, Family from, Family to, double unit) {
    int size = SpectralBasis.size(order);
    int width = SpectralTable.width(order);
    weigh(table, order, from, to, width);
    List<FactorPair> factors = new ArrayList<>();
    for (int parity = 0; parity < PARITIES; parity++) {
      int rank = qr.factor(size, weighted, parity * width, PARITIES * width, RANK_SHARE);
      factors.add(
          new FactorPair(
              from.solve(qr.left, qr.stride, order, rank, 1),
              to.solve(qr.right, qr.stride, order, rank, unit)));
    }
    return factors;
  }

  /**
   * C·table·C′ᵀ, with rows and columns by m and then j. Each even row is followed by its odd one.
   */
  private void weigh(SpectralTable table, int order, Family from, Family to, int width) {
    int size = SpectralBasis.size(order);
    int stride = PARITIES * width;
    weighted = Recycler.atLeast(weighted, size * stride);
    strip = Recycler.atLeast(strip, (order + 1) * stride);
    product = Recycler.atLeast(product, (order + 1) * stride);
    for (int m = 0, row = 0; m <= order; row += SpectralBasis.count(m++, order)) {
      int[] rows = new int[SpectralBasis.count(m, order)];
      Arrays.setAll(rows, j -> j * stride);
      table.write(m, order, rows, strip);
      from.roots[m].multiplyLeading(rows.length, stride, strip, 0, stride, product, stride);
      for (int mu = 0, column = 0; mu <= order; column += SpectralBasis.count(mu++, order)) {
        int columns = SpectralBasis.count(mu, order);
        RealMatrix root = to.transposedRoots[mu];
        MatrixProduct.multiply(
            PARITIES * rows.length,
            columns,
            Simd.padded(columns),
            product,
            column,
            width,
            root.values,
            0,
            root.stride,
            weighted,
            row * stride + column,
            width);
      }
    }
    for (int at = 0; at < size * stride; at += width) {
      Arrays.fill(weighted, at + size, at + width, 0);
    }
  }
}
