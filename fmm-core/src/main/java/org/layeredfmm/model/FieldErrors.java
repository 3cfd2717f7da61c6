package org.layeredfmm.model;

/**
 * The three errors of the accuracy promise, for E or for H. A target's error is relative to its own
 * field's size, but at least to the lower quartile of the sizes in its layer.
 *
 * @param l2 the relative L2 error of the worst layer
 * @param ninthDecile the error that nine targets in ten stay within
 * @param worst the largest error
 */
public record FieldErrors(double l2, double ninthDecile, double worst) {
  /** How many times the tolerance a single target may be off. */
  public static final int WORST_FACTOR = 30;

  /** Returns whether these errors keep the promise for a tolerance. */
  public boolean areWithin(double tolerance) {
    return l2 <= tolerance && ninthDecile <= tolerance && worst <= WORST_FACTOR * tolerance;
  }
}
