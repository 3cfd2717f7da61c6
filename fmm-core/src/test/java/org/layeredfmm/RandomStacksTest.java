package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.layeredfmm.Scene.assertPromise;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;

/** Laws that the solver's fields obey in any stack. A failure prints the seed of its stack. */
@PropertyDefaults(tries = 2, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class RandomStacksTest {
  private static final double TOLERANCE = 1e-5;
  private static final int COUNT = 300;
  private static final Settings SETTINGS = Scene.settings(TOLERANCE);

  /** Points in all layers, one in five of them on an interface. */
  private static Scene scene(Random random) {
    Medium medium = Stacks.random(random);
    double side = Stacks.logUniform(random, 0.05, 1);
    return Scene.of(
        medium,
        COUNT,
        i -> {
          double[] point = Stacks.point(medium, Stacks.layer(medium, random), side, random);
          if (i % 5 == 4) {
            point[2] = medium.interfaceZ(random.nextInt(medium.layerCount() - 1));
          }
          return point;
        });
  }

  @Property(tries = 5, seed = "1")
  void theFmmMatchesTheGreensFunction(@ForAll long seed) {
    Random random = new Random(seed);
    scene(random).assertAccurate(Stacks.logUniform(random, 1e-9, 1e-3));
  }

  @Property(seed = "2")
  void theFmmMatchesTheDirectSum(@ForAll long seed) {
    Scene scene = scene(new Random(seed));
    assertPromise(
        scene.solve(SETTINGS.withMethod(Method.DIRECT)), scene.solve(SETTINGS), TOLERANCE);
  }

  @Property(seed = "3")
  void theTotalIsFreePlusReaction(@ForAll long seed) {
    Scene scene = scene(new Random(seed));
    Fields total = scene.solve(SETTINGS);
    Fields free = scene.solve(SETTINGS.withPart(Part.FREE));
    Fields reaction = scene.solve(SETTINGS.withPart(Part.REACTION));
    double[] e = combine(free.electric(), 1, reaction.electric());
    double[] h = combine(free.magnetic(), 1, reaction.magnetic());
    assertPromise(total.electric(), e, total::layer, 2 * TOLERANCE);
    assertPromise(total.magnetic(), h, total::layer, 2 * TOLERANCE);
  }

  /** A fixed order takes one pass. Else the moments choose the passes, each to its own error. */
  @Property(seed = "4")
  void fieldsAreLinearInTheMoments(@ForAll long seed) {
    Scene scene = scene(new Random(seed));
    Plan plan = LayeredFmm.plan(scene.medium, scene.positions(), SETTINGS.withOrder(6));
    double[] none = new double[6 * COUNT];
    Fields ofQ = plan.apply(Moments.of(scene.q, none));
    Fields ofM = plan.apply(Moments.of(none, scene.m));
    Fields both = plan.apply(Moments.of(scene.q, combine(none, -3, scene.m)));
    assertPromise(both.electric(), combine(ofQ.electric(), -3, ofM.electric()), both::layer, 1e-10);
    assertPromise(both.magnetic(), combine(ofQ.magnetic(), -3, ofM.magnetic()), both::layer, 1e-10);
  }

  private static double[] combine(double[] first, double factor, double[] second) {
    double[] sum = new double[first.length];
    Arrays.setAll(sum, i -> first[i] + factor * second[i]);
    return sum;
  }

  /** Σ q·E − m·H, the reaction of one set of dipoles on another, is symmetric. */
  @Property(seed = "5")
  void fieldsAreReciprocal(@ForAll long seed) {
    Scene first = scene(new Random(seed));
    Scene second = first.withMoments(reversed(first.q), reversed(first.m));
    Complex[] forth = reaction(first, second.solve(SETTINGS));
    Complex[] back = reaction(second, first.solve(SETTINGS));
    assertEquals(0, forth[0].minus(back[0]).abs(), TOLERANCE * forth[1].plus(back[1]).re());
  }

  private static double[] reversed(double[] values) {
    double[] result = new double[values.length];
    Arrays.setAll(result, i -> values[values.length - 1 - i]);
    return result;
  }

  /** Returns the reaction and the sum of its terms' moduli. */
  private static Complex[] reaction(Scene dipoles, Fields fields) {
    double[] e = fields.electric();
    double[] h = fields.magnetic();
    Complex sum = Complex.ZERO;
    double size = 0;
    for (int i = 0; i < e.length; i += 2) {
      Complex electric = at(dipoles.q, i).times(at(e, i));
      Complex magnetic = at(dipoles.m, i).times(at(h, i));
      sum = sum.plus(electric).minus(magnetic);
      size += electric.abs() + magnetic.abs();
    }
    return new Complex[] {sum, Complex.real(size)};
  }

  private static Complex at(double[] values, int i) {
    return new Complex(values[i], values[i + 1]);
  }

  /** Tangential E and H, ε E_z and μ H_z are continuous; at a perfect conductor E is normal. */
  @Property(tries = 4, seed = "6")
  void fieldsMeetTheInterfaceConditions(@ForAll long seed) {
    Random random = new Random(seed);
    Scene scene = scene(random);
    Medium medium = scene.medium;
    int above = random.nextInt(medium.layerCount() - 1);
    if (medium.isPec(above) || medium.isPec(above + 1)) {
      Fields fields = onInterface(scene, above, medium.isPec(above) ? above + 1 : above);
      double[] e = fields.electric();
      double[] normal = new double[e.length];
      Arrays.setAll(normal, i -> i % 6 < 4 ? 0 : e[i]);
      assertPromise(normal, e, fields::layer, TOLERANCE);
      return;
    }
    // Carry E to the side where E_z is the smaller, so that its error is not magnified; that error
    // is relative to the larger field.
    boolean denserBelow = medium.permittivity(above + 1).abs() > medium.permittivity(above).abs();
    int from = denserBelow ? above : above + 1;
    int to = denserBelow ? above + 1 : above;
    Fields known = onInterface(scene, above, from);
    Fields found = onInterface(scene, above, to);
    Complex epsilon = medium.permittivity(from).over(medium.permittivity(to));
    Complex mu = medium.permeability(from).over(medium.permeability(to));
    double slack = 2 * TOLERANCE * Math.max(mu.abs(), 1 / mu.abs());
    assertPromise(carried(known.magnetic(), mu), found.magnetic(), found::layer, slack);
    double[] jump = combine(carried(known.electric(), epsilon), -1, found.electric());
    assertPromise(
        known.electric(), combine(known.electric(), 1, jump), known::layer, 2 * TOLERANCE);
  }

  private static Fields onInterface(Scene scene, int interfaceIndex, int layer) {
    Random random = new Random(0);
    double[] z = new double[COUNT];
    int[] layers = new int[COUNT];
    Arrays.fill(z, scene.medium.interfaceZ(interfaceIndex));
    Arrays.fill(layers, layer);
    Points targets =
        Points.of(random.doubles(COUNT).toArray(), random.doubles(COUNT).toArray(), z)
            .withLayers(layers);
    Moments moments = Moments.of(scene.q, scene.m);
    return LayeredFmm.solve(scene.medium, scene.positions(), moments, targets, SETTINGS);
  }

  private static double[] carried(double[] field, Complex ratio) {
    double[] result = field.clone();
    for (int i = 4; i < field.length; i += 6) {
      result[i] = at(field, i).times(ratio).re();
      result[i + 1] = at(field, i).times(ratio).im();
    }
    return result;
  }
}
