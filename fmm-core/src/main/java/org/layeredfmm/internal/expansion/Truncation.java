package org.layeredfmm.internal.expansion;

import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Settings;

/**
 * The order that boxes of one level need, by the radius of their points and the distance to their
 * partner's.
 *
 * <p>Relative to a dipole's field, the first omitted term is a factor times g = (2p +
 * 1)·|j_p(kr)·h_p(kd)/h_0(kd)|, which is (r/d)^p at low frequency. In a lossy material the field
 * itself may be e^(2·Im k·r) weaker than that of the box's centre. The promise has two parts, and
 * each gives an order; docs/method.md says how their factors were set.
 */
public final class Truncation {
  /** No expansion of at most {@link Harmonics#MAX_ORDER} reaches the tolerance. */
  public static final int UNREACHABLE = Harmonics.MAX_ORDER + 1;

  /** At the mean radius, this factor keeps nine targets in ten within the tolerance. */
  private static final double TYPICAL = 10;

  /**
   * At the outer radius, this times p + 1 keeps every target within 30 times the tolerance: for a
   * source in line with its target the true factor is at most (1 − r/d)²·(p + 1)(p + 2)/2.
   */
  private static final double WORST = 0.3;

  /** The same for the joint term; see {@link #jointOrder}. */
  private static final double JOINT = 0.45;

  private static final int LEAST_ORDER = 2;

  /** The rounding error of a translation, before any cancellation. */
  private static final double ROUNDING = 1e-14;

  /** Radii are rounded up to fortieths of a side; none exceeds √3/2. */
  private static final int RADIUS_STEPS = 40;

  /** Squared distances are rounded down to four binary digits, over this many octaves. */
  private static final int OCTAVES = 15;

  /** The joint ratio is at most 3/4. */
  private static final int RATIO_STEPS = 256;

  private static final int CORNER_STEPS = 4;

  /** One of the two factors of g, for each order. */
  private record Factor(double[] byOrder) {}

  private final Complex size;
  private final double modulus;
  private final double tolerance;
  private final double cornerTolerance;

  private final boolean cancelling;
  private final int fixedOrder;
  private final boolean usable;

  /** Filled on demand. Threads may race, but they write the same values. */
  private final byte[] typicalOrders = new byte[RADIUS_STEPS * OCTAVES * 16];

  private final byte[] worstOrders = new byte[typicalOrders.length];
  private final byte[] jointOrders = new byte[RATIO_STEPS];
  private final byte[] bands = new byte[128];
  private final float[] fixedErrors;
  private final @Nullable Factor[] byRadius;
  private final @Nullable Factor[] byDistance;
  private final @Nullable Truncation[] looser = new Truncation[8 * CORNER_STEPS];

  /**
   * @param size the wavenumber times the boxes' side
   * @param largestSize the modulus of {@code size} above which these boxes get no expansions
   * @param tolerance the accuracy asked of a translation, relative to the field of one dipole
   * @param cancelling whether the sources' fields may cancel; see {@link #worstFactor}
   */
  public Truncation(
      Complex size,
      double largestSize,
      double tolerance,
      boolean cancelling,
      OptionalInt fixedOrder) {
    this.cancelling = cancelling;
    this.size = size;
    modulus = size.abs();
    this.tolerance = tolerance;
    cornerTolerance = tolerance;
    this.fixedOrder = fixedOrder.orElse(0);
    fixedErrors = new float[isFixed() ? typicalOrders.length : 0];
    byRadius = new Factor[RADIUS_STEPS];
    byDistance = new Factor[OCTAVES * 16];
    usable = modulus <= largestSize && ROUNDING * StrictMath.exp(2 * size.im()) <= tolerance;
  }

  private Truncation(Truncation base, int slack) {
    size = base.size;
    cancelling = base.cancelling;
    modulus = base.modulus;
    tolerance = doubled(base.tolerance, slack / CORNER_STEPS);
    cornerTolerance = doubled(tolerance, slack % CORNER_STEPS);
    fixedOrder = base.fixedOrder;
    fixedErrors = base.fixedErrors;
    usable = base.usable;
    byRadius = base.byRadius;
    byDistance = base.byDistance;
  }

  private static double doubled(double tolerance, int times) {
    return Math.min(Settings.MAX_TOLERANCE, tolerance * (1 << times));
  }

  /**
   * Names a looser truncation.
   *
   * @param octaves how many times the tolerance doubles, below 8
   * @param cornerOctaves how many more times it does so for the worst target, below 4
   */
  public static int slack(int octaves, int cornerOctaves) {
    return CORNER_STEPS * octaves + cornerOctaves;
  }

  /** The slack that is within two others in both respects. */
  public static int lesser(int slack, int other) {
    return slack(
        Math.min(slack, other) / CORNER_STEPS,
        Math.min(slack % CORNER_STEPS, other % CORNER_STEPS));
  }

  /** This truncation with some {@link #slack}. */
  public Truncation loosened(int slack) {
    Truncation known = slack == 0 ? this : looser[slack];
    if (known == null) {
      known = new Truncation(this, slack);
      looser[slack] = known;
    }
    return known;
  }

  public boolean isFixed() {
    return fixedOrder > 0;
  }

  /** Whether these boxes have expansions. */
  public boolean isUsable() {
    return usable;
  }

  /** |k| times the boxes' side. */
  public double size() {
    return modulus;
  }

  public double tolerance() {
    return tolerance;
  }

  /**
   * What a translation's order allows for, relative to the field between the two centres. The
   * tolerance holds for the pair of points whose wave loses most; a fixed order errs by its first
   * omitted term.
   *
   * @param spread the factor by which that pair's wave is weaker than the centres'
   */
  public double error(double meanRadius, double distanceSquared, double spread) {
    if (fixedOrder == 0) {
      return tolerance / spread;
    }
    int distanceBin = distanceBin(distanceSquared);
    int radiusBin = (int) (meanRadius * RADIUS_STEPS);
    int index = distanceBin * RADIUS_STEPS + radiusBin;
    if (fixedErrors[index] == 0) {
      double term = TYPICAL * term(meanRadius, distanceSquared, fixedOrder);
      fixedErrors[index] = (float) Math.max(ROUNDING, term / growth(radiusBin));
    }
    return fixedErrors[index];
  }

  /** The g of an order, for a radius and a squared distance of at least 1, both in sides. */
  public double term(double radius, double distanceSquared, int order) {
    return regular((int) (radius * RADIUS_STEPS))[order]
        * outgoing(distanceBin(distanceSquared))[order];
  }

  /** The order for a box's two radii and a squared distance of at least 1, all in sides. */
  public int order(double meanRadius, double outerRadius, double distanceSquared) {
    if (!usable) {
      return UNREACHABLE;
    }
    if (fixedOrder > 0) {
      return fixedOrder;
    }
    int distanceBin = distanceBin(distanceSquared);
    return Math.max(lookUp(false, meanRadius, distanceBin), lookUp(true, outerRadius, distanceBin));
  }

  /**
   * The order that keeps a corner source right at a corner target. Truncating both series leaves a
   * term of degree p in each, about ratio^p with ratio = 4·r·r′/D². For the nearest boxes it
   * outweighs either series' own tail; points on a lattice show it.
   */
  public int jointOrder(double ratio) {
    int bin = (int) (ratio * RATIO_STEPS);
    if (jointOrders[bin] == 0) {
      int order = 1;
      double rounded = (bin + 1.0) / RATIO_STEPS;
      for (double term = rounded;
          fixedOrder == 0 && order < UNREACHABLE && JOINT * (order + 1) * term > cornerTolerance;
          term *= rounded) {
        order++;
      }
      jointOrders[bin] = (byte) order;
    }
    return jointOrders[bin];
  }

  /**
   * The highest azimuthal order m about the line between two centres that a translation needs. It
   * is far below the order p: for any points within the spheres round two boxes, the series in m
   * converges as q^m, where √q + 1/√q = distance/radius. A dipole's field brings a factor m²/q.
   */
  public int band(int distanceSquared) {
    int bin = Math.min(distanceSquared, bands.length - 1);
    if (bands[bin] == 0) {
      double distance = Math.sqrt(bin);
      double root = (distance - Math.sqrt(bin - 3.0)) / Math.sqrt(3);
      // The last bin serves all greater distances, where q·distance is smaller.
      double phase = modulus * distance;

      int band = 0;
      double term = 1 + phase;
      while (band < Harmonics.MAX_ORDER
          && (fixedOrder > 0 || band == 0 || (band + 1) * (band + 1) * term > tolerance)) {
        band++;
        term *= root * root * (2 * band + 1 + phase) / (2 * band + 2);
      }
      bands[bin] = (byte) band;
    }
    return bands[bin];
  }

  private static int distanceBin(double distanceSquared) {
    int leadingBits = (int) (Double.doubleToRawLongBits(distanceSquared) >> 48);
    return Math.min(leadingBits - (1023 << 4), OCTAVES * 16 - 1);
  }

  private int lookUp(boolean worst, double radius, int distanceBin) {
    byte[] orders = worst ? worstOrders : typicalOrders;
    int radiusBin = (int) (radius * RADIUS_STEPS);
    int index = distanceBin * RADIUS_STEPS + radiusBin;
    if (orders[index] == 0) {
      double[] regular = regular(radiusBin);
      double[] outgoing = outgoing(distanceBin);
      double factor = worstFactor(radiusBin, distanceBin);
      int order = UNREACHABLE;
      while (order > LEAST_ORDER
          && regular[order - 1] * outgoing[order - 1]
              <= (worst ? cornerTolerance / (factor * order) : tolerance / TYPICAL)) {
        order--;
      }
      orders[index] = (byte) order;
    }
    return orders[index];
  }

  /**
   * The worst target errs relative to the field of the dipole that is nearest to it. Where fields
   * cancel, its own may be no larger than elsewhere in its box. So its error is then held against
   * the field between the centres, which are about half a side further apart than the distance.
   */
  private double worstFactor(int radiusBin, int distanceBin) {
    double distance = distance(distanceBin);
    double nearer = (distance + 0.5) / (distance - radius(radiusBin));
    return cancelling ? WORST * nearer * nearer * nearer : WORST;
  }

  private static double radius(int bin) {
    return (bin + 1.0) / RADIUS_STEPS;
  }

  private static double distance(int bin) {
    return Math.sqrt(Math.scalb(1 + bin % 16 / 16.0, bin / 16));
  }

  /** (2p + 1)·|j_p(kr)|, over the weakest field of a dipole in the box. */
  private double[] regular(int radiusBin) {
    Factor known = byRadius[radiusBin];
    if (known == null) {
      double radius = radius(radiusBin);
      Complex[] values = SphericalBessel.regular(size.times(radius), tau(), Harmonics.MAX_ORDER);
      double growth = growth(radiusBin);
      double[] byOrder = new double[values.length];
      Arrays.setAll(byOrder, n -> (2 * n + 1) * values[n].abs() * growth);
      known = new Factor(byOrder);
      byRadius[radiusBin] = known;
    }
    return known.byOrder;
  }

  private double growth(int radiusBin) {
    return StrictMath.exp(2 * size.im() * radius(radiusBin));
  }

  /** |h_p(kd)/h_0(kd)|. */
  private double[] outgoing(int distanceBin) {
    Factor known = byDistance[distanceBin];
    if (known == null) {
      double distance = distance(distanceBin);
      Complex[] values = SphericalBessel.outgoing(size.times(distance), tau(), Harmonics.MAX_ORDER);
      double[] byOrder = new double[values.length];
      Arrays.setAll(byOrder, n -> values[n].abs() / values[0].abs());
      known = new Factor(byOrder);
      byDistance[distanceBin] = known;
    }
    return known.byOrder;
  }

  /** Its powers keep both factors in range, and cancel in their product. */
  private double tau() {
    return Math.min(1, modulus / 16);
  }
}
