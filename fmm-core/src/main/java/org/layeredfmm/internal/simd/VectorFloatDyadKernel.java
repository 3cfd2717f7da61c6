package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.F2D;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.DyadKernel.FIELD;
import static org.layeredfmm.internal.simd.DyadKernel.MOMENT;
import static org.layeredfmm.internal.simd.DyadKernel.X;
import static org.layeredfmm.internal.simd.DyadKernel.Y;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link VectorDyadKernel} with loads that convert, as those of {@link VectorTailKernel} do. A
 * method for them might not be inlined, and would then put its vectors on the heap.
 */
final class VectorFloatDyadKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();

  private VectorFloatDyadKernel() {}

  static void apply(
      double[] rows,
      int count,
      double[] directions,
      int start,
      float[] f,
      double[] scales,
      int firstRow,
      int crossed,
      int reversed,
      int back) {
    int swap = 2 * reversed;
    double firstSign = 1.0 - 2 * (reversed & crossed);
    double secondSign = 1.0 - 2 * ((reversed & ~crossed) ^ back);
    int first = MOMENT + 2 * crossed * BATCH;
    int second = MOMENT + 2 * (1 - crossed) * BATCH;
    DoubleVector sign = broadcast(S, 1.0 - 2 * crossed);
    double hasLast = 1.0 - crossed;
    for (int column = 0; column < count; column += LANES) {
      int j = Indices.small(column);
      int direction = Indices.small(start + j);
      int function = Indices.small(BATCH * firstRow + j);
      DoubleVector nx = fromArray(S, directions, X + direction);
      DoubleVector ny = fromArray(S, directions, Y + direction);
      DoubleVector xRe = fromArray(S, rows, first + j);
      DoubleVector xIm = fromArray(S, rows, first + BATCH + j);
      DoubleVector yRe = fromArray(S, rows, second + j).mul(sign);
      DoubleVector yIm = fromArray(S, rows, second + BATCH + j).mul(sign);
      DoubleVector zRe = fromArray(S, rows, MOMENT + 4 * BATCH + j);
      DoubleVector zIm = fromArray(S, rows, MOMENT + 5 * BATCH + j);
      DoubleVector alongRe = nx.fma(xRe, ny.mul(yRe));
      DoubleVector alongIm = nx.fma(xIm, ny.mul(yIm));

      DoubleVector re =
          ((DoubleVector)
                  FloatVector.fromArray(F, f, function + (4 + swap) * BATCH).convert(F2D, 0))
              .mul(broadcast(S, scales[firstRow + swap + 4] * secondSign));
      DoubleVector im =
          ((DoubleVector)
                  FloatVector.fromArray(F, f, function + (5 + swap) * BATCH).convert(F2D, 0))
              .mul(broadcast(S, scales[firstRow + swap + 5] * secondSign));
      DoubleVector lastRe =
          ((DoubleVector) FloatVector.fromArray(F, f, function + 8 * BATCH).convert(F2D, 0))
              .mul(broadcast(S, scales[firstRow + 8] * hasLast));
      DoubleVector lastIm =
          ((DoubleVector) FloatVector.fromArray(F, f, function + 9 * BATCH).convert(F2D, 0))
              .mul(broadcast(S, scales[firstRow + 9] * hasLast));
      re.fma(alongRe, lastRe.mul(zRe))
          .sub(im.fma(alongIm, lastIm.mul(zIm)))
          .intoArray(rows, FIELD + 4 * BATCH + j);
      re.fma(alongIm, im.fma(alongRe, lastRe.fma(zIm, lastIm.mul(zRe))))
          .intoArray(rows, FIELD + 5 * BATCH + j);

      re =
          ((DoubleVector)
                  FloatVector.fromArray(F, f, function + (6 - swap) * BATCH).convert(F2D, 0))
              .mul(broadcast(S, scales[firstRow - swap + 6] * secondSign));
      im =
          ((DoubleVector)
                  FloatVector.fromArray(F, f, function + (7 - swap) * BATCH).convert(F2D, 0))
              .mul(broadcast(S, scales[firstRow - swap + 7] * secondSign));
      DoubleVector tangentRe = re.mul(zRe).sub(im.mul(zIm));
      DoubleVector tangentIm = re.fma(zIm, im.mul(zRe));
      re =
          ((DoubleVector) FloatVector.fromArray(F, f, function + 2 * BATCH).convert(F2D, 0))
              .mul(broadcast(S, scales[firstRow + 2] * firstSign));
      im =
          ((DoubleVector) FloatVector.fromArray(F, f, function + 3 * BATCH).convert(F2D, 0))
              .mul(broadcast(S, scales[firstRow + 3] * firstSign));
      DoubleVector radialRe = re.mul(alongRe).sub(im.mul(alongIm));
      DoubleVector radialIm = re.fma(alongIm, im.mul(alongRe));
      radialRe = radialRe.add(radialRe);
      radialIm = radialIm.add(radialIm);
      re =
          ((DoubleVector) FloatVector.fromArray(F, f, function).convert(F2D, 0))
              .mul(broadcast(S, scales[firstRow]))
              .sub(re);
      im =
          ((DoubleVector) FloatVector.fromArray(F, f, function + BATCH).convert(F2D, 0))
              .mul(broadcast(S, scales[firstRow + 1]))
              .sub(im);

      DoubleVector t = fromArray(S, directions, X + crossed * BATCH + direction).mul(sign);
      re.fma(xRe, nx.fma(radialRe, t.mul(tangentRe))).sub(im.mul(xIm)).intoArray(rows, FIELD + j);
      re.fma(xIm, im.fma(xRe, nx.fma(radialIm, t.mul(tangentIm))))
          .intoArray(rows, FIELD + BATCH + j);
      t = fromArray(S, directions, Y - crossed * BATCH + direction);
      re.fma(yRe, ny.fma(radialRe, t.mul(tangentRe)))
          .sub(im.mul(yIm))
          .intoArray(rows, FIELD + 2 * BATCH + j);
      re.fma(yIm, im.fma(yRe, ny.fma(radialIm, t.mul(tangentIm))))
          .intoArray(rows, FIELD + 3 * BATCH + j);
    }
  }
}
