package org.layeredfmm.internal.expansion;

import java.util.Arrays;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.internal.simd.WaveKernel;
import org.layeredfmm.model.Complex;

/**
 * Free-space translations in O(p³): rotate the offset onto z, shift along z, rotate back. One
 * instance serves one thread.
 */
public final class Translator {
  private static final WaveKernel KERNEL = WaveKernel.best();

  /** Doubles in a panel row: the four vectors that the matrix product takes at once. */
  private static final int WIDTH = 4 * Math.max(4, Simd.LANES);

  /** Tables are built for multiples of this order, and serve all lower ones. */
  private static final int ORDER_STEP = 4;

  private record RotationKey(int rhoSquared, int dz, int order) {}

  private record ShiftKey(Shift shift, Scale from, int distanceSquared, int order) {}

  private final OperatorCache cache;
  private final Complex wavenumber;
  private final Batch batch = new Batch(WIDTH / 4);
  private final double[] shifted = new double[4 * WIDTH * (Harmonics.MAX_ORDER + 2)];
  private double[] rotated = {};

  private Shift shift = Shift.M2L;
  private double side;
  private int rhoSquared;
  private int dz;

  public Translator(OperatorCache cache, Complex wavenumber) {
    this.cache = cache;
    this.wavenumber = wavenumber;
  }

  /** About how long one translation takes, in nanoseconds; fitted to the JMH benchmark. */
  public static double cost(int order) {
    double size = order + 1.5;
    return 100 + size * size * (2.5 + 0.45 * size);
  }

  /**
   * Queues a translation; {@link #flush} completes it. Consecutive calls with equal dx² + dy² and
   * dz share their work.
   *
   * @param side the side of the box that holds {@code source}
   * @param dx with dy and dz, the offset from the old centre to the new one: in sides for M2L, and
   *     as signs for M2M and L2L
   */
  public void add(
      Shift shift,
      double side,
      int dx,
      int dy,
      int dz,
      int order,
      double[] source,
      double[] target) {
    int rhoSquared = dx * dx + dy * dy;
    if (batch.isFull()
        || shift != this.shift
        || side != this.side
        || rhoSquared != this.rhoSquared
        || dz != this.dz) {
      flush();
      this.shift = shift;
      this.side = side;
      this.rhoSquared = rhoSquared;
      this.dz = dz;
    }
    batch.add(source, target, dx, dy, order);
  }

  /** Completes the queued translations. */
  public void flush() {
    if (batch.size() == 0) {
      return;
    }
    int order = batch.order();
    int built = (order + ORDER_STEP - 1) / ORDER_STEP * ORDER_STEP;
    PolarRotation rotation =
        cache.get(
            new RotationKey(rhoSquared, dz, built),
            PolarRotation.class,
            () -> new PolarRotation(Math.sqrt(rhoSquared), dz, built));
    Scale from = new Scale(wavenumber, side);
    int squared = rhoSquared + dz * dz;
    CoaxialShift coaxial =
        cache.get(
            new ShiftKey(shift, from, squared, built),
            CoaxialShift.class,
            () -> new CoaxialShift(shift, from, shift.step * side * Math.sqrt(squared), built));

    // Row n of `rotated` holds a cosine and a sine panel row for each m. The extra cache line
    // keeps a column of it from falling into one cache set.
    int stride = 2 * WIDTH * (order + 1) + 8;
    if (rotated.length < stride * (order + 1)) {
      rotated = new double[stride * (order + 1)];
    }
    double[] panel = batch.gather(WIDTH);
    rotate(rotation, order, panel, stride);
    shiftAlongZ(coaxial, order, stride);
    rotateBack(rotation, order, panel, stride);
    batch.scatter(WIDTH);
  }

  private void rotate(PolarRotation rotation, int order, double[] panel, int stride) {
    for (int n = 1; n <= order; n++) {
      double[] blocks = rotation.forward[n];
      int sines = (n + 1) * (n + 1);
      int out = n * stride;
      MatrixProduct.multiply(
          n + 1,
          n + 1,
          WIDTH,
          blocks,
          0,
          n + 1,
          panel,
          n * n * WIDTH,
          WIDTH,
          rotated,
          out,
          2 * WIDTH);
      Arrays.fill(rotated, out + WIDTH, out + 2 * WIDTH, 0);
      MatrixProduct.multiply(
          n,
          n,
          WIDTH,
          blocks,
          sines,
          n,
          panel,
          (sines - n) * WIDTH,
          WIDTH,
          rotated,
          out + 3 * WIDTH,
          2 * WIDTH);
    }
  }

  private void shiftAlongZ(CoaxialShift coaxial, int order, int stride) {
    for (int m = 0; m <= order; m++) {
      int first = Math.max(m, 1);
      int column = 2 * WIDTH * m;
      int rows = order + 2 - m;
      int real = Math.min(rows, coaxial.realRows[m]);
      int columns = coaxial.order + 1;
      for (int part = 0; part < 2; part++) {
        MatrixProduct.multiply(
            part == 0 ? real : rows,
            order + 1 - first,
            2 * WIDTH,
            coaxial.matrices[m],
            part * columns + first,
            2 * columns,
            rotated,
            first * stride + column,
            stride,
            shifted,
            part * 2 * WIDTH,
            4 * WIDTH);
      }
      for (int row = real; row < rows; row++) {
        Arrays.fill(shifted, 4 * WIDTH * row, 4 * WIDTH * row + 2 * WIDTH, 0);
      }
      KERNEL.couple(
          order + 1 - m,
          shifted,
          WIDTH,
          coaxial.couplings[m],
          coaxial.kd.re(),
          coaxial.kd.im(),
          rotated,
          m * stride + column,
          stride);
    }
  }

  private void rotateBack(PolarRotation rotation, int order, double[] panel, int stride) {
    for (int n = 1; n <= order; n++) {
      double[] blocks = rotation.backward[n];
      int sines = (n + 1) * (n + 1);
      int in = n * stride;
      MatrixProduct.multiply(
          n + 1,
          n + 1,
          WIDTH,
          blocks,
          0,
          n + 1,
          rotated,
          in,
          2 * WIDTH,
          panel,
          n * n * WIDTH,
          WIDTH);
      MatrixProduct.multiply(
          n,
          n,
          WIDTH,
          blocks,
          sines,
          n,
          rotated,
          in + 3 * WIDTH,
          2 * WIDTH,
          panel,
          (sines - n) * WIDTH,
          WIDTH);
    }
  }
}
