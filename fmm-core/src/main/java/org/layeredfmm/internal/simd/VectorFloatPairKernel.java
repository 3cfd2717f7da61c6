package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.layeredfmm.internal.simd.ClosePairKernel.TERMS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** {@link FloatPairKernel} with lanes across the sources. */
final class VectorFloatPairKernel implements FloatPairKernel {
  private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;

  @Override
  public int prepare(
      float[] tile, int from, int to, float[] points, int at, float[] series, int[] groups) {
    FloatVector x = broadcast(S, points[at]);
    FloatVector y = broadcast(S, points[at + 1]);
    FloatVector z = broadcast(S, points[at + 2]);
    FloatVector p0 = broadcast(S, series[0]);
    FloatVector p1 = broadcast(S, series[1]);
    FloatVector p2 = broadcast(S, series[2]);
    FloatVector p3 = broadcast(S, series[3]);
    FloatVector p4 = broadcast(S, series[4]);
    FloatVector p5 = broadcast(S, series[5]);
    FloatVector q0 = broadcast(S, series[TERMS]);
    FloatVector q1 = broadcast(S, series[TERMS + 1]);
    FloatVector q2 = broadcast(S, series[TERMS + 2]);
    FloatVector q3 = broadcast(S, series[TERMS + 3]);
    FloatVector q4 = broadcast(S, series[TERMS + 4]);
    FloatVector q5 = broadcast(S, series[TERMS + 5]);
    int found = 0;
    for (int column = from; column < to; column += LANES) {
      int j = Indices.small(column);
      FloatVector dx = x.sub(fromArray(S, tile, X + j));
      FloatVector dy = y.sub(fromArray(S, tile, Y + j));
      FloatVector dz = z.sub(fromArray(S, tile, Z + j));
      FloatVector s = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
      VectorMask<Float> close = s.lt(fromArray(S, tile, LIMIT + j));
      FloatVector inverse =
          broadcast(S, 1f).div(s.mul(s).mul(s.sqrt())).blend(broadcast(S, 0f), close);
      s.fma(p5, p4)
          .fma(s, p3)
          .fma(s, p2)
          .fma(s, p1)
          .fma(s, p0)
          .mul(s)
          .mul(inverse)
          .intoArray(tile, A + j);
      s.fma(q5, q4).fma(s, q3).fma(s, q2).fma(s, q1).fma(s, q0).mul(inverse).intoArray(tile, B + j);
      groups[found] = j;
      found += close.anyTrue() ? 1 : 0;
    }
    return found;
  }

  @Override
  public void dyadToTarget(
      float[] tile, int from, int to, float[] points, int at, float[] sums, int out) {
    FloatVector x = broadcast(S, points[at]);
    FloatVector y = broadcast(S, points[at + 1]);
    FloatVector z = broadcast(S, points[at + 2]);
    FloatVector xRe = broadcast(S, 0f);
    FloatVector xIm = broadcast(S, 0f);
    FloatVector yRe = broadcast(S, 0f);
    FloatVector yIm = broadcast(S, 0f);
    FloatVector zRe = broadcast(S, 0f);
    FloatVector zIm = broadcast(S, 0f);
    FloatVector squares = broadcast(S, 0f);
    for (int column = from; column < to; column += LANES) {
      int j = Indices.small(column);
      FloatVector dx = x.sub(fromArray(S, tile, X + j));
      FloatVector dy = y.sub(fromArray(S, tile, Y + j));
      FloatVector dz = z.sub(fromArray(S, tile, Z + j));
      FloatVector a = fromArray(S, tile, A + j);
      FloatVector b = fromArray(S, tile, B + j);
      FloatVector vx = fromArray(S, tile, MOMENT + j);
      FloatVector vy = fromArray(S, tile, MOMENT + 2 * WIDTH + j);
      FloatVector vz = fromArray(S, tile, MOMENT + 4 * WIDTH + j);
      FloatVector radial = dx.fma(vx, dy.fma(vy, dz.mul(vz))).mul(b);
      xRe = dx.fma(radial, a.fma(vx, xRe));
      yRe = dy.fma(radial, a.fma(vy, yRe));
      zRe = dz.fma(radial, a.fma(vz, zRe));
      vx = fromArray(S, tile, MOMENT + WIDTH + j);
      vy = fromArray(S, tile, MOMENT + 3 * WIDTH + j);
      vz = fromArray(S, tile, MOMENT + 5 * WIDTH + j);
      radial = dx.fma(vx, dy.fma(vy, dz.mul(vz))).mul(b);
      xIm = dx.fma(radial, a.fma(vx, xIm));
      yIm = dy.fma(radial, a.fma(vy, yIm));
      zIm = dz.fma(radial, a.fma(vz, zIm));
      squares = a.mul(a).fma(fromArray(S, tile, MOMENT + 6 * WIDTH + j), squares);
    }
    xRe.add(fromArray(S, sums, out)).intoArray(sums, out);
    xIm.add(fromArray(S, sums, out + LANES)).intoArray(sums, out + LANES);
    yRe.add(fromArray(S, sums, out + 2 * LANES)).intoArray(sums, out + 2 * LANES);
    yIm.add(fromArray(S, sums, out + 3 * LANES)).intoArray(sums, out + 3 * LANES);
    zRe.add(fromArray(S, sums, out + 4 * LANES)).intoArray(sums, out + 4 * LANES);
    zIm.add(fromArray(S, sums, out + 5 * LANES)).intoArray(sums, out + 5 * LANES);
    squares.add(fromArray(S, sums, out + 6 * LANES)).intoArray(sums, out + 6 * LANES);
  }

  @Override
  public void curlToTarget(
      float[] tile, int from, int to, float[] points, int at, float[] sums, int out) {
    FloatVector x = broadcast(S, points[at]);
    FloatVector y = broadcast(S, points[at + 1]);
    FloatVector z = broadcast(S, points[at + 2]);
    FloatVector xRe = broadcast(S, 0f);
    FloatVector xIm = broadcast(S, 0f);
    FloatVector yRe = broadcast(S, 0f);
    FloatVector yIm = broadcast(S, 0f);
    FloatVector zRe = broadcast(S, 0f);
    FloatVector zIm = broadcast(S, 0f);
    FloatVector squares = broadcast(S, 0f);
    for (int column = from; column < to; column += LANES) {
      int j = Indices.small(column);
      FloatVector a = fromArray(S, tile, A + j);
      FloatVector cx = x.sub(fromArray(S, tile, X + j)).mul(a);
      FloatVector cy = y.sub(fromArray(S, tile, Y + j)).mul(a);
      FloatVector cz = z.sub(fromArray(S, tile, Z + j)).mul(a);
      FloatVector vx = fromArray(S, tile, MOMENT + j);
      FloatVector vy = fromArray(S, tile, MOMENT + 2 * WIDTH + j);
      FloatVector vz = fromArray(S, tile, MOMENT + 4 * WIDTH + j);
      xRe = cy.fma(vz, xRe).sub(cz.mul(vy));
      yRe = cz.fma(vx, yRe).sub(cx.mul(vz));
      zRe = cx.fma(vy, zRe).sub(cy.mul(vx));
      vx = fromArray(S, tile, MOMENT + WIDTH + j);
      vy = fromArray(S, tile, MOMENT + 3 * WIDTH + j);
      vz = fromArray(S, tile, MOMENT + 5 * WIDTH + j);
      xIm = cy.fma(vz, xIm).sub(cz.mul(vy));
      yIm = cz.fma(vx, yIm).sub(cx.mul(vz));
      zIm = cx.fma(vy, zIm).sub(cy.mul(vx));
      squares =
          cx.fma(cx, cy.fma(cy, cz.mul(cz)))
              .fma(fromArray(S, tile, MOMENT + 6 * WIDTH + j), squares);
    }
    xRe.add(fromArray(S, sums, out)).intoArray(sums, out);
    xIm.add(fromArray(S, sums, out + LANES)).intoArray(sums, out + LANES);
    yRe.add(fromArray(S, sums, out + 2 * LANES)).intoArray(sums, out + 2 * LANES);
    yIm.add(fromArray(S, sums, out + 3 * LANES)).intoArray(sums, out + 3 * LANES);
    zRe.add(fromArray(S, sums, out + 4 * LANES)).intoArray(sums, out + 4 * LANES);
    zIm.add(fromArray(S, sums, out + 5 * LANES)).intoArray(sums, out + 5 * LANES);
    squares.add(fromArray(S, sums, out + 6 * LANES)).intoArray(sums, out + 6 * LANES);
  }

  @Override
  public void dyadBothWays(
      float[] tile, int from, int to, float[] points, int at, float[] sums, int out) {
    // One loop for all would need more than the 16 registers of AVX2.
    partBothWays(0, tile, from, to, points, at, sums, out);
    partBothWays(1, tile, from, to, points, at, sums, out + LANES);
    squaresBothWays(tile, from, to, points[at + 9], sums, out + 6 * LANES);
  }

  /** The real parts of the moments and fields, or the imaginary ones. */
  private static void partBothWays(
      int part, float[] tile, int from, int to, float[] points, int at, float[] sums, int out) {
    FloatVector x = broadcast(S, points[at]);
    FloatVector y = broadcast(S, points[at + 1]);
    FloatVector z = broadcast(S, points[at + 2]);
    FloatVector ownX = broadcast(S, points[at + 3 + part]);
    FloatVector ownY = broadcast(S, points[at + 5 + part]);
    FloatVector ownZ = broadcast(S, points[at + 7 + part]);
    FloatVector sumX = broadcast(S, 0f);
    FloatVector sumY = broadcast(S, 0f);
    FloatVector sumZ = broadcast(S, 0f);
    for (int column = from; column < to; column += LANES) {
      int j = Indices.small(column);
      int moment = MOMENT + Indices.small(column + part * WIDTH);
      int field = FIELD + Indices.small(column + part * WIDTH);
      FloatVector dx = x.sub(fromArray(S, tile, X + j));
      FloatVector dy = y.sub(fromArray(S, tile, Y + j));
      FloatVector dz = z.sub(fromArray(S, tile, Z + j));
      FloatVector a = fromArray(S, tile, A + j);
      FloatVector b = fromArray(S, tile, B + j);
      FloatVector vx = fromArray(S, tile, moment);
      FloatVector vy = fromArray(S, tile, moment + 2 * WIDTH);
      FloatVector vz = fromArray(S, tile, moment + 4 * WIDTH);
      FloatVector radial = dx.fma(vx, dy.fma(vy, dz.mul(vz))).mul(b);
      sumX = dx.fma(radial, a.fma(vx, sumX));
      sumY = dy.fma(radial, a.fma(vy, sumY));
      sumZ = dz.fma(radial, a.fma(vz, sumZ));
      radial = dx.fma(ownX, dy.fma(ownY, dz.mul(ownZ))).mul(b);
      dx.fma(radial, a.fma(ownX, fromArray(S, tile, field))).intoArray(tile, field);
      field += 2 * WIDTH;
      dy.fma(radial, a.fma(ownY, fromArray(S, tile, field))).intoArray(tile, field);
      field += 2 * WIDTH;
      dz.fma(radial, a.fma(ownZ, fromArray(S, tile, field))).intoArray(tile, field);
    }
    sumX.add(fromArray(S, sums, out)).intoArray(sums, out);
    sumY.add(fromArray(S, sums, out + 2 * LANES)).intoArray(sums, out + 2 * LANES);
    sumZ.add(fromArray(S, sums, out + 4 * LANES)).intoArray(sums, out + 4 * LANES);
  }

  private static void squaresBothWays(
      float[] tile, int from, int to, float own, float[] sums, int out) {
    FloatVector sum = broadcast(S, 0f);
    for (int column = from; column < to; column += LANES) {
      int j = Indices.small(column);
      FloatVector a = fromArray(S, tile, A + j);
      FloatVector size = a.mul(a);
      sum = size.fma(fromArray(S, tile, MOMENT + 6 * WIDTH + j), sum);
      int field = FIELD + 6 * WIDTH + j;
      size.fma(broadcast(S, own), fromArray(S, tile, field)).intoArray(tile, field);
    }
    sum.add(fromArray(S, sums, out)).intoArray(sums, out);
  }

  @Override
  public void curlToSources(float[] tile, int from, int to, float[] points, int at) {
    FloatVector x = broadcast(S, points[at]);
    FloatVector y = broadcast(S, points[at + 1]);
    FloatVector z = broadcast(S, points[at + 2]);
    FloatVector xRe = broadcast(S, points[at + 3]);
    FloatVector xIm = broadcast(S, points[at + 4]);
    FloatVector yRe = broadcast(S, points[at + 5]);
    FloatVector yIm = broadcast(S, points[at + 6]);
    FloatVector zRe = broadcast(S, points[at + 7]);
    FloatVector zIm = broadcast(S, points[at + 8]);
    FloatVector squares = broadcast(S, points[at + 9]);
    for (int column = from; column < to; column += LANES) {
      int j = Indices.small(column);
      FloatVector a = fromArray(S, tile, A + j);
      FloatVector cx = fromArray(S, tile, X + j).sub(x).mul(a);
      FloatVector cy = fromArray(S, tile, Y + j).sub(y).mul(a);
      FloatVector cz = fromArray(S, tile, Z + j).sub(z).mul(a);
      int out = FIELD + j;
      cy.fma(zRe, fromArray(S, tile, out)).sub(cz.mul(yRe)).intoArray(tile, out);
      out = FIELD + 2 * WIDTH + j;
      cz.fma(xRe, fromArray(S, tile, out)).sub(cx.mul(zRe)).intoArray(tile, out);
      out = FIELD + 4 * WIDTH + j;
      cx.fma(yRe, fromArray(S, tile, out)).sub(cy.mul(xRe)).intoArray(tile, out);
      out = FIELD + WIDTH + j;
      cy.fma(zIm, fromArray(S, tile, out)).sub(cz.mul(yIm)).intoArray(tile, out);
      out = FIELD + 3 * WIDTH + j;
      cz.fma(xIm, fromArray(S, tile, out)).sub(cx.mul(zIm)).intoArray(tile, out);
      out = FIELD + 5 * WIDTH + j;
      cx.fma(yIm, fromArray(S, tile, out)).sub(cy.mul(xIm)).intoArray(tile, out);
      out = FIELD + 6 * WIDTH + j;
      cx.fma(cx, cy.fma(cy, cz.mul(cz))).fma(squares, fromArray(S, tile, out)).intoArray(tile, out);
    }
  }
}
