package org.layeredfmm.internal.green;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Response;
import org.layeredfmm.internal.stack.SmoothResonance;
import org.layeredfmm.internal.stack.Stack;
import org.layeredfmm.model.Complex;

/**
 * A component's densities at any kρ, for paths other than a {@link Contour}.
 *
 * <p>A contour stays where every wave decays vertically. To rise from it into the upper half plane,
 * the densities are <em>continued</em>: the cut of each square root kz then runs straight up from
 * its branch point. Only the two half-spaces and the component's own two layers have such a cut,
 * since the densities are even in every other kz.
 */
public final class Densities {
  /** Some points as a stretch of nodes. */
  private record Listed(Bessel.Kind kind, List<Complex> points) implements Stretch {
    @Override
    public int count() {
      return points.size();
    }

    @Override
    public Node node(int index) {
      return new Node(points.get(index), Complex.ONE);
    }
  }

  private final ReactionComponent component;
  private final Stack stack;
  private final SmoothResonance resonance;

  /** Prepares for one component. */
  public Densities(ReactionComponent component) {
    this.component = component;
    stack = new Stack(component.medium());
    resonance = new SmoothResonance(stack);
  }

  /** Returns the waves of unit weight at points where a contour may pass. */
  public List<CylindricalWave> at(Bessel.Kind kind, List<Complex> points) {
    return CylindricalWave.of(
        new Spectrum(stack, resonance, new Listed(kind, points)).nodes(component));
  }

  /** Returns the continued waves of unit weight, with the cylinder function H1. */
  public List<CylindricalWave> continued(List<Complex> points) {
    List<Complex> cuts = branchPoints();
    Stretch stretch = new Listed(Bessel.Kind.H1, points);
    return CylindricalWave.of(
        new Spectrum(stack, resonance, stretch, kRho -> continued(cuts, kRho)).nodes(component));
  }

  private Response continued(List<Complex> cuts, Complex kRho) {
    Complex square = kRho.times(kRho);
    return new Response(
        stack,
        square,
        layer -> {
          Complex k = stack.wavenumber(layer);
          if (stack.isPec(layer) || !cuts.contains(k)) {
            return stack.verticalWavenumber(layer, square);
          }
          Complex below = k.minus(kRho);
          double sign = below.re() < 0 && below.im() < 0 ? -1 : 1;
          return below.sqrt().times(k.plus(kRho).sqrt()).times(sign);
        });
  }

  /** Returns the branch points of the continued densities. */
  public List<Complex> branchPoints() {
    return wavenumbers(
        0, stack.layers() - 1, component.target().layer(), component.source().layer());
  }

  /** Returns those of them that all components share. */
  public List<Complex> sharedBranchPoints() {
    return wavenumbers(0, stack.layers() - 1);
  }

  private List<Complex> wavenumbers(int... layers) {
    return IntStream.of(layers)
        .filter(layer -> !stack.isPec(layer))
        .mapToObj(stack::wavenumber)
        .distinct()
        .toList();
  }

  /**
   * Returns the logarithm of a function whose zeros are the poles of the continued densities of one
   * polarisation. It is the same for all components, and analytic off the shared cuts.
   */
  public UnaryOperator<Complex> logDispersion(boolean tm) {
    List<Complex> cuts = sharedBranchPoints();
    return kRho -> {
      Response response = continued(cuts, kRho);
      Complex log = response.logDispersion(tm ? Stack.TM : Stack.TE);
      // Each inner layer's factor e^(i kz t) kz is taken out, which leaves a function even in kz.
      // For TM, a perfect conductor beside the layer changes the parity.
      for (int layer = 1; layer < stack.layers() - 1; layer++) {
        Complex kz = response.verticalWavenumber(layer);
        int walls = (stack.isPec(layer - 1) ? 1 : 0) + (stack.isPec(layer + 1) ? 1 : 0);
        Complex logKz = new Complex(Math.log(kz.abs()), Math.atan2(kz.im(), kz.re()));
        log =
            log.minus(kz.timesI().times(stack.thickness(layer)))
                .minus(logKz.times(tm ? 1 - walls : 1));
      }
      return log;
    };
  }

  /** Returns the thickness of all layers from whose far side an echo can return. */
  public double transparentThickness() {
    return stack.transparentThickness();
  }

  /** Returns a kρ to the right of all cuts, and of all poles nearer the real axis than this. */
  public double rightBound(double height) {
    return component.singularities().rightBound(height);
  }

  /** Returns how far a path may dip below the real axis. */
  public double depthLimit() {
    return component.singularities().depthLimit();
  }

  /** Returns the angle at which a ray may rise from the right bound. */
  public double upperRayAngle() {
    return component.singularities().upperRayAngle();
  }
}
