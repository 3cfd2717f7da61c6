package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.HALVES;
import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;
import static org.layeredfmm.internal.reaction.SpectralBasis.PARTS;

import java.util.List;
import java.util.function.ToIntBiFunction;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.cache.Recycler;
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

  /** A matrix within an array. */
  record Submatrix(double[] values, int start, int stride) {}

  /** The real one comes first. */
  final List<TablePart> parts;

  /** By channel, which is a part and a parity, and then by half: a row for each function. */
  final Submatrix[][] senders;

  /**
   * By channel: where its vector starts in what a half sends. The last entry is the width of all.
   */
  private final int[] starts;

  /** The higher order of the parts, and the part that has it. */
  final int order;

  private final int highest;

  /** Takes the length of a vector, by part and parity. */
  TranslationTable(List<TablePart> parts, ToIntBiFunction<TablePart, Integer> length) {
    this.parts = parts;
    highest = parts.get(0).order() < parts.get(parts.size() - 1).order() ? 1 : 0;
    order = parts.get(highest).order();
    senders = new Submatrix[PARITIES * parts.size()][HALVES];
    starts = new int[senders.length + 1];
    for (int channel = 0; channel < senders.length; channel++) {
      starts[channel + 1] =
          starts[channel]
              + Simd.padded(length.applyAsInt(parts.get(channel / PARITIES), channel % PARITIES));
    }
  }

  /**
   * Takes the vectors that a channel has received to one half of a panel, up to a degree.
   *
   * @param from with {@code stride}, where the vector of each of the panel's rows starts
   * @param add whether to add to what the panel holds, or else to replace it
   */
  abstract void receive(
      int channel,
      int half,
      int degree,
      double[] received,
      int from,
      int stride,
      SpectrumPanel panel,
      boolean add);

  /** The doubles that a half sends through all channels. */
  final int width() {
    return starts[senders.length];
  }

  /** Adds the sources' spectra to the targets'. */
  final void apply(Links links, TableRoom room) {
    int polarisation = parts.get(0).polarisation();
    int width = width();
    int entry = PARTS * HALVES * width;
    TurnedBoxes sources = links.sources();
    room.sent = Recycler.atLeast(room.sent, sources.size() * entry);
    for (int first = 0; first < sources.size(); first += SpectrumPanel.BOXES) {
      open(room.panel, sources, first);
      room.panel.load(sources, first, polarisation);
      send(room.panel, room.sent, first * entry);
    }
    TurnedBoxes targets = links.targets();
    room.received = Recycler.atLeast(room.received, SpectrumPanel.BOXES * entry);
    room.zeros = Recycler.atLeast(room.zeros, entry);
    for (int first = 0; first < targets.size(); first += SpectrumPanel.BOXES) {
      addLinks(links, first, room);
      open(room.panel, targets, first);
      receive(room.received, room.panel);
      room.panel.addTo(targets, first, polarisation);
    }
  }

  private void send(SpectrumPanel panel, double[] sent, int at) {
    int width = width();
    for (int half = 0; half < HALVES; half++) {
      for (int channel = 0; channel < senders.length; channel++) {
        Submatrix sender = senders[channel][half];
        MatrixProduct.multiply(
            panel.rows,
            SpectralBasis.size(half, degree(channel, panel)),
            starts[channel + 1] - starts[channel],
            panel.values[half],
            panel.start(channel % PARITIES, half),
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
    int width = width();
    for (int half = 0; half < HALVES; half++) {
      // The part that has all degrees goes first.
      for (int turn = 0; turn < senders.length; turn++) {
        int channel = turn ^ (PARITIES * highest);
        receive(
            channel,
            half,
            degree(channel, panel),
            received,
            half * width + starts[channel],
            HALVES * width,
            panel,
            turn >= PARITIES);
      }
    }
  }

  private int degree(int channel, SpectrumPanel panel) {
    return Math.min(panel.order, parts.get(channel / PARITIES).order());
  }

  private void open(SpectrumPanel panel, TurnedBoxes list, int first) {
    Interruption.check();
    panel.open(Math.min(order, list.batchOrder(first)), list.batchSize(first));
  }

  /**
   * The sign applies to the source's half of odd m, and again to the target's. The imaginary part
   * gets its i here.
   */
  private void addLinks(Links links, int first, TableRoom room) {
    int entry = PARTS * HALVES * width();
    int imaginaryFrom = parts.get(0).imaginary() ? 0 : starts[PARITIES];
    for (int i = 0, count = links.targets().batchSize(first); i < count; i++) {
      double[] base = room.zeros;
      int baseAt = 0;
      for (int use = links.first()[first + i];
          use != TranslationRun.NO_LINK;
          use = links.next()[use]) {
        TurnKernel.addWithSign(
            width(),
            imaginaryFrom,
            links.signs()[use],
            room.sent,
            links.sources().entries[use] * entry,
            base,
            baseAt,
            room.received,
            i * entry);
        base = room.received;
        baseAt = i * entry;
      }
    }
  }
}
