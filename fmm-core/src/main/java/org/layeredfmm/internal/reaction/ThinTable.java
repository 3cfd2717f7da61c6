package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.HALVES;
import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;

import java.util.List;
import org.layeredfmm.internal.reaction.TablePart.FactorPair;
import org.layeredfmm.internal.simd.MatrixProduct;

/** A table as thin factors. A source sends a short vector for each part and parity. */
final class ThinTable extends TranslationTable {
  /** By channel and half. */
  private final RealMatrix[][] receivers;

  /** If {@code reversed}, the parts are those of the reversed component. */
  ThinTable(List<TablePart> parts, boolean reversed) {
    super(parts, (part, parity) -> part.factors().get(parity).rank());
    receivers = new RealMatrix[senders.length][HALVES];
    for (int channel = 0; channel < senders.length; channel++) {
      TablePart part = parts.get(channel / PARITIES);
      FactorPair made = part.factors().get(channel % PARITIES);
      FactorPair pair = reversed ? made.transposed() : made;
      for (int half = 0; half < HALVES; half++) {
        RealMatrix first = pair.sources().get(half);
        senders[channel][half] = new Sender(first.values, 0, first.stride);
        receivers[channel][half] =
            pair.targets().get(half).transposed(SpectralBasis.length(half, part.order()));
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
      SpectrumPanel panel) {
    RealMatrix factor = receivers[channel][half];
    MatrixProduct.multiply(
        panel.rows,
        factor.rows,
        SpectralBasis.length(half, degree),
        received,
        from,
        stride,
        factor.values,
        0,
        factor.stride,
        panel.values[half],
        panel.start(channel % PARITIES, half),
        panel.lengths[half],
        channel >= PARITIES);
  }
}
