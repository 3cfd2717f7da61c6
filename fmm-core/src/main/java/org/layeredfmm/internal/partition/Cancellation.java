package org.layeredfmm.internal.partition;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.layeredfmm.internal.green.PairField;
import org.layeredfmm.internal.green.ReactionComponent;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.tree.Bounds;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Settings;

/**
 * The accuracy that each term of the field needs, by distance.
 *
 * <p>A term's error is relative to that term, but the terms may cancel: far from a horizontal
 * dipole just above a ground plane, the direct and the reflected wave leave a small rest. So the
 * Green's function is probed at the middle heights of each layer's points, for halving distances,
 * and the tolerance is divided by the worst ratio of the terms to their sum.
 */
final class Cancellation implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int DISTANCES = 14;

  /** Rounding keeps a term from being more accurate. */
  private static final double FINEST = 1e-12;

  /** The rounding error of a Sommerfeld integral, relative to that of its modulus. */
  private static final double INTEGRAL_ROUNDING = 1e-15;

  /** A sum this much smaller than its terms is zero, as for a tangential dipole on a conductor. */
  private static final double VANISHING = 1e11;

  /** The columns of q and of m, horizontal and vertical. */
  private static final int[][][] DIPOLES = {{{0, 1}, {2}}, {{3, 4}, {5}}};

  private final double tolerance;
  private final double range;
  private final double sidewaysLoss;

  /** For electric and for magnetic dipoles; entry i holds for distances up to range/2ⁱ. */
  private final double[][] ratios = new double[2][DISTANCES];

  Cancellation(
      Medium medium,
      Settings settings,
      List<ReactionComponent> components,
      Census sources,
      Census targets,
      double range) {
    tolerance = settings.tolerance();
    this.range = range;
    sidewaysLoss = components.isEmpty() ? 0 : sidewaysLoss(medium, sources, targets);
    Sommerfeld sommerfeld = new Sommerfeld(medium);
    for (int layer = 0; layer < medium.layerCount(); layer++) {
      int here = layer;
      List<ReactionComponent> own =
          components.stream()
              .filter(each -> each.target().layer() == here && each.source().layer() == here)
              .toList();
      if (range == 0 || own.isEmpty() || sources.count(layer) + targets.count(layer) == 0) {
        continue;
      }
      double[] source = {0, 0, middle(sources.count(layer) > 0 ? sources : targets, layer)};
      double[] target = {range, 0, middle(targets.count(layer) > 0 ? targets : sources, layer)};
      double height =
          own.stream()
              .mapToDouble(
                  each ->
                      each.source().height(medium, source[2])
                          + each.target().height(medium, target[2]))
              .min()
              .orElseThrow();
      // Closer than its image, a source's direct field stands alone.
      for (int i = 0; i < DISTANCES && (i == 0 || target[0] > height / 2); i++, target[0] /= 2) {
        List<Complex[][]> terms = new ArrayList<>();
        if (settings.part() == Part.TOTAL) {
          terms.add(PairField.free(medium, layer, target, source));
        }
        own.forEach(
            component -> terms.add(PairField.reaction(sommerfeld, component, target, source)));
        for (int kind = 0; kind < 2; kind++) {
          ratios[kind][i] = Math.max(ratios[kind][i], worstRatio(terms, kind, settings));
        }
      }
    }
    for (double[] ofKind : ratios) {
      for (int i = DISTANCES - 2; i >= 0; i--) {
        ofKind[i] = Math.max(ofKind[i], ofKind[i + 1]);
      }
    }
  }

  /** The tolerance of a term between boxes of this side. Ratios round down to a power of two. */
  double termTolerance(MomentKinds kinds, double side) {
    // Such boxes interact up to about four sides apart.
    int i = Math.max(0, Math.min(DISTANCES - 1, Math.getExponent(range / (4 * side))));
    return Math.max(FINEST, Math.scalb(tolerance, -Math.getExponent(Math.max(1, worst(kinds, i)))));
  }

  private double worst(MomentKinds kinds, int i) {
    return Math.max(kinds.hasElectric() ? ratios[0][i] : 0, kinds.hasMagnetic() ? ratios[1][i] : 0);
  }

  /** Warnings, where cancellation asks for more digits than a double has. */
  List<String> warnings(MomentKinds kinds) {
    double ratio = worst(kinds, 0);
    List<String> warnings = new ArrayList<>();
    if (tolerance / ratio < FINEST / 2) {
      warnings.add(
          "for some dipoles the direct and reflected fields cancel to 1 part in %.1e; where such dipoles make up the field, its relative error may reach %.0e"
              .formatted(ratio, ratio * FINEST));
    }
    if (INTEGRAL_ROUNDING * StrictMath.exp(sidewaysLoss) > tolerance) {
      warnings.add(
          "some targets lie %.0f skin depths or more to the side of all sources; their reaction fields are so weak that rounding may exceed the tolerance there"
              .formatted(sidewaysLoss));
    }
    return warnings;
  }

  /**
   * The most nepers that the best path from a source to some target loses beyond the vertical path.
   * A Sommerfeld integral gives that loss by cancellation. A path may run in any layer.
   */
  private static double sidewaysLoss(Medium medium, Census sources, Census targets) {
    double most = 0;
    for (int to = 0; to < medium.layerCount(); to++) {
      double least = Double.POSITIVE_INFINITY;
      for (int from = 0; from < medium.layerCount() && targets.count(to) > 0; from++) {
        for (int via = 0; via < medium.layerCount() && sources.count(from) > 0; via++) {
          if (!medium.isPec(via)) {
            double rho = targets.bounds(to).overhang(sources.bounds(from));
            least =
                Math.min(
                    least,
                    medium.wavenumber(via).im() * rho
                        + 2 * detour(medium, via, middle(sources, from), middle(targets, to)));
          }
        }
      }
      most = Double.isFinite(least) ? Math.max(most, least) : most;
    }
    return most;
  }

  /** The nepers from the nearer of two heights to a layer; none if the layer lies between them. */
  private static double detour(Medium medium, int via, double z, double otherZ) {
    double nepers = 0;
    for (int layer = 0; layer < medium.layerCount(); layer++) {
      double top = layer == 0 ? Double.POSITIVE_INFINITY : medium.interfaceZ(layer - 1);
      double bottom =
          layer == medium.layerCount() - 1 ? Double.NEGATIVE_INFINITY : medium.interfaceZ(layer);
      double crossed =
          layer > via
              ? top - Math.max(bottom, Math.max(z, otherZ))
              : Math.min(top, Math.min(z, otherZ)) - bottom;
      nepers += layer != via && crossed > 0 ? medium.wavenumber(layer).im() * crossed : 0;
    }
    return nepers;
  }

  private static double middle(Census census, int layer) {
    Bounds bounds = census.bounds(layer);
    return bounds.low(2) + bounds.extent(2) / 2;
  }

  private static double worstRatio(List<Complex[][]> terms, int kind, Settings settings) {
    double worst = 1;
    for (int[] columns : DIPOLES[kind]) {
      if (settings.fields().hasElectric()) {
        worst = Math.max(worst, ratio(terms, 0, columns));
      }
      if (settings.fields().hasMagnetic()) {
        worst = Math.max(worst, ratio(terms, 3, columns));
      }
    }
    return worst;
  }

  /** The terms' errors are independent, so their squares add. */
  private static double ratio(List<Complex[][]> terms, int firstRow, int[] columns) {
    double apart = 0;
    double together = 0;
    for (int row = firstRow; row < firstRow + 3; row++) {
      for (int column : columns) {
        Complex sum = Complex.ZERO;
        for (Complex[][] term : terms) {
          apart = Math.hypot(apart, term[row][column].abs());
          sum = sum.plus(term[row][column]);
        }
        together = Math.hypot(together, sum.abs());
      }
    }
    return apart < VANISHING * together ? apart / together : 1;
  }
}
