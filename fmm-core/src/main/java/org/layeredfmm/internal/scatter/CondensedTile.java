package org.layeredfmm.internal.scatter;

import java.util.Arrays;
import org.layeredfmm.internal.scatter.AxisRule.Stencil;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.model.Complex;

/**
 * A tile's sources moved onto nodes, from which a direction costs about as much as one source did.
 *
 * <p>Along x and y every wave is e^(ikx), and an {@link AxisRule} sums it. Along z a wave may stand
 * or decay, so the nodes are Chebyshev points and the wave itself is evaluated there. Nodes lie in
 * one array by x, then y, and each holds a column: a moment for every height.
 */
final class CondensedTile implements Tile.Emission {
  /** Where all sources share all nodes, more are summed in halves, to keep their digits. */
  private static final int MOST_IN_TURN = 512;

  /** The most sources with the same nodes that one matrix product spreads. */
  private static final int LONGEST_RUN = 32;

  private final Tile tile;
  private final AxisRule alongX;
  private final AxisRule alongY;
  private final ChebyshevRule alongZ;
  private final int parts;
  private final int depth;
  private final double[] masses;
  private final double[] samples;

  CondensedTile(Tile tile) {
    this.tile = tile;
    alongX = tile.horizontalRule(0);
    alongY = tile.horizontalRule(1);
    alongZ = new ChebyshevRule(tile.bounds.extent(2) / 2, tile.demand.wavenumbers()[2]);
    parts = tile.sources.parts();
    depth = parts * alongZ.nodes();
    masses = new double[parts / 2];
    double[] byY = transposedTransform(alongX, spread(tile.sources));
    samples = transposedTransform(alongY, byY);
  }

  @Override
  public void into(Receiver receiver, double[] sums, int direction) {
    Stencil x = new Stencil(alongX);
    Stencil y = new Stencil(alongY);
    alongX.gather(receiver.kx, x);
    alongY.gather(receiver.ky, y);
    int stride = depth * alongY.samples();
    double[] row = gathered(x, samples, x.first * stride + y.first * depth, stride, rowLength());
    double[] column = gathered(y, row, 0, depth, depth);
    Complex factor = Complex.real(x.factor * y.factor);
    double size = 0;
    for (int c = 0; c < alongZ.nodes(); c++) {
      double z = tile.centre(2) + alongZ.node(c);
      size =
          Math.max(size, receiver.add(tile.sources.layer(), z, column, parts * c, factor, masses));
    }
    double error = size * (tile.rounding() + alongX.error() + alongY.error());
    receiver.close(tile.centre(0), tile.centre(1), error, sums, direction);
  }

  /** Returns the numbers on the nodes of one x that a source, or a direction, touches. */
  private int rowLength() {
    return depth * alongY.width();
  }

  /** Returns the sum of some rows of complex numbers, with a stencil's weights. */
  private static double[] gathered(Stencil by, double[] rows, int at, int stride, int length) {
    int width = by.re.length;
    double[] sum = new double[length];
    MatrixProduct.multiply(1, width, length, by.re, 0, width, rows, at, stride, sum, 0, length);
    if (by.im.length > 0) {
      double[] im = new double[length];
      MatrixProduct.multiply(1, width, length, by.im, 0, width, rows, at, stride, im, 0, length);
      for (int i = 0; i < length; i += 2) {
        sum[i] -= im[i + 1];
        sum[i + 1] += im[i];
      }
    }
    return sum;
  }

  private double[] spread(Radiators sources) {
    boolean shared = alongX instanceof ChebyshevRule && alongY instanceof ChebyshevRule;
    if (!shared || sources.size() <= MOST_IN_TURN) {
      return new Spreading().of(sources);
    }
    double[] sum = spread(sources.slice(0, sources.size() / 2));
    double[] rest = spread(sources.slice(sources.size() / 2, sources.size()));
    Arrays.setAll(sum, i -> sum[i] + rest[i]);
    return sum;
  }

  /** Transforms along the first index, and returns the result with its two indices swapped. */
  private double[] transposedTransform(AxisRule rule, double[] grid) {
    int lines = grid.length / (depth * rule.nodes());
    double[] result = new double[lines * rule.samples() * depth];
    double[][] line = new double[rule.nodes()][depth];
    for (int b = 0; b < lines; b++) {
      for (int a = 0; a < line.length; a++) {
        System.arraycopy(grid, (a * lines + b) * depth, line[a], 0, depth);
      }
      double[][] transformed = rule.transform(line);
      for (int a = 0; a < transformed.length; a++) {
        System.arraycopy(transformed[a], 0, result, (b * transformed.length + a) * depth, depth);
      }
    }
    return result;
  }

  /** Gathers runs of sources that touch the same nodes: (weights in x) × (all else) adds a run. */
  private final class Spreading {
    private final double[] nodes = new double[alongX.nodes() * alongY.nodes() * depth];
    private final double[] weights = new double[alongX.width() * LONGEST_RUN];
    private final double[] rows = new double[LONGEST_RUN * rowLength()];
    private final double[] moment = new double[parts];
    private final double[] column = new double[depth];
    private final Stencil x = new Stencil(alongX);
    private final Stencil y = new Stencil(alongY);
    private final Stencil z = new Stencil(alongZ);
    private int run;
    private int corner;

    double[] of(Radiators sources) {
      for (int source = 0; source < sources.size(); source++) {
        sources.moment(source, moment);
        Tile.weigh(moment, masses);
        alongX.spread(sources.coordinate(source, 0) - tile.centre(0), x);
        alongY.spread(sources.coordinate(source, 1) - tile.centre(1), y);
        alongZ.spread(sources.coordinate(source, 2) - tile.centre(2), z);
        append();
      }
      flush();
      return nodes;
    }

    private void append() {
      int own = (x.first * alongY.nodes() + y.first) * depth;
      if (own != corner || run == LONGEST_RUN) {
        flush();
        corner = own;
      }
      for (int a = 0; a < x.re.length; a++) {
        weights[a * LONGEST_RUN + run] = x.re[a];
      }
      for (int c = 0; c < z.re.length; c++) {
        for (int part = 0; part < parts; part++) {
          column[parts * c + part] = z.re[c] * moment[part];
        }
      }
      MatrixProduct.multiply(
          y.re.length, 1, depth, y.re, 0, 1, column, 0, depth, rows, run++ * rowLength(), depth);
    }

    private void flush() {
      if (run > 0) {
        int length = rowLength();
        int stride = alongY.nodes() * depth;
        MatrixProduct.multiplyAdd(
            x.re.length,
            run,
            length,
            weights,
            0,
            LONGEST_RUN,
            rows,
            0,
            length,
            nodes,
            corner,
            stride);
      }
      run = 0;
    }
  }
}
