package org.layeredfmm.internal.expansion;

import java.util.Arrays;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.internal.simd.WaveKernel;
import org.layeredfmm.internal.tree.Grid;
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

  private record ShiftKey(Shift shift, Scale from, int distanceSquared, int order, int band) {}

  private final OperatorCache cache;
  private final Complex wavenumber;
  private final Batch batch = new Batch(WIDTH / 4);
  private final double[] shifted = new double[4 * WIDTH * (Harmonics.MAX_ORDER + 2)];
  private final double[] panel = new double[WIDTH * (2 * Harmonics.MAX_ORDER + 1)];
  private double[] rotated = {};

  private Shift shift = Shift.M2L;
  private double side;
  private int rhoSquared;
  private int dz;
  private int band;

  /** The highest m of the batch at hand. */
  private int kept;

  public Translator(OperatorCache cache, Complex wavenumber) {
    this.cache = cache;
    this.wavenumber = wavenumber;
  }

  /** About how long one translation takes, in nanoseconds, with its operands out of cache. */
  public static double cost(int order) {
    double size = order + 1.5;
    return 500 + size * size * (4 + 0.32 * size);
  }

  /**
   * Queues a translation; {@link #flush} completes it. Consecutive calls with equal dx² + dy² and
   * dz share their work.
   *
   * @param side the side of the box that holds {@code source}
   * @param dx with dy and dz, the offset from the old centre to the new one: in {@link
   *     Grid#CENTRE_STEPS steps} of the child's side for M2M and L2L, else in sides
   * @param band the highest azimuthal order about the offset that is translated
   */
  public void add(
      Shift shift,
      double side,
      int dx,
      int dy,
      int dz,
      int order,
      int band,
      double[] source,
      double[] target) {
    int rhoSquared = dx * dx + dy * dy;
    if (batch.isFull()
        || shift != this.shift
        || side != this.side
        || rhoSquared != this.rhoSquared
        || dz != this.dz
        || band != this.band) {
      flush();
      this.shift = shift;
      this.side = side;
      this.rhoSquared = rhoSquared;
      this.dz = dz;
      this.band = band;
    }
    batch.add(source, target, dx, dy, order);
  }

  /** {@link Shift#STANDING} within one box, which changes the scaling alone. */
  public void addStandingInPlace(double side, int order, double[] multipole, double[] local) {
    flush();
    Scale scale = new Scale(wavenumber, side);
    double factor = 1;
    for (int n = 1; n <= order; n++) {
      factor *= scale.ratio(n) * scale.ratio(n);
      for (int at = 4 * n * n; at < Harmonics.length(n); at++) {
        local[at] += factor * multipole[at];
      }
    }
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
            new ShiftKey(shift, from, squared, built, band),
            CoaxialShift.class,
            () ->
                new CoaxialShift(shift, from, shift.step * side * Math.sqrt(squared), built, band));

    int sourceOrder = batch.sourceOrder();
    int targetOrder = batch.targetOrder();
    // A shift along z keeps m.
    kept = Math.min(band, Math.min(sourceOrder, targetOrder));
    // Row n of `rotated` holds a cosine and a sine panel row for each m. The extra cache line
    // keeps a column of it from falling into one cache set.
    int stride = 2 * WIDTH * (kept + 1) + 8;
    if (rotated.length < stride * (order + 1)) {
      rotated = new double[stride * (order + 1)];
    }
    // Degree by degree, so that the panel stays in the first-level cache.
    batch.open(WIDTH);
    for (int n = 1; n <= sourceOrder; n++) {
      batch.gather(n, panel, 0);
      rotate(n, rotation.forward[n], n * stride);
    }
    shiftAlongZ(coaxial, sourceOrder, targetOrder, stride);
    for (int n = 1; n <= targetOrder; n++) {
      rotateBack(n, rotation.backward[n], n * stride);
      batch.scatter(n, panel, 0);
    }
    batch.clear();
  }

  private void rotate(int n, double[] blocks, int out) {
    int highest = Math.min(n, kept);
    MatrixProduct.multiply(
        highest + 1, n + 1, WIDTH, blocks, 0, n + 1, panel, 0, WIDTH, rotated, out, 2 * WIDTH);
    Arrays.fill(rotated, out + WIDTH, out + 2 * WIDTH, 0);
    MatrixProduct.multiply(
        highest,
        n,
        WIDTH,
        blocks,
        (n + 1) * (n + 1),
        n,
        panel,
        (n + 1) * WIDTH,
        WIDTH,
        rotated,
        out + 3 * WIDTH,
        2 * WIDTH);
  }

  private void shiftAlongZ(CoaxialShift coaxial, int sourceOrder, int targetOrder, int stride) {
    for (int m = 0; m <= kept; m++) {
      int first = Math.max(m, 1);
      int column = 2 * WIDTH * m;
      int rows = targetOrder + 2 - m;
      int real = Math.min(rows, coaxial.realRows[m]);
      int columns = coaxial.order + 1;
      for (int part = 0; part < 2; part++) {
        MatrixProduct.multiply(
            part == 0 ? real : rows,
            sourceOrder + 1 - first,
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
          targetOrder + 1 - m,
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

  private void rotateBack(int n, double[] blocks, int in) {
    int highest = Math.min(n, kept);
    MatrixProduct.multiply(
        n + 1, highest + 1, WIDTH, blocks, 0, n + 1, rotated, in, 2 * WIDTH, panel, 0, WIDTH);
    MatrixProduct.multiply(
        n,
        highest,
        WIDTH,
        blocks,
        (n + 1) * (n + 1),
        n,
        rotated,
        in + 3 * WIDTH,
        2 * WIDTH,
        panel,
        (n + 1) * WIDTH,
        WIDTH);
  }
}
