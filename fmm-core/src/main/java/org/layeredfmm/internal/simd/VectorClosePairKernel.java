package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ClosePairKernel} with lanes across the sources. One fused loop is slower than these two:
 * too few of its rounds overlap to hide the square root and the division.
 */
final class VectorClosePairKernel implements ClosePairKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();

  @Override
  public void prepare(double[] tile, int count, double x, double y, double z, double[] series) {
    DoubleVector p0 = broadcast(S, series[0]);
    DoubleVector p1 = broadcast(S, series[1]);
    DoubleVector p2 = broadcast(S, series[2]);
    DoubleVector p3 = broadcast(S, series[3]);
    DoubleVector p4 = broadcast(S, series[4]);
    DoubleVector p5 = broadcast(S, series[5]);
    DoubleVector q0 = broadcast(S, series[TERMS]);
    DoubleVector q1 = broadcast(S, series[TERMS + 1]);
    DoubleVector q2 = broadcast(S, series[TERMS + 2]);
    DoubleVector q3 = broadcast(S, series[TERMS + 3]);
    DoubleVector q4 = broadcast(S, series[TERMS + 4]);
    DoubleVector q5 = broadcast(S, series[TERMS + 5]);
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector dx = broadcast(S, x).sub(fromArray(S, tile, X + j));
      DoubleVector dy = broadcast(S, y).sub(fromArray(S, tile, Y + j));
      DoubleVector dz = broadcast(S, z).sub(fromArray(S, tile, Z + j));
      DoubleVector square = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
      DoubleVector r = square.sqrt();
      DoubleVector inverse =
          broadcast(S, 1.0)
              .div(square.mul(square).mul(r))
              .blend(broadcast(S, 0.0), r.lt(broadcast(S, PairKernel.COINCIDENT)));
      square
          .fma(p5, p4)
          .fma(square, p3)
          .fma(square, p2)
          .fma(square, p1)
          .fma(square, p0)
          .mul(square)
          .mul(inverse)
          .intoArray(tile, A + j);
      square
          .fma(q5, q4)
          .fma(square, q3)
          .fma(square, q2)
          .fma(square, q1)
          .fma(square, q0)
          .mul(inverse)
          .intoArray(tile, B + j);
    }
  }

  @Override
  public void oneWay(double[] tile, int count, double x, double y, double z) {
    DoubleVector sumXRe = broadcast(S, 0.0);
    DoubleVector sumXIm = broadcast(S, 0.0);
    DoubleVector sumYRe = broadcast(S, 0.0);
    DoubleVector sumYIm = broadcast(S, 0.0);
    DoubleVector sumZRe = broadcast(S, 0.0);
    DoubleVector sumZIm = broadcast(S, 0.0);
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector dx = broadcast(S, x).sub(fromArray(S, tile, X + j));
      DoubleVector dy = broadcast(S, y).sub(fromArray(S, tile, Y + j));
      DoubleVector dz = broadcast(S, z).sub(fromArray(S, tile, Z + j));
      DoubleVector a = fromArray(S, tile, A + j);
      DoubleVector b = fromArray(S, tile, B + j);
      DoubleVector vx = fromArray(S, tile, MOMENT + j);
      DoubleVector vy = fromArray(S, tile, MOMENT + 2 * WIDTH + j);
      DoubleVector vz = fromArray(S, tile, MOMENT + 4 * WIDTH + j);
      DoubleVector radial = dx.fma(vx, dy.fma(vy, dz.mul(vz))).mul(b);
      sumXRe = dx.fma(radial, a.fma(vx, sumXRe));
      sumYRe = dy.fma(radial, a.fma(vy, sumYRe));
      sumZRe = dz.fma(radial, a.fma(vz, sumZRe));
      vx = fromArray(S, tile, MOMENT + WIDTH + j);
      vy = fromArray(S, tile, MOMENT + 3 * WIDTH + j);
      vz = fromArray(S, tile, MOMENT + 5 * WIDTH + j);
      radial = dx.fma(vx, dy.fma(vy, dz.mul(vz))).mul(b);
      sumXIm = dx.fma(radial, a.fma(vx, sumXIm));
      sumYIm = dy.fma(radial, a.fma(vy, sumYIm));
      sumZIm = dz.fma(radial, a.fma(vz, sumZIm));
    }
    sumXRe.intoArray(tile, PARTIAL_SUMS);
    sumXIm.intoArray(tile, PARTIAL_SUMS + LANES);
    sumYRe.intoArray(tile, PARTIAL_SUMS + 2 * LANES);
    sumYIm.intoArray(tile, PARTIAL_SUMS + 3 * LANES);
    sumZRe.intoArray(tile, PARTIAL_SUMS + 4 * LANES);
    sumZIm.intoArray(tile, PARTIAL_SUMS + 5 * LANES);
  }

  @Override
  public void bothWays(
      double[] tile, int count, double x, double y, double z, double[] moment, int at) {
    DoubleVector ownXRe = broadcast(S, moment[at]);
    DoubleVector ownXIm = broadcast(S, moment[at + 1]);
    DoubleVector ownYRe = broadcast(S, moment[at + 2]);
    DoubleVector ownYIm = broadcast(S, moment[at + 3]);
    DoubleVector ownZRe = broadcast(S, moment[at + 4]);
    DoubleVector ownZIm = broadcast(S, moment[at + 5]);
    DoubleVector sumXRe = broadcast(S, 0.0);
    DoubleVector sumXIm = broadcast(S, 0.0);
    DoubleVector sumYRe = broadcast(S, 0.0);
    DoubleVector sumYIm = broadcast(S, 0.0);
    DoubleVector sumZRe = broadcast(S, 0.0);
    DoubleVector sumZIm = broadcast(S, 0.0);
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector dx = broadcast(S, x).sub(fromArray(S, tile, X + j));
      DoubleVector dy = broadcast(S, y).sub(fromArray(S, tile, Y + j));
      DoubleVector dz = broadcast(S, z).sub(fromArray(S, tile, Z + j));
      DoubleVector a = fromArray(S, tile, A + j);
      DoubleVector b = fromArray(S, tile, B + j);
      DoubleVector vx = fromArray(S, tile, MOMENT + j);
      DoubleVector vy = fromArray(S, tile, MOMENT + 2 * WIDTH + j);
      DoubleVector vz = fromArray(S, tile, MOMENT + 4 * WIDTH + j);
      DoubleVector radial = dx.fma(vx, dy.fma(vy, dz.mul(vz))).mul(b);
      sumXRe = dx.fma(radial, a.fma(vx, sumXRe));
      sumYRe = dy.fma(radial, a.fma(vy, sumYRe));
      sumZRe = dz.fma(radial, a.fma(vz, sumZRe));
      vx = fromArray(S, tile, MOMENT + WIDTH + j);
      vy = fromArray(S, tile, MOMENT + 3 * WIDTH + j);
      vz = fromArray(S, tile, MOMENT + 5 * WIDTH + j);
      radial = dx.fma(vx, dy.fma(vy, dz.mul(vz))).mul(b);
      sumXIm = dx.fma(radial, a.fma(vx, sumXIm));
      sumYIm = dy.fma(radial, a.fma(vy, sumYIm));
      sumZIm = dz.fma(radial, a.fma(vz, sumZIm));
      radial = dx.fma(ownXRe, dy.fma(ownYRe, dz.mul(ownZRe))).mul(b);
      int out = FIELD + j;
      dx.fma(radial, a.fma(ownXRe, fromArray(S, tile, out))).intoArray(tile, out);
      out = FIELD + 2 * WIDTH + j;
      dy.fma(radial, a.fma(ownYRe, fromArray(S, tile, out))).intoArray(tile, out);
      out = FIELD + 4 * WIDTH + j;
      dz.fma(radial, a.fma(ownZRe, fromArray(S, tile, out))).intoArray(tile, out);
      radial = dx.fma(ownXIm, dy.fma(ownYIm, dz.mul(ownZIm))).mul(b);
      out = FIELD + WIDTH + j;
      dx.fma(radial, a.fma(ownXIm, fromArray(S, tile, out))).intoArray(tile, out);
      out = FIELD + 3 * WIDTH + j;
      dy.fma(radial, a.fma(ownYIm, fromArray(S, tile, out))).intoArray(tile, out);
      out = FIELD + 5 * WIDTH + j;
      dz.fma(radial, a.fma(ownZIm, fromArray(S, tile, out))).intoArray(tile, out);
    }
    sumXRe.intoArray(tile, PARTIAL_SUMS);
    sumXIm.intoArray(tile, PARTIAL_SUMS + LANES);
    sumYRe.intoArray(tile, PARTIAL_SUMS + 2 * LANES);
    sumYIm.intoArray(tile, PARTIAL_SUMS + 3 * LANES);
    sumZRe.intoArray(tile, PARTIAL_SUMS + 4 * LANES);
    sumZIm.intoArray(tile, PARTIAL_SUMS + 5 * LANES);
  }
}
