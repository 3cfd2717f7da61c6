package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;
import static org.layeredfmm.internal.reaction.SpectralBasis.POLARISATIONS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.reaction.ComplexMatrix.Factor;
import org.layeredfmm.model.Complex;

/**
 * The spectra that dipoles in a box send out, as the norm in which a table's error is measured. By
 * reciprocity the same norm serves what points in the box receive.
 *
 * <p>For each polarisation and m, let CᴴC be the Gram matrix of sampled dipoles' spectra, with C
 * upper triangular. The Frobenius norm of C·error·C′ᵀ is then the root mean square of the error
 * over pairs of dipoles in two boxes, in units of their {@link BoxShape#strength strengths}.
 *
 * <p>Small boxes of different levels cannot share a norm. The spectra of a flat box span half of
 * the functions, and a table is free to err on the rest, so that half must be known exactly.
 */
final class BoxNorm implements OperatorCache.Table {
  /** Each function's own square counts more by this share, so that C can be inverted. */
  private static final double REGULARISATION = 1e-4;

  /** The norm of one polarisation. */
  static final class Family {
    /** By m and j: the root mean square of a function's coefficient. */
    final double[][] sizes;

    /** By m: C, the same with rows of real and of imaginary parts in turn, and Cᵀ. */
    private final ComplexMatrix[] roots;

    final double[][] splitRows;
    final Factor[] transposedRoots;

    /** The samples' scales make each kind of dipole count alike. */
    private Family(int polarisation, List<BoxSpectrum> samples, double[] scales, int order) {
      sizes = new double[order + 1][];
      roots = new ComplexMatrix[order + 1];
      splitRows = new double[order + 1][];
      transposedRoots = new Factor[order + 1];
      for (int m = 0; m <= order; m++) {
        ComplexMatrix rows =
            new ComplexMatrix(PARITIES * samples.size(), SpectralBasis.count(m, order));
        for (int row = 0; row < rows.rows; row++) {
          BoxSpectrum box = samples.get(row / PARITIES);
          int start = box.start(polarisation, m % 2) + row % PARITIES * box.toOdd();
          double scale = scales[row / PARITIES];
          for (int j = 0; j < rows.columns; j++) {
            int from = start + 2 * SpectralBasis.index(m, j);
            rows.values[rows.at(row, j)] = scale * box.waves[from];
            rows.values[rows.at(row, j) + 1] = scale * box.waves[from + 1];
          }
        }
        factor(m, rows.adjoint().times(rows));
      }
    }

    /** Cholesky's method. */
    private void factor(int m, ComplexMatrix gram) {
      int count = gram.rows;
      ComplexMatrix root = new ComplexMatrix(count, count);
      sizes[m] = new double[count];
      splitRows[m] = new double[2 * count * count];
      for (int i = 0; i < count; i++) {
        sizes[m][i] = Math.sqrt(gram.get(i, i).re());
        double pivot = 0;
        for (int j = i; j < count; j++) {
          Complex rest = gram.get(i, j).minus(root.columnProduct(i, j, i));
          if (j == i) {
            pivot = Math.sqrt(rest.re() + REGULARISATION * gram.get(i, i).re() + Double.MIN_NORMAL);
          }
          root.set(i, j, j == i ? Complex.real(pivot) : rest.times(1 / pivot));
          splitRows[m][2 * i * count + j] = root.get(i, j).re();
          splitRows[m][(2 * i + 1) * count + j] = root.get(i, j).im();
        }
      }
      roots[m] = root;
      transposedRoots[m] = root.transposed().asFactor();
    }

    /**
     * Returns factor·C⁻¹ times a matrix. Its rows run by m and then j. The result comes in the two
     * halves of the {@link SpectralBasis}.
     */
    List<ComplexMatrix> solve(ComplexMatrix matrix, int order, double factor) {
      List<ComplexMatrix> halves =
          List.of(
              new ComplexMatrix(SpectralBasis.size(0, order), matrix.columns),
              new ComplexMatrix(SpectralBasis.size(1, order), matrix.columns));
      for (int m = 0, first = 0; m <= order; first += SpectralBasis.count(m++, order)) {
        ComplexMatrix root = roots[m];
        ComplexMatrix solution = halves.get(m % 2);
        double[] values = solution.values;
        for (int i = SpectralBasis.count(m, order) - 1; i >= 0; i--) {
          int row = solution.at(SpectralBasis.index(m, i), 0);
          double inverse = 1 / root.values[root.at(i, i)];
          for (int at = 0; at < solution.stride; at++) {
            values[row + at] = factor * inverse * matrix.values[matrix.at(first + i, 0) + at];
          }
          for (int j = i + 1; j < SpectralBasis.count(m, order); j++) {
            int other = solution.at(SpectralBasis.index(m, j), 0);
            double re = inverse * root.values[root.at(i, j)];
            double im = inverse * root.values[root.at(i, j) + 1];
            for (int at = 0; at < solution.stride; at += 2) {
              values[row + at] -= re * values[other + at] - im * values[other + at + 1];
              values[row + at + 1] -= re * values[other + at + 1] + im * values[other + at];
            }
          }
        }
      }
      return halves;
    }
  }

  /** By kind of dipole and polarisation. */
  final double[][] strengths = new double[2][POLARISATIONS];

  private final Family[] families = new Family[POLARISATIONS];

  BoxNorm(BoxShape shape, SpectrumMaps maps) {
    List<BoxSpectrum> samples = new ArrayList<>();
    double[][] scales = new double[POLARISATIONS][0];
    for (int kind = 0; kind < 2; kind++) {
      int before = samples.size();
      samples.addAll(shape.has(kind) ? shape.samples(kind, maps) : List.of());
      for (int polarisation = 0; polarisation < POLARISATIONS; polarisation++) {
        double strength = shape.strength(kind, polarisation, maps);
        strengths[kind][polarisation] = strength;
        scales[polarisation] = Arrays.copyOf(scales[polarisation], samples.size());
        Arrays.fill(
            scales[polarisation],
            before,
            samples.size(),
            1 / (strength * Math.sqrt(samples.size() - before)));
      }
    }
    Arrays.setAll(
        families,
        polarisation -> new Family(polarisation, samples, scales[polarisation], shape.order()));
  }

  Family family(int polarisation) {
    return families[polarisation];
  }

  @Override
  public long bytes() {
    // The two other forms of C take half as much each.
    return 2L
        * POLARISATIONS
        * Arrays.stream(families[0].transposedRoots).mapToLong(Factor::bytes).sum();
  }
}
