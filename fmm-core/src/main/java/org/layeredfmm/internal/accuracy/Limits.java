package org.layeredfmm.internal.accuracy;

import org.layeredfmm.internal.tree.Bounds;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Settings;

/** Refuses problems on which the method would lose digits or run for days. */
public final class Limits {
  /**
   * Boxes of more than a few wavelengths have no expansions, so the number of box pairs grows with
   * a high power of the electrical size.
   */
  private static final double MOST_WAVELENGTHS = 40;

  /** Wider scenes are summed nearly pair by pair, which takes minutes for this many pairs. */
  private static final double MOST_WIDE_PAIRS = 1e8;

  /**
   * The near tables have about one patch for each wavelength along each of their three axes. Past
   * this many, they and the pairs' own quadratures take hours unless the pairs are very few.
   */
  private static final double MOST_WIDE_PATCHES = 1e4;

  private static final double MOST_PAIRS_BY_QUADRATURE = 1e4;

  /** Powers of lengths and wavenumbers up to the fifth must stay in the range of a double. */
  private static final double LARGEST_COORDINATE = 1e30;

  private Limits() {}

  /** {@code pairs} is the number of sources times that of targets. */
  public static void check(Medium medium, Settings settings, Bounds points, double pairs) {
    if (points.isEmpty()) {
      return;
    }
    for (int axis = 0; axis < 3; axis++) {
      double largest = Math.max(-points.low(axis), points.high(axis));
      if (largest > LARGEST_COORDINATE) {
        throw new InvalidInputException(
            "|%s| reaches %s; the limit is %s"
                .formatted("xyz".charAt(axis), largest, LARGEST_COORDINATE));
      }
    }
    for (int layer = 0; settings.method() == Method.FMM && layer < medium.layerCount(); layer++) {
      Complex k = medium.wavenumber(layer);
      double wavelengths =
          k.re()
              * Math.min(points.longestExtent(), Precision.FIRST_REACH / Math.abs(k.im()))
              / (2 * Math.PI);
      double tall = 1 + wavelengths * points.extent(2) / points.longestExtent();
      boolean fewPatches =
          medium.layerCount() == 1 || wavelengths * tall * tall <= MOST_WIDE_PATCHES;
      double mostPairs = fewPatches ? MOST_WIDE_PAIRS : MOST_PAIRS_BY_QUADRATURE;
      if (!medium.isPec(layer) && wavelengths > MOST_WAVELENGTHS && pairs > mostPairs) {
        throw new InvalidInputException(
            "the points span %.4g wavelengths of layer %s; the limit on the electrical size is %.0f where sources times targets exceed %.0e (check the units and the frequency)"
                .formatted(wavelengths, layer, MOST_WAVELENGTHS, mostPairs));
      }
    }
  }
}
