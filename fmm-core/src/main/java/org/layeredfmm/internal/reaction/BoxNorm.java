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
 * over pairs of dipoles in two boxes.
 */
final class BoxNorm implements OperatorCache.Table {
  /** Each function's own square counts more by this share, so that C can be inverted. */
  private static final double REGULARISATION = 1e-4;

  /** The norm of one polarisation. */
  static final class Family {
    /** For an electric and a magnetic unit dipole: the size of its spectrum, which C leaves out. */
    final double[] strengths = new double[2];

    /** By m and j: the root mean square of a function's coefficient. */
    final double[][] sizes;

    /** By m: C, the same with rows of real and of imaginary parts in turn, and Cᵀ. */
    private final ComplexMatrix[] roots;

    final double[][] splitRows;
    final Factor[] transposedRoots;

    /** Each kind of dipole counts alike, however weakly it drives this polarisation. */
    private Family(int polarisation, List<BoxSpectrum> samples, int electric, int order) {
      for (int i = 0; i < samples.size(); i++) {
        BoxSpectrum box = samples.get(i);
        for (int at = 0; at < 2 * SpectralBasis.size(1); at++) {
          double even = box.waves[box.start(polarisation) + at];
          double odd = box.waves[box.start(polarisation) + box.toOdd() + at];
          strengths[i < electric ? 0 : 1] += even * even + odd * odd;
        }
      }
      Arrays.setAll(strengths, kind -> Math.sqrt(strengths[kind]));
      sizes = new double[order + 1][];
      roots = new ComplexMatrix[order + 1];
      splitRows = new double[order + 1][];
      transposedRoots = new Factor[order + 1];
      for (int m = 0; m <= order; m++) {
        ComplexMatrix rows =
            new ComplexMatrix(PARITIES * samples.size(), SpectralBasis.count(m, order));
        for (int row = 0; row < rows.rows; row++) {
          BoxSpectrum box = samples.get(row / PARITIES);
          int start = box.start(polarisation) + row % PARITIES * box.toOdd();
          double scale = 1 / strengths[row / PARITIES < electric ? 0 : 1];
          for (int j = 0; j < rows.columns; j++) {
            int from = start + 2 * SpectralBasis.index(m, j);
            rows.values[rows.at(row, j)] = scale * box.waves[from];
            rows.values[rows.at(row, j) + 1] = scale * box.waves[from + 1];
          }
        }
        factor(m, rows.adjoint().times(rows));
      }
      strengths[0] /= Math.sqrt(Math.max(1, electric));
      strengths[1] /= Math.sqrt(Math.max(1, samples.size() - electric));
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
          Complex rest = gram.get(i, j);
          for (int k = 0; k < i; k++) {
            rest = rest.minus(root.get(k, i).conjugate().times(root.get(k, j)));
          }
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
     * Returns factor·C⁻¹ times a matrix. Its rows run by m and then j, and those of the result as
     * the {@link SpectralBasis} numbers them.
     */
    ComplexMatrix solve(ComplexMatrix matrix, int order, double factor) {
      ComplexMatrix solution = new ComplexMatrix(matrix.rows, matrix.columns);
      double[] values = solution.values;
      for (int m = 0, first = 0; m <= order; first += SpectralBasis.count(m++, order)) {
        ComplexMatrix root = roots[m];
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
      return solution;
    }
  }

  private final Family[] families = new Family[POLARISATIONS];

  BoxNorm(BoxShape shape, SpectrumMaps maps) {
    List<BoxSpectrum> samples = new ArrayList<>();
    int electric = 0;
    for (int kind = 0; kind < 2; kind++) {
      electric = samples.size();
      for (double[] multipole : shape.has(kind) ? shape.samples(kind) : List.<double[]>of()) {
        BoxSpectrum sample = new BoxSpectrum(multipole);
        sample.raiseOrder(shape.order());
        sample.allocate();
        samples.add(sample);
      }
    }
    maps.emit(samples);
    for (int polarisation = 0; polarisation < POLARISATIONS; polarisation++) {
      families[polarisation] = new Family(polarisation, samples, electric, shape.order());
    }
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
