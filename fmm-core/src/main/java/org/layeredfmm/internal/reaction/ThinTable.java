package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.HALVES;
import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.reaction.ComplexMatrix.Factor;
import org.layeredfmm.internal.reaction.OffsetAxis.AxisBox;
import org.layeredfmm.internal.reaction.OffsetAxis.Link;

/**
 * A table as two thin factors. Opposite offsets differ only in the sign of the half of odd m. So
 * each half of a source passes the first factor once for both, and so does each half of a target
 * with the second.
 *
 * @param factors by parity
 */
record ThinTable(int order, List<FactorPair> factors) implements TranslationTable {
  /** By half: from a spectrum to a vector as long as the rank, and from that to a spectrum. */
  record FactorPair(List<Factor> first, List<Factor> second) {
    int rank() {
      return second.get(0).rows;
    }

    int width() {
      return first.get(0).stride;
    }
  }

  @Override
  public long bytes() {
    return factors.stream()
        .flatMap(each -> Stream.concat(each.first.stream(), each.second.stream()))
        .mapToLong(Factor::bytes)
        .sum();
  }

  /**
   * The doubles between the factors, for one half of a box: the even waves', then the odd ones'.
   */
  private int width() {
    return factors.get(0).width() + factors.get(1).width();
  }

  @Override
  public void apply(TableUses uses, int polarisation, Room room) {
    int row = HALVES * width();
    for (OffsetAxis axis : uses.axes()) {
      room.sent = TableMaker.atLeast(room.sent, axis.sources.size() * row);
      room.received = TableMaker.atLeast(room.received, SpectrumPanel.ROWS * row);
      for (int first = 0; first < axis.sources.size(); first += SpectrumPanel.ROWS) {
        room.sources.open(
            polarisation, Math.min(order, axis.sources.get(uses.leader(first)).order()));
        send(batch(axis.sources, first), axis.direction, room, first * row);
      }
      for (int first = 0; first < axis.targets.size(); first += SpectrumPanel.ROWS) {
        room.targets.open(
            polarisation, Math.min(order, axis.targets.get(uses.leader(first)).order()));
        receive(batch(axis.targets, first), axis.direction, room);
      }
    }
  }

  private static List<AxisBox> batch(List<AxisBox> boxes, int first) {
    Interruption.check();
    return boxes.subList(first, Math.min(boxes.size(), first + SpectrumPanel.ROWS));
  }

  private void send(List<AxisBox> boxes, Direction direction, Room room, int start) {
    SpectrumPanel panel = room.sources;
    for (int i = 0; i < boxes.size(); i++) {
      panel.load(i, boxes.get(i).spectrum(), direction);
    }
    for (int half = 0, at = start; half < HALVES; half++) {
      for (int parity = 0; parity < PARITIES; at += factors.get(parity++).width()) {
        Factor factor = factors.get(parity).first.get(half);
        factor.apply(
            boxes.size(),
            panel.size(half),
            factor.stride,
            panel.values[half],
            panel.start(parity, half),
            panel.lengths[half],
            room.sent,
            at,
            HALVES * width());
      }
    }
  }

  private void receive(List<AxisBox> boxes, Direction direction, Room room) {
    SpectrumPanel panel = room.targets;
    int row = HALVES * width();
    Arrays.fill(room.received, 0, boxes.size() * row, 0);
    for (int i = 0; i < boxes.size(); i++) {
      for (Link link : boxes.get(i).links()) {
        add(room.sent, link.source() * row, link.sign(), room.received, i * row);
      }
    }
    for (int half = 0, at = 0; half < HALVES; half++) {
      for (int parity = 0; parity < PARITIES; at += factors.get(parity++).width()) {
        Factor factor = factors.get(parity).second.get(half);
        factor.apply(
            boxes.size(),
            factor.rows,
            panel.lengths[half],
            room.received,
            at,
            row,
            panel.values[half],
            panel.start(parity, half),
            panel.lengths[half]);
      }
    }
    for (int i = 0; i < boxes.size(); i++) {
      panel.addTo(i, boxes.get(i).spectrum(), direction);
    }
  }

  /** The sign applies to the source's half of odd m, and again to the target's. */
  private void add(double[] sent, int from, double sign, double[] received, int to) {
    int width = width();
    for (int i = 0; i < width; i++) {
      double sum = sent[from + i] + sign * sent[from + width + i];
      received[to + i] += sum;
      received[to + width + i] += sign * sum;
    }
  }
}
