package org.layeredfmm.internal.reaction;

/**
 * The plane waves that leave a box or arrive at it, in the {@link SpectralBasis}: the even waves
 * and then the odd ones, each with its TM and then its TE part.
 *
 * <p>Even waves are made of a_cos and b_sin, and odd ones of a_sin and −b_cos. Both then obey one
 * formula, and a turn about z mixes the two as it does cos mφ and sin mφ.
 */
final class BoxSpectrum {
  final double[] expansion;
  double[] waves = {};
  private int order;

  BoxSpectrum(double[] expansion) {
    this.expansion = expansion;
  }

  /** The doubles in one of the four parts. */
  static int length(int order) {
    return ComplexMatrix.stride(SpectralBasis.size(order));
  }

  int order() {
    return order;
  }

  void raiseOrder(int least) {
    order = Math.max(order, least);
  }

  void allocate() {
    waves = new double[SpectralBasis.PARITIES * SpectralBasis.POLARISATIONS * length(order)];
  }

  /** Where a polarisation's even waves start. */
  int start(int polarisation) {
    return polarisation * (waves.length >> 2);
  }

  /** The distance from an even wave to its odd one. */
  int toOdd() {
    return waves.length >> 1;
  }
}
