package org.layeredfmm.model;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The powers of a scattering solve, and how it converged. Only this library makes one. */
public interface ScatteringSummary {
  /** Returns the number of iterations. Each applies the FMM once. */
  int iterations();

  /**
   * Returns the equations' relative residual. The FMM's errors cannot raise it above the tolerance.
   */
  double residual();

  /** Returns the relative residual that the iteration saw after each step. */
  List<Double> residualHistory();

  /** Returns ½ Re Σ q*·E_background, the power that the particles take from the light (W). */
  double extinguishedPower();

  /** Returns the power that is absorbed in the particles (W). */
  double absorbedPower();

  /** Returns the extinguished power over a plane wave's intensity (m²). */
  OptionalDouble extinctionCrossSection();

  /** Returns the absorbed power over a plane wave's intensity (m²). */
  OptionalDouble absorptionCrossSection();

  /**
   * Returns the power that a single source emits, over that in its unbounded material. There is
   * none, and a warning says why, if either power is infinite.
   */
  OptionalDouble purcellFactor();

  /** Returns the time from particles in memory to moments in memory. */
  double solveSeconds();

  /** Returns the seconds spent on each component in all iterations, by its name. */
  Map<String, Double> stageSeconds();

  /** Returns the counts and orders of the last application of the FMM. */
  Statistics lastProduct();

  /** Returns what the user should know about the result. */
  List<String> warnings();
}
