package org.layeredfmm.internal.reaction;

import org.layeredfmm.internal.expansion.Batch;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.internal.reaction.ReactionOperators.Case;
import org.layeredfmm.internal.simd.MatrixProduct;

/**
 * The M2L of a reaction component: turn the offset onto +x, pass from the multipole expansion to
 * its spectrum, apply the table, pass to the local expansion and turn back. All three maps are
 * matrix products whose columns are the translations of a batch. One instance serves one thread.
 */
final class ReactionTranslator implements Kernel.FarSum {
  private static final int BATCH = 16;

  /** Rows and columns of a table taken at a time, so that their operands stay in the cache. */
  private static final int BLOCK = 64;

  private final ReactionOperators operators;
  private final Batch batch = new Batch(BATCH);
  private final SpectralTable table = new SpectralTable();
  private final double[] perOrder = new double[(2 * Harmonics.MAX_ORDER + 2) * 4 * BATCH];
  private double[] product = {};
  private double[] spectrum = {};

  private Case current = new Case(0, 0, 0, 0);
  private int tableOrder;

  /** The doubles that one kind of wave takes in a row: re and im of each translation. */
  private int width;

  ReactionTranslator(ReactionOperators operators) {
    this.operators = operators;
  }

  /** About how long one translation takes, in nanoseconds; fitted to the JMH benchmark. */
  static double cost(int order) {
    double size = SpectralBasis.size(order);
    return 500 + size * (25 + 0.8 * size);
  }

  /** The same for integrating and assembling one table. */
  static double tableCost(int order) {
    double size = SpectralBasis.size(order);
    return 1.5e6 + 30 * size * size;
  }

  @Override
  public void add(Offset offset, int order, double[] multipole, double[] local) {
    Case next =
        new Case(
            offset.level(),
            offset.rhoSquared(),
            offset.targetRow(),
            offset.dz() - 1 - offset.targetRow());
    boolean sameTable = next.equals(current) && order <= tableOrder;
    if (batch.isFull() || !sameTable) {
      finish();
    }
    if (!sameTable) {
      current = next;
      tableOrder = order;
      table.assemble(operators.moments(next, order), order);
    }
    batch.add(multipole, local, offset.dx(), offset.dy(), order);
  }

  @Override
  public void finish() {
    if (batch.size() == 0) {
      return;
    }
    int order = batch.order();
    int size = SpectralBasis.size(order);
    width = 8 * ((batch.size() + 3) / 4);
    if (spectrum.length < SpectralTable.BLOCKS * size * 2 * BATCH) {
      spectrum = new double[SpectralTable.BLOCKS * size * 2 * BATCH];
      product = new double[Math.max(2 * size * 2 * BATCH, 2 * perOrder.length)];
    }
    double[] panel = batch.gather(2 * width);
    LegendreSeries sources = operators.series(current.level(), order, true);
    for (int m = 0; m <= order; m++) {
      exchangeCoefficients(m, order, panel, true);
      multiply(
          2 * SpectralBasis.count(m, order),
          2 * degrees(m, order),
          2 * width,
          sources.matrices[m],
          sources.stride,
          perOrder,
          0);
      exchangeSpectrum(m, order, true);
    }
    for (int block = 0; block < SpectralTable.BLOCKS; block++) {
      multiply(
          size, size, width, table.blocks[block], table.stride, spectrum, block * size * width);
    }
    LegendreSeries targets = operators.series(current.level(), order, false);
    for (int m = 0; m <= order; m++) {
      exchangeSpectrum(m, order, false);
      multiply(
          2 * degrees(m, order),
          2 * SpectralBasis.count(m, order),
          2 * width,
          targets.matrices[m],
          targets.stride,
          perOrder,
          0);
      exchangeCoefficients(m, order, panel, false);
    }
    batch.scatter(2 * width);
  }

  private static int degrees(int m, int order) {
    return order + 1 - Math.max(m, 1);
  }

  /** Replaces the complex rows at {@code values[offset]} by their product with a complex matrix. */
  private void multiply(
      int rows, int inner, int columns, double[] matrix, int stride, double[] values, int offset) {
    for (int row = 0; row < 2 * rows; row += BLOCK) {
      int height = Math.min(BLOCK, 2 * rows - row);
      MatrixProduct.multiply(
          height,
          Math.min(inner, BLOCK),
          columns,
          matrix,
          row * stride,
          stride,
          values,
          offset,
          columns,
          product,
          row * columns,
          columns);
      for (int k = BLOCK; k < inner; k += BLOCK) {
        MatrixProduct.multiplyAdd(
            height,
            Math.min(inner - k, BLOCK),
            columns,
            matrix,
            row * stride + k,
            stride,
            values,
            offset + k * columns,
            columns,
            product,
            row * columns,
            columns);
      }
    }
    for (int row = 0; row < rows; row++) {
      int real = 2 * row * columns;
      int out = offset + row * columns;
      for (int j = 0; j < columns; j += 2) {
        values[out + j] = product[real + j] - product[real + columns + j + 1];
        values[out + j + 1] = product[real + j + 1] + product[real + columns + j];
      }
    }
  }

  /**
   * Copies order m out of the panel or back. Each degree has a row for a and one for b, whose even
   * half holds a_cos or b_sin and whose odd half holds a_sin or −b_cos: both then obey one formula.
   */
  private void exchangeCoefficients(int m, int order, double[] panel, boolean load) {
    for (int n = Math.max(m, 1), a = 0; n <= order; n++, a += 4 * width) {
      int b = a + 2 * width;
      int cos = Harmonics.row(n, m, false) * 2 * width;
      int sin = Harmonics.row(n, m, true) * 2 * width;
      exchange(panel, cos, a, 1, load);
      exchange(panel, cos + 2, b + width, -1, load);
      if (m > 0 || load) {
        exchange(panel, sin, a + width, m > 0 ? 1 : 0, load);
        exchange(panel, sin + 2, b, m > 0 ? 1 : 0, load);
      }
    }
  }

  private void exchange(double[] panel, int quads, int row, double sign, boolean load) {
    for (int j = 0; j < width; j += 2) {
      if (load) {
        perOrder[row + j] = sign * panel[quads + 2 * j];
        perOrder[row + j + 1] = sign * panel[quads + 2 * j + 1];
      } else {
        panel[quads + 2 * j] = sign * perOrder[row + j];
        panel[quads + 2 * j + 1] = sign * perOrder[row + j + 1];
      }
    }
  }

  /** Copies the spectrum of order m into the rows of the table's four blocks, or back. */
  private void exchangeSpectrum(int m, int order, boolean store) {
    int size = SpectralBasis.size(order);
    for (int j = 0; j < SpectralBasis.count(m, order); j++) {
      for (int block = 0; block < SpectralTable.BLOCKS; block++) {
        int here = (SpectralTable.BLOCKS * j + block) * width;
        int there = (block * size + SpectralBasis.index(m, j)) * width;
        if (store) {
          System.arraycopy(perOrder, here, spectrum, there, width);
        } else {
          System.arraycopy(spectrum, there, perOrder, here, width);
        }
      }
    }
  }
}
