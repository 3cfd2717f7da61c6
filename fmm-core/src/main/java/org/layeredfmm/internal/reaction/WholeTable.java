package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.HALVES;
import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.layeredfmm.internal.cache.Recycler;

/**
 * A table as it is assembled. Each part has a row for each function of the source, half after half.
 * A source sends the target's functions themselves, in the order of a {@link SpectralTable}'s
 * columns.
 */
final class WholeTable extends TranslationTable {
  private final double[] values;

  /** By part, half and function: its column. */
  private final int[][][] columns;

  /** Whole tables are large and quickly made, so each lasts only until the next in its room. */
  WholeTable(List<TablePart> parts, Function<TablePart, SpectralTable> entries, TableRoom room) {
    super(parts, (part, parity) -> SpectralBasis.size(part.order()));
    room.entries =
        Recycler.atLeast(room.entries, parts.stream().mapToInt(WholeTable::length).sum());
    values = room.entries;
    columns = new int[parts.size()][HALVES][];
    for (int part = 0, start = 0; part < parts.size(); start += length(parts.get(part++))) {
      write(part, entries.apply(parts.get(part)), start);
    }
  }

  private static int length(TablePart part) {
    return SpectralBasis.size(part.order()) * PARITIES * SpectralTable.width(part.order());
  }

  private void write(int part, SpectralTable table, int start) {
    int order = parts.get(part).order();
    int width = SpectralTable.width(order);
    int stride = PARITIES * width;
    int[] halves = {start, start + stride * SpectralBasis.size(0, order)};
    for (int half = 0; half < HALVES; half++) {
      columns[part][half] = new int[SpectralBasis.size(half, order)];
      for (int parity = 0; parity < PARITIES; parity++) {
        senders[PARITIES * part + parity][half] =
            new Submatrix(values, halves[half] + parity * width, stride);
      }
    }
    for (int m = 0, column = 0; m <= order; m++) {
      int[] rows = new int[SpectralBasis.count(m, order)];
      for (int j = 0; j < rows.length; j++) {
        rows[j] = halves[m % 2] + stride * SpectralBasis.index(m, j);
        columns[part][m % 2][SpectralBasis.index(m, j)] = column++;
      }
      table.write(m, order, rows, values);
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
    int[] places = columns[channel / PARITIES][half];
    int count = SpectralBasis.size(half, degree);
    double[] out = panel.values[half];
    for (int row = 0, to = panel.start(channel % PARITIES, half);
        row < panel.rows;
        row++, to += panel.lengths[half]) {
      if (!add) {
        Arrays.fill(out, to, to + panel.lengths[half], 0);
      }
      for (int i = 0; i < count; i++) {
        out[to + i] += received[from + row * stride + places[i]];
      }
    }
  }
}
