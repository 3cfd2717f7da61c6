package org.layeredfmm.internal.scatter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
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

  /** The most directions in one matrix product, and how far their first samples may differ. */
  private static final int MOST_RAYS = 8;

  private static final int SLACK = 3;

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
  public void into(List<Receiver> receivers) {
    Condensing gathering = new Condensing();
    receivers.forEach(gathering::append);
    gathering.flush();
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

  private record Ray(Receiver receiver, Stencil x, Stencil y) {}

  /**
   * Collects runs of directions that read nearly the same samples, to sum over x in one product.
   */
  private final class Condensing {
    private final List<Ray> run = new ArrayList<>();
    private IntSummaryStatistics firstX = new IntSummaryStatistics();
    private IntSummaryStatistics firstY = new IntSummaryStatistics();
    private double[] rows = {};

    void append(Receiver receiver) {
      Ray ray = new Ray(receiver, new Stencil(alongX), new Stencil(alongY));
      alongX.gather(receiver.kx, ray.x);
      alongY.gather(receiver.ky, ray.y);
      if (run.size() == MOST_RAYS || strays(ray.x, firstX) || strays(ray.y, firstY)) {
        flush();
      }
      run.add(ray);
      firstX.accept(ray.x.first);
      firstY.accept(ray.y.first);
    }

    void flush() {
      if (run.isEmpty()) {
        return;
      }
      int width = firstX.getMax() - firstX.getMin() + alongX.width();
      int length = (firstY.getMax() - firstY.getMin() + alongY.width()) * depth;
      // Complex weights take a row for each part.
      int each = run.get(0).x.im.length == 0 ? 1 : 2;
      double[] weights = new double[run.size() * each * width];
      for (int i = 0; i < run.size(); i++) {
        Stencil x = run.get(i).x;
        int at = i * each * width + x.first - firstX.getMin();
        System.arraycopy(x.re, 0, weights, at, x.re.length);
        System.arraycopy(x.im, 0, weights, at + (each - 1) * width, x.im.length);
      }
      int count = run.size() * each;
      rows = rows.length < count * length ? new double[count * length] : rows;
      int stride = depth * alongY.samples();
      int corner = firstX.getMin() * stride + firstY.getMin() * depth;
      MatrixProduct.multiply(
          count, width, length, weights, 0, width, samples, corner, stride, rows, 0, length);
      for (int i = 0; i < run.size(); i++) {
        Ray ray = run.get(i);
        int at = i * each * length + (ray.y.first - firstY.getMin()) * depth;
        double[] column = new double[depth];
        addOverY(ray.y, at, Complex.ONE, column);
        if (each == 2) {
          addOverY(ray.y, at + length, Complex.I, column);
        }
        deliver(ray, column);
      }
      run.clear();
      firstX = new IntSummaryStatistics();
      firstY = new IntSummaryStatistics();
    }

    private boolean strays(Stencil stencil, IntSummaryStatistics firsts) {
      return !run.isEmpty()
          && Math.max(stencil.first - firsts.getMin(), firsts.getMax() - stencil.first) > SLACK;
    }

    private void addOverY(Stencil y, int from, Complex factor, double[] column) {
      for (int b = 0; b < y.re.length; b++) {
        Complex weight = new Complex(y.re[b], y.im.length == 0 ? 0 : y.im[b]).times(factor);
        int at = from + b * depth;
        for (int i = 0; i < depth; i += 2) {
          column[i] += weight.re() * rows[at + i] - weight.im() * rows[at + i + 1];
          column[i + 1] += weight.re() * rows[at + i + 1] + weight.im() * rows[at + i];
        }
      }
    }

    private void deliver(Ray ray, double[] column) {
      Complex factor = Complex.real(ray.x.factor * ray.y.factor);
      int layer = tile.sources.layer();
      double size = 0;
      for (int c = 0; c < alongZ.nodes(); c++) {
        double z = tile.centre(2) + alongZ.node(c);
        size = Math.max(size, ray.receiver.add(layer, z, column, parts * c, factor, masses));
      }
      double error = size * (tile.rounding() + alongX.error() + alongY.error());
      ray.receiver.close(tile.centre(0), tile.centre(1), error);
    }
  }

  /** Collects runs of sources that touch the same nodes: (weights in x) × (all else) adds a run. */
  private final class Spreading {
    private final double[] nodes = new double[alongX.nodes() * alongY.nodes() * depth];
    private final double[] weights = new double[alongX.width() * LONGEST_RUN];
    private final int length = depth * alongY.width();
    private final double[] rows = new double[LONGEST_RUN * length];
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
          y.re.length, 1, depth, y.re, 0, 1, column, 0, depth, rows, run++ * length, depth);
    }

    private void flush() {
      if (run > 0) {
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
