package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** {@link DecayKernel} with lanes across the targets. */
final class VectorDecayKernel implements DecayKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;

  @Override
  public void sum(
      double[] tile,
      int count,
      double[] items,
      int itemCount,
      double inner,
      double outer,
      boolean cubed) {
    for (int i = 0; i < count; i += S.length()) {
      sumLanes(tile, i, items, itemCount, inner, outer, cubed ? 1 : 0);
    }
  }

  private static void sumLanes(
      double[] tile,
      int i,
      double[] items,
      int itemCount,
      double inner,
      double outer,
      double cubed) {
    DoubleVector x = fromArray(S, tile, X + i);
    DoubleVector y = fromArray(S, tile, Y + i);
    DoubleVector z = fromArray(S, tile, Z + i);
    DoubleVector sum = broadcast(S, 0.0);
    DoubleVector largest = broadcast(S, 0.0);
    DoubleVector largestItem = broadcast(S, 0.0);
    DoubleVector item = broadcast(S, 0.0);
    for (int at = 0; at < ITEM * itemCount; at += ITEM) {
      DoubleVector dx = x.sub(broadcast(S, items[at]));
      DoubleVector dy = y.sub(broadcast(S, items[at + 1]));
      DoubleVector dz = z.sub(broadcast(S, items[at + 2]));
      DoubleVector square = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
      DoubleVector power =
          square.mul(broadcast(S, cubed)).fma(square, broadcast(S, 1 - cubed)).mul(square);
      DoubleVector term =
          broadcast(S, 0.0)
              .blend(
                  broadcast(S, items[at + 3] * items[at + 3]).div(power),
                  square.lt(broadcast(S, outer)))
              .blend(broadcast(S, 0.0), square.lt(broadcast(S, inner)));
      VectorMask<Double> larger = largest.lt(term);
      sum = sum.add(term);
      largest = largest.blend(term, larger);
      largestItem = largestItem.blend(item, larger);
      item = item.add(broadcast(S, 1.0));
    }
    sum.intoArray(tile, SUM + i);
    largest.intoArray(tile, LARGEST + i);
    largestItem.intoArray(tile, LARGEST_ITEM + i);
  }
}
