package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.DyadKernel.FIELD;
import static org.layeredfmm.internal.simd.DyadKernel.MOMENT;
import static org.layeredfmm.internal.simd.DyadKernel.X;
import static org.layeredfmm.internal.simd.DyadKernel.Y;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link DyadKernel}: lanes run across the pairs. */
final class VectorDyadKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();

  private VectorDyadKernel() {}

  static void normalise(
      double[] rows, int count, double middle, double scale, double[] polynomials) {
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      DoubleVector x = fromArray(S, rows, X + j);
      DoubleVector y = fromArray(S, rows, Y + j);
      DoubleVector rho = x.fma(x, y.mul(y)).sqrt();
      DoubleVector inverse = broadcast(S, 1.0).div(rho.add(broadcast(S, DyadKernel.TINY)));
      rho.sub(broadcast(S, middle)).mul(broadcast(S, scale)).intoArray(polynomials, BATCH + j);
      x.mul(inverse).intoArray(rows, X + j);
      y.mul(inverse).intoArray(rows, Y + j);
    }
  }

  static void round(double[] values) {
    DoubleVector factor = broadcast(S, DyadKernel.SPLIT);
    for (int at = DyadKernel.DIRECTIONS; at < values.length; at += LANES) {
      DoubleVector value = fromArray(S, values, at);
      DoubleVector split = value.mul(factor);
      split.sub(split.sub(value)).intoArray(values, at);
    }
  }

  /** The flags are 0 or 1, so that all kinds run through one compiled loop. */
  static void apply(
      double[] rows,
      int count,
      double[] f,
      int start,
      int offset,
      int crossed,
      int reversed,
      int back) {
    int swap = 2 * reversed * BATCH;
    DoubleVector firstSign = broadcast(S, 1.0 - 2 * (reversed & crossed));
    DoubleVector secondSign = broadcast(S, 1.0 - 2 * ((reversed & ~crossed) ^ back));
    int first = MOMENT + 2 * crossed * BATCH;
    int second = MOMENT + 2 * (1 - crossed) * BATCH;
    DoubleVector sign = broadcast(S, 1.0 - 2 * crossed);
    DoubleVector hasLast = broadcast(S, 1.0 - crossed);
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      int direction = Indices.small(start + j);
      int function = Indices.small(direction + offset);
      DoubleVector nx = fromArray(S, f, X + direction);
      DoubleVector ny = fromArray(S, f, Y + direction);
      DoubleVector xRe = fromArray(S, rows, first + j);
      DoubleVector xIm = fromArray(S, rows, first + BATCH + j);
      DoubleVector yRe = fromArray(S, rows, second + j).mul(sign);
      DoubleVector yIm = fromArray(S, rows, second + BATCH + j).mul(sign);
      DoubleVector zRe = fromArray(S, rows, MOMENT + 4 * BATCH + j);
      DoubleVector zIm = fromArray(S, rows, MOMENT + 5 * BATCH + j);
      DoubleVector alongRe = nx.fma(xRe, ny.mul(yRe));
      DoubleVector alongIm = nx.fma(xIm, ny.mul(yIm));

      DoubleVector re = fromArray(S, f, function + swap + 4 * BATCH).mul(secondSign);
      DoubleVector im = fromArray(S, f, function + swap + 5 * BATCH).mul(secondSign);
      DoubleVector lastRe = fromArray(S, f, function + 8 * BATCH).mul(hasLast);
      DoubleVector lastIm = fromArray(S, f, function + 9 * BATCH).mul(hasLast);
      re.fma(alongRe, lastRe.mul(zRe))
          .sub(im.fma(alongIm, lastIm.mul(zIm)))
          .intoArray(rows, FIELD + 4 * BATCH + j);
      re.fma(alongIm, im.fma(alongRe, lastRe.fma(zIm, lastIm.mul(zRe))))
          .intoArray(rows, FIELD + 5 * BATCH + j);

      re = fromArray(S, f, function - swap + 6 * BATCH).mul(secondSign);
      im = fromArray(S, f, function - swap + 7 * BATCH).mul(secondSign);
      DoubleVector tangentRe = re.mul(zRe).sub(im.mul(zIm));
      DoubleVector tangentIm = re.fma(zIm, im.mul(zRe));
      re = fromArray(S, f, function + 2 * BATCH).mul(firstSign);
      im = fromArray(S, f, function + 3 * BATCH).mul(firstSign);
      DoubleVector radialRe = re.mul(alongRe).sub(im.mul(alongIm));
      DoubleVector radialIm = re.fma(alongIm, im.mul(alongRe));
      radialRe = radialRe.add(radialRe);
      radialIm = radialIm.add(radialIm);
      re = fromArray(S, f, function).sub(re);
      im = fromArray(S, f, function + BATCH).sub(im);

      DoubleVector t = fromArray(S, f, X + crossed * BATCH + direction).mul(sign);
      re.fma(xRe, nx.fma(radialRe, t.mul(tangentRe))).sub(im.mul(xIm)).intoArray(rows, FIELD + j);
      re.fma(xIm, im.fma(xRe, nx.fma(radialIm, t.mul(tangentIm))))
          .intoArray(rows, FIELD + BATCH + j);
      t = fromArray(S, f, Y - crossed * BATCH + direction);
      re.fma(yRe, ny.fma(radialRe, t.mul(tangentRe)))
          .sub(im.mul(yIm))
          .intoArray(rows, FIELD + 2 * BATCH + j);
      re.fma(yIm, im.fma(yRe, ny.fma(radialIm, t.mul(tangentIm))))
          .intoArray(rows, FIELD + 3 * BATCH + j);
    }
  }
}
