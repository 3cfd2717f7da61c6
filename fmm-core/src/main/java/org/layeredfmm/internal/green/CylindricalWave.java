package org.layeredfmm.internal.green;

import java.util.List;
import java.util.stream.IntStream;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.stack.Stack;
import org.layeredfmm.model.Complex;

/**
 * One node of a Sommerfeld integral: a TE and a TM wave of one horizontal wavenumber. As in {@link
 * Nodes}, they vary as Z(kρ ρ) e^(i kz h + i kz′ h′).
 *
 * @param kind the cylinder function Z
 * @param te the density of TE times the node's weight
 * @param tm the same for TM
 */
public record CylindricalWave(
    Bessel.Kind kind, Complex kRho, Complex targetKz, Complex sourceKz, Complex te, Complex tm) {
  /** Returns this wave with its weight times a factor. */
  public CylindricalWave times(Complex factor) {
    return new CylindricalWave(kind, kRho, targetKz, sourceKz, te.times(factor), tm.times(factor));
  }

  /** Returns waves as the nodes of a rule. */
  public static Nodes asNodes(List<CylindricalWave> waves) {
    Nodes nodes = Nodes.blank(waves.size());
    for (int i = 0; i < nodes.count; i++) {
      CylindricalWave wave = waves.get(i);
      nodes.kind[i] = wave.kind;
      nodes.weightRe[i] = 1;
      put(wave.kRho, nodes.kRhoRe, nodes.kRhoIm, i);
      put(wave.targetKz, nodes.targetKzRe, nodes.targetKzIm, i);
      put(wave.sourceKz, nodes.sourceKzRe, nodes.sourceKzIm, i);
      put(wave.te, nodes.sigmaTeRe, nodes.sigmaTeIm, i);
      put(wave.tm, nodes.sigmaTmRe, nodes.sigmaTmIm, i);
    }
    return nodes;
  }

  private static void put(Complex value, double[] re, double[] im, int i) {
    re[i] = value.re();
    im[i] = value.im();
  }

  /** Returns the waves of some nodes, without their weights. */
  static List<CylindricalWave> of(Nodes nodes) {
    return IntStream.range(0, nodes.count)
        .mapToObj(
            i ->
                new CylindricalWave(
                    nodes.kind[i],
                    nodes.kRho(i),
                    nodes.targetKz(i),
                    nodes.sourceKz(i),
                    nodes.density(Stack.TE, i),
                    nodes.density(Stack.TM, i)))
        .toList();
  }
}
