package org.layeredfmm.internal.reaction;

import java.util.List;

/**
 * The real or the imaginary part of one polarisation's table, as far as it matters.
 *
 * @param factors by parity; none if the table is applied whole
 */
record TablePart(int polarisation, boolean imaginary, int order, List<FactorPair> factors) {
  /**
   * A table as sources × targetsᵀ. Each factor has a matrix for each half, with a row a function.
   */
  record FactorPair(List<RealMatrix> sources, List<RealMatrix> targets) {
    int rank() {
      return sources.get(0).columns;
    }

    FactorPair transposed() {
      return new FactorPair(targets, sources);
    }
  }

  long bytes() {
    long bytes = 64;
    for (FactorPair pair : factors) {
      for (int half = 0; half < SpectralBasis.HALVES; half++) {
        bytes += pair.sources.get(half).bytes() + pair.targets.get(half).bytes();
      }
    }
    return bytes;
  }
}
