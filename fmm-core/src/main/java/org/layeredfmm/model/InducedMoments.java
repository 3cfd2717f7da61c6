package org.layeredfmm.model;

/** The solution of a scattering problem. Only this library makes one. */
public interface InducedMoments {
  /**
   * Returns the particles' current moments q (A·m), as {@link Moments#electric(double[])} takes
   * them. The array is shared, not copied.
   */
  double[] electric();

  /** Returns the powers, and how the iteration converged. */
  ScatteringSummary summary();
}
