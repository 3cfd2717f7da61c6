package org.layeredfmm.internal.pass;

import org.layeredfmm.internal.expansion.Cloud;
import org.layeredfmm.internal.math.ArraySums;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.tree.Bounds;

/** The sums over one box's moments from which its {@link BoxStrengths strength} follows. */
final class MomentTotals {
  /** The terms that an expansion omits change within about this share of its points' extent. */
  private static final double GRAIN = 0.1;

  /** At first the root of the squares of the parts' strengths. */
  double strength;

  /** The size of the largest moment. */
  double peak;

  /** Empty unless the moments are coherent. */
  final Bounds bounds = new Bounds();

  private final Cloud cloud;
  private final double[] moments;
  private final int anchor;
  private final boolean coherent;
  private final double[] sum = new double[6];

  /** Σ (r − r_anchor)·moment, a vector for each axis of r. */
  private final double[] levers = new double[18];

  private double sizes;

  /**
   * @param anchor any one of the box's points
   * @param coherent whether the moments may be those of smooth currents, and not random
   */
  MomentTotals(Cloud cloud, double[] moments, int anchor, boolean coherent) {
    this.cloud = cloud;
    this.moments = moments;
    this.anchor = anchor;
    this.coherent = coherent;
  }

  void addSources(int start, int end) {
    for (int i = start; i < end; i++) {
      double size = Norms.ofVector(moments, i);
      strength = Norms.add(strength, size);
      peak = size > peak ? size : peak;
      sizes += size;
      addAt(i, moments, 6 * i);
      if (coherent) {
        bounds.add(cloud.x[i], cloud.y[i], cloud.z[i]);
      }
    }
  }

  void add(MomentTotals part) {
    strength = Norms.add(strength, part.strength);
    peak = Math.max(peak, part.peak);
    sizes += part.sizes;
    addAt(part.anchor, part.sum, 0);
    if (coherent) {
      bounds.add(part.bounds);
      ArraySums.add(part.levers, levers.length, levers);
    }
  }

  private void addAt(int point, double[] vectors, int from) {
    for (int part = 0; part < 6; part++) {
      sum[part] += vectors[from + part];
    }
    for (int part = 0; coherent && part < 6; part++) {
      levers[part] += (cloud.x[point] - cloud.x[anchor]) * vectors[from + part];
      levers[6 + part] += (cloud.y[point] - cloud.y[anchor]) * vectors[from + part];
      levers[12 + part] += (cloud.z[point] - cloud.z[anchor]) * vectors[from + part];
    }
  }

  /**
   * What the moments' errors amount to where they add up. Two opposite currents have the sum zero,
   * and count in proportion to their distance, but at most as if they did not cancel.
   */
  double together() {
    double plain = Norms.ofVector(sum, 0);
    if (!coherent || bounds.longestExtent() == 0) {
      return plain;
    }
    double lever = 0;
    for (int axis = 0; axis < 3; axis++) {
      lever = Norms.add(lever, Norms.ofVector(levers, axis));
    }
    return Math.max(plain, Math.min(sizes, lever / (GRAIN * bounds.longestExtent())));
  }
}
