package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.layeredfmm.internal.simd.PairKernel.A_IM;
import static org.layeredfmm.internal.simd.PairKernel.A_RE;
import static org.layeredfmm.internal.simd.PairKernel.B_IM;
import static org.layeredfmm.internal.simd.PairKernel.B_RE;
import static org.layeredfmm.internal.simd.PairKernel.COINCIDENT;
import static org.layeredfmm.internal.simd.PairKernel.DX;
import static org.layeredfmm.internal.simd.PairKernel.DY;
import static org.layeredfmm.internal.simd.PairKernel.DZ;
import static org.layeredfmm.internal.simd.PairKernel.INVERSE;
import static org.layeredfmm.internal.simd.PairKernel.X;
import static org.layeredfmm.internal.simd.PairKernel.Y;
import static org.layeredfmm.internal.simd.PairKernel.Z;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A and B of {@link PairKernel} straight from their power series, for the commonest pairs: a real k
 * and a small kr. With y = ikr,
 *
 * <pre>A = −Σ (n − 1)²·yⁿ/n! / (k²r³)      B = Σ (n − 1)(n − 3)·yⁿ/n! / (k²r⁵)</pre>
 */
final class VectorClosePairs {
  /** Up to this kr, the terms to n = 13 leave an error of 5e-13. */
  static final double RANGE = 0.55;

  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();

  private VectorClosePairs() {}

  /** Leaves d, 1/r, the imaginary part of B, and (kr)² in the row B_RE. */
  static void distances(double[] tile, int count, double x, double y, double z, double k) {
    for (int j = 0; j < count; j += LANES) {
      DoubleVector dx = broadcast(S, x).sub(fromArray(S, tile, X + j));
      DoubleVector dy = broadcast(S, y).sub(fromArray(S, tile, Y + j));
      DoubleVector dz = broadcast(S, z).sub(fromArray(S, tile, Z + j));
      dx.intoArray(tile, DX + j);
      dy.intoArray(tile, DY + j);
      dz.intoArray(tile, DZ + j);
      DoubleVector rSquared = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
      DoubleVector r = rSquared.sqrt();
      broadcast(S, 1.0)
          .div(r)
          .blend(broadcast(S, 0.0), r.lt(broadcast(S, COINCIDENT)))
          .intoArray(tile, INVERSE + j);
      DoubleVector s = rSquared.mul(broadcast(S, k * k));
      s.intoArray(tile, B_RE + j);
      s.fma(broadcast(S, 1.0 / 51891840), broadcast(S, -1.0 / 498960))
          .fma(s, broadcast(S, 1.0 / 7560))
          .fma(s, broadcast(S, -1.0 / 210))
          .fma(s, broadcast(S, 1.0 / 15))
          .mul(broadcast(S, k * k * k))
          .intoArray(tile, B_IM + j);
    }
  }

  /** Completes A and B. */
  static void coefficients(double[] tile, int count, double k) {
    for (int j = 0; j < count; j += LANES) {
      DoubleVector s = fromArray(S, tile, B_RE + j);
      DoubleVector inverse = fromArray(S, tile, INVERSE + j);
      DoubleVector square = inverse.mul(inverse);
      DoubleVector cube = square.mul(inverse.mul(broadcast(S, 1 / (k * k))));
      s.fma(broadcast(S, -11.0 / 43545600), broadcast(S, 1.0 / 44800))
          .fma(s, broadcast(S, -7.0 / 5760))
          .fma(s, broadcast(S, 5.0 / 144))
          .fma(s, broadcast(S, -3.0 / 8))
          .fma(s, broadcast(S, 1.0 / 2))
          .fma(s, broadcast(S, -1.0))
          .mul(cube)
          .intoArray(tile, A_RE + j);
      s.fma(broadcast(S, 1.0 / 4838400), broadcast(S, -1.0 / 57600))
          .fma(s, broadcast(S, 1.0 / 1152))
          .fma(s, broadcast(S, -1.0 / 48))
          .fma(s, broadcast(S, 1.0 / 8))
          .fma(s, broadcast(S, 1.0 / 2))
          .fma(s, broadcast(S, 3.0))
          .mul(cube.mul(square))
          .intoArray(tile, B_RE + j);
      // This part is finite at r = 0, but left out there with the rest.
      s.fma(broadcast(S, -1.0 / 43243200), broadcast(S, 1.0 / 399168))
          .fma(s, broadcast(S, -1.0 / 5670))
          .fma(s, broadcast(S, 1.0 / 140))
          .fma(s, broadcast(S, -2.0 / 15))
          .fma(s, broadcast(S, 2.0 / 3))
          .mul(broadcast(S, k))
          .blend(inverse, inverse.eq(broadcast(S, 0.0)))
          .intoArray(tile, A_IM + j);
    }
  }
}
