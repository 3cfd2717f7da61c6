package org.layeredfmm.internal.accuracy;

import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.internal.tree.Bounds;
import org.layeredfmm.internal.tree.Spacing;
import org.layeredfmm.model.Medium;

/**
 * Guesses how much of the field among random dipoles is radiated from afar, and so is translated.
 *
 * <p>In units of 1/k, the neighbours at a spacing h give the squared field 48/h⁶, or 16/h⁴ if it is
 * of the other kind than the dipoles. Each of the N sources in a scene of width L adds 1/r², which
 * is on average 6/L² in a cube and about 25/L² on a sheet.
 */
public final class FarShare {
  /** Fewer points in a layer tell nothing, and another pass for them costs little. */
  private static final int FEW = 64;

  /** The loosening at which translations alone keep the tolerance. */
  private static final double ALL_FAR = 0.5;

  /** A field of the other kind falls as 1/r² even within a wavelength. */
  private static final double MOST_CROSSED = 2;

  private FarShare() {}

  /**
   * The most by which a first pass should exceed the tolerance in its translations: a power of two.
   *
   * @param crossed whether some field is asked of the other kind of dipole alone
   */
  public static double loosening(Medium medium, Census sources, boolean crossed) {
    double least = Double.MAX_VALUE;
    for (int layer = 0; layer < medium.layerCount(); layer++) {
      Bounds bounds = sources.bounds(layer);
      if (sources.count(layer) >= FEW && bounds.longestExtent() > 0) {
        double length = bounds.longestExtent();
        double a = bounds.extent(0) / length;
        double b = bounds.extent(1) / length;
        double c = bounds.extent(2) / length;
        double nearness = Spacing.toMinusSixth(1, (double) sources.count(layer), a, b, c);
        double size = medium.wavenumber(layer).abs() * length;
        // Both are multiplied by L².
        double near =
            crossed
                ? 16 * StrictMath.cbrt(nearness * nearness) / (size * size)
                : 48 * nearness / (size * size * size * size);
        double far =
            (double) sources.total()
                * (25 - 19 * a * b * c)
                / (1 + medium.wavenumber(layer).im() * length);
        least = Math.min(least, Math.sqrt(1 + near / far));
      }
    }
    double loosening = Math.scalb(ALL_FAR, Math.getExponent(least));
    return crossed ? Math.min(MOST_CROSSED, loosening) : loosening;
  }
}
