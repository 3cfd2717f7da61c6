package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;
import static org.layeredfmm.internal.reaction.SpectralBasis.PARTS;
import static org.layeredfmm.internal.reaction.SpectralBasis.POLARISATIONS;

import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.pass.TreePasses;
import org.layeredfmm.internal.simd.TurnKernel;

/**
 * The plane waves that leave a box or arrive at it, in the {@link SpectralBasis}: TM and then TE,
 * each in its two halves, and each half in the chunks of {@link TurnKernel}.
 *
 * <p>Even waves are made of a_cos and b_sin, and odd ones of a_sin and −b_cos. Both then obey one
 * formula, and a turn about z mixes the two as it does cos mφ and sin mφ.
 */
final class BoxSpectrum {
  /** The doubles of one function. */
  static final int ROWS = PARITIES * PARTS;

  final double[] expansion;
  double[] waves = TreePasses.NONE;

  /** The last list that has met this box, and the box's number there. */
  @Nullable TurnedBoxes list;

  int number;

  /** The stretches of targets between which the waves are needed. */
  int firstStretch = Integer.MAX_VALUE;

  int lastStretch;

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

  void useIn(int stretch) {
    firstStretch = Math.min(firstStretch, stretch);
    lastStretch = Math.max(lastStretch, stretch);
  }

  void allocate(Recycler arrays) {
    firstHalf = ROWS * SpectralBasis.length(0, order);
    waves = arrays.zeros(POLARISATIONS * (firstHalf + ROWS * SpectralBasis.length(1, order)));
  }

  void release(Recycler arrays) {
    arrays.giveBack(waves);
    waves = TreePasses.NONE;
  }

  /** Where a half of a polarisation's waves starts. */
  int start(int polarisation, int half) {
    return polarisation * (waves.length >> 1) + half * firstHalf;
  }
}
