package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.layeredfmm.internal.simd.CellKernel.ALONG;
import static org.layeredfmm.internal.simd.CellKernel.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link CellKernel}: lanes run across the sources. */
final class VectorCellKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();

  private VectorCellKernel() {}

  static void locate(double[] tile, int count, double[] target, double perCell) {
    DoubleVector x = broadcast(S, target[0]);
    DoubleVector y = broadcast(S, target[1]);
    DoubleVector height = broadcast(S, target[2]);
    DoubleVector share = broadcast(S, target[3]);
    DoubleVector half = broadcast(S, -0.5);
    DoubleVector rounder = broadcast(S, CellKernel.ROUNDER);
    DoubleVector along = broadcast(S, (double) ALONG);
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector dx = x.sub(fromArray(S, tile, j));
      DoubleVector dy = y.sub(fromArray(S, tile, WIDTH + j));
      DoubleVector rho = dx.fma(dx, dy.mul(dy)).sqrt();
      DoubleVector vertical = height.add(fromArray(S, tile, 2 * WIDTH + j));
      DoubleVector v = share.add(fromArray(S, tile, 3 * WIDTH + j)).mul(broadcast(S, 0.5));
      DoubleVector split =
          rho.blend(vertical, rho.lt(vertical)).mul(broadcast(S, CellKernel.SPLIT));
      DoubleVector power = split.sub(split.mul(broadcast(S, CellKernel.BELOW_ONE)));
      DoubleVector perWidth = broadcast(S, ALONG / 2.0).div(power);
      v.fma(perWidth, half)
          .add(rounder)
          .sub(rounder)
          .fma(along, vertical.fma(perWidth, half).add(rounder).sub(rounder))
          .fma(along, rho.fma(perWidth, half).add(rounder).sub(rounder))
          .mul(broadcast(S, perCell))
          .fma(power, power)
          .intoArray(tile, CellKernel.KEYS + j);
    }
  }
}
