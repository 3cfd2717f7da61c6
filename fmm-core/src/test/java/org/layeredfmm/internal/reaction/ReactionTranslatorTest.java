package org.layeredfmm.internal.reaction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.layeredfmm.internal.cache.BoundedCache.RECURRING;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.Matrices;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.Probe;
import org.layeredfmm.internal.expansion.Scale;
import org.layeredfmm.internal.expansion.Truncation;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Nodes;
import org.layeredfmm.internal.green.PairField;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.internal.reaction.ReactionOperators.Heights;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.internal.stack.Stack;
import org.layeredfmm.internal.stack.Surface;
import org.layeredfmm.internal.tree.Bounds;
import org.layeredfmm.internal.tree.Grid;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

class ReactionTranslatorTest {
  /** Every component's P2M, M2L and L2P against its own quadrature for the pair of points. */
  @ParameterizedTest
  @CsvSource({
    "three-layers, -2",
    "permeable, -3",
    "quasi-static, -16",
    "quasi-static, -45",
    "silver-film, -26",
    "copper-board, -11",
    "waveguide, -3"
  })
  void eachComponentGivesThePairsField(String name, int exponent) {
    Medium medium = Stacks.named(name);
    double side = Math.scalb(1.0, exponent);
    int[][] cases = {{2, -1, 0, 0}, {0, 0, 1, 1}, {-3, 3, 0, 1}, {0, 2, 1, 0}};
    int next = 0;
    for (ReactionComponent component : ReactionComponent.all(medium)) {
      Surface to = component.target();
      Surface from = component.source();
      if (Math.max(medium.wavenumber(to.layer()).im(), medium.wavenumber(from.layer()).im()) * side
          > 5) {
        continue;
      }
      int[] d = cases[next++ % cases.length];
      Probe source =
          Probe.in(
              medium,
              from.layer(),
              side,
              new double[] {0, 0, (d[3] + 0.5) * side},
              0.2,
              -0.1,
              -0.3);
      Probe target =
          Probe.in(
              medium,
              to.layer(),
              side,
              new double[] {d[0] * side, d[1] * side, (d[2] + 0.5) * side},
              -0.25,
              0.15,
              0.2);
      assertTranslates(
          component, source, target, new Offset(0, d[0], d[1], d[2] + d[3] + 1, d[2]), 22, 1e-10);
    }
  }

  /**
   * High powers of k_ρ weigh most between the far corners of two boxes, and cancel on a path that
   * stays near the real axis for too long. The board's third component has a gap of 0.4 sides.
   */
  @ParameterizedTest
  @CsvSource({
    "quasi-static, -16, 0, 2",
    "copper-board, -6, 0, 2",
    "waveguide, -1, 0, 2",
    "circuit-board, -8, 2, 0"
  })
  void theHighestOrderKeepsItsDigitsInTheCorners(String name, int exponent, int index, int dy) {
    Medium medium = Stacks.named(name);
    ReactionComponent component = ReactionComponent.all(medium).get(index);
    double side = Math.scalb(1.0, exponent);
    double[] from = {0, 0, side / 2};
    double[] to = {2 * side, dy * side, side / 2};
    assertTranslates(
        component,
        Probe.in(medium, component.source().layer(), side, from, -0.5, -0.5, -0.499),
        Probe.in(medium, component.target().layer(), side, to, 0.5, 0.5, -0.499),
        new Offset(0, 2, dy, 1, 0),
        48,
        1e-11);
  }

  private static void assertTranslates(
      ReactionComponent component,
      Probe source,
      Probe target,
      Offset offset,
      int order,
      double tolerance) {
    Medium medium = component.medium();
    Surface to = component.target();
    Surface from = component.source();
    Complex[][] canonical =
        source.matrixTo(
            target,
            order,
            multipole -> translate(component, tolerance / 10, source.side(), offset, multipole));
    Matrices.assertClose(
        PairField.reaction(
            new Sommerfeld(medium),
            component,
            physical(medium, to, target.point()),
            physical(medium, from, source.point())),
        Matrices.of((i, j) -> canonical[i][j].times(sign(to, i) * sign(from, j))),
        tolerance,
        component.name());
  }

  /**
   * Entries of the Chebyshev-built table against quadrature of the Legendre products themselves.
   */
  @ParameterizedTest
  @CsvSource({
    "three-layers, 0, 1, 1",
    "three-layers, -1, 7, 4",
    "permeable, -2, 12, 12",
    "permeable, 0, 5, 0",
    "quasi-static, -16, 9, 1"
  })
  void tableEntriesMatchDirectQuadrature(String name, int exponent, int n, int m) {
    Medium medium = Stacks.named(name);
    ReactionComponent component = ReactionComponent.all(medium).get(1);
    Sommerfeld sommerfeld = new Sommerfeld(medium);
    double side = Math.scalb(1.0, exponent);
    int order = 12;
    double[] unit = Harmonics.expansion(order);
    unit[4 * Harmonics.row(n, m, false)] = 1;
    // With no error allowed, the table keeps even the entries that no dipole would notice.
    double[] column = translate(component, 1e-40, side, new Offset(0, 2, 0, 2, 1), unit);
    Nodes nodes =
        sommerfeld.rule(
            component,
            RadialFunctions.all(),
            List.of(new Separation(2 * side, 1.5 * side, 0.5 * side)),
            2 * order,
            1e-13);
    for (int nu = 1; nu <= order; nu++) {
      double size = 0;
      Complex[] expected = new Complex[nu + 1];
      for (int mu = 0; mu <= nu; mu++) {
        expected[mu] = entry(component, nodes, side, nu, mu, n, m);
        size = Math.max(size, expected[mu].abs());
      }
      for (int mu = 0; mu <= nu; mu++) {
        int at = 4 * Harmonics.row(nu, mu, false);
        assertEquals(
            0,
            expected[mu].minus(new Complex(column[at], column[at + 1])).abs(),
            1e-9 * size,
            "degree " + nu + ", order " + mu);
      }
    }
  }

  /** From a_cos(n, m) to a_cos(ν, μ), for ρ = 2 sides and heights of 1.5 and 0.5 sides. */
  private static Complex entry(
      ReactionComponent component, Nodes nodes, double side, int nu, int mu, int n, int m) {
    Complex k = component.medium().wavenumber(component.target().layer());
    Complex kSource = component.medium().wavenumber(component.source().layer());
    double[] re = new double[m + mu + 3];
    double[] im = new double[m + mu + 3];
    Complex sum = Complex.ZERO;
    for (int i = 0; i < nodes.count; i++) {
      Complex kRho = nodes.kRho(i);
      Complex kz = nodes.targetKz(i);
      Complex kzSource = nodes.sourceKz(i);
      Bessel.cylinder(
          nodes.kind[i], 2 * side * kRho.re(), 2 * side * kRho.im(), m + mu + 2, re, im);
      int low = Math.abs(m - mu);
      Complex difference = new Complex(re[low], im[low]).times(LegendreSeries.powerOfI(low));
      Complex total = new Complex(re[m + mu], im[m + mu]).times(LegendreSeries.powerOfI(m + mu));
      Complex[] up = tauAndPi(new Scale(k, side), nu, mu, kz.over(k), kRho.over(k));
      Complex[] down =
          tauAndPi(
              new Scale(kSource, side), n, m, kzSource.over(kSource).times(-1), kRho.over(kSource));
      Complex tm =
          nodes.density(Stack.TM, i).times(up[0]).times(down[0]).times(difference.plus(total));
      Complex te =
          nodes.density(Stack.TE, i).times(up[1]).times(down[1]).times(difference.minus(total));
      Complex phase = kz.times(1.5 * side).plus(kzSource.times(0.5 * side)).timesI().exp();
      sum = sum.plus(tm.plus(te).times(phase).times(kRho).over(kzSource).times(nodes.weight(i)));
    }
    return sum.times(LegendreSeries.powerOfI(nu - n))
        .times(2 * Math.PI / (nu * (nu + 1)))
        .over(kSource);
  }

  /** σ_n·∂P/∂β and σ_n·m·P/sin β, from the textbook recurrence for unnormalised P_n^m. */
  private static Complex[] tauAndPi(Scale scale, int n, int m, Complex cos, Complex sin) {
    Complex before = Complex.ZERO;
    Complex p = Complex.ONE;
    for (int j = 1; j <= m; j++) {
      p = p.times(sin).times(2 * j - 1);
    }
    for (int j = m; j < n; j++) {
      Complex next =
          p.times(cos).times(2 * j + 1).minus(before.times(j + m)).times(1.0 / (j + 1 - m));
      before = p;
      p = next;
    }
    double norm = Math.sqrt((m == 0 ? 1 : 2) * (2 * n + 1) / (4 * Math.PI));
    for (int j = 1; j <= n + m; j++) {
      norm *= (j <= n ? scale.ratio(j) : 1) / (j > n - m ? Math.sqrt(j) : 1);
    }
    return new Complex[] {
      p.times(cos).times(n).minus(before.times(n + m)).over(sin).times(norm),
      p.over(sin).times(m * norm)
    };
  }

  private static double[] translate(
      ReactionComponent component,
      double tolerance,
      double side,
      Offset offset,
      double[] multipole) {
    ReactionTranslator translator =
        new ReactionTranslator(
            operators(component, side, 2, tolerance, List.of(FieldCoupling.values())));
    double[] local = new double[multipole.length];
    translator.add(offset, Harmonics.order(multipole), tolerance, multipole, local);
    translator.finish();
    return local;
  }

  /** For boxes of this side, whose points reach up to a height in sides. */
  static ReactionOperators operators(
      ReactionComponent component,
      double side,
      double height,
      double tolerance,
      List<FieldCoupling> couplings) {
    Medium medium = component.medium();
    Heights heights = new Heights(0, height * side);
    return new ReactionOperators(
        component,
        new Sommerfeld(medium),
        basis(medium, component.target().layer(), side, tolerance),
        basis(medium, component.source().layer(), side, tolerance),
        heights,
        heights,
        couplings,
        8 * side,
        RECURRING);
  }

  /** A basis whose root box has this side, a power of two. */
  private static Basis basis(Medium medium, int layer, double side, double tolerance) {
    Bounds bounds = new Bounds();
    bounds.add(0, 0, 0);
    bounds.add(side, side, side);
    Truncation truncation = new Truncation(Complex.ONE, 1, tolerance, false, OptionalInt.empty());
    return new Basis(
        Grid.onPlane(bounds),
        medium.wavenumber(layer),
        medium.impedance(layer),
        Collections.singletonList(truncation),
        new OperatorCache());
  }

  static double[] physical(Medium medium, Surface surface, double[] point) {
    return new double[] {
      point[0],
      point[1],
      medium.interfaceZ(surface.interfaceIndex()) + surface.electricSign(2) * point[2]
    };
  }

  static double sign(Surface surface, int entry) {
    return entry < 3 ? surface.electricSign(entry) : surface.magneticSign(entry - 3);
  }
}
