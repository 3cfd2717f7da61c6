package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.HALVES;
import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;

import java.util.List;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.reaction.TablePart.FactorPair;
import org.layeredfmm.internal.simd.MatrixProduct;

/** A table as thin factors. A source sends a short vector for each part and parity. */
final class ThinTable extends TranslationTable {
  /** By channel and half: a row for each entry of the vector. */
  private final Submatrix[][] receivers;

  /** If {@code reversed}, the parts are those of the reversed component. */
  ThinTable(List<TablePart> parts, boolean reversed, TableRoom room) {
    super(parts, (part, parity) -> part.factors().get(parity).rank());
    receivers = new Submatrix[senders.length][HALVES];
    int longest = SpectralBasis.length(0, order) + SpectralBasis.length(1, order);
    room.entries = Recycler.atLeast(room.entries, width() * longest);
    for (int channel = 0, start = 0; channel < senders.length; channel++) {
      TablePart part = parts.get(channel / PARITIES);
      FactorPair made = part.factors().get(channel % PARITIES);
      FactorPair pair = reversed ? made.transposed() : made;
      for (int half = 0; half < HALVES; half++) {
        RealMatrix first = pair.sources().get(half);
        senders[channel][half] = new Submatrix(first.values, 0, first.stride);
        int length = SpectralBasis.length(half, part.order());
        receivers[channel][half] = new Submatrix(room.entries, start, length);
        pair.targets().get(half).transposeInto(room.entries, start, length);
        start += pair.rank() * length;
      }
    }
  }

  @Override
  void receive(
      int channel,
      int half,
      int degree,
      double[] received,
      int from,
      int stride,
      SpectrumPanel panel,
      boolean add) {
    Submatrix factor = receivers[channel][half];
    MatrixProduct.multiply(
        panel.rows,
        parts.get(channel / PARITIES).factors().get(channel % PARITIES).rank(),
        SpectralBasis.length(half, degree),
        received,
        from,
        stride,
        factor.values(),
        factor.start(),
        factor.stride(),
        panel.values[half],
        panel.start(channel % PARITIES, half),
        panel.lengths[half],
        add);
  }
}
