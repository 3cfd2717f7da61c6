package org.layeredfmm.internal.scatter;

import java.io.Serializable;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Convention;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.model.Points;

/** A plane wave with all that a stack reflects and transmits of it, in the medium's convention. */
public final class IncidentWave implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Medium medium;
  private final Heading travel;
  private final Complex te;
  private final Complex tm;

  /** Takes a wave, and {@linkplain #check checks} it. */
  public IncidentWave(Medium medium, PlaneWave wave) {
    check(medium, wave);
    this.medium = medium;
    travel = Heading.of(medium, wave.theta(), wave.phi());
    te = converted(medium, wave.te());
    tm = converted(medium, wave.tm());
  }

  /** Refuses a wave that does not come from a lossless half-space. */
  public static void check(Medium medium, PlaneWave wave) {
    Heading travel = Heading.of(medium, wave.theta(), wave.phi());
    if (travel.isGrazing() && medium.layerCount() > 1) {
      throw new InvalidInputException(
          "a plane wave with theta = %s runs along the interfaces; expected theta above 90 for one from above, or below 90 for one from below"
              .formatted(wave.theta()));
    }
    boolean down = travel.cosTheta() < 0;
    travel.requireOpenOrigin(
        medium,
        "a plane wave with theta = %s travels %s, so it comes from"
            .formatted(wave.theta(), down ? "downward" : "upward"));
  }

  /** Takes a number from the medium's time convention to that of physics, or back. */
  static Complex converted(Medium medium, Complex value) {
    return medium.convention() == Convention.ENGINEERING ? value.conjugate() : value;
  }

  /** Returns the power of the incoming wave through a unit area across its direction. */
  double intensity() {
    double square = te.abs() * te.abs() + tm.abs() * tm.abs();
    return square / (2 * medium.impedance(travel.origin(medium)).re());
  }

  /** Adds the fields at the points to arrays of six numbers a point. An empty array is left out. */
  public void addTo(Points points, double[] electric, double[] magnetic) {
    StackWave wave = new StackWave(medium, travel);
    double kRho = travel.kRho(medium);
    for (int i = 0; i < points.size(); i++) {
      StackWave.Profile unit =
          wave.at(medium.layerOf(points.z(i), points.declaredLayer(i)), points.z(i));
      double along = travel.cosPhi() * points.x(i) + travel.sinPhi() * points.y(i);
      Complex phase = new Complex(0, kRho * along).exp();
      Complex s = te.times(phase);
      Complex p = tm.times(phase);
      add(electric, i, unit.eAlong().times(p), unit.eAcross().times(s), unit.eUp().times(p));
      add(magnetic, i, unit.hAlong().times(s), unit.hAcross().times(p), unit.hUp().times(s));
    }
  }

  private void add(double[] field, int point, Complex along, Complex across, Complex up) {
    Complex[] vector = {
      along.times(travel.cosPhi()).minus(across.times(travel.sinPhi())),
      along.times(travel.sinPhi()).plus(across.times(travel.cosPhi())),
      up
    };
    for (int axis = 0; axis < 3 && field.length > 0; axis++) {
      Complex value = converted(medium, vector[axis]);
      field[6 * point + 2 * axis] += value.re();
      field[6 * point + 2 * axis + 1] += value.im();
    }
  }
}
