package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.DISTANCE;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.FIELD;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.HEIGHT_SQUARED;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.LANES;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.MINUS_NY;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.MOMENT;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.NX;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.NY;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.OWN;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.PARTIAL_SUMS;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.POWERS;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.SCALE;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.SHIFT;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.SLOPE;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.VALUES;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.WIDTH;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.X;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.Y;
import static org.layeredfmm.internal.simd.PlaneKernel.FUNCTIONS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The loops of {@link FloatPlaneKernel}: lanes run across the sources. */
final class VectorFloatPlaneKernel {
  private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;

  private VectorFloatPlaneKernel() {}

  static boolean sum(
      float[] tile,
      int count,
      float x,
      float y,
      float close,
      float[] constants,
      float[] terms,
      boolean crossed) {
    boolean tooClose = locate(tile, count, x, y, close, constants);
    evaluate(tile, count, constants, terms);
    toTarget(tile, count, crossed ? MINUS_NY : NX);
    return tooClose;
  }

  /** The roots and quotients take long, and overlap only in a loop of their own. */
  private static boolean locate(
      float[] tile, int count, float x, float y, float close, float[] constants) {
    FloatVector closest = broadcast(S, close);
    FloatVector zero = broadcast(S, 0f);
    boolean tooClose = false;
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      FloatVector dx = broadcast(S, x).sub(fromArray(S, tile, X + j));
      FloatVector dy = broadcast(S, y).sub(fromArray(S, tile, Y + j));
      FloatVector r = dx.fma(dx, dy.fma(dy, fromArray(S, constants, HEIGHT_SQUARED))).sqrt();
      VectorMask<Float> isClose = r.lt(closest);
      tooClose |= isClose.anyTrue();
      FloatVector inverse = broadcast(S, 1f).div(r).blend(zero, isClose);
      r.intoArray(tile, DISTANCE + j);
      inverse
          .fma(
              fromArray(S, constants, POWERS + 5 * LANES),
              fromArray(S, constants, POWERS + 4 * LANES))
          .fma(inverse, fromArray(S, constants, POWERS + 3 * LANES))
          .fma(inverse, fromArray(S, constants, POWERS + 2 * LANES))
          .fma(inverse, fromArray(S, constants, POWERS + LANES))
          .fma(inverse, fromArray(S, constants, POWERS))
          .blend(zero, isClose)
          .intoArray(tile, SCALE + j);
      dx.mul(inverse).intoArray(tile, NX + j);
      dy.mul(inverse).intoArray(tile, NY + j);
      zero.sub(dy.mul(inverse)).intoArray(tile, MINUS_NY + j);
    }
    return tooClose;
  }

  private static void evaluate(float[] tile, int count, float[] constants, float[] terms) {
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      FloatVector x =
          fromArray(S, tile, DISTANCE + j)
              .fma(fromArray(S, constants, SLOPE), fromArray(S, constants, SHIFT));
      FloatVector before = fromArray(S, tile, SCALE + j);
      FloatVector value = before.mul(x);
      FloatVector twice = x.add(x);
      FloatVector f0Re = before.mul(broadcast(S, terms[0]));
      FloatVector f0Im = before.mul(broadcast(S, terms[1]));
      FloatVector f1Re = before.mul(broadcast(S, terms[2]));
      FloatVector f1Im = before.mul(broadcast(S, terms[3]));
      FloatVector f2Re = before.mul(broadcast(S, terms[4]));
      FloatVector f2Im = before.mul(broadcast(S, terms[5]));
      FloatVector f3Re = before.mul(broadcast(S, terms[6]));
      FloatVector f3Im = before.mul(broadcast(S, terms[7]));
      FloatVector f4Re = before.mul(broadcast(S, terms[8]));
      FloatVector f4Im = before.mul(broadcast(S, terms[9]));
      // A loop that C2 cannot count gets no set-up, which would outweigh its few turns.
      for (int at = FUNCTIONS; at < terms.length; at = Indices.small(at + FUNCTIONS)) {
        f0Re = value.fma(broadcast(S, terms[at]), f0Re);
        f0Im = value.fma(broadcast(S, terms[at + 1]), f0Im);
        f1Re = value.fma(broadcast(S, terms[at + 2]), f1Re);
        f1Im = value.fma(broadcast(S, terms[at + 3]), f1Im);
        f2Re = value.fma(broadcast(S, terms[at + 4]), f2Re);
        f2Im = value.fma(broadcast(S, terms[at + 5]), f2Im);
        f3Re = value.fma(broadcast(S, terms[at + 6]), f3Re);
        f3Im = value.fma(broadcast(S, terms[at + 7]), f3Im);
        f4Re = value.fma(broadcast(S, terms[at + 8]), f4Re);
        f4Im = value.fma(broadcast(S, terms[at + 9]), f4Im);
        FloatVector next = twice.mul(value).sub(before);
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

  private static void toTarget(float[] tile, int count, int tangent) {
    FloatVector xRe = broadcast(S, 0f);
    FloatVector xIm = broadcast(S, 0f);
    FloatVector yRe = broadcast(S, 0f);
    FloatVector yIm = broadcast(S, 0f);
    FloatVector zRe = broadcast(S, 0f);
    FloatVector zIm = broadcast(S, 0f);
    FloatVector squares = broadcast(S, 0f);
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      FloatVector nx = fromArray(S, tile, NX + j);
      FloatVector ny = fromArray(S, tile, NY + j);
      FloatVector alongRe =
          nx.fma(
              fromArray(S, tile, MOMENT + j), ny.mul(fromArray(S, tile, MOMENT + 3 * WIDTH + j)));
      FloatVector alongIm =
          nx.fma(
              fromArray(S, tile, MOMENT + WIDTH + j),
              ny.mul(fromArray(S, tile, MOMENT + 4 * WIDTH + j)));
      FloatVector re = fromArray(S, tile, VALUES + 4 * WIDTH + j);
      FloatVector im = fromArray(S, tile, VALUES + 5 * WIDTH + j);
      zRe = re.fma(alongRe, zRe).sub(im.mul(alongIm));
      zIm = re.fma(alongIm, im.fma(alongRe, zIm));
      re = fromArray(S, tile, VALUES + 2 * WIDTH + j);
      im = fromArray(S, tile, VALUES + 3 * WIDTH + j);
      FloatVector termRe = re.mul(alongRe).sub(im.mul(alongIm));
      FloatVector termIm = re.fma(alongIm, im.mul(alongRe));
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
      FloatVector tx = fromArray(S, tile, Indices.small(tangent + column));
      FloatVector ty = fromArray(S, tile, Indices.small(tangent + column) + WIDTH);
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
      FloatVector scale = fromArray(S, tile, SCALE + j);
      squares = scale.mul(scale).fma(fromArray(S, tile, MOMENT + 9 * WIDTH + j), squares);
    }
    xRe.intoArray(tile, PARTIAL_SUMS);
    xIm.intoArray(tile, PARTIAL_SUMS + LANES);
    yRe.intoArray(tile, PARTIAL_SUMS + 2 * LANES);
    yIm.intoArray(tile, PARTIAL_SUMS + 3 * LANES);
    zRe.intoArray(tile, PARTIAL_SUMS + 4 * LANES);
    zIm.intoArray(tile, PARTIAL_SUMS + 5 * LANES);
    squares.intoArray(tile, PARTIAL_SUMS + 6 * LANES);
  }

  static void toSources(float[] tile, int count, boolean crossed) {
    int tangent = crossed ? MINUS_NY : NX;
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      FloatVector nx = fromArray(S, tile, NX + j);
      FloatVector ny = fromArray(S, tile, NY + j);
      FloatVector alongRe =
          nx.fma(fromArray(S, tile, OWN), ny.mul(fromArray(S, tile, OWN + 3 * LANES)));
      FloatVector alongIm =
          nx.fma(fromArray(S, tile, OWN + LANES), ny.mul(fromArray(S, tile, OWN + 4 * LANES)));
      FloatVector re = fromArray(S, tile, VALUES + 4 * WIDTH + j);
      FloatVector im = fromArray(S, tile, VALUES + 5 * WIDTH + j);
      FloatVector zRe =
          re.fma(alongRe, fromArray(S, tile, FIELD + 4 * WIDTH + j)).sub(im.mul(alongIm));
      FloatVector zIm = re.fma(alongIm, im.fma(alongRe, fromArray(S, tile, FIELD + 5 * WIDTH + j)));
      re = fromArray(S, tile, VALUES + 8 * WIDTH + j);
      im = fromArray(S, tile, VALUES + 9 * WIDTH + j);
      re.fma(fromArray(S, tile, OWN + 6 * LANES), im.fma(fromArray(S, tile, OWN + 8 * LANES), zRe))
          .intoArray(tile, FIELD + 4 * WIDTH + j);
      re.fma(fromArray(S, tile, OWN + 7 * LANES), im.fma(fromArray(S, tile, OWN + 6 * LANES), zIm))
          .intoArray(tile, FIELD + 5 * WIDTH + j);
      re = fromArray(S, tile, VALUES + 2 * WIDTH + j);
      im = fromArray(S, tile, VALUES + 3 * WIDTH + j);
      FloatVector radialRe = re.mul(alongRe).sub(im.mul(alongIm));
      FloatVector radialIm = re.fma(alongIm, im.mul(alongRe));
      re = fromArray(S, tile, VALUES + 6 * WIDTH + j);
      im = fromArray(S, tile, VALUES + 7 * WIDTH + j);
      FloatVector tangentRe =
          re.fma(fromArray(S, tile, OWN + 6 * LANES), im.mul(fromArray(S, tile, OWN + 8 * LANES)));
      FloatVector tangentIm =
          re.fma(fromArray(S, tile, OWN + 7 * LANES), im.mul(fromArray(S, tile, OWN + 6 * LANES)));
      FloatVector tx = fromArray(S, tile, Indices.small(tangent + column));
      FloatVector ty = fromArray(S, tile, Indices.small(tangent + column) + WIDTH);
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
      FloatVector scale = fromArray(S, tile, SCALE + j);
      scale
          .mul(scale)
          .fma(fromArray(S, tile, OWN + 9 * LANES), fromArray(S, tile, FIELD + 6 * WIDTH + j))
          .intoArray(tile, FIELD + 6 * WIDTH + j);
    }
  }
}
