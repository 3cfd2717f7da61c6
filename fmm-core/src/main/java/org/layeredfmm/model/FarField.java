package org.layeredfmm.model;

import java.util.List;

/** The amplitudes F in E → F e^(ikr) / r, with r from the origin. Only this library makes one. */
public interface FarField {
  /**
   * Returns four numbers for each direction, in volts: the real and imaginary parts of F·θ̂, then
   * those of F·φ̂. The array is shared, not copied.
   */
  double[] amplitudes();

  /** Returns an estimate of the relative error that nine directions in ten stay within. */
  double estimatedError();

  /** Returns what the user should know about the result. */
  List<String> warnings();
}
