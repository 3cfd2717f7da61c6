package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.BoxSpectrum.ROWS;
import static org.layeredfmm.internal.reaction.SpectralBasis.POLARISATIONS;
import static org.layeredfmm.internal.simd.TurnKernel.CHUNK;

import java.util.Arrays;
import java.util.List;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.Scale;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.internal.simd.TurnKernel;
import org.layeredfmm.model.Complex;

/**
 * Passes boxes between their expansions and their spectra, by matrix products for each m. A box has
 * four rows in those: re and im of its even waves, and of its odd ones.
 */
final class SpectrumMaps implements OperatorCache.Table {
  /** The boxes of one product. */
  private static final int GROUP = 6;

  /** By m, the real part and, with loss, the imaginary one. */
  private final RealMatrix[][] outward;

  private final RealMatrix[][] inward;

  /** By m and j: where a function lies in its half of a spectrum. */
  private final int[][] places;

  /** Room for a row of either side of a map. */
  private final int stride;

  SpectrumMaps(Scale scale, ChebyshevScale chebyshev, int order) {
    outward = new LegendreSeries(scale, chebyshev, order).matrices;
    inward = new RealMatrix[order + 1][outward[0].length];

    places = SpectralBasis.places(order, TurnKernel::place);
    stride = Simd.padded(2 * order + 2);
    for (int m = 0; m <= order; m++) {
      for (int part = 0; part < inward[m].length; part++) {
        inward[m][part] = arriving(outward[m][part], m);
      }
    }
  }

  private static RealMatrix arriving(RealMatrix leaving, int m) {
    RealMatrix back = leaving.transposed();
    for (int row = 0; row < back.rows; row++) {
      for (int i = 0; i < back.columns; i++) {
        back.values[back.at(row, i)] *=
            LegendreSeries.arrivalFactor(row % 2, m, Math.max(m, 1) + i / 2);
      }
    }
    return back;
  }

  @Override
  public long bytes() {
    return 2 * Arrays.stream(outward).flatMap(Arrays::stream).mapToLong(RealMatrix::bytes).sum();
  }

  /** Writes the spectra of multipole expansions. */
  void emit(List<BoxSpectrum> boxes, Recycler arrays) {
    double[] coefficients = new double[ROWS * GROUP * stride];
    double[] waves = new double[coefficients.length];
    for (int first = 0; first < boxes.size(); first += GROUP) {
      List<BoxSpectrum> group = boxes.subList(first, Math.min(first + GROUP, boxes.size()));
      group.forEach(box -> box.allocate(arrays));
      for (int m = 0, order = highestOrder(group); m <= order; m++) {
        int degrees = LegendreSeries.degrees(m, order);
        for (int i = 0; i < group.size(); i++) {
          gather(group.get(i), m, degrees, coefficients, ROWS * i * stride);
        }
        multiply(
            group.size(), degrees, SpectralBasis.count(m, order), coefficients, outward[m], waves);
        for (int i = 0; i < group.size(); i++) {
          store(waves, ROWS * i * stride, m, group.get(i));
        }
      }
    }
  }

  /** Adds the spectra to their local expansions, each polarisation times its factor. */
  void receive(List<BoxSpectrum> boxes, Complex[] factors) {
    double[] coefficients = new double[ROWS * GROUP * stride];
    double[] waves = new double[coefficients.length];
    for (int first = 0; first < boxes.size(); first += GROUP) {
      List<BoxSpectrum> group = boxes.subList(first, Math.min(first + GROUP, boxes.size()));
      for (int m = 0, order = highestOrder(group); m <= order; m++) {
        int functions = SpectralBasis.count(m, order);
        for (int i = 0; i < group.size(); i++) {
          load(group.get(i), m, functions, factors, waves, ROWS * i * stride);
        }
        multiply(
            group.size(),
            functions,
            LegendreSeries.degrees(m, order),
            waves,
            inward[m],
            coefficients);
        for (int i = 0; i < group.size(); i++) {
          scatter(coefficients, ROWS * i * stride, m, group.get(i));
        }
      }
    }
  }

  /** Maps rows of so many pairs to rows of so many others, and spoils the first. */
  private void multiply(
      int boxes, int pairsIn, int pairsOut, double[] in, RealMatrix[] map, double[] out) {
    int width = Simd.padded(2 * pairsOut);
    MatrixProduct.multiply(
        ROWS * boxes,
        2 * pairsIn,
        width,
        in,
        0,
        stride,
        map[0].values,
        0,
        map[0].stride,
        out,
        0,
        stride);
    if (map.length > 1) {
      for (int row = 0; row < ROWS * boxes * stride; row += 2 * stride) {
        for (int re = row; re < row + 2 * pairsIn; re++) {
          double im = in[re + stride];
          in[re + stride] = in[re];
          in[re] = -im;
        }
      }
      MatrixProduct.multiplyAdd(
          ROWS * boxes,
          2 * pairsIn,
          width,
          in,
          0,
          stride,
          map[1].values,
          0,
          map[1].stride,
          out,
          0,
          stride);
    }
  }

  private static int highestOrder(List<BoxSpectrum> boxes) {
    int highest = 0;
    for (BoxSpectrum box : boxes) {
      highest = Math.max(highest, box.order());
    }
    return highest;
  }

  private static int highestDegree(BoxSpectrum box) {
    return Math.min(box.order(), Harmonics.order(box.expansion));
  }

  private static int functions(BoxSpectrum box, int m) {
    return m > box.order() ? 0 : SpectralBasis.count(m, box.order());
  }

  /** Writes (a, b) by degree. */
  private void gather(BoxSpectrum box, int m, int degrees, double[] rows, int first) {
    double[] expansion = box.expansion;
    double hasSine = m > 0 ? 1 : 0;
    int even = first;
    for (int n = Math.max(m, 1), highest = highestDegree(box); n <= highest; n++, even += 2) {
      int cos = 4 * Harmonics.row(n, m, false);
      int sin = cos + 4 * n;
      for (int part = 0, at = even; part < 2; part++, at += stride) {
        rows[at] = expansion[cos + part];
        rows[at + 1] = hasSine * expansion[sin + 2 + part];
        rows[at + 2 * stride] = hasSine * expansion[sin + part];
        rows[at + 2 * stride + 1] = -expansion[cos + 2 + part];
      }
    }
    clear(rows, even, first + 2 * degrees);
  }

  /** The transpose of {@link #gather}. */
  private void scatter(double[] rows, int first, int m, BoxSpectrum box) {
    double[] expansion = box.expansion;
    double hasSine = m > 0 ? 1 : 0;
    int even = first;
    for (int n = Math.max(m, 1), highest = highestDegree(box); n <= highest; n++, even += 2) {
      int cos = 4 * Harmonics.row(n, m, false);
      int sin = cos + 4 * n;
      for (int part = 0, at = even; part < 2; part++, at += stride) {
        expansion[cos + part] += rows[at];
        expansion[sin + 2 + part] += hasSine * rows[at + 1];
        expansion[sin + part] += hasSine * rows[at + 2 * stride];
        expansion[cos + 2 + part] -= rows[at + 2 * stride + 1];
      }
    }
  }

  /** From (TM, TE) by function. */
  private void store(double[] rows, int first, int m, BoxSpectrum box) {
    double[] waves = box.waves;
    int count = functions(box, m);
    for (int polarisation = 0; polarisation < POLARISATIONS; polarisation++) {
      int start = box.start(polarisation, m % 2);
      for (int j = 0, from = first + polarisation; j < count; j++, from += 2) {
        int to = start + places[m][j];
        waves[to] = rows[from];
        waves[to + CHUNK] = rows[from + stride];
        waves[to + 2 * CHUNK] = rows[from + 2 * stride];
        waves[to + 3 * CHUNK] = rows[from + 3 * stride];
      }
    }
  }

  /** The transpose of {@link #store}. */
  private void load(
      BoxSpectrum box, int m, int functions, Complex[] factors, double[] rows, int first) {
    double[] waves = box.waves;
    int count = functions(box, m);
    for (int polarisation = 0; polarisation < POLARISATIONS; polarisation++) {
      int start = box.start(polarisation, m % 2);
      double re = factors[polarisation].re();
      double im = factors[polarisation].im();
      for (int j = 0, to = first + polarisation; j < count; j++, to += 2) {
        int from = start + places[m][j];
        rows[to] = re * waves[from] - im * waves[from + CHUNK];
        rows[to + stride] = re * waves[from + CHUNK] + im * waves[from];
        rows[to + 2 * stride] = re * waves[from + 2 * CHUNK] - im * waves[from + 3 * CHUNK];
        rows[to + 3 * stride] = re * waves[from + 3 * CHUNK] + im * waves[from + 2 * CHUNK];
      }
    }
    clear(rows, first + 2 * count, first + 2 * functions);
  }

  private void clear(double[] rows, int from, int to) {
    for (int at = from; at < to; at++) {
      for (int row = 0; row < ROWS; row++) {
        rows[at + row * stride] = 0;
      }
    }
  }
}
