package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.layeredfmm.internal.simd.PlaneKernel.CLOSEST;
import static org.layeredfmm.internal.simd.PlaneKernel.DISTANCE;
import static org.layeredfmm.internal.simd.PlaneKernel.FIELD;
import static org.layeredfmm.internal.simd.PlaneKernel.FUNCTIONS;
import static org.layeredfmm.internal.simd.PlaneKernel.HEIGHT_SQUARED;
import static org.layeredfmm.internal.simd.PlaneKernel.MINUS_NY;
import static org.layeredfmm.internal.simd.PlaneKernel.MOMENT;
import static org.layeredfmm.internal.simd.PlaneKernel.NX;
import static org.layeredfmm.internal.simd.PlaneKernel.NY;
import static org.layeredfmm.internal.simd.PlaneKernel.OWN;
import static org.layeredfmm.internal.simd.PlaneKernel.PARTIAL_SUMS;
import static org.layeredfmm.internal.simd.PlaneKernel.POWERS;
import static org.layeredfmm.internal.simd.PlaneKernel.SCALE;
import static org.layeredfmm.internal.simd.PlaneKernel.SHIFT;
import static org.layeredfmm.internal.simd.PlaneKernel.SLOPE;
import static org.layeredfmm.internal.simd.PlaneKernel.TERMS;
import static org.layeredfmm.internal.simd.PlaneKernel.VALUES;
import static org.layeredfmm.internal.simd.PlaneKernel.WIDTH;
import static org.layeredfmm.internal.simd.PlaneKernel.X;
import static org.layeredfmm.internal.simd.PlaneKernel.Y;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link PlaneKernel}: lanes run across the sources. */
final class VectorPlaneKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();

  private VectorPlaneKernel() {}

  static boolean sum(
      double[] tile, int count, double x, double y, double[] constants, boolean crossed) {
    boolean tooClose = locate(tile, count, x, y, constants);
    evaluate(tile, count, constants);
    toTarget(tile, count, crossed ? MINUS_NY : NX);
    return tooClose;
  }

  /** The roots and quotients take long, and overlap only in a loop of their own. */
  private static boolean locate(double[] tile, int count, double x, double y, double[] constants) {
    DoubleVector closest = fromArray(S, constants, CLOSEST);
    DoubleVector zero = broadcast(S, 0.0);
    boolean tooClose = false;
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector dx = broadcast(S, x).sub(fromArray(S, tile, X + j));
      DoubleVector dy = broadcast(S, y).sub(fromArray(S, tile, Y + j));
      DoubleVector r = dx.fma(dx, dy.fma(dy, fromArray(S, constants, HEIGHT_SQUARED))).sqrt();
      VectorMask<Double> close = r.lt(closest);
      tooClose |= close.anyTrue();
      DoubleVector inverse = broadcast(S, 1.0).div(r).blend(zero, close);
      r.intoArray(tile, DISTANCE + j);
      inverse
          .fma(
              fromArray(S, constants, POWERS + 5 * LANES),
              fromArray(S, constants, POWERS + 4 * LANES))
          .fma(inverse, fromArray(S, constants, POWERS + 3 * LANES))
          .fma(inverse, fromArray(S, constants, POWERS + 2 * LANES))
          .fma(inverse, fromArray(S, constants, POWERS + LANES))
          .fma(inverse, fromArray(S, constants, POWERS))
          .blend(zero, close)
          .intoArray(tile, SCALE + j);
      dx.mul(inverse).intoArray(tile, NX + j);
      dy.mul(inverse).intoArray(tile, NY + j);
      zero.sub(dy.mul(inverse)).intoArray(tile, MINUS_NY + j);
    }
    return tooClose;
  }

  private static void evaluate(double[] tile, int count, double[] constants) {
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector x =
          fromArray(S, tile, DISTANCE + j)
              .fma(fromArray(S, constants, SLOPE), fromArray(S, constants, SHIFT));
      DoubleVector before = fromArray(S, tile, SCALE + j);
      DoubleVector value = before.mul(x);
      DoubleVector twice = x.add(x);
      DoubleVector f0Re = before.mul(fromArray(S, constants, TERMS));
      DoubleVector f0Im = before.mul(fromArray(S, constants, TERMS + LANES));
      DoubleVector f1Re = before.mul(fromArray(S, constants, TERMS + 2 * LANES));
      DoubleVector f1Im = before.mul(fromArray(S, constants, TERMS + 3 * LANES));
      DoubleVector f2Re = before.mul(fromArray(S, constants, TERMS + 4 * LANES));
      DoubleVector f2Im = before.mul(fromArray(S, constants, TERMS + 5 * LANES));
      DoubleVector f3Re = before.mul(fromArray(S, constants, TERMS + 6 * LANES));
      DoubleVector f3Im = before.mul(fromArray(S, constants, TERMS + 7 * LANES));
      DoubleVector f4Re = before.mul(fromArray(S, constants, TERMS + 8 * LANES));
      DoubleVector f4Im = before.mul(fromArray(S, constants, TERMS + 9 * LANES));
      // A loop that C2 cannot count gets no set-up, which would outweigh its few turns.
      for (int at = TERMS + FUNCTIONS * LANES;
          at < constants.length;
          at = Indices.small(at + FUNCTIONS * LANES)) {
        f0Re = value.fma(fromArray(S, constants, at), f0Re);
        f0Im = value.fma(fromArray(S, constants, at + LANES), f0Im);
        f1Re = value.fma(fromArray(S, constants, at + 2 * LANES), f1Re);
        f1Im = value.fma(fromArray(S, constants, at + 3 * LANES), f1Im);
        f2Re = value.fma(fromArray(S, constants, at + 4 * LANES), f2Re);
        f2Im = value.fma(fromArray(S, constants, at + 5 * LANES), f2Im);
        f3Re = value.fma(fromArray(S, constants, at + 6 * LANES), f3Re);
        f3Im = value.fma(fromArray(S, constants, at + 7 * LANES), f3Im);
        f4Re = value.fma(fromArray(S, constants, at + 8 * LANES), f4Re);
        f4Im = value.fma(fromArray(S, constants, at + 9 * LANES), f4Im);
        DoubleVector next = twice.mul(value).sub(before);
        before = value;
        value = next;
      }
      f0Re.intoArray(tile, VALUES + j);
      f0Im.intoArray(tile, VALUES + WIDTH + j);
      f1Re.intoArray(tile, VALUES + 2 * WIDTH + j);
      f1Im.intoArray(tile, VALUES + 3 * WIDTH + j);
      f2Re.intoArray(tile, VALUES + 4 * WIDTH + j);
      f2Im.intoArray(tile, VALUES + 5 * WIDTH + j);
      f3Re.intoArray(tile, VALUES + 6 * WIDTH + j);
      f3Im.intoArray(tile, VALUES + 7 * WIDTH + j);
      f4Re.intoArray(tile, VALUES + 8 * WIDTH + j);
      f4Im.intoArray(tile, VALUES + 9 * WIDTH + j);
    }
  }

  private static void toTarget(double[] tile, int count, int tangent) {
    DoubleVector xRe = broadcast(S, 0.0);
    DoubleVector xIm = broadcast(S, 0.0);
    DoubleVector yRe = broadcast(S, 0.0);
    DoubleVector yIm = broadcast(S, 0.0);
    DoubleVector zRe = broadcast(S, 0.0);
    DoubleVector zIm = broadcast(S, 0.0);
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector nx = fromArray(S, tile, NX + j);
      DoubleVector ny = fromArray(S, tile, NY + j);
      DoubleVector alongRe =
          nx.fma(
              fromArray(S, tile, MOMENT + j), ny.mul(fromArray(S, tile, MOMENT + 3 * WIDTH + j)));
      DoubleVector alongIm =
          nx.fma(
              fromArray(S, tile, MOMENT + WIDTH + j),
              ny.mul(fromArray(S, tile, MOMENT + 4 * WIDTH + j)));
      DoubleVector re = fromArray(S, tile, VALUES + 4 * WIDTH + j);
      DoubleVector im = fromArray(S, tile, VALUES + 5 * WIDTH + j);
      zRe = re.fma(alongRe, zRe).sub(im.mul(alongIm));
      zIm = re.fma(alongIm, im.fma(alongRe, zIm));
      re = fromArray(S, tile, VALUES + 2 * WIDTH + j);
      im = fromArray(S, tile, VALUES + 3 * WIDTH + j);
      DoubleVector termRe = re.mul(alongRe).sub(im.mul(alongIm));
      DoubleVector termIm = re.fma(alongIm, im.mul(alongRe));
      xRe = nx.fma(termRe, xRe);
      xIm = nx.fma(termIm, xIm);
      yRe = ny.fma(termRe, yRe);
      yIm = ny.fma(termIm, yIm);
      re = fromArray(S, tile, VALUES + 6 * WIDTH + j);
      im = fromArray(S, tile, VALUES + 7 * WIDTH + j);
      termRe =
          re.fma(
              fromArray(S, tile, MOMENT + 6 * WIDTH + j),
              im.mul(fromArray(S, tile, MOMENT + 8 * WIDTH + j)));
      termIm =
          re.fma(
              fromArray(S, tile, MOMENT + 7 * WIDTH + j),
              im.mul(fromArray(S, tile, MOMENT + 6 * WIDTH + j)));
      DoubleVector tx = fromArray(S, tile, Indices.small(tangent + column));
      DoubleVector ty = fromArray(S, tile, Indices.small(tangent + column) + WIDTH);
      re = fromArray(S, tile, VALUES + j);
      im = fromArray(S, tile, VALUES + WIDTH + j);
      xRe =
          re.fma(
              fromArray(S, tile, MOMENT + j),
              im.fma(fromArray(S, tile, MOMENT + 2 * WIDTH + j), tx.fma(termRe, xRe)));
      xIm =
          re.fma(
              fromArray(S, tile, MOMENT + WIDTH + j),
              im.fma(fromArray(S, tile, MOMENT + j), tx.fma(termIm, xIm)));
      yRe =
          re.fma(
              fromArray(S, tile, MOMENT + 3 * WIDTH + j),
              im.fma(fromArray(S, tile, MOMENT + 5 * WIDTH + j), ty.fma(termRe, yRe)));
      yIm =
          re.fma(
              fromArray(S, tile, MOMENT + 4 * WIDTH + j),
              im.fma(fromArray(S, tile, MOMENT + 3 * WIDTH + j), ty.fma(termIm, yIm)));
      re = fromArray(S, tile, VALUES + 8 * WIDTH + j);
      im = fromArray(S, tile, VALUES + 9 * WIDTH + j);
      zRe =
          re.fma(
              fromArray(S, tile, MOMENT + 6 * WIDTH + j),
              im.fma(fromArray(S, tile, MOMENT + 8 * WIDTH + j), zRe));
      zIm =
          re.fma(
              fromArray(S, tile, MOMENT + 7 * WIDTH + j),
              im.fma(fromArray(S, tile, MOMENT + 6 * WIDTH + j), zIm));
    }
    xRe.intoArray(tile, PARTIAL_SUMS);
    xIm.intoArray(tile, PARTIAL_SUMS + LANES);
    yRe.intoArray(tile, PARTIAL_SUMS + 2 * LANES);
    yIm.intoArray(tile, PARTIAL_SUMS + 3 * LANES);
    zRe.intoArray(tile, PARTIAL_SUMS + 4 * LANES);
    zIm.intoArray(tile, PARTIAL_SUMS + 5 * LANES);
  }

  static void toSources(double[] tile, int count, boolean crossed) {
    int tangent = crossed ? MINUS_NY : NX;
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector nx = fromArray(S, tile, NX + j);
      DoubleVector ny = fromArray(S, tile, NY + j);
      DoubleVector alongRe =
          nx.fma(fromArray(S, tile, OWN), ny.mul(fromArray(S, tile, OWN + 3 * LANES)));
      DoubleVector alongIm =
          nx.fma(fromArray(S, tile, OWN + LANES), ny.mul(fromArray(S, tile, OWN + 4 * LANES)));
      DoubleVector re = fromArray(S, tile, VALUES + 4 * WIDTH + j);
      DoubleVector im = fromArray(S, tile, VALUES + 5 * WIDTH + j);
      DoubleVector zRe =
          re.fma(alongRe, fromArray(S, tile, FIELD + 4 * WIDTH + j)).sub(im.mul(alongIm));
      DoubleVector zIm =
          re.fma(alongIm, im.fma(alongRe, fromArray(S, tile, FIELD + 5 * WIDTH + j)));
      re = fromArray(S, tile, VALUES + 8 * WIDTH + j);
      im = fromArray(S, tile, VALUES + 9 * WIDTH + j);
      re.fma(fromArray(S, tile, OWN + 6 * LANES), im.fma(fromArray(S, tile, OWN + 8 * LANES), zRe))
          .intoArray(tile, FIELD + 4 * WIDTH + j);
      re.fma(fromArray(S, tile, OWN + 7 * LANES), im.fma(fromArray(S, tile, OWN + 6 * LANES), zIm))
          .intoArray(tile, FIELD + 5 * WIDTH + j);
      re = fromArray(S, tile, VALUES + 2 * WIDTH + j);
      im = fromArray(S, tile, VALUES + 3 * WIDTH + j);
      DoubleVector radialRe = re.mul(alongRe).sub(im.mul(alongIm));
      DoubleVector radialIm = re.fma(alongIm, im.mul(alongRe));
      re = fromArray(S, tile, VALUES + 6 * WIDTH + j);
      im = fromArray(S, tile, VALUES + 7 * WIDTH + j);
      DoubleVector tangentRe =
          re.fma(fromArray(S, tile, OWN + 6 * LANES), im.mul(fromArray(S, tile, OWN + 8 * LANES)));
      DoubleVector tangentIm =
          re.fma(fromArray(S, tile, OWN + 7 * LANES), im.mul(fromArray(S, tile, OWN + 6 * LANES)));
      DoubleVector tx = fromArray(S, tile, Indices.small(tangent + column));
      DoubleVector ty = fromArray(S, tile, Indices.small(tangent + column) + WIDTH);
      re = fromArray(S, tile, VALUES + j);
      im = fromArray(S, tile, VALUES + WIDTH + j);
      re.fma(
              fromArray(S, tile, OWN),
              im.fma(
                  fromArray(S, tile, OWN + 2 * LANES),
                  nx.fma(radialRe, tx.fma(tangentRe, fromArray(S, tile, FIELD + j)))))
          .intoArray(tile, FIELD + j);
      re.fma(
              fromArray(S, tile, OWN + LANES),
              im.fma(
                  fromArray(S, tile, OWN),
                  nx.fma(radialIm, tx.fma(tangentIm, fromArray(S, tile, FIELD + WIDTH + j)))))
          .intoArray(tile, FIELD + WIDTH + j);
      re.fma(
              fromArray(S, tile, OWN + 3 * LANES),
              im.fma(
                  fromArray(S, tile, OWN + 5 * LANES),
                  ny.fma(radialRe, ty.fma(tangentRe, fromArray(S, tile, FIELD + 2 * WIDTH + j)))))
          .intoArray(tile, FIELD + 2 * WIDTH + j);
      re.fma(
              fromArray(S, tile, OWN + 4 * LANES),
              im.fma(
                  fromArray(S, tile, OWN + 3 * LANES),
                  ny.fma(radialIm, ty.fma(tangentIm, fromArray(S, tile, FIELD + 3 * WIDTH + j)))))
          .intoArray(tile, FIELD + 3 * WIDTH + j);
    }
  }
}
