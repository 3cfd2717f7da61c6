package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.HALVES;
import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;

import java.util.Arrays;
import java.util.List;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.reaction.SpectralTable.Places;
import org.layeredfmm.internal.reaction.TableUses.Use;
import org.layeredfmm.internal.simd.MatrixProduct;

/**
 * A table as it is assembled. For each parity it has a row for each function of the source, half
 * after half, and each row is followed by i times itself.
 */
final class WholeTable implements TranslationTable {
  private final int order;
  private final int stride;

  /** May be longer than the table. */
  final double[] values;

  /** Takes over the array, if that is long enough. */
  WholeTable(SpectralTable table, int polarisation, int order, double[] spare) {
    this.order = order;
    stride = column(HALVES);
    int length = row(PARITIES, 0);
    values = spare.length < length ? new double[length] : spare;
    Places places =
        new Places(
            Places.byFunction(
                order, (m, j) -> row(0, m % 2) + 2 * stride * SpectralBasis.index(m, j)),
            Places.byFunction(order, (m, j) -> column(m % 2) + 2 * SpectralBasis.index(m, j)),
            row(1, 0));
    for (int m = 0; m <= order; m++) {
      for (int mu = 0; mu <= order; mu++) {
        table.write(polarisation, m, mu, places, values);
      }
      for (int row : places.rows()[m]) {
        complete(row);
        complete(row + places.toOdd());
      }
    }
  }

  private void complete(int row) {
    for (int half = 0; half < HALVES; half++) {
      int end = row + column(half) + 2 * SpectralBasis.size(half, order);
      Arrays.fill(values, end, row + column(half + 1), 0);
    }
    ComplexMatrix.timesI(values, row, values, row + stride, stride);
  }

  private int row(int parity, int half) {
    return 2 * stride * (parity * SpectralBasis.size(order) + half * SpectralBasis.size(0, order));
  }

  private int column(int half) {
    return half == 0 ? 0 : column(half - 1) + SpectralBasis.length(half - 1, order);
  }

  @Override
  public int order() {
    return order;
  }

  @Override
  public long bytes() {
    return 8L * values.length;
  }

  @Override
  public void apply(TableUses uses, int polarisation, Room room) {
    for (int first = 0; first < uses.all.size(); first += SpectrumPanel.ROWS) {
      Interruption.check();
      List<Use> batch =
          uses.all.subList(first, Math.min(uses.all.size(), first + SpectrumPanel.ROWS));
      int degree = Math.min(order, uses.all.get(uses.leader(first)).order());
      room.sources.open(polarisation, degree);
      room.targets.open(polarisation, degree);
      for (int i = 0; i < batch.size(); i++) {
        room.sources.load(i, batch.get(i).source(), batch.get(i).direction());
      }
      for (int part = 0; part < PARITIES * HALVES; part++) {
        multiply(batch.size(), part / HALVES, part % HALVES, room.sources, room.targets);
      }
      for (int i = 0; i < batch.size(); i++) {
        room.targets.addTo(i, batch.get(i).target(), batch.get(i).direction());
      }
    }
  }

  private void multiply(int count, int parity, int half, SpectrumPanel in, SpectrumPanel out) {
    int width = out.lengths[half];
    int start = out.start(parity, half);
    Arrays.fill(out.values[half], start, start + count * width, 0);
    for (int from = 0; from < HALVES; from++) {
      MatrixProduct.multiplyAdd(
          count,
          2 * in.size(from),
          width,
          in.values[from],
          in.start(parity, from),
          in.lengths[from],
          values,
          row(parity, from) + column(half),
          stride,
          out.values[half],
          start,
          width);
    }
  }
}
