package org.layeredfmm.internal.near;

import java.util.BitSet;
import org.layeredfmm.internal.simd.CellKernel;

/** Adds one reaction component's field over pairs of points. An instance serves one thread. */
public interface NearPairs extends PairSink {
  /**
   * Adds the field of at most {@link CellKernel#WIDTH} sources at targets [firstTarget, targetEnd).
   */
  void add(int firstTarget, int targetEnd, int[] members, int count);

  /**
   * Completes the fields. Returns the targets that met a source at transmission distance zero,
   * which was left out.
   */
  BitSet finish();
}
