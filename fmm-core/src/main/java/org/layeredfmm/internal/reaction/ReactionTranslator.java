package org.layeredfmm.internal.reaction;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.expansion.Batch;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.internal.reaction.ReactionOperators.Case;
import org.layeredfmm.internal.reaction.ReactionOperators.Integrals;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.internal.simd.WaveKernel;

/**
 * The M2L of a reaction component: turn the offset onto +x, pass from the multipole expansion to
 * its spectrum, apply the table, pass to the local expansion and turn back. All three maps are
 * matrix products whose columns are the translations of a batch. One instance serves one thread.
 */
final class ReactionTranslator implements Kernel.FarSum {
  private static final WaveKernel KERNEL = WaveKernel.best();
  private static final int BATCH = 32;

  /** Columns of a table taken at a time, so that their operands stay in the cache. */
  private static final int BLOCK = 128;

  private final ReactionOperators operators;
  private final Batch batch = new Batch(BATCH);
  private final SpectralTable table = new SpectralTable();
  private double[] panel = {};
  private double[] perOrder = {};
  private double[] product = {};
  private double[] separated = {};

  /** A row for each function of the {@link SpectralBasis}, with the table's four kinds of wave. */
  private double[] spectrum = {};

  private Case current = new Case(0, 0, 0, 0);
  private int tableOrder;
  private @Nullable Integrals integrals;

  /** The doubles that one kind of wave takes in a row: re and im of each translation. */
  private int width;

  ReactionTranslator(ReactionOperators operators) {
    this.operators = operators;
  }

  /** About how long one translation takes, in nanoseconds. */
  static double cost(int order, boolean weakPolarisation) {
    double size = SpectralBasis.size(order);
    return 300 + size * (20 + (weakPolarisation ? 0.31 : 0.5) * size);
  }

  /** The same for integrating and assembling one table. */
  static double tableCost(int order) {
    double size = SpectralBasis.size(order);
    return 1.5e6 + 30 * size * size;
  }

  @Override
  public void add(Offset offset, int order, double tolerance, double[] multipole, double[] local) {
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
      integrals = operators.integrals(next, order);
      table.assemble(
          integrals.moments(),
          operators.blockOrder(integrals, 0, order),
          operators.blockOrder(integrals, 2, order));
    }
    batch.add(multipole, local, offset.dx(), offset.dy(), order);
  }

  @Override
  public void finish() {
    Integrals known = integrals;
    if (batch.size() == 0 || known == null) {
      return;
    }
    int order = batch.order();
    width = 2 * Simd.LANES * ((batch.size() + Simd.LANES - 1) / Simd.LANES);
    reserve(order);
    batch.open(2 * width);
    for (int n = 1; n <= order; n++) {
      batch.gather(n, panel, n * n * 2 * width);
    }
    toSpectrum(order, operators.series(current.level(), order, true));
    for (int block = 0; block < SpectralTable.BLOCKS; block++) {
      int size = SpectralBasis.size(operators.blockOrder(known, block, order));
      applyTable(block, Math.min(size, table.sizes[block]), SpectralBasis.size(order));
    }
    fromSpectrum(order, operators.series(current.level(), order, false));
    for (int n = 1; n <= order; n++) {
      batch.scatter(n, panel, n * n * 2 * width);
    }
    batch.clear();
  }

  private void reserve(int order) {
    if (panel.length < Harmonics.rows(order) * 2 * width) {
      panel = new double[Harmonics.rows(order) * 2 * width];
    }
    if (perOrder.length < (order + 1) * spectrumStride()) {
      perOrder = new double[(order + 1) * spectrumStride()];
    }
    if (spectrum.length < SpectralBasis.size(order) * spectrumStride()) {
      spectrum = new double[SpectralBasis.size(order) * spectrumStride()];
    }
    int rows = Math.max(2 * SpectralBasis.size(order), 4 * (order + 1));
    if (product.length < rows * width) {
      product = new double[rows * width];
      separated = new double[rows * width];
    }
  }

  /** The extra cache line keeps a column from falling into few cache sets. */
  private int spectrumStride() {
    return SpectralTable.BLOCKS * width + 8;
  }

  /**
   * For order m, each degree has a row for a and one for b. Their even halves hold a_cos and b_sin,
   * their odd halves a_sin and −b_cos: both then obey one formula.
   */
  private void toSpectrum(int order, LegendreSeries series) {
    for (int m = 0; m <= order; m++) {
      for (int n = Math.max(m, 1); n <= order; n++) {
        int a = coefficientRow(m, n, 0);
        int b = coefficientRow(m, n, 1);
        int cos = Harmonics.row(n, m, false) * 2 * width;
        int sin = Harmonics.row(n, m, true) * 2 * width;
        KERNEL.transposeQuads(width, panel, cos, cos + width, perOrder, a, b + width);
        negate(b + width);
        if (m > 0) {
          KERNEL.transposeQuads(width, panel, sin, sin + width, perOrder, a + width, b);
        } else {
          Arrays.fill(perOrder, a + width, a + 2 * width, 0);
          Arrays.fill(perOrder, b, b + width, 0);
        }
      }
      int functions = SpectralBasis.count(m, order);
      for (int c = 0; c < 2; c++) {
        applySeries(series, m, c, functions, degrees(m, order));
        for (int j = 0; j < functions; j++) {
          takeRow(j, 2 * width, spectrum, spectrumRow(m, j, c));
        }
      }
    }
  }

  private void fromSpectrum(int order, LegendreSeries series) {
    for (int m = 0; m <= order; m++) {
      int functions = SpectralBasis.count(m, order);
      for (int c = 0; c < 2; c++) {
        for (int j = 0; j < functions; j++) {
          System.arraycopy(spectrum, spectrumRow(m, j, c), perOrder, perOrderRow(c, j), 2 * width);
        }
        applySeries(series, m, c, degrees(m, order), functions);
        for (int i = 0; i < degrees(m, order); i++) {
          takeRow(i, 2 * width, perOrder, perOrderRow(c, i));
        }
      }
      for (int n = Math.max(m, 1); n <= order; n++) {
        int a = coefficientRow(m, n, 0);
        int b = coefficientRow(m, n, 1);
        int cos = Harmonics.row(n, m, false) * 2 * width;
        int sin = Harmonics.row(n, m, true) * 2 * width;
        negate(b + width);
        KERNEL.transposeQuads(width, perOrder, a, b + width, panel, cos, cos + width);
        if (m > 0) {
          KERNEL.transposeQuads(width, perOrder, a + width, b, panel, sin, sin + width);
        }
      }
    }
  }

  private int spectrumRow(int m, int j, int c) {
    return SpectralBasis.index(m, j) * spectrumStride() + LegendreSeries.kind(c, j) * 2 * width;
  }

  private int coefficientRow(int m, int n, int entry) {
    return perOrderRow(LegendreSeries.entry(0, m, n) ^ entry, n - Math.max(m, 1));
  }

  /** The rows for the two matrices of a {@link LegendreSeries} lie side by side. */
  private int perOrderRow(int c, int row) {
    return row * spectrumStride() + c * 2 * width;
  }

  private static int degrees(int m, int order) {
    return order + 1 - Math.max(m, 1);
  }

  private void negate(int at) {
    for (int j = at; j < at + width; j++) {
      perOrder[j] = -perOrder[j];
    }
  }

  private void applySeries(LegendreSeries series, int m, int c, int rows, int inner) {
    MatrixProduct.multiply(
        2 * rows,
        inner,
        2 * width,
        series.matrices[2 * m + c],
        0,
        series.stride,
        perOrder,
        perOrderRow(c, 0),
        spectrumStride(),
        product,
        0,
        2 * width);
  }

  /** Applies a block to the first {@code size} functions, and clears the others. */
  private void applyTable(int block, int size, int functions) {
    int stride = spectrumStride();
    int count = width / 2;
    int row = SpectralTable.PARTS * count;
    int tableSize = table.sizes[block];
    for (int i = 0; i < size; i++) {
      KERNEL.separate(count, spectrum, i * stride + block * width, separated, i * row);
    }
    Arrays.fill(product, 0, size * row, 0);
    for (int part = 0; part < SpectralTable.PARTS; part++) {
      for (int k = 0; k < size; k += BLOCK) {
        MatrixProduct.multiplyAdd(
            size,
            Math.min(BLOCK, size - k),
            count,
            table.blocks[block],
            part * tableSize * tableSize + k,
            tableSize,
            separated,
            k * row + part * count,
            row,
            product,
            part * count,
            row);
      }
    }
    for (int i = 0; i < size; i++) {
      KERNEL.join(count, product, i * row, spectrum, i * stride + block * width);
    }
    for (int at = size * stride + block * width; at < functions * stride; at += stride) {
      Arrays.fill(spectrum, at, at + width, 0);
    }
  }

  /** A complex matrix has its rows of real and imaginary parts in turn, and so has the product. */
  private void takeRow(int row, int columns, double[] out, int at) {
    KERNEL.addTimesI(columns, product, 2 * row * columns, (2 * row + 1) * columns, out, at);
  }
}
