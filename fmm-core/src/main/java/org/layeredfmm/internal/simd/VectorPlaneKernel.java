package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** {@link PlaneKernel} with lanes across the sources. */
final class VectorPlaneKernel implements PlaneKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();
  private static final int RADIUS = ChebyshevKernel.row(0, 1);

  @Override
  public boolean locate(
      double[] tile,
      int count,
      double x,
      double y,
      double closest,
      double reach,
      double[] polynomials) {
    double slope = 2 / (reach - closest);
    boolean tooClose = false;
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector dx = broadcast(S, x).sub(fromArray(S, tile, X + j));
      DoubleVector dy = broadcast(S, y).sub(fromArray(S, tile, Y + j));
      DoubleVector r = dx.fma(dx, dy.mul(dy)).sqrt();
      VectorMask<Double> close = r.lt(broadcast(S, closest));
      tooClose |= close.anyTrue();
      DoubleVector inverse = broadcast(S, 1.0).div(r).blend(broadcast(S, 0.0), close);
      DoubleVector ny = dy.mul(inverse);
      DoubleVector square = inverse.mul(inverse);
      dx.mul(inverse).intoArray(tile, NX + j);
      ny.intoArray(tile, NY + j);
      broadcast(S, 0.0).sub(ny).intoArray(tile, MINUS_NY + j);
      broadcast(S, 1.0).blend(inverse, close).intoArray(tile, POWERS + j);
      inverse.intoArray(tile, POWERS + BATCH + j);
      square.intoArray(tile, POWERS + 2 * BATCH + j);
      square.mul(inverse).intoArray(tile, POWERS + 3 * BATCH + j);
      r.fma(broadcast(S, slope), broadcast(S, 1 - slope * reach))
          .intoArray(polynomials, RADIUS + j);
    }
    return tooClose;
  }

  @Override
  public void apply(
      double[] tile,
      int count,
      double[] functions,
      double[] moments,
      boolean crossed,
      int horizontalPower,
      int verticalPower) {
    int tangent = crossed ? MINUS_NY : NX;

    DoubleVector xRe = broadcast(S, 0.0);
    DoubleVector xIm = broadcast(S, 0.0);
    DoubleVector yRe = broadcast(S, 0.0);
    DoubleVector yIm = broadcast(S, 0.0);
    DoubleVector zRe = broadcast(S, 0.0);
    DoubleVector zIm = broadcast(S, 0.0);
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector scale = fromArray(S, tile, POWERS + horizontalPower * BATCH + j);
      DoubleVector re = fromArray(S, functions, j);
      DoubleVector im = fromArray(S, functions, BATCH + j);
      DoubleVector vRe = fromArray(S, moments, j).mul(scale);
      DoubleVector vIm = fromArray(S, moments, BATCH + j).mul(scale);
      DoubleVector nx = fromArray(S, tile, NX + j);
      DoubleVector alongRe = nx.mul(vRe);
      DoubleVector alongIm = nx.mul(vIm);
      xRe = re.fma(vRe, xRe).sub(im.mul(vIm));
      xIm = re.fma(vIm, im.fma(vRe, xIm));
      vRe = fromArray(S, moments, 2 * BATCH + j).mul(scale);
      vIm = fromArray(S, moments, 3 * BATCH + j).mul(scale);
      DoubleVector ny = fromArray(S, tile, NY + j);
      alongRe = ny.fma(vRe, alongRe);
      alongIm = ny.fma(vIm, alongIm);
      yRe = re.fma(vRe, yRe).sub(im.mul(vIm));
      yIm = re.fma(vIm, im.fma(vRe, yIm));
      re = fromArray(S, functions, 2 * BATCH + j);
      im = fromArray(S, functions, 3 * BATCH + j);
      DoubleVector radialRe = re.mul(alongRe).sub(im.mul(alongIm));
      DoubleVector radialIm = re.fma(alongIm, im.mul(alongRe));
      re = fromArray(S, functions, 4 * BATCH + j);
      im = fromArray(S, functions, 5 * BATCH + j);
      zRe = re.fma(alongRe, zRe).sub(im.mul(alongIm));
      zIm = re.fma(alongIm, im.fma(alongRe, zIm));
      scale = fromArray(S, tile, POWERS + verticalPower * BATCH + j);
      vRe = fromArray(S, moments, 4 * BATCH + j).mul(scale);
      vIm = fromArray(S, moments, 5 * BATCH + j).mul(scale);
      re = fromArray(S, functions, 6 * BATCH + j);
      im = fromArray(S, functions, 7 * BATCH + j);
      DoubleVector tangentRe = re.mul(vRe).sub(im.mul(vIm));
      DoubleVector tangentIm = re.fma(vIm, im.mul(vRe));
      DoubleVector tx = fromArray(S, tile, tangent + j);
      DoubleVector ty = fromArray(S, tile, tangent + BATCH + j);
      xRe = xRe.add(nx.fma(radialRe, tx.mul(tangentRe)));
      xIm = xIm.add(nx.fma(radialIm, tx.mul(tangentIm)));
      yRe = yRe.add(ny.fma(radialRe, ty.mul(tangentRe)));
      yIm = yIm.add(ny.fma(radialIm, ty.mul(tangentIm)));
      re = fromArray(S, functions, 8 * BATCH + j);
      im = fromArray(S, functions, 9 * BATCH + j);
      zRe = zRe.add(re.mul(vRe).sub(im.mul(vIm)));
      zIm = zIm.add(re.fma(vIm, im.mul(vRe)));
    }
    xRe.intoArray(tile, PARTIAL_SUMS);
    xIm.intoArray(tile, PARTIAL_SUMS + LANES);
    yRe.intoArray(tile, PARTIAL_SUMS + 2 * LANES);
    yIm.intoArray(tile, PARTIAL_SUMS + 3 * LANES);
    zRe.intoArray(tile, PARTIAL_SUMS + 4 * LANES);
    zIm.intoArray(tile, PARTIAL_SUMS + 5 * LANES);
  }
}
