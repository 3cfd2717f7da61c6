package org.layeredfmm.internal.scatter;

import java.io.Serializable;
import java.util.Optional;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;

/** A single source with the moments s = (q, m). In its own field F it emits −½ Re s*·F. */
public final class Emitter implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Gives the 6×6 matrix of the reaction field that a point causes at itself. */
  @FunctionalInterface
  public interface OwnReaction {
    Complex[][] at(double[] point, int layer);
  }

  final Points point;
  final Moments moments;

  private final Medium medium;
  private final int layer;

  /** Takes one point and its moments. */
  public Emitter(Medium medium, Points point, Moments moments) {
    this.medium = medium;
    this.point = point;
    this.moments = moments;
    layer = medium.layerOf(point.z(0), point.declaredLayer(0));
  }

  /** Returns why the emitted power is infinite, or zero, if it is. */
  Optional<String> obstacle() {
    if (!Heading.isTransparent(medium, layer)) {
      return Optional.of("the source's own layer is lossy or opaque");
    }
    if (ParticleBlock.isOnInterface(medium, layer, point.z(0))) {
      return Optional.of("the source lies on an interface");
    }
    return unboundedPower() > 0 ? Optional.empty() : Optional.of("the source's moment is zero");
  }

  /** Returns ωk (μ|q|² + ε|m|²) / (12π), the power in the unbounded material. */
  double unboundedPower() {
    double sum = 0;
    for (int i = 0; i < 6; i++) {
      Complex material = i < 3 ? medium.permeability(layer) : medium.permittivity(layer);
      sum += material.re() * moment(i).abs() * moment(i).abs();
    }
    return medium.omega() * medium.wavenumber(layer).re() * sum / (12 * Math.PI);
  }

  /** Returns the power in the stack without particles. */
  double stackPower(OwnReaction reaction) {
    Complex[][] matrix = reaction.at(new double[] {point.x(0), point.y(0), point.z(0)}, layer);
    double power = unboundedPower();
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < 6; j++) {
        power -= moment(i).conjugate().times(matrix[i][j]).times(moment(j)).re() / 2;
      }
    }
    return power;
  }

  /**
   * Returns (q*, −m*). With E the field of those moments, reciprocity makes Σ q·E over the
   * particles the s*·F of their field at the source.
   */
  Moments timeReversed() {
    double[] q = new double[6];
    double[] m = new double[6];
    for (int part = 0; part < 6; part++) {
      int sign = part % 2 == 0 ? 1 : -1;
      q[part] = sign * moments.electric(0, part);
      m[part] = -sign * moments.magnetic(0, part);
    }
    return moments.hasMagnetic() ? Moments.of(q, m) : Moments.electric(q);
  }

  /** Returns the factor from the moments to their reversal, which a linear polarisation has. */
  Optional<Complex> reversalFactor() {
    Complex factor = null;
    for (int i = 0; i < 6; i++) {
      if (moment(i).abs() > 0) {
        Complex unit = moment(i).times(1 / moment(i).abs()).conjugate();
        Complex ratio = unit.times(unit).times(i < 3 ? 1 : -1);
        if (factor != null && ratio.minus(factor).abs() > 1e-14) {
          return Optional.empty();
        }
        factor = ratio;
      }
    }
    return Optional.ofNullable(factor);
  }

  private Complex moment(int i) {
    int part = 2 * (i % 3);
    return i < 3
        ? new Complex(moments.electric(0, part), moments.electric(0, part + 1))
        : new Complex(moments.magnetic(0, part), moments.magnetic(0, part + 1));
  }
}
