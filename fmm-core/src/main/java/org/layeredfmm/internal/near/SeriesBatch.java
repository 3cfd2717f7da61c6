package org.layeredfmm.internal.near;

import org.layeredfmm.internal.simd.ChebyshevKernel;
import org.layeredfmm.internal.simd.TailKernel;

/** One thread's room for summing series at a batch of points. */
final class SeriesBatch {
  /** The caller writes the points' coordinates, from −1 to 1, as the rows T₁. */
  final double[] polynomials = ChebyshevKernel.newRows();

  final TailKernel tail = new TailKernel();
}
