package org.layeredfmm.internal.accuracy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.layeredfmm.internal.accuracy.CancellationProbe.Ratio;
import org.layeredfmm.internal.green.ReactionComponent;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Settings;

/**
 * The accuracy that each term of the field needs, by distance.
 *
 * <p>A term's error is relative to that term, but the terms may cancel: far from a horizontal
 * dipole just above a ground plane, the direct and the reflected wave leave a small rest, and
 * broadside of it a smaller one still. So the Green's function is probed at the middle heights of
 * each layer's points, and the tolerance is divided by the worst ratio of the terms to their sum.
 */
public final class Cancellation implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Distances fall by halves, each in this many steps. */
  private static final int OCTAVES = 14;

  private static final int STEPS = 4;

  /** Only past this ratio can the field dip sharply between two halvings. */
  private static final double DEEP = 8;

  /** Few targets lie in a dipole's worst direction, and they are allowed thirty tolerances. */
  private static final double DIRECTION_ALLOWANCE = 2;

  /** Rounding keeps a term from being more accurate. */
  private static final double FINEST = 1e-12;

  /** The rounding error of a Sommerfeld integral, relative to that of its modulus. */
  private static final double INTEGRAL_ROUNDING = 1e-15;

  private final double tolerance;
  private final double range;
  private final double sidewaysLoss;

  /** For electric and for magnetic dipoles, at each {@link #distance}; zero where not probed. */
  private final double[][] ratios = new double[2][OCTAVES * STEPS];

  public Cancellation(
      Medium medium,
      Settings settings,
      List<ReactionComponent> components,
      Census sources,
      Census targets,
      double range) {
    tolerance = settings.tolerance();
    this.range = range;
    sidewaysLoss = components.isEmpty() ? 0 : SidewaysLoss.nepers(medium, sources, targets);
    Sommerfeld sommerfeld = new Sommerfeld(medium);
    for (int layer = 0; layer < medium.layerCount(); layer++) {
      int here = layer;
      List<ReactionComponent> own =
          components.stream()
              .filter(each -> each.target().layer() == here && each.source().layer() == here)
              .toList();
      if (range > 0 && !own.isEmpty() && sources.count(layer) + targets.count(layer) > 0) {
        sweep(
            new CancellationProbe(
                sommerfeld,
                settings,
                own,
                (sources.count(layer) > 0 ? sources : targets).middleHeight(layer),
                (targets.count(layer) > 0 ? targets : sources).middleHeight(layer)));
      }
    }
  }

  private void sweep(CancellationProbe probe) {
    double before = measure(probe, 0);
    // Closer than its image, a source's direct field stands alone.
    for (int i = STEPS; i < OCTAVES * STEPS && distance(i) > probe.imageHeight() / 2; i += STEPS) {
      double here = measure(probe, i);
      for (int between = i - STEPS + 1; between < i && Math.max(before, here) > DEEP; between++) {
        measure(probe, between);
      }
      before = here;
    }
  }

  private double measure(CancellationProbe probe, int i) {
    List<Ratio> found = probe.at(distance(i));
    for (int kind = 0; kind < 2; kind++) {
      double ratio =
          Math.max(found.get(kind).average(), found.get(kind).largest() / DIRECTION_ALLOWANCE);
      ratios[kind][i] = Math.max(ratios[kind][i], ratio);
    }
    return Math.max(found.get(0).largest(), found.get(1).largest());
  }

  private double distance(int i) {
    return range * StrictMath.pow(0.5, i / (double) STEPS);
  }

  /** The tolerance of a term between points up to this far apart, rounded to a power of two. */
  public double termTolerance(MomentKinds kinds, double reach) {
    return Math.max(FINEST, Math.scalb(tolerance, -Math.getExponent(worst(kinds, reach))));
  }

  /** The largest ratio up to the first probe at or past a distance; at least 1. */
  private double worst(MomentKinds kinds, double reach) {
    double worst = 1;
    for (int i = OCTAVES * STEPS - 1; i >= 0; i--) {
      double ratio =
          Math.max(kinds.hasElectric() ? ratios[0][i] : 0, kinds.hasMagnetic() ? ratios[1][i] : 0);
      worst = Math.max(worst, ratio);
      if (ratio > 0 && distance(i) >= reach) {
        break;
      }
    }
    return worst;
  }

  /** Warnings, where cancellation asks for more digits than a double has. */
  public List<String> warnings(MomentKinds kinds) {
    double ratio = worst(kinds, range);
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
}
