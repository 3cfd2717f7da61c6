package org.layeredfmm.internal.green;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
  private final List<ReactionComponent> components;
  private final Sommerfeld sommerfeld;

  /** Prepares for the pairs of a medium. Instances are thread-safe. */
  public PairTerms(Medium medium) {
    this.medium = medium;
    components = ReactionComponent.all(medium);
    sommerfeld = new Sommerfeld(medium);
  }

  /** Returns the 6×6 matrix of a part of the field, in the physics convention. */
  public Complex[][] sum(double[] target, int to, double[] source, int from, Part part) {
    List<ReactionComponent> between =
        components.stream()
            .filter(c -> part != Part.FREE)
            .filter(c -> c.target().layer() == to && c.source().layer() == from)
            .toList();
    boolean direct = part != Part.REACTION && to == from;
    List<Complex[][]> terms = new ArrayList<>();
    if (between.isEmpty()) {
      terms.add(direct ? PairField.free(medium, to, target, source) : PairField.zero());
    } else if (between.stream().anyMatch(c -> Separation.of(c, target, source).isSingular(c))) {
      // Only the infinite component is left out, so the others cannot be merged with it.
      between.forEach(c -> terms.add(PairField.reaction(sommerfeld, c, target, source)));
    } else if (to == from) {
      addWithinLayer(between, target, source, direct, terms);
    } else {
      between.stream()
          .filter(c -> ReactionComponent.faces(c.target(), c.source()))
          .filter(c -> ReactionComponent.faces(c.source(), c.target()))
          .forEach(c -> terms.add(standing(c, target, source)));
    }
    Complex[][] sum = PairField.zero();
    for (Complex[][] term : terms) {
      for (int i = 0; i < 36; i++) {
        sum[i / 6][i % 6] = sum[i / 6][i % 6].plus(term[i / 6][i % 6]);
      }
    }
    return sum;
  }

  private void addWithinLayer(
      List<ReactionComponent> between,
      double[] target,
      double[] source,
      boolean direct,
      List<Complex[][]> terms) {
    List<ReactionComponent> echoes =
        between.stream()
            .filter(c -> c.target().equals(c.source()))
            .sorted(Comparator.comparingDouble(c -> clearance(c.target(), target, source)))
            .toList();
    Surface nearer = echoes.get(0).target();
    Optional<Wall> wall = direct ? Wall.at(medium, nearer) : Optional.empty();
    if (wall.isPresent()) {
      terms.add(PairField.withImage(medium, nearer, target, source));
    } else if (direct) {
      terms.add(PairField.free(medium, nearer.layer(), target, source));
    }
    ReactionComponent first = wall.isPresent() ? echoes.get(0).withoutImage() : echoes.get(0);
    terms.add(PairField.integral(sommerfeld, first, s -> s.firstEcho(first), target, source));
    if (echoes.size() > 1) {
      terms.add(standing(echoes.get(1), target, source));
    }
  }

  private double clearance(Surface surface, double[] target, double[] source) {
    return Math.min(
        surface.height(medium, source[2]), TARGET_HANDICAP * surface.height(medium, target[2]));
  }

  private Complex[][] standing(ReactionComponent component, double[] target, double[] source) {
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
