package org.layeredfmm.internal.green;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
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

  /** Adds the fields of moments, all in canonical frames and of six doubles each. */
  private interface Action {
    void add(double[] q, double[] m, double[] e, double[] h);
  }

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

  /** Returns the field of a dipole and its perfect image in a surface that is a {@link Wall}. */
  public static Complex[][] withImage(
      Medium medium, Surface wall, double[] target, double[] source) {
    ImagePair pair = new ImagePair(medium, wall, FUNCTIONS.couplings());
    return matrix(
        wall,
        wall,
        (q, m, e, h) ->
            pair.add(
                target[0] - source[0],
                target[1] - source[1],
                wall.electricSign(2) * (target[2] - source[2]),
                wall.height(medium, target[2]),
                wall.height(medium, source[2]),
                q,
                m,
                0,
                e,
                h,
                0));
  }

  /** Returns one reaction component's field; zero where its transmission distance is. */
  public static Complex[][] reaction(
      Sommerfeld sommerfeld, ReactionComponent component, double[] target, double[] source) {
    return integral(sommerfeld, component, spectrum -> spectrum.nodes(component), target, source);
  }

  /** The same with other densities in place of the component's own. */
  static Complex[][] integral(
      Sommerfeld sommerfeld,
      ReactionComponent component,
      Function<Spectrum, Nodes> densities,
      double[] target,
      double[] source) {
    Separation separation = Separation.of(component, target, source);
    if (separation.isSingular(component)) {
      return zero();
    }
    Nodes nodes =
        sommerfeld.rule(component, densities, FUNCTIONS, List.of(separation), 0, TOLERANCE);
    double[] values = new Integrand(component, FUNCTIONS, nodes).integrate(separation);
    double rho = separation.rho();
    double cos = rho == 0 ? 0 : (target[0] - source[0]) / rho;
    double sin = rho == 0 ? 0 : (target[1] - source[1]) / rho;
    return matrix(
        component.target(),
        component.source(),
        (q, m, e, h) -> {
          int at = 0;
          for (FieldCoupling coupling : FUNCTIONS.couplings()) {
            double[] moment = coupling.magneticSource() ? m : q;
            double[] field = coupling.magneticField() ? h : e;
            coupling.addField(values, at, 1, cos, sin, moment, 0, field, 0);
            at += 2 * coupling.functionCount();
          }
        });
  }

  private static Complex[][] matrix(Surface to, Surface from, Action action) {
    Complex[][] matrix = new Complex[6][6];
    for (int j = 0; j < 6; j++) {
      double[][] moments = new double[2][6];
      double[][] fields = new double[2][6];
      moments[j / 3][2 * (j % 3)] = sign(from, j);
      action.add(moments[0], moments[1], fields[0], fields[1]);
      for (int i = 0; i < 6; i++) {
        double[] field = fields[i / 3];
        matrix[i][j] = new Complex(field[2 * (i % 3)], field[2 * (i % 3) + 1]).times(sign(to, i));
      }
    }
    return matrix;
  }

  private static double sign(Surface frame, int row) {
    return row < 3 ? frame.electricSign(row) : frame.magneticSign(row - 3);
  }
}
