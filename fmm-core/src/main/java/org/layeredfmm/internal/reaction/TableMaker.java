package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;
import static org.layeredfmm.internal.reaction.SpectralBasis.POLARISATIONS;

import java.util.ArrayList;
import java.util.List;
import org.layeredfmm.internal.reaction.BoxNorm.Family;
import org.layeredfmm.internal.reaction.SpectralTable.Places;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;

/**
 * Makes one polarisation of a {@link SpectralTable} as cheap to apply as an allowed error lets it
 * be. Measured by the two boxes' {@link BoxNorm}, the table itself says how many degrees and what
 * rank it needs.
 *
 * <p>An instance serves one thread. A whole table lies in the instance's own array, and lasts until
 * the next of its polarisation is made.
 */
final class TableMaker {
  /** The share of the squared error that goes to omitted degrees. The rest goes to the rank. */
  private static final double DEGREES_SHARE = 0.05;

  /** Factors pay for their making from so many uses for each function of the spectrum. */
  private static final double USES_PER_FUNCTION = 1;

  /** Below this order a table has about as many functions as its rank. */
  private static final int LEAST_FACTORED = 6;

  private final double[][] wholeTables = new double[POLARISATIONS][0];
  private double[] block = {};
  private double[] strip = {};
  private double[] product = {};

  /** Whether a table of this order is worth its factors. */
  static boolean isFactored(int order, double uses) {
    return order >= LEAST_FACTORED && uses > USES_PER_FUNCTION * SpectralBasis.size(order);
  }

  /** {@code allowed} is the error in the two norms. */
  TranslationTable make(
      SpectralTable table,
      int polarisation,
      int order,
      Family from,
      Family to,
      double allowed,
      int uses) {
    block = atLeast(block, PARITIES * (order + 1) * 2 * (order + 1));
    int needed = neededOrder(table, polarisation, order, from, to, 1 / allowed);
    if (!isFactored(needed, uses)) {
      return whole(table, polarisation, needed);
    }
    List<ThinTable.FactorPair> factors = new ArrayList<>();
    for (ComplexMatrix weighted : weigh(table, polarisation, needed, from, to, 1 / allowed)) {
      PivotedQr qr = new PivotedQr(weighted);
      // The padding of a row has room for further steps.
      while (qr.squaredRemainder() > (2 * qr.rank() % Simd.LANES == 0 ? 0.5 - DEGREES_SHARE : 0)) {
        if (2 * qr.rank() >= weighted.rows) {
          return whole(table, polarisation, needed);
        }
        qr.step();
      }
      factors.add(
          new ThinTable.FactorPair(
              from.solve(qr.q(), needed, 1).stream().map(ComplexMatrix::asFactor).toList(),
              to.solve(qr.r().transposed(), needed, allowed).stream()
                  .map(half -> half.transposed().asFactor())
                  .toList()));
    }
    return new ThinTable(needed, factors);
  }

  static double[] atLeast(double[] array, int length) {
    return array.length < length ? new double[length] : array;
  }

  /** For one m and μ at a time, in {@link #block}. The odd waves start after a row for each j. */
  private static Places inBlock(int order) {
    int stride = 2 * (order + 1);
    return new Places(
        Places.byFunction(order, (m, j) -> j * stride),
        Places.byFunction(order, (m, j) -> 2 * j),
        (order + 1) * stride);
  }

  /**
   * A weak polarisation needs fewer degrees, as TE does for E from electric dipoles in a small box.
   * The entries with m = μ, m = 1 or μ = 1 are few, and hold the largest of each degree.
   */
  private int neededOrder(
      SpectralTable table, int polarisation, int order, Family from, Family to, double scale) {
    double[] squares = new double[order + 1];
    Places places = inBlock(order);
    for (int probe = 0; probe < 3 * (order + 1); probe++) {
      int m = probe % 3 == 1 ? 1 : probe / 3;
      int mu = probe % 3 == 2 ? 1 : probe / 3;
      table.write(polarisation, m, mu, places, block);
      for (int j = 0; j < places.rows()[m].length; j++) {
        double weight = scale * from.sizes[m][j];
        int degree = SpectralBasis.degree(m, j);
        for (int i = 0, even = places.rows()[m][j]; i < places.rows()[mu].length; i++, even += 2) {
          int odd = even + places.toOdd();
          double size =
              (Math.abs(block[even])
                      + Math.abs(block[even + 1])
                      + Math.abs(block[odd])
                      + Math.abs(block[odd + 1]))
                  * to.sizes[mu][i]
                  * weight;
          squares[Math.max(degree, SpectralBasis.degree(mu, i))] += size * size;
        }
      }
    }
    int needed = order;
    for (double lost = squares[order];
        needed > 1 && lost < DEGREES_SHARE;
        lost += squares[needed]) {
      needed--;
    }
    return needed;
  }

  private TranslationTable whole(SpectralTable table, int polarisation, int order) {
    WholeTable whole = new WholeTable(table, polarisation, order, wholeTables[polarisation]);
    wholeTables[polarisation] = whole.values;
    return whole;
  }

  /** By parity: scale·C·table·C′ᵀ, with rows and columns by m and then j. */
  private ComplexMatrix[] weigh(
      SpectralTable table, int polarisation, int order, Family from, Family to, double scale) {
    int size = SpectralBasis.size(order);
    ComplexMatrix[] weighted = {new ComplexMatrix(size, size), new ComplexMatrix(size, size)};
    int width = weighted[0].stride;
    // A product's padding runs into the place of the next, and past the last.
    int stride = width + Simd.LANES;
    int toOdd = (order + 1) * stride;
    strip = atLeast(strip, PARITIES * toOdd);
    product = atLeast(product, 2 * toOdd);
    Places places = inBlock(order);
    for (int m = 0, row = 0; m <= order; row += SpectralBasis.count(m++, order)) {
      int rows = SpectralBasis.count(m, order);
      for (int mu = 0, column = 0; mu <= order; column += SpectralBasis.count(mu++, order)) {
        int columns = SpectralBasis.count(mu, order);
        table.write(polarisation, m, mu, places, block);
        for (int parity = 0; parity < PARITIES; parity++) {
          to.transposedRoots[mu].apply(
              rows,
              columns,
              ComplexMatrix.stride(columns),
              block,
              parity * places.toOdd(),
              2 * (order + 1),
              strip,
              parity * toOdd + 2 * column,
              stride);
        }
      }
      for (int parity = 0; parity < PARITIES; parity++) {
        double[] root = from.splitRows[m];
        int length = from.sizes[m].length;
        MatrixProduct.multiply(
            2 * rows,
            rows,
            width,
            root,
            0,
            length,
            strip,
            parity * toOdd,
            stride,
            product,
            0,
            stride);
        for (int j = 0; j < rows; j++) {
          join(2 * j * stride, stride, scale, weighted[parity], row + j);
        }
      }
    }
    return weighted;
  }

  /** Writes one row of the product plus i times the next. */
  private void join(int from, int stride, double scale, ComplexMatrix out, int row) {
    for (int i = 0, to = out.at(row, 0); i < 2 * out.columns; i += 2) {
      out.values[to + i] = scale * (product[from + i] - product[from + stride + i + 1]);
      out.values[to + i + 1] = scale * (product[from + i + 1] + product[from + stride + i]);
    }
  }
}
