package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.RHO;
import static org.layeredfmm.internal.near.Chart.V;
import static org.layeredfmm.internal.near.Chart.Y;

import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.green.Integrand;
import org.layeredfmm.internal.green.Nodes;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.math.ChebyshevGrid;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;

/**
 * The radial functions on the Chebyshev grid of a patch. Each term of the quadrature is a factor of
 * the heights times a factor of ρ, so all the integrals together are one matrix product.
 */
final class PatchSamples {
  /** Nodes in one product, which bounds the memory and keeps its factors in the cache. */
  private static final int NODE_BLOCK = 48;

  private final Patch patch;
  private final ChebyshevGrid[] grids;
  private final Nodes nodes;
  private final Integrand integrand;
  private final int width;
  private final int rows;
  private final int stride;
  private final double[] values;
  private final double[] magnitudes;

  PatchSamples(
      Patch patch, ChebyshevGrid[] grids, RadialFunctions functions, Nodes nodes, Recycler arrays) {
    this.patch = patch;
    this.grids = grids;
    this.nodes = nodes;
    integrand = new Integrand(patch.chart().component(), functions, nodes);
    width = 2 * functions.count();
    rows = grids[V].size() * grids[Y].size();
    stride = Simd.padded(grids[RHO].size() * width);
    values = new double[rows * stride];
    magnitudes = new double[functions.groupCount()];
    double[] vertical = arrays.zeros(rows * 2 * NODE_BLOCK);
    double[] radial = arrays.zeros(2 * NODE_BLOCK * stride);
    for (int first = 0; first < nodes.count; first += NODE_BLOCK) {
      int count = Math.min(NODE_BLOCK, nodes.count - first);
      for (int i = 0; i < count; i++) {
        double largest = verticalFactors(first + i, vertical, 2 * i);
        radialFactors(first + i, largest, radial, 2 * i * stride);
      }
      MatrixProduct.multiplyAdd(
          rows,
          2 * count,
          stride,
          vertical,
          0,
          2 * NODE_BLOCK,
          radial,
          0,
          stride,
          values,
          0,
          stride);
    }
    arrays.giveBack(vertical);
    arrays.giveBack(radial);
  }

  /** Returns the values as [v][y][stride], a row being [ρ][real function] and some padding. */
  double[] values() {
    return values;
  }

  int stride() {
    return stride;
  }

  /** Returns a group's sum of the magnitudes of all terms, which sets its rounding error. */
  double magnitude(int group) {
    return magnitudes[group];
  }

  /** Writes e^(i kz h + i kz′ h′) down two columns, and returns about its largest modulus. */
  private double verticalFactors(int node, double[] out, int column) {
    Chart chart = patch.chart();
    boolean target = chart.mainIsTarget();
    double mainRe = (target ? nodes.targetKzRe : nodes.sourceKzRe)[node];
    double mainIm = (target ? nodes.targetKzIm : nodes.sourceKzIm)[node];
    double otherRe = (target ? nodes.sourceKzRe : nodes.targetKzRe)[node];
    double otherIm = (target ? nodes.sourceKzIm : nodes.targetKzIm)[node];
    int heights = grids[Y].size();
    double largest = 0;
    for (int j = 0; j < heights; j++) {
      double main = chart.fixedMainHeight() + coordinate(Y, j) - patch.low(V);
      double other = chart.fixedHeight() + patch.low(V);
      double size = Math.exp(-(mainIm * main + otherIm * other));
      double phase = mainRe * main + otherRe * other;
      out[j * 2 * NODE_BLOCK + column] = size * Math.cos(phase);
      out[j * 2 * NODE_BLOCK + column + 1] = size * Math.sin(phase);
      largest = Math.max(largest, size);
    }
    // Backwards, because the rows of the first v hold the factors above until they are replaced.
    double growth = 1;
    for (int l = grids[V].size() - 1; l >= 0 && patch.width(V) > 0; l--) {
      double shift = patch.width(V) * grids[V].share(l);
      double size = Math.exp((mainIm - otherIm) * shift);
      double re = size * Math.cos((otherRe - mainRe) * shift);
      double im = size * Math.sin((otherRe - mainRe) * shift);
      growth = Math.max(growth, size);
      for (int j = 0, from = column; j < heights; j++, from += 2 * NODE_BLOCK) {
        int to = from + l * heights * 2 * NODE_BLOCK;
        double product = out[from] * re - out[from + 1] * im;
        out[to + 1] = out[from] * im + out[from + 1] * re;
        out[to] = product;
      }
    }
    return largest * growth;
  }

  /** Writes a node's terms along one row and i times them along the next. */
  private void radialFactors(int node, double largestVertical, double[] out, int row) {
    double[] sizes = new double[magnitudes.length];
    for (int i = grids[RHO].size() - 1; i >= 0; i--) {
      integrand.terms(node, coordinate(RHO, i), 1, 0, out, row + i * width);
    }
    integrand.magnitudes(1, out, row, sizes);
    for (int g = 0; g < sizes.length; g++) {
      magnitudes[g] += largestVertical * sizes[g];
    }
    for (int j = row; j < row + stride; j += 2) {
      out[j + stride] = -out[j + 1];
      out[j + stride + 1] = out[j];
    }
  }

  private double coordinate(int axis, int point) {
    return patch.low(axis) + patch.width(axis) * grids[axis].share(point);
  }
}
