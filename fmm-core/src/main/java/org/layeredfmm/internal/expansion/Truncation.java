package org.layeredfmm.internal.expansion;

import java.util.OptionalInt;
import org.layeredfmm.model.Complex;

/**
 * The order that boxes of one level need, by the radius of their points and the distance to their
 * partner's.
 *
 * <p>The first omitted term of a dipole's field, relative to that field, is about C·n^1.5·(2n +
 * 1)·|j_n(kr)·h_n(kd)/h_0(kd)| for n = p. The power of n stands for the derivatives at both ends
 * and the mean size of a Legendre polynomial. In a lossy material the field itself may be e^(2·Im
 * k·r) weaker than that of the box's centre. docs/method.md says how C was set.
 */
public final class Truncation {
  /** No expansion of at most {@link Harmonics#MAX_ORDER} reaches the tolerance. */
  public static final int UNREACHABLE = Harmonics.MAX_ORDER + 1;

  private static final double CONSTANT = Double.parseDouble(System.getProperty("C", "0.1"));
  private static final int LEAST_ORDER = 2;

  /** The rounding error of a translation, before any cancellation. */
  private static final double ROUNDING = 1e-14;

  /** Radii are rounded up to fortieths of a side; none exceeds √3/2. */
  private static final int RADIUS_STEPS = 40;

  /** Squared distances are rounded down to four binary digits, over this many octaves. */
  private static final int OCTAVES = 20;

  private final Complex size;
  private final double tolerance;
  private final int fixedOrder;
  private final boolean usable;

  /** Filled on demand. Threads may race, but they write the same values. */
  private final byte[] orders = new byte[RADIUS_STEPS * OCTAVES * 16];

  /**
   * @param size the wavenumber times the boxes' side
   * @param largestSize the modulus of {@code size} above which these boxes get no expansions
   */
  public Truncation(Complex size, double largestSize, double tolerance, OptionalInt fixedOrder) {
    this.size = size;
    this.tolerance = tolerance;
    this.fixedOrder = fixedOrder.orElse(0);
    usable = size.abs() <= largestSize && ROUNDING * StrictMath.exp(2 * size.im()) <= tolerance;
  }

  /** The order for a radius and a squared distance of at least 1, both in sides. */
  public int order(double radius, double distanceSquared) {
    if (!usable) {
      return UNREACHABLE;
    }
    if (fixedOrder > 0) {
      return fixedOrder;
    }
    int radiusBin = (int) (radius * RADIUS_STEPS);
    int leadingBits = (int) (Double.doubleToRawLongBits(distanceSquared) >> 48);
    int distanceBin = Math.min(leadingBits - (1023 << 4), OCTAVES * 16 - 1);
    int index = distanceBin * RADIUS_STEPS + radiusBin;
    if (orders[index] == 0) {
      double rounded = Math.scalb(1 + distanceBin % 16 / 16.0, distanceBin / 16);
      orders[index] = (byte) estimate((radiusBin + 1.0) / RADIUS_STEPS, Math.sqrt(rounded));
    }
    return orders[index];
  }

  /** The order of a box that only passes its expansion to or from its parent. */
  public int inheritedOrder(double radius) {
    // The parent's partners are a parent's side away: two of ours, and a half to our centre.
    return Math.min(order(radius, 2.5 * 2.5), Harmonics.MAX_ORDER);
  }

  private int estimate(double radius, double distance) {
    int top = Harmonics.MAX_ORDER;
    double tau = Math.min(1, size.abs() / 16);
    Complex[] regular = SphericalBessel.regular(size.times(radius), tau, top);
    Complex[] outgoing = SphericalBessel.outgoing(size.times(distance), tau, top);
    double allowed =
        tolerance / CONSTANT * outgoing[0].abs() * StrictMath.exp(-2 * size.im() * radius);
    int order = UNREACHABLE;
    for (int n = top; n >= LEAST_ORDER; n--) {
      if ((n + 1) * Math.sqrt(n + 1) * (2 * n + 1) * regular[n].abs() * outgoing[n].abs()
          > allowed) {
        break;
      }
      order = n;
    }
    return order;
  }
}
