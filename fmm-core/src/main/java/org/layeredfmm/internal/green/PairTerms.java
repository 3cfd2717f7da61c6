package org.layeredfmm.internal.green;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.internal.stack.Surface;
import org.layeredfmm.internal.stack.Wall;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;

/**
 * The field between two points, as terms that do not cancel beside a good reflector.
 *
 * <p>The four components between two layers differ only in whether the wave turns at the surface
 * behind the source, and at that behind the target. So their sum is one integral with a standing
 * wave 1 ± R e^(2i kz d) at either end, which keeps its digits at a node. Within one layer the same
 * holds for all waves that meet the further surface. There remain the direct field and its first
 * echo from the nearer surface: at a {@link Wall}, an {@link ImagePair} and the echo's rest.
 */
public final class PairTerms {
  /**
   * A source on a wall may lose its whole field, but a target only one part of it. So a target
   * counts as this much further from a surface than it is.
   */
  private static final double TARGET_HANDICAP = 1e3;

  private final Medium medium;
  private final Map<List<Integer>, List<ReactionComponent>> byLayers;
  private final Sommerfeld sommerfeld;

  /** Prepares for the pairs of a medium. Instances are thread-safe. */
  public PairTerms(Medium medium) {
    this.medium = medium;
    byLayers =
        ReactionComponent.all(medium).stream()
            .collect(Collectors.groupingBy(c -> List.of(c.target().layer(), c.source().layer())));
    sommerfeld = new Sommerfeld(medium);
  }

  /** Returns a part of the field between points of two layers. */
  public PairMatrix sum(double[] target, int to, double[] source, int from, Part part) {
    List<ReactionComponent> between =
        part == Part.FREE ? List.of() : byLayers.getOrDefault(List.of(to, from), List.of());
    boolean direct = part != Part.REACTION && to == from;
    if (between.isEmpty()) {
      return direct ? free(to, target, source) : PairMatrix.zero(false);
    }
    if (between.stream().anyMatch(c -> Separation.of(c, target, source).isSingular(c))) {
      // Only the infinite component is left out, so the others cannot be merged with it.
      return between.stream()
          .map(c -> PairField.integral(sommerfeld, c, s -> s.nodes(c), target, source))
          .reduce(PairMatrix.zero(false), PairMatrix::plus);
    }
    if (to == from) {
      return withinLayer(between, target, source, direct);
    }
    ReactionComponent straight =
        between.stream()
            .filter(c -> ReactionComponent.faces(c.target(), c.source()))
            .filter(c -> ReactionComponent.faces(c.source(), c.target()))
            .findAny()
            .orElseThrow();
    return standing(straight, target, source);
  }

  private PairMatrix withinLayer(
      List<ReactionComponent> between, double[] target, double[] source, boolean direct) {
    List<ReactionComponent> echoes =
        between.stream()
            .filter(c -> c.target().equals(c.source()))
            .sorted(Comparator.comparingDouble(c -> clearance(c.target(), target, source)))
            .toList();
    ReactionComponent nearer = echoes.get(0);
    int layer = nearer.target().layer();
    boolean paired = direct && nearer.wall().isPresent();
    ReactionComponent first = paired ? nearer.withoutImage() : nearer;
    PairMatrix sum = PairField.integral(sommerfeld, first, s -> s.firstEcho(first), target, source);
    if (paired) {
      sum = sum.plus(rounded(PairField.withImage(nearer, target, source), layer, target, source));
    } else if (direct) {
      sum = sum.plus(free(layer, target, source));
    }
    return echoes.size() > 1 ? sum.plus(standing(echoes.get(1), target, source)) : sum;
  }

  private PairMatrix free(int layer, double[] target, double[] source) {
    return rounded(PairField.free(medium, layer, target, source), layer, target, source);
  }

  /** The error of a closed form grows with its phase. */
  private PairMatrix rounded(Complex[][] values, int layer, double[] target, double[] source) {
    double distance =
        Math.hypot(Math.hypot(target[0] - source[0], target[1] - source[1]), target[2] - source[2]);
    double radians = medium.wavenumber(layer).abs() * distance;
    return PairMatrix.rounded(values, Sommerfeld.ROUNDING * (1 + radians / 4));
  }

  private double clearance(Surface surface, double[] target, double[] source) {
    return Math.min(
        surface.height(medium, source[2]), TARGET_HANDICAP * surface.height(medium, target[2]));
  }

  private PairMatrix standing(ReactionComponent component, double[] target, double[] source) {
    double behindTarget = component.target().depthBehind(medium, target[2]);
    double behindSource = component.source().depthBehind(medium, source[2]);
    return PairField.integral(
        sommerfeld,
        component,
        spectrum -> spectrum.standing(component, behindTarget, behindSource),
        target,
        source);
  }
}
