package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.PARTS;
import static org.layeredfmm.internal.reaction.SpectralBasis.POLARISATIONS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.internal.simd.TurnKernel;

/**
 * The spectra that dipoles in a box send out, as the norm in which a table's error is measured. By
 * reciprocity the same norm serves what points in the box receive.
 *
 * <p>For each polarisation and m, let CᵀC be the real part of the Gram matrix of sampled dipoles'
 * spectra, with C upper triangular. The Frobenius norm of C·error·C′ᵀ is then the root mean square
 * of the error over pairs of dipoles in two boxes, in units of their {@link BoxShape#strengths
 * strengths}.
 *
 * <p>Small boxes of different levels cannot share a norm. The spectra of a flat box span half of
 * the functions, and a table is free to err on the rest, so that half must be known exactly.
 */
final class BoxNorm implements OperatorCache.Table {
  /** Each function's own square counts more by this share, so that C can be inverted. */
  private static final double REGULARISATION = 1e-4;

  /**
   * The dipole in the middle counts so many times as much as all others. What a table omits of its
   * field has one sign for all boxes of a smooth current, and so adds up, unlike the errors of high
   * degree.
   */
  private static final double SMOOTH_WEIGHT = 3;

  /** The norm of one polarisation. */
  static final class Family {
    /** By m and j: the root mean square of a function's coefficient. */
    final double[][] sizes;

    /** By m: C, Cᵀ and C⁻¹. A lower order takes their leading squares. */
    final RealMatrix[] roots;

    final RealMatrix[] transposedRoots;
    private final RealMatrix[] inverses;

    /** The samples' scales make each kind of dipole count alike. */
    private Family(
        int polarisation, List<BoxSpectrum> samples, double[] scales, int order, Recycler arrays) {
      sizes = new double[order + 1][];
      roots = new RealMatrix[order + 1];
      transposedRoots = new RealMatrix[order + 1];
      inverses = new RealMatrix[order + 1];
      for (int m = 0; m <= order; m++) {
        RealMatrix gram = gram(polarisation, m, samples, scales, order, arrays);
        sizes[m] = new double[gram.rows];
        for (int j = 0; j < gram.rows; j++) {
          sizes[m][j] = Math.sqrt(gram.values[gram.at(j, j)]);
        }
        transposedRoots[m] = cholesky(gram);
        roots[m] = transposedRoots[m].transposed();
        inverses[m] = transposedInverse(roots[m]).transposed();
      }
    }

    private static RealMatrix gram(
        int polarisation,
        int m,
        List<BoxSpectrum> samples,
        double[] scales,
        int order,
        Recycler arrays) {
      int[] places = new int[SpectralBasis.count(m, order)];
      int vectors = BoxSpectrum.ROWS * samples.size();
      RealMatrix rows = new RealMatrix(places.length, vectors, arrays);
      RealMatrix columns = new RealMatrix(vectors, places.length, arrays);
      for (int j = 0; j < places.length; j++) {
        places[j] =
            samples.get(0).start(polarisation, m % 2) + TurnKernel.place(SpectralBasis.index(m, j));
      }
      for (int row = 0; row < columns.rows; row++) {
        int sample = row / BoxSpectrum.ROWS;
        gather(
            samples.get(sample).waves,
            places,
            row % BoxSpectrum.ROWS * TurnKernel.CHUNK,
            scales[sample],
            columns.values,
            columns.at(row, 0));
      }
      columns.transposeInto(rows.values, 0, rows.stride);
      RealMatrix gram = new RealMatrix(rows.rows, rows.rows);
      MatrixProduct.multiply(
          rows.rows,
          rows.columns,
          gram.stride,
          rows.values,
          0,
          rows.stride,
          columns.values,
          0,
          columns.stride,
          gram.values,
          0,
          gram.stride);
      arrays.giveBack(rows.values);
      arrays.giveBack(columns.values);
      return gram;
    }

    private static void gather(
        double[] waves, int[] places, int offset, double scale, double[] out, int to) {
      for (int j = 0; j < places.length; j++) {
        out[to + j] = scale * waves[places[j] + offset];
      }
    }

    /** The lower triangular factor. */
    private static RealMatrix cholesky(RealMatrix gram) {
      RealMatrix lower = new RealMatrix(gram.rows, gram.rows);
      double[] values = lower.values;
      for (int i = 0; i < gram.rows; i++) {
        for (int j = 0; j <= i; j++) {
          double entry = gram.values[gram.at(i, j)];
          double rest = entry - dot(values, lower.at(i, 0), values, lower.at(j, 0), j);
          values[lower.at(i, j)] =
              j < i
                  ? rest / values[lower.at(j, j)]
                  : Math.sqrt(rest + REGULARISATION * entry + Double.MIN_NORMAL);
        }
      }
      return lower;
    }

    /** The transpose of an upper triangular matrix's inverse. */
    private static RealMatrix transposedInverse(RealMatrix upper) {
      RealMatrix inverse = new RealMatrix(upper.rows, upper.rows);
      for (int j = 0; j < upper.rows; j++) {
        for (int i = j; i >= 0; i--) {
          double rest =
              (i == j ? 1 : 0)
                  - dot(
                      upper.values,
                      upper.at(i, i + 1),
                      inverse.values,
                      inverse.at(j, i + 1),
                      j - i);
          inverse.values[inverse.at(j, i)] = rest / upper.values[upper.at(i, i)];
        }
      }
      return inverse;
    }

    private static double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
      double sum = 0;
      for (int k = 0; k < length; k++) {
        sum += a[aFrom + k] * b[bFrom + k];
      }
      return sum;
    }

    /**
     * Returns scale·C⁻¹ times the first columns of a matrix whose rows run by m and then j. The
     * result comes in the two halves of the {@link SpectralBasis}.
     */
    List<RealMatrix> solve(double[] matrix, int stride, int order, int columns, double scale) {
      List<RealMatrix> halves =
          List.of(
              new RealMatrix(SpectralBasis.size(0, order), columns),
              new RealMatrix(SpectralBasis.size(1, order), columns));
      int width = Simd.padded(columns);
      double[] block = new double[(order + 1) * width];
      for (int m = 0, first = 0; m <= order; first += SpectralBasis.count(m++, order)) {
        int count = SpectralBasis.count(m, order);
        inverses[m].multiplyLeading(count, width, matrix, first * stride, stride, block, width);
        double[] solution = halves.get(m % 2).values;
        for (int j = 0; j < count; j++) {
          for (int i = 0, to = SpectralBasis.index(m, j) * width; i < columns; i++) {
            solution[to + i] = scale * block[j * width + i];
          }
        }
      }
      return halves;
    }
  }

  /** By kind of dipole and polarisation. */
  final double[][] strengths = new double[2][POLARISATIONS];

  private final Family[] families = new Family[POLARISATIONS];

  BoxNorm(BoxShape shape, SpectrumMaps maps, Recycler arrays) {
    List<BoxSpectrum> samples = new ArrayList<>();
    double[][] scales = new double[POLARISATIONS][0];
    for (int kind = 0; kind < 2; kind++) {
      if (shape.has(kind)) {
        int before = samples.size();
        samples.addAll(shape.samples(kind, maps, arrays));
        int onSurface = samples.size() - before;
        samples.add(shape.middle(kind, maps, arrays));
        strengths[kind] = shape.strengths(kind, maps, arrays);
        for (int polarisation = 0; polarisation < POLARISATIONS; polarisation++) {
          double scale = 1 / (strengths[kind][polarisation] * Math.sqrt(PARTS));
          scales[polarisation] = Arrays.copyOf(scales[polarisation], samples.size());
          Arrays.fill(
              scales[polarisation], before, before + onSurface, scale / Math.sqrt(onSurface));
          scales[polarisation][before + onSurface] = SMOOTH_WEIGHT * scale;
        }
      }
    }
    Arrays.setAll(
        families,
        polarisation ->
            new Family(polarisation, samples, scales[polarisation], shape.order(), arrays));
    samples.forEach(box -> box.release(arrays));
  }

  Family family(int polarisation) {
    return families[polarisation];
  }

  @Override
  public long bytes() {
    return 3L * POLARISATIONS * Arrays.stream(families[0].roots).mapToLong(RealMatrix::bytes).sum();
  }
}
