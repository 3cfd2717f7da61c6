package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PairKernel} with lanes across the sources.
 *
 * <p>e^(ikr) is a Taylor polynomial of kr/2ʲ, squared j times. Unlike {@code lanewise(SIN)}, that
 * gives the same bits in the interpreter and in compiled code, and is cheaper for near pairs.
 */
final class VectorPairKernel implements PairKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();

  /** Up to these arguments the polynomials for phase and for loss are exact to rounding. */
  private static final double PHASE_RANGE = 0.9;

  private static final double LOSS_RANGE = 0.25;

  /** Each squaring doubles the rounding error; past 2¹² ulp the scalar twin takes over. */
  private static final int MOST_SQUARINGS = 12;

  private static final PairKernel SCALAR = new ScalarPairKernel();

  @Override
  public void prepare(
      double[] tile,
      int count,
      double x,
      double y,
      double z,
      double kRe,
      double kIm,
      double farthest) {
    int squarings =
        Math.max(0, Math.getExponent(Math.max(kRe / PHASE_RANGE, kIm / LOSS_RANGE) * farthest) + 1);
    if (squarings > MOST_SQUARINGS) {
      SCALAR.prepare(tile, count, x, y, z, kRe, kIm, farthest);
      return;
    }
    double shrink = 1.0 / (1 << squarings);
    phases(tile, count, x, y, z, kRe * shrink);
    if (kIm != 0) {
      attenuate(tile, count, kIm * shrink);
    }
    for (int i = 0; i < squarings; i++) {
      square(tile, count);
    }
    coefficients(tile, count, kRe, kIm);
  }

  /** Leaves d and 1/r, r in the row B_RE, and e^(ikr) in the rows of A. */
  private static void phases(double[] tile, int count, double x, double y, double z, double k) {
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector dx = broadcast(S, x).sub(fromArray(S, tile, X + j));
      DoubleVector dy = broadcast(S, y).sub(fromArray(S, tile, Y + j));
      DoubleVector dz = broadcast(S, z).sub(fromArray(S, tile, Z + j));
      dx.intoArray(tile, DX + j);
      dy.intoArray(tile, DY + j);
      dz.intoArray(tile, DZ + j);
      DoubleVector rSquared = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
      DoubleVector r = rSquared.sqrt();
      r.intoArray(tile, B_RE + j);
      broadcast(S, 1.0)
          .div(r)
          .blend(broadcast(S, 0.0), r.lt(broadcast(S, COINCIDENT)))
          .intoArray(tile, INVERSE + j);
      DoubleVector t = r.mul(broadcast(S, k));
      DoubleVector s = rSquared.mul(broadcast(S, k * k));
      s.fma(broadcast(S, 1.0 / 20922789888000L), broadcast(S, -1.0 / 87178291200L))
          .fma(s, broadcast(S, 1.0 / 479001600))
          .fma(s, broadcast(S, -1.0 / 3628800))
          .fma(s, broadcast(S, 1.0 / 40320))
          .fma(s, broadcast(S, -1.0 / 720))
          .fma(s, broadcast(S, 1.0 / 24))
          .fma(s, broadcast(S, -0.5))
          .fma(s, broadcast(S, 1.0))
          .intoArray(tile, A_RE + j);
      s.fma(broadcast(S, -1.0 / 1307674368000L), broadcast(S, 1.0 / 6227020800L))
          .fma(s, broadcast(S, -1.0 / 39916800))
          .fma(s, broadcast(S, 1.0 / 362880))
          .fma(s, broadcast(S, -1.0 / 5040))
          .fma(s, broadcast(S, 1.0 / 120))
          .fma(s, broadcast(S, -1.0 / 6))
          .fma(s, broadcast(S, 1.0))
          .mul(t)
          .intoArray(tile, A_IM + j);
    }
  }

  private static void attenuate(double[] tile, int count, double loss) {
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector t = fromArray(S, tile, B_RE + j).mul(broadcast(S, -loss));
      DoubleVector decay =
          t.fma(broadcast(S, 1.0 / 39916800), broadcast(S, 1.0 / 3628800))
              .fma(t, broadcast(S, 1.0 / 362880))
              .fma(t, broadcast(S, 1.0 / 40320))
              .fma(t, broadcast(S, 1.0 / 5040))
              .fma(t, broadcast(S, 1.0 / 720))
              .fma(t, broadcast(S, 1.0 / 120))
              .fma(t, broadcast(S, 1.0 / 24))
              .fma(t, broadcast(S, 1.0 / 6))
              .fma(t, broadcast(S, 0.5))
              .fma(t, broadcast(S, 1.0))
              .fma(t, broadcast(S, 1.0));
      fromArray(S, tile, A_RE + j).mul(decay).intoArray(tile, A_RE + j);
      fromArray(S, tile, A_IM + j).mul(decay).intoArray(tile, A_IM + j);
    }
  }

  private static void square(double[] tile, int count) {
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector re = fromArray(S, tile, A_RE + j);
      DoubleVector im = fromArray(S, tile, A_IM + j);
      re.sub(im).mul(re.add(im)).intoArray(tile, A_RE + j);
      re.add(re).mul(im).intoArray(tile, A_IM + j);
    }
  }

  /** Turns e^(ikr) into A, B and C. */
  private static void coefficients(double[] tile, int count, double kRe, double kIm) {
    double re = kIm / (kRe * kRe + kIm * kIm);
    double im = kRe / (kRe * kRe + kIm * kIm);
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector inverse = fromArray(S, tile, INVERSE + j);
      DoubleVector gRe = fromArray(S, tile, A_RE + j).mul(inverse);
      DoubleVector gIm = fromArray(S, tile, A_IM + j).mul(inverse);
      DoubleVector wRe = inverse.mul(broadcast(S, re));
      DoubleVector wIm = inverse.mul(broadcast(S, im));
      DoubleVector firstRe = gRe.fma(wRe, gRe).sub(gIm.mul(wIm));
      DoubleVector firstIm = gRe.fma(wIm, gIm.fma(wRe, gIm));
      DoubleVector restRe = firstRe.mul(wRe).sub(firstIm.mul(wIm));
      DoubleVector restIm = firstRe.fma(wIm, firstIm.mul(wRe));
      DoubleVector square = inverse.mul(inverse);
      gRe.add(restRe).intoArray(tile, A_RE + j);
      gIm.add(restIm).intoArray(tile, A_IM + j);
      restRe.mul(broadcast(S, -3.0)).sub(gRe).mul(square).intoArray(tile, B_RE + j);
      restIm.mul(broadcast(S, -3.0)).sub(gIm).mul(square).intoArray(tile, B_IM + j);
      firstRe.mul(inverse).intoArray(tile, C_RE + j);
      firstIm.mul(inverse).intoArray(tile, C_IM + j);
    }
  }

  @Override
  public void dyadToTarget(double[] tile, int count, int momentRow, double[] field, int at) {
    sumDyads(tile, count, momentRow);
    addLanes(tile, 6, 1, field, at);
  }

  private static void sumDyads(double[] tile, int count, int momentRow) {
    DoubleVector xRe = broadcast(S, 0.0);
    DoubleVector xIm = broadcast(S, 0.0);
    DoubleVector yRe = broadcast(S, 0.0);
    DoubleVector yIm = broadcast(S, 0.0);
    DoubleVector zRe = broadcast(S, 0.0);
    DoubleVector zIm = broadcast(S, 0.0);
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector aRe = fromArray(S, tile, A_RE + j);
      DoubleVector aIm = fromArray(S, tile, A_IM + j);
      DoubleVector minusAIm = broadcast(S, 0.0).sub(aIm);
      DoubleVector re = fromArray(S, tile, momentRow + j);
      DoubleVector im = fromArray(S, tile, momentRow + WIDTH + j);
      DoubleVector dx = fromArray(S, tile, DX + j);
      DoubleVector dotRe = dx.mul(re);
      DoubleVector dotIm = dx.mul(im);
      xRe = aRe.fma(re, minusAIm.fma(im, xRe));
      xIm = aRe.fma(im, aIm.fma(re, xIm));
      re = fromArray(S, tile, momentRow + 2 * WIDTH + j);
      im = fromArray(S, tile, momentRow + 3 * WIDTH + j);
      DoubleVector dy = fromArray(S, tile, DY + j);
      dotRe = dy.fma(re, dotRe);
      dotIm = dy.fma(im, dotIm);
      yRe = aRe.fma(re, minusAIm.fma(im, yRe));
      yIm = aRe.fma(im, aIm.fma(re, yIm));
      re = fromArray(S, tile, momentRow + 4 * WIDTH + j);
      im = fromArray(S, tile, momentRow + 5 * WIDTH + j);
      DoubleVector dz = fromArray(S, tile, DZ + j);
      dotRe = dz.fma(re, dotRe);
      dotIm = dz.fma(im, dotIm);
      zRe = aRe.fma(re, minusAIm.fma(im, zRe));
      zIm = aRe.fma(im, aIm.fma(re, zIm));
      DoubleVector bRe = fromArray(S, tile, B_RE + j);
      DoubleVector bIm = fromArray(S, tile, B_IM + j);
      DoubleVector radialRe = bRe.mul(dotRe).sub(bIm.mul(dotIm));
      DoubleVector radialIm = bRe.fma(dotIm, bIm.mul(dotRe));
      xRe = xRe.add(dx.mul(radialRe));
      xIm = xIm.add(dx.mul(radialIm));
      yRe = dy.fma(radialRe, yRe);
      yIm = dy.fma(radialIm, yIm);
      zRe = dz.fma(radialRe, zRe);
      zIm = dz.fma(radialIm, zIm);
    }
    xRe.intoArray(tile, PARTIAL_SUMS);
    xIm.intoArray(tile, PARTIAL_SUMS + LANES);
    yRe.intoArray(tile, PARTIAL_SUMS + 2 * LANES);
    yIm.intoArray(tile, PARTIAL_SUMS + 3 * LANES);
    zRe.intoArray(tile, PARTIAL_SUMS + 4 * LANES);
    zIm.intoArray(tile, PARTIAL_SUMS + 5 * LANES);
  }

  @Override
  public void curlToTarget(
      double[] tile, int count, int momentRow, double sign, double[] field, int at) {
    for (int axis = 0; axis < 3; axis++) {
      curlPart(tile, count, momentRow, (axis + 1) % 3 * WIDTH, (axis + 2) % 3 * WIDTH);
      addLanes(tile, 2, sign, field, at + 2 * axis);
    }
  }

  private static void curlPart(double[] tile, int count, int momentRow, int next, int last) {
    DoubleVector sumRe = broadcast(S, 0.0);
    DoubleVector sumIm = broadcast(S, 0.0);
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector dNext = fromArray(S, tile, DX + next + j);
      DoubleVector dLast = fromArray(S, tile, DX + last + j);
      int vNext = Indices.small(momentRow + 2 * next + j);
      int vLast = Indices.small(momentRow + 2 * last + j);
      DoubleVector re =
          dNext.mul(fromArray(S, tile, vLast)).sub(dLast.mul(fromArray(S, tile, vNext)));
      DoubleVector im =
          dNext
              .mul(fromArray(S, tile, vLast + WIDTH))
              .sub(dLast.mul(fromArray(S, tile, vNext + WIDTH)));
      DoubleVector cRe = fromArray(S, tile, C_RE + j);
      DoubleVector cIm = fromArray(S, tile, C_IM + j);
      sumRe = sumRe.add(cRe.mul(re).sub(cIm.mul(im)));
      sumIm = sumIm.add(cRe.fma(im, cIm.mul(re)));
    }
    sumRe.intoArray(tile, PARTIAL_SUMS);
    sumIm.intoArray(tile, PARTIAL_SUMS + LANES);
  }

  private static void addLanes(double[] tile, int parts, double sign, double[] field, int at) {
    for (int part = 0; part < parts; part++) {
      field[at + part] += sign * Simd.sumLanes(tile, PARTIAL_SUMS + part * LANES);
    }
  }

  @Override
  public void dyadToSources(double[] tile, int count, double[] moment, int at, int fieldRow) {
    DoubleVector xRe = broadcast(S, moment[at]);
    DoubleVector xIm = broadcast(S, moment[at + 1]);
    DoubleVector yRe = broadcast(S, moment[at + 2]);
    DoubleVector yIm = broadcast(S, moment[at + 3]);
    DoubleVector zRe = broadcast(S, moment[at + 4]);
    DoubleVector zIm = broadcast(S, moment[at + 5]);
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector dx = fromArray(S, tile, DX + j);
      DoubleVector dy = fromArray(S, tile, DY + j);
      DoubleVector dz = fromArray(S, tile, DZ + j);
      DoubleVector dotRe = dx.fma(xRe, dy.fma(yRe, dz.mul(zRe)));
      DoubleVector dotIm = dx.fma(xIm, dy.fma(yIm, dz.mul(zIm)));
      DoubleVector bRe = fromArray(S, tile, B_RE + j);
      DoubleVector bIm = fromArray(S, tile, B_IM + j);
      DoubleVector radialRe = bRe.mul(dotRe).sub(bIm.mul(dotIm));
      DoubleVector radialIm = bRe.fma(dotIm, bIm.mul(dotRe));
      DoubleVector aRe = fromArray(S, tile, A_RE + j);
      DoubleVector aIm = fromArray(S, tile, A_IM + j);
      int out = Indices.small(fieldRow + j);
      dx.fma(radialRe, aRe.fma(xRe, fromArray(S, tile, out)))
          .sub(aIm.mul(xIm))
          .intoArray(tile, out);
      out += WIDTH;
      dx.fma(radialIm, aRe.fma(xIm, aIm.fma(xRe, fromArray(S, tile, out)))).intoArray(tile, out);
      out += WIDTH;
      dy.fma(radialRe, aRe.fma(yRe, fromArray(S, tile, out)))
          .sub(aIm.mul(yIm))
          .intoArray(tile, out);
      out += WIDTH;
      dy.fma(radialIm, aRe.fma(yIm, aIm.fma(yRe, fromArray(S, tile, out)))).intoArray(tile, out);
      out += WIDTH;
      dz.fma(radialRe, aRe.fma(zRe, fromArray(S, tile, out)))
          .sub(aIm.mul(zIm))
          .intoArray(tile, out);
      out += WIDTH;
      dz.fma(radialIm, aRe.fma(zIm, aIm.fma(zRe, fromArray(S, tile, out)))).intoArray(tile, out);
    }
  }

  @Override
  public void curlToSources(
      double[] tile, int count, double[] moment, int at, double sign, int fieldRow) {
    for (int axis = 0; axis < 3; axis++) {
      curlPartToSources(
          tile,
          count,
          moment,
          at,
          sign,
          fieldRow + 2 * axis * WIDTH,
          (axis + 1) % 3,
          (axis + 2) % 3);
    }
  }

  private static void curlPartToSources(
      double[] tile, int count, double[] moment, int at, double sign, int row, int next, int last) {
    DoubleVector nextRe = broadcast(S, -sign * moment[at + 2 * next]);
    DoubleVector nextIm = broadcast(S, -sign * moment[at + 2 * next + 1]);
    DoubleVector lastRe = broadcast(S, sign * moment[at + 2 * last]);
    DoubleVector lastIm = broadcast(S, sign * moment[at + 2 * last + 1]);
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector dNext = fromArray(S, tile, DX + next * WIDTH + j);
      DoubleVector dLast = fromArray(S, tile, DX + last * WIDTH + j);
      DoubleVector re = dNext.fma(lastRe, dLast.mul(nextRe));
      DoubleVector im = dNext.fma(lastIm, dLast.mul(nextIm));
      DoubleVector cRe = fromArray(S, tile, C_RE + j);
      DoubleVector cIm = fromArray(S, tile, C_IM + j);
      cRe.fma(re, fromArray(S, tile, row + j)).sub(cIm.mul(im)).intoArray(tile, row + j);
      cRe.fma(im, cIm.fma(re, fromArray(S, tile, row + WIDTH + j)))
          .intoArray(tile, row + WIDTH + j);
    }
  }
}
