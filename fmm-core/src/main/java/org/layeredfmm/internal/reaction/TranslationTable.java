package org.layeredfmm.internal.reaction;

import java.util.List;
import org.layeredfmm.internal.reaction.ComplexMatrix.Factor;

/**
 * One polarisation of a translation along +x, from the source's spectrum to the target's.
 *
 * @param factors for even and for odd waves: the table itself, or two thin factors of it
 */
record TranslationTable(int order, List<List<Factor>> factors) {
  long bytes() {
    return factors.stream().flatMap(List::stream).mapToLong(Factor::bytes).sum();
  }

  /**
   * Takes {@code count} spectra up to some degree from the first panel to the third, from an offset
   * on in both. The second is room for what lies between two factors.
   */
  void apply(int parity, int degree, int count, double[][] panels, int at) {
    int size = SpectralBasis.size(degree);
    int length = BoxSpectrum.length(degree);
    Factor first = factors.get(parity).get(0);
    if (factors.get(parity).size() == 1) {
      first.apply(count, size, length, panels[0], at, length, panels[2], at, length);
    } else {
      Factor second = factors.get(parity).get(1);
      first.apply(count, size, first.stride, panels[0], at, length, panels[1], 0, first.stride);
      second.apply(count, second.rows, length, panels[1], 0, first.stride, panels[2], at, length);
    }
  }
}
