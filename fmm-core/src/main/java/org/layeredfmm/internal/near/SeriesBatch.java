package org.layeredfmm.internal.near;

import org.layeredfmm.internal.simd.ChebyshevKernel;
import org.layeredfmm.internal.simd.TailKernel;

/** One thread's room for summing series at a batch of points, and for restricting them. */
final class SeriesBatch {
  /** The caller writes the points' coordinates, from −1 to 1, as the rows T₁. */
  final double[] polynomials = ChebyshevKernel.newRows();

  final TailKernel tail = new TailKernel();

  /** Arrays that {@link SeriesCoefficients} may take over. */
  final double[][] spare = new double[2][0];
}
