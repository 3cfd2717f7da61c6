package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;
import static org.layeredfmm.internal.reaction.SpectralBasis.POLARISATIONS;

import org.jspecify.annotations.Nullable;

/**
 * The plane waves that leave a box or arrive at it, in the {@link SpectralBasis}: the even waves
 * and then the odd ones, each with its TM and then its TE part, and each part in its two halves.
 *
 * <p>Even waves are made of a_cos and b_sin, and odd ones of a_sin and −b_cos. Both then obey one
 * formula, and a turn about z mixes the two as it does cos mφ and sin mφ.
 */
final class BoxSpectrum {
  final double[] expansion;
  double[] waves = {};

  /** The last axis that has met this box, and the box's number there. */
  @Nullable OffsetAxis axis;

  int number;

  private int order;
  private int firstHalf;

  BoxSpectrum(double[] expansion) {
    this.expansion = expansion;
  }

  int order() {
    return order;
  }

  void raiseOrder(int least) {
    order = Math.max(order, least);
  }

  void allocate() {
    firstHalf = SpectralBasis.length(0, order);
    waves = new double[PARITIES * POLARISATIONS * (firstHalf + SpectralBasis.length(1, order))];
  }

  /** Where a half of a polarisation's even waves starts. */
  int start(int polarisation, int half) {
    return polarisation * (waves.length >> 2) + half * firstHalf;
  }

  /** The distance from an even wave to its odd one. */
  int toOdd() {
    return waves.length >> 1;
  }
}
