package org.layeredfmm.internal.paths;

import java.util.List;
import org.layeredfmm.internal.stack.Separation;

/**
 * The separations that one rule must serve, as the corners of their range, and its tolerance.
 *
 * @param separations in free space the source's height is 0, and the target's may be negative
 * @param tolerance relative to the field of one dipole at each separation
 */
public record Span(List<Separation> separations, double tolerance) {
  /** A path may stray from the real axis until waves grow by this many nepers. */
  private static final double GROWTH = 4;

  /** Powers of kρ, and fields that are small by cancellation, take so many more nepers. */
  private static final double SPARE_NEPERS = 12;

  double nearest() {
    return separations.stream().mapToDouble(Separation::rho).min().orElseThrow();
  }

  double farthest() {
    return separations.stream().mapToDouble(Separation::rho).max().orElseThrow();
  }

  double lowest() {
    return separations.stream().mapToDouble(Span::height).min().orElseThrow();
  }

  double highest() {
    return separations.stream().mapToDouble(Span::height).max().orElseThrow();
  }

  static double height(Separation separation) {
    return Math.abs(separation.targetHeight() + separation.sourceHeight());
  }

  /** How far below the real axis a path for J runs. */
  double depth() {
    return GROWTH / farthest();
  }

  /** A path ends where its waves have lost this many nepers. */
  double nepers() {
    return SPARE_NEPERS - Math.log(tolerance);
  }
}
