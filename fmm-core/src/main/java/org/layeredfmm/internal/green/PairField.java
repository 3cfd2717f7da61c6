package org.layeredfmm.internal.green;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.internal.stack.Surface;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

/**
 * The terms of the field of one dipole at one point, by closed form or by a quadrature of their
 * own. Matrices take (q, m) to (E, H) in the physical frame.
 */
public final class PairField {
  /** Asks for all the digits that rounding leaves. */
  private static final double TOLERANCE = 1e-14;

  private static final RadialFunctions FUNCTIONS = RadialFunctions.all();

  private PairField() {}

  /** Returns a 6×6 matrix of zeros. */
  public static Complex[][] zero() {
    Complex[][] matrix = new Complex[6][6];
    for (Complex[] row : matrix) {
      Arrays.fill(row, Complex.ZERO);
    }
    return matrix;
  }

  /** Returns the field in unbounded space of a layer's material; zero at the source itself. */
  public static Complex[][] free(Medium medium, int layer, double[] target, double[] source) {
    double[] offset = {target[0] - source[0], target[1] - source[1], target[2] - source[2]};
    double r = Math.sqrt(offset[0] * offset[0] + offset[1] * offset[1] + offset[2] * offset[2]);
    Complex[][] matrix = zero();
    if (r < Separation.SINGULAR) {
      return matrix;
    }
    Complex ikr = medium.wavenumber(layer).timesI().times(r);
    Complex inverse = Complex.ONE.over(ikr);
    Complex scalar = ikr.exp().times(1 / (4 * Math.PI * r));
    Complex near = inverse.times(inverse).minus(inverse);
    Complex isotropic = scalar.times(near.plus(1));
    Complex radial = scalar.times(near.times(-3).plus(-1));
    Complex curl = scalar.times(ikr.plus(-1)).times(1 / r);
    Complex electric = medium.permeability(layer).timesI().times(medium.omega());
    Complex magnetic = medium.permittivity(layer).timesI().times(medium.omega());
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        Complex dyad = radial.times(offset[i] / r * offset[j] / r);
        dyad = i == j ? dyad.plus(isotropic) : dyad;
        matrix[i][j] = dyad.times(electric);
        matrix[i + 3][j + 3] = dyad.times(magnetic);
        if (i != j) {
          double cross = offset[3 - i - j] / r * (j == (i + 1) % 3 ? -1 : 1);
          matrix[i + 3][j] = curl.times(cross);
          matrix[i][j + 3] = curl.times(-cross);
        }
      }
    }
    return matrix;
  }

  /** Returns the field of a dipole and its perfect image in a surface that is a wall. */
  static Complex[][] withImage(ReactionComponent echo, double[] target, double[] source) {
    Surface surface = echo.target();
    ImagePair pair =
        new ImagePair(
            echo.medium(),
            surface.layer(),
            echo.wall().orElseThrow(),
            Separation.of(echo, target, source),
            surface.electricSign(2) * (target[2] - source[2]));
    return matrix(echo, pair.values(FUNCTIONS), target, source);
  }

  /** Returns one reaction component's field; zero where its transmission distance is. */
  public static Complex[][] reaction(
      Sommerfeld sommerfeld, ReactionComponent component, double[] target, double[] source) {
    return integral(sommerfeld, component, s -> s.nodes(component), target, source).values();
  }

  /** The same with its errors, and for any densities in place of the component's own. */
  static PairMatrix integral(
      Sommerfeld sommerfeld,
      ReactionComponent component,
      Function<Spectrum, Nodes> densities,
      double[] target,
      double[] source) {
    Separation separation = Separation.of(component, target, source);
    if (separation.isSingular(component)) {
      return PairMatrix.zero(true);
    }
    Quadrature quadrature =
        sommerfeld.integrate(component, densities, FUNCTIONS, List.of(separation), 0, TOLERANCE);
    double[] groupErrors = quadrature.gauge().errors();
    double[][] errors = new double[2][6];
    for (int c = 0; c < FUNCTIONS.couplings().size(); c++) {
      FieldCoupling coupling = FUNCTIONS.couplings().get(c);
      for (int axis = 0; axis < 3; axis++) {
        errors[coupling.magneticField() ? 1 : 0][axis + (coupling.magneticSource() ? 3 : 0)] =
            groupErrors[2 * c + axis / 2];
      }
    }
    return new PairMatrix(matrix(component, quadrature.values(), target, source), errors, false);
  }

  /** Turns radial functions in a component's frames into a matrix. */
  private static Complex[][] matrix(
      ReactionComponent component, double[] values, double[] target, double[] source) {
    double rho = Separation.of(component, target, source).rho();
    double cos = rho == 0 ? 0 : (target[0] - source[0]) / rho;
    double sin = rho == 0 ? 0 : (target[1] - source[1]) / rho;
    Surface to = component.target();
    Surface from = component.source();
    Complex[][] matrix = zero();
    int at = 0;
    for (FieldCoupling coupling : FUNCTIONS.couplings()) {
      for (int j = 0; j < 3; j++) {
        double[] moment = new double[6];
        double[] field = new double[6];
        moment[2 * j] = coupling.magneticSource() ? from.magneticSign(j) : from.electricSign(j);
        coupling.addField(values, at, 1, cos, sin, moment, 0, field, 0);
        for (int i = 0; i < 3; i++) {
          double sign = coupling.magneticField() ? to.magneticSign(i) : to.electricSign(i);
          matrix[coupling.magneticField() ? i + 3 : i][coupling.magneticSource() ? j + 3 : j] =
              new Complex(sign * field[2 * i], sign * field[2 * i + 1]);
        }
      }
      at += 2 * coupling.functionCount();
    }
    return matrix;
  }
}
