package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.HALVES;
import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;

import java.util.Arrays;
import org.layeredfmm.internal.simd.TurnKernel;

/**
 * One polarisation of several spectra, turned so that their offsets lie along +x. Each parity and
 * half is a matrix with a row for each spectrum.
 */
final class SpectrumPanel {
  /** The spectra of one matrix product. */
  static final int ROWS = 32;

  /** By half. */
  final double[][] values = new double[HALVES][0];

  final int[] lengths = new int[HALVES];
  private int order;
  private int polarisation;

  void open(int polarisation, int order) {
    this.polarisation = polarisation;
    this.order = order;
    for (int half = 0; half < HALVES; half++) {
      lengths[half] = SpectralBasis.length(half, order);
      if (values[half].length < start(PARITIES, half)) {
        values[half] = new double[start(PARITIES, half)];
      }
    }
  }

  int start(int parity, int half) {
    return parity * ROWS * lengths[half];
  }

  /** The complex numbers in a row. */
  int size(int half) {
    return SpectralBasis.size(half, order);
  }

  /** A box of a lower order leaves zeros. */
  void load(int row, BoxSpectrum box, Direction direction) {
    for (int half = 0; half < HALVES; half++) {
      int length = sharedLength(box, half);
      int at = row * lengths[half];
      int toOdd = start(1, half);
      TurnKernel.turn(
          length,
          direction.turns()[half],
          1,
          box.waves,
          box.start(polarisation, half),
          box.toOdd(),
          0,
          values[half],
          at,
          toOdd);
      if (length < lengths[half]) {
        Arrays.fill(values[half], at + length, at + lengths[half], 0);
        Arrays.fill(values[half], toOdd + at + length, toOdd + at + lengths[half], 0);
      }
    }
  }

  /** Turns a row back, and adds it to a box. */
  void addTo(int row, BoxSpectrum box, Direction direction) {
    for (int half = 0; half < HALVES; half++) {
      TurnKernel.turn(
          sharedLength(box, half),
          direction.turns()[half],
          -1,
          values[half],
          row * lengths[half],
          start(1, half),
          1,
          box.waves,
          box.start(polarisation, half),
          box.toOdd());
    }
  }

  private int sharedLength(BoxSpectrum box, int half) {
    return box.order() < order ? SpectralBasis.length(half, box.order()) : lengths[half];
  }
}
