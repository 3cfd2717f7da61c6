package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.HALVES;
import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;
import static org.layeredfmm.internal.reaction.SpectralBasis.PARTS;

import java.util.Arrays;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.simd.TurnKernel;

/**
 * One polarisation of a batch of spectra, turned so that their offsets lie along +x. Each parity
 * and half is a real matrix with two rows for each spectrum: re and im.
 */
final class SpectrumPanel {
  /** The spectra of one matrix product. */
  static final int BOXES = 24;

  /** By half. */
  final double[][] values = new double[HALVES][0];

  final int[] lengths = new int[HALVES];
  int order;
  int rows;

  /** Makes room for so many spectra. */
  void open(int order, int boxes) {
    this.order = order;
    rows = PARTS * boxes;
    for (int half = 0; half < HALVES; half++) {
      lengths[half] = SpectralBasis.length(half, order);
      values[half] = Recycler.atLeast(values[half], start(PARITIES, half));
    }
  }

  int start(int parity, int half) {
    return parity * rows * lengths[half];
  }

  /** Takes the entries from one on. A box of a lower order leaves zeros. */
  void load(TurnedBoxes list, int first, int polarisation) {
    for (int row = 0, entry = first; row < rows; row += PARTS, entry++) {
      BoxSpectrum box = list.boxes[entry];
      double[][] turns = list.directions[entry].turns(order);
      for (int half = 0; half < HALVES; half++) {
        int toIm = lengths[half];
        int toOdd = start(1, half);
        int at = row * toIm;
        int length = sharedLength(box, half);
        if (length < toIm) {
          Arrays.fill(values[half], at, at + PARTS * toIm, 0);
          Arrays.fill(values[half], toOdd + at, toOdd + at + PARTS * toIm, 0);
        }
        TurnKernel.turnIn(
            length,
            turns[half],
            box.waves,
            box.start(polarisation, half),
            values[half],
            at,
            toIm,
            toOdd);
      }
    }
  }

  /** Turns the spectra back, and adds them to the entries from one on. */
  void addTo(TurnedBoxes list, int first, int polarisation) {
    for (int row = 0, entry = first; row < rows; row += PARTS, entry++) {
      BoxSpectrum box = list.boxes[entry];
      double[][] turns = list.directions[entry].turns(order);
      for (int half = 0; half < HALVES; half++) {
        TurnKernel.turnOut(
            sharedLength(box, half),
            turns[half],
            values[half],
            row * lengths[half],
            lengths[half],
            start(1, half),
            box.waves,
            box.start(polarisation, half));
      }
    }
  }

  private int sharedLength(BoxSpectrum box, int half) {
    return box.order() < order ? SpectralBasis.length(half, box.order()) : lengths[half];
  }
}
