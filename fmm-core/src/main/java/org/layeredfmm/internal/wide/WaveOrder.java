package org.layeredfmm.internal.wide;

import java.util.Arrays;
import org.layeredfmm.internal.green.CylindricalWave;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.model.Complex;

/**
 * What one wave needs at one level.
 *
 * <p>By Graf's theorem, the first omitted term for a source in a corner of its box is J_p(kρ a)
 * Z_p(kρ d), where d is the distance to the nearest target. Truncating both ends also leaves J_p(kρ
 * a)² Z_2p(kρ D) for centres D apart. Both count against the wave's term at the nearest distance,
 * whose significance is known.
 *
 * @param summation the fastest whose rounding does no harm to a translation
 * @param tilt the best τ for {@link Summation#TILTED}
 */
record WaveOrder(int order, Summation summation, double tilt) {
  /** For a wave that dies out between the boxes of a level. */
  static final WaveOrder EXTINCT = new WaveOrder(-1, Summation.TRANSFORMED, 1);

  /** A Fourier transform errs by this share of its largest terms. */
  private static final double ROUNDING = 1e-15;

  /** If they are no larger than this many times the result, a direct sum would do no better. */
  private static final double HARMLESS_GROWTH = 30;

  /** Past kρ a, this many orders reach every tolerance in a small box. */
  private static final int SPARE_ORDERS = 56;

  private static final double TILT_STEP = 0.9;

  /**
   * @param nearest the least distance that is translated from this level up
   * @param significance the wave's largest term from there on, over its share of the error
   */
  static WaveOrder of(CylindricalWave wave, double side, double nearest, double significance) {
    if (!(significance > 1)) {
      return EXTINCT;
    }
    Complex corner = wave.kRho().times(side * Math.sqrt(0.5));
    int most = (int) (corner.abs() + 12 * Math.cbrt(corner.abs())) + SPARE_ORDERS;
    double[] own = Cylinder.sizes(Bessel.Kind.J, corner, most);
    double[] single = growth(wave, nearest, nearest + side / 2, most);
    double[] joint = growth(wave, nearest, nearest + side, 2 * most);
    // A horizontal dipole reaches one order further, so the term of order p is the first omitted.
    int p = 1 + (int) corner.abs();
    while (p < most && own[p] * Math.max(single[p], own[p] * joint[2 * p]) * significance > 1) {
      p++;
    }
    double bearable = Math.max(HARMLESS_GROWTH, 1 / (ROUNDING * significance));
    double noise = noise(own, joint, p, 1);
    if (side < nearest || noise < bearable) {
      return new WaveOrder(p, Summation.TRANSFORMED, 1);
    }
    double tilt = 1;
    for (double next = noise(own, joint, p, TILT_STEP); next < noise; ) {
      noise = next;
      tilt *= TILT_STEP;
      next = noise(own, joint, p, tilt * TILT_STEP);
    }
    return new WaveOrder(p, noise < bearable ? Summation.TILTED : Summation.DIRECT, tilt);
  }

  /** By order: the wave's cylinder function at a distance, over its term at the nearest. */
  private static double[] growth(CylindricalWave wave, double nearest, double distance, int order) {
    double[] ratios = new double[order + 1];
    if (wave.kind() == Bessel.Kind.J) {
      Arrays.fill(ratios, 1);
    } else {
      double first = Cylinder.sizes(wave.kind(), wave.kRho().times(nearest), 0)[0];
      double[] sizes = Cylinder.sizes(wave.kind(), wave.kRho().times(distance), order);
      Arrays.setAll(ratios, n -> first == 0 ? 0 : sizes[n] / first);
    }
    return ratios;
  }

  /** The largest term of a tilted shift, times the largest at either end. */
  private static double noise(double[] own, double[] shift, int order, double tilt) {
    double end = Math.max(1, largest(own, order, 1 / tilt));
    return largest(shift, 2 * order, tilt) * end * end;
  }

  private static double largest(double[] sizes, int order, double factor) {
    double largest = 0;
    double power = 1;
    for (int n = 0; n <= order; n++, power *= factor) {
      largest = Math.max(largest, sizes[n] * power);
    }
    return largest;
  }
}
