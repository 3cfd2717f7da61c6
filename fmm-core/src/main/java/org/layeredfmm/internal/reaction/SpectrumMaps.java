package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;

import java.util.Arrays;
import java.util.List;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.Scale;
import org.layeredfmm.internal.reaction.ComplexMatrix.Factor;

/** Passes boxes between their expansions and their spectra, by one matrix product for each m. */
final class SpectrumMaps implements OperatorCache.Table {
  /** The boxes of one product. */
  private static final int GROUP = 16;

  /** By m. */
  private final Factor[] outward;

  private final Factor[] inward;

  /** By m and j: where a function lies in its half of a spectrum. */
  private final int[][] places;

  /** Room for a row of either side of a map. */
  private final int stride;

  SpectrumMaps(Scale scale, ChebyshevScale chebyshev, int order) {
    LegendreSeries series = new LegendreSeries(scale, chebyshev, order);
    outward = new Factor[order + 1];
    inward = new Factor[order + 1];
    places = SpectralTable.Places.byFunction(order, (m, j) -> 2 * SpectralBasis.index(m, j));
    stride = ComplexMatrix.stride(2 * order + 2);
    for (int m = 0; m <= order; m++) {
      outward[m] = series.matrices[m].asFactor();
      ComplexMatrix back = series.matrices[m].transposed();
      for (int row = 0; row < back.rows; row++) {
        for (int i = 0; i < 2 * back.columns; i++) {
          back.values[back.at(row, 0) + i] *=
              LegendreSeries.arrivalFactor(row % 2, m, Math.max(m, 1) + i / 4);
        }
      }
      inward[m] = back.asFactor();
    }
  }

  @Override
  public long bytes() {
    return 2 * Arrays.stream(outward).mapToLong(Factor::bytes).sum();
  }

  /** Writes the spectra of multipole expansions. */
  void emit(List<BoxSpectrum> boxes) {
    double[] coefficients = new double[PARITIES * GROUP * stride];
    double[] waves = new double[coefficients.length];
    for (int first = 0; first < boxes.size(); first += GROUP) {
      List<BoxSpectrum> group = boxes.subList(first, Math.min(first + GROUP, boxes.size()));
      int order = highestOrder(group);
      for (int m = 0; m <= order; m++) {
        int degrees = LegendreSeries.degrees(m, order);
        for (int i = 0; i < group.size(); i++) {
          gather(group.get(i), m, degrees, coefficients, PARITIES * i * stride);
        }
        int width = ComplexMatrix.stride(2 * SpectralBasis.count(m, order));
        outward[m].apply(
            PARITIES * group.size(), 2 * degrees, width, coefficients, 0, stride, waves, 0, stride);
        for (int i = 0; i < group.size(); i++) {
          store(waves, PARITIES * i * stride, m, group.get(i));
        }
      }
    }
  }

  /** Adds the spectra to their local expansions. */
  void receive(List<BoxSpectrum> boxes) {
    double[] coefficients = new double[PARITIES * GROUP * stride];
    double[] waves = new double[coefficients.length];
    for (int first = 0; first < boxes.size(); first += GROUP) {
      List<BoxSpectrum> group = boxes.subList(first, Math.min(first + GROUP, boxes.size()));
      int order = highestOrder(group);
      for (int m = 0; m <= order; m++) {
        int functions = SpectralBasis.count(m, order);
        for (int i = 0; i < group.size(); i++) {
          load(group.get(i), m, functions, waves, PARITIES * i * stride);
        }
        int width = ComplexMatrix.stride(2 * LegendreSeries.degrees(m, order));
        inward[m].apply(
            PARITIES * group.size(),
            2 * functions,
            width,
            waves,
            0,
            stride,
            coefficients,
            0,
            stride);
        for (int i = 0; i < group.size(); i++) {
          scatter(coefficients, PARITIES * i * stride, m, group.get(i));
        }
      }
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

  /** Writes a row of (a, b) by degree for the even waves, and one for the odd ones. */
  private void gather(BoxSpectrum box, int m, int degrees, double[] rows, int first) {
    double[] expansion = box.expansion;
    double hasSine = m > 0 ? 1 : 0;
    int even = first;
    for (int n = Math.max(m, 1), highest = highestDegree(box); n <= highest; n++, even += 4) {
      int cos = 4 * Harmonics.row(n, m, false);
      int sin = 4 * Harmonics.row(n, m, true);
      for (int part = 0; part < 2; part++) {
        rows[even + part] = expansion[cos + part];
        rows[even + 2 + part] = hasSine * expansion[sin + 2 + part];
        rows[even + stride + part] = hasSine * expansion[sin + part];
        rows[even + stride + 2 + part] = -expansion[cos + 2 + part];
      }
    }
    clear(rows, even, first + 4 * degrees);
  }

  /** The transpose of {@link #gather}. */
  private void scatter(double[] rows, int first, int m, BoxSpectrum box) {
    double[] expansion = box.expansion;
    double hasSine = m > 0 ? 1 : 0;
    int even = first;
    for (int n = Math.max(m, 1), highest = highestDegree(box); n <= highest; n++, even += 4) {
      int cos = 4 * Harmonics.row(n, m, false);
      int sin = 4 * Harmonics.row(n, m, true);
      for (int part = 0; part < 2; part++) {
        expansion[cos + part] += rows[even + part];
        expansion[sin + 2 + part] += hasSine * rows[even + 2 + part];
        expansion[sin + part] += hasSine * rows[even + stride + part];
        expansion[cos + 2 + part] -= rows[even + stride + 2 + part];
      }
    }
  }

  /** From a row of (TM, TE) by function for the even waves, and one for the odd ones. */
  private void store(double[] rows, int first, int m, BoxSpectrum box) {
    for (int part = 0; part < 4; part++) {
      int from = first + part / 2 * stride + part % 2 * 2;
      int start = part / 2 * box.toOdd() + box.start(part % 2, m % 2);
      for (int j = 0, count = functions(box, m); j < count; j++, from += 4) {
        box.waves[start + places[m][j]] = rows[from];
        box.waves[start + places[m][j] + 1] = rows[from + 1];
      }
    }
  }

  /** The transpose of {@link #store}. */
  private void load(BoxSpectrum box, int m, int functions, double[] rows, int first) {
    int count = functions(box, m);
    for (int part = 0; part < 4; part++) {
      int to = first + part / 2 * stride + part % 2 * 2;
      int start = part / 2 * box.toOdd() + box.start(part % 2, m % 2);
      for (int j = 0; j < count; j++, to += 4) {
        rows[to] = box.waves[start + places[m][j]];
        rows[to + 1] = box.waves[start + places[m][j] + 1];
      }
    }
    clear(rows, first + 4 * count, first + 4 * functions);
  }

  private void clear(double[] rows, int from, int to) {
    for (int at = from; at < to; at++) {
      rows[at] = 0;
      rows[at + stride] = 0;
    }
  }
}
