package org.layeredfmm.internal.scatter;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Convention;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Particles;
import org.layeredfmm.model.Points;

/** Checked particles that lie together in memory, and how each responds to a field. */
public final class ParticleBlock implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A particle of a larger |k| × radius is no dipole. */
  private static final double LARGEST_SIZE = 1;

  private final Points points;

  /** −iωα in the medium's convention, two numbers a particle. */
  private final double[] response;

  /** The absorbed power over |E|². */
  private final double[] loss;

  private int large;

  /**
   * @param name says how a message should call a particle
   * @throws InvalidInputException if a particle has gain or no volume, lies on an interface or in a
   *     perfect conductor, or is at the place of another
   */
  public ParticleBlock(Medium medium, Particles particles, IntFunction<String> name) {
    points = particles.points();
    response = new double[2 * points.size()];
    loss = new double[points.size()];
    for (int i = 0; i < loss.length; i++) {
      try {
        polarize(medium, particles, i);
      } catch (InvalidInputException e) {
        throw new InvalidInputException(name.apply(i) + ": " + e.getMessage(), e);
      }
    }
    requireApart(name);
  }

  /** Returns the positions. */
  public Points points() {
    return points;
  }

  /** Returns the number of spheres that are too large to be dipoles. */
  int large() {
    return large;
  }

  /** Returns q = −iωαE. */
  double[] moments(double[] field) {
    double[] moments = new double[field.length];
    for (int i = 0; i < field.length; i += 2) {
      double re = response[2 * (i / 6)];
      double im = response[2 * (i / 6) + 1];
      moments[i] = re * field[i] - im * field[i + 1];
      moments[i + 1] = re * field[i + 1] + im * field[i];
    }
    return moments;
  }

  /** Returns the power that the particles absorb from the fields that excite them. */
  double absorbed(double[] field) {
    double sum = 0;
    for (int i = 0; i < field.length; i++) {
      sum += loss[i / 6] * field[i] * field[i];
    }
    return sum;
  }

  /** Works in the physics convention, with ε and α over ε₀. */
  private void polarize(Medium medium, Particles particles, int i) {
    int layer = layerOf(medium, i);
    double vacuum = medium.units().vacuumPermittivity();
    Complex host = medium.permittivity(layer).times(1 / vacuum);
    Complex k = medium.wavenumber(layer);
    Complex damping = k.times(k).times(k).over(host).times(1 / (6 * Math.PI));
    Complex given = IncidentWave.converted(medium, particles.material(i));
    // In a lossy layer, even a bubble has Im α < 0.
    boolean signTellsGain = particles.areSpheres() || Heading.isTransparent(medium, layer);
    requirePassive(medium, particles, i, signTellsGain && given.im() < 0);
    Complex alpha = given;
    double absorption = given.im() - given.abs() * given.abs() * damping.re();
    if (particles.areSpheres()) {
      double volume = particles.volume(i);
      if (!(volume > 0 && Double.isFinite(volume))) {
        throw new InvalidInputException(
            "volume is %s; expected a finite number above zero".formatted(volume));
      }
      large += k.abs() * Math.cbrt(3 * volume / (4 * Math.PI)) > LARGEST_SIZE ? 1 : 0;
      // As a fraction, α is finite both for ε = ε_h and at the resonance ε = −2ε_h.
      Complex above = host.times(given.minus(host)).times(3 * volume);
      Complex below = given.plus(host.times(2));
      Complex damped = below.minus(damping.times(above).timesI());
      alpha = above.over(damped);
      absorption = above.times(below.conjugate()).im() / (damped.abs() * damped.abs());
    }
    if (!Double.isFinite(alpha.abs()) || !Double.isFinite(absorption)) {
      throw new InvalidInputException("the polarizability overflows; check the units");
    }
    double scale = medium.omega() * vacuum;
    Complex moment = IncidentWave.converted(medium, alpha.timesI().times(-scale));
    response[2 * i] = moment.re();
    response[2 * i + 1] = moment.im();
    loss[i] = scale * absorption / 2;
  }

  private int layerOf(Medium medium, int i) {
    int layer = medium.layerOf(points.z(i), points.declaredLayer(i));
    if (isOnInterface(medium, layer, points.z(i))) {
      throw new InvalidInputException(
          "z = %s lies on an interface, where a particle's own reflection is infinite; expected its centre, a radius away"
              .formatted(points.z(i)));
    }
    return layer;
  }

  static boolean isOnInterface(Medium medium, int layer, double z) {
    return (layer > 0 && z == medium.interfaceZ(layer - 1))
        || (layer < medium.layerCount() - 1 && z == medium.interfaceZ(layer));
  }

  private static void requirePassive(Medium medium, Particles particles, int i, boolean gain) {
    String column = particles.areSpheres() ? "epsilon" : "alpha";
    Complex value = particles.material(i);
    if (!Double.isFinite(value.abs())) {
      throw new InvalidInputException(
          "%s is [%s, %s]; expected finite numbers".formatted(column, value.re(), value.im()));
    }
    if (gain) {
      boolean physics = medium.convention() == Convention.PHYSICS;
      throw new InvalidInputException(
          "%s has the imaginary part %s, which is gain and not supported. If it is loss under %s, set convention = %s"
              .formatted(
                  column,
                  value.im(),
                  physics ? "exp(+jwt)" : "exp(-iwt)",
                  physics ? "engineering" : "physics"));
    }
  }

  /** Enters the positions in a hash table with linear probing. */
  private void requireApart(IntFunction<String> name) {
    int[] table = new int[Integer.highestOneBit(points.size() + 1) << 2];
    Arrays.fill(table, -1);
    for (int i = 0; i < points.size(); i++) {
      int slot = (int) (mix(mix(mix(0, points.x(i)), points.y(i)), points.z(i)) % table.length);
      for (; table[slot] >= 0; slot = (slot + 1) % table.length) {
        int other = table[slot];
        if (isAt(other, points.x(i), points.y(i), points.z(i))) {
          throw new InvalidInputException(
              "%s and %s coincide at (%s, %s, %s); expected each particle at a place of its own"
                  .formatted(
                      name.apply(other), name.apply(i), points.x(i), points.y(i), points.z(i)));
        }
      }
      table[slot] = i;
    }
  }

  boolean isAt(int i, double x, double y, double z) {
    return points.x(i) == x && points.y(i) == y && points.z(i) == z;
  }

  private static long mix(long hash, double coordinate) {
    long bits = hash ^ Double.doubleToLongBits(coordinate + 0.0); // −0 and 0 are one place
    bits = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
    return ((bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L) >>> 16;
  }
}
