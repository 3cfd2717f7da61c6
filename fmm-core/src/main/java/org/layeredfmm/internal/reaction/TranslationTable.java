package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.HALVES;
import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;
import static org.layeredfmm.internal.reaction.SpectralBasis.PARTS;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntBiFunction;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.reaction.TranslationRun.Links;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.internal.simd.TurnKernel;

/**
 * One polarisation of a translation along +x, from the source's spectrum to the target's.
 *
 * <p>Opposite offsets differ only in the sign of the half of odd m. So each half of a source is
 * <em>sent</em> once for both, the results are added with their signs, and each half of a target
 * <em>receives</em> once.
 */
abstract sealed class TranslationTable permits WholeTable, ThinTable {
  /** One thread's room for applying tables. */
  static final class Room {
    private final SpectrumPanel panel = new SpectrumPanel();
    private double[] sent = {};
    private double[] received = {};
  }

  /** A matrix within an array, with a row for each function of one half. */
  record Sender(double[] values, int start, int stride) {}

  /** The one of the higher order comes first. */
  final List<TablePart> parts;

  /** By channel, which is a part and a parity, and then by half. */
  final Sender[][] senders;

  /**
   * By channel: where its vector starts in what a half sends. The last entry is the width of all.
   */
  private final int[] starts;

  /** Takes the length of a vector, by part and parity. */
  TranslationTable(List<TablePart> parts, ToIntBiFunction<TablePart, Integer> length) {
    this.parts = parts;
    senders = new Sender[PARITIES * parts.size()][HALVES];
    starts = new int[senders.length + 1];
    for (int channel = 0; channel < senders.length; channel++) {
      starts[channel + 1] =
          starts[channel]
              + Simd.padded(length.applyAsInt(parts.get(channel / PARITIES), channel % PARITIES));
    }
  }

  /**
   * Adds the vectors that a channel has received to one half of a panel, up to a degree. The
   * channels of the first part, which has all degrees, replace what the panel holds.
   *
   * @param from with {@code stride}, where the vector of each of the panel's rows starts
   */
  abstract void receive(
      int channel,
      int half,
      int degree,
      double[] received,
      int from,
      int stride,
      SpectrumPanel panel);

  /** Adds the sources' spectra to the targets'. */
  final void apply(Links links, Room room) {
    int polarisation = parts.get(0).polarisation();
    int width = starts[senders.length];
    int entry = PARTS * HALVES * width;
    TurnedBoxes sources = links.sources();
    room.sent = RealMatrix.atLeast(room.sent, sources.size() * entry);
    for (int first = 0; first < sources.size(); first += SpectrumPanel.BOXES) {
      for (int part = 0; part < parts.size(); part++) {
        open(room.panel, sources, first, part);
        room.panel.load(sources, first, polarisation, parts.get(part).imaginary());
        send(part, room.panel, room.sent, first * entry);
      }
    }
    TurnedBoxes targets = links.targets();
    room.received = RealMatrix.atLeast(room.received, SpectrumPanel.BOXES * entry);
    for (int first = 0; first < targets.size(); first += SpectrumPanel.BOXES) {
      addLinks(links, first, width, room);
      open(room.panel, targets, first, 0);
      receive(room.received, room.panel);
      room.panel.addTo(targets, first, polarisation);
    }
  }

  private void send(int part, SpectrumPanel panel, double[] sent, int at) {
    int width = starts[senders.length];
    for (int half = 0; half < HALVES; half++) {
      for (int parity = 0, channel = PARITIES * part; parity < PARITIES; parity++, channel++) {
        Sender sender = senders[channel][half];
        MatrixProduct.multiply(
            panel.rows,
            SpectralBasis.size(half, panel.order),
            starts[channel + 1] - starts[channel],
            panel.values[half],
            panel.start(parity, half),
            panel.lengths[half],
            sender.values,
            sender.start,
            sender.stride,
            sent,
            at + half * width + starts[channel],
            HALVES * width);
      }
    }
  }

  private void receive(double[] received, SpectrumPanel panel) {
    int width = starts[senders.length];
    for (int half = 0; half < HALVES; half++) {

      for (int channel = 0; channel < senders.length; channel++) {
        int degree = Math.min(panel.order, parts.get(channel / PARITIES).order());
        receive(
            channel, half, degree, received, half * width + starts[channel], HALVES * width, panel);
      }
    }
  }

  private void open(SpectrumPanel panel, TurnedBoxes list, int first, int part) {
    Interruption.check();
    panel.open(Math.min(parts.get(part).order(), list.batchOrder(first)), list.batchSize(first));
  }

  /** The sign applies to the source's half of odd m, and again to the target's. */
  private static void addLinks(Links links, int first, int width, Room room) {
    int entry = PARTS * HALVES * width;
    int count = links.targets().batchSize(first);
    Arrays.fill(room.received, 0, count * entry, 0);
    for (int i = 0; i < count; i++) {
      for (int use = links.first()[first + i];
          use != TranslationRun.NO_LINK;
          use = links.next()[use]) {
        TurnKernel.addWithSign(
            width,
            links.signs()[use],
            room.sent,
            links.sources().entries[use] * entry,
            room.received,
            i * entry);
      }
    }
  }
}
