package org.layeredfmm.internal.green;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.Stacks.logUniform;
import static org.layeredfmm.internal.cache.BoundedCache.RECURRING;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.cache.StoreSlot;
import org.layeredfmm.internal.near.NearPairs;
import org.layeredfmm.internal.near.NearTables;
import org.layeredfmm.internal.near.PairVectors;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.internal.stack.Surface;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;

/**
 * Identities must hold within the errors that the pairs themselves report, and those errors must
 * mostly be small.
 */
class IdentitiesTest {
  private static final double MARGIN = 10;
  private static final int PAIRS = 120;

  /** Two random points of a stack, and the field between them. */
  private static final class Pair {
    final HostileStack stack;
    final Medium medium;
    final PairTerms terms;
    final int from;
    final int to;
    final double[] source;
    final double[] target;
    final PairMatrix field;

    Pair(Random random) {
      stack = HostileStack.random(random);
      medium = stack.medium();
      terms = new PairTerms(medium);
      from = Stacks.layer(medium, random);
      to = random.nextBoolean() ? from : Stacks.layer(medium, random);
      source = stack.point(from, 0, random);
      target = stack.point(to, stack.length() * logUniform(random, 1e-2, 30), random);
      field = terms.sum(target, to, source, from, Part.TOTAL);
    }
  }

  /** Nearby seeds would give nearly the same first numbers. */
  private static Random random(long seed) {
    return new Random(seed * 0x9E3779B97F4A7C15L);
  }

  private static void assertWithin(Complex expected, Complex actual, double error, String what) {
    double miss = actual.minus(expected).abs();
    assertTrue(
        miss <= MARGIN * error + Sommerfeld.UNDERFLOW,
        what + ": " + actual + " for " + expected + ", error " + error);
  }

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void theFieldIsReciprocal(@ForAll long seed) {
    Pair pair = new Pair(random(seed));
    PairMatrix field = pair.field;
    PairMatrix back = pair.terms.sum(pair.source, pair.from, pair.target, pair.to, Part.TOTAL);
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < 6; j++) {
        assertWithin(
            back.values()[j][i].times(i / 3 == j / 3 ? 1 : -1),
            field.values()[i][j],
            field.errors()[i / 3][j] + back.errors()[j / 3][i],
            i + ", " + j);
      }
    }
    double size = Arrays.stream(field.values(), 0, 3).mapToDouble(row -> row[0].abs()).sum();
    Statistics.label("nine digits")
        .collect(field.errors()[0][0] <= 1e-9 * size)
        .coverage(digits -> digits.check(true).percentage(share -> share > 75));
  }

  /** Tangential E and H, ε E_z and μ H_z are continuous. */
  @Property(tries = 60, seed = "2", shrinking = ShrinkingMode.OFF)
  void theFieldMeetsTheInterfaceConditions(@ForAll long seed) {
    Pair pair = new Pair(random(seed));
    Medium medium = pair.medium;
    int above = Math.min(pair.to, medium.layerCount() - 2);
    if (medium.isPec(above) || medium.isPec(above + 1)) {
      return;
    }
    double[] target = {pair.target[0], pair.target[1], medium.interfaceZ(above)};
    PairMatrix upper = pair.terms.sum(target, above, pair.source, pair.from, Part.TOTAL);
    PairMatrix lower = pair.terms.sum(target, above + 1, pair.source, pair.from, Part.TOTAL);
    Complex epsilon = medium.permittivity(above + 1).over(medium.permittivity(above));
    Complex mu = medium.permeability(above + 1).over(medium.permeability(above));
    Complex[] ratios = {Complex.ONE, Complex.ONE, epsilon, Complex.ONE, Complex.ONE, mu};
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < 6; j++) {
        assertWithin(
            upper.values()[i][j],
            lower.values()[i][j].times(ratios[i]),
            upper.errors()[i / 3][j] + lower.errors()[i / 3][j] * ratios[i].abs(),
            i + ", " + j);
      }
    }
  }

  @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
  void splittingTheSourcesLayerChangesNothing(@ForAll long seed) {
    Random random = random(seed);
    Pair pair = new Pair(random);
    int layer = pair.from;
    double z =
        layer == 0
            ? pair.stack.length() * random.nextDouble()
            : pair.medium.interfaceZ(layer - 1)
                - Math.min(pair.stack.length(), ReactionComponent.thickness(pair.medium, layer))
                    * random.nextDouble();
    int to = pair.to > layer || (pair.to == layer && pair.target[2] < z) ? pair.to + 1 : pair.to;
    int from = pair.source[2] < z ? layer + 1 : layer;
    PairMatrix split =
        new PairTerms(pair.stack.splitAt(layer, z))
            .sum(pair.target, to, pair.source, from, Part.TOTAL);
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < 6; j++) {
        assertWithin(
            pair.field.values()[i][j],
            split.values()[i][j],
            pair.field.errors()[i / 3][j] + split.errors()[i / 3][j],
            i + ", " + j);
      }
    }
  }

  /** A quadrature that also covers half the distance follows J instead of the far line. */
  @Property(tries = 25, seed = "5", shrinking = ShrinkingMode.OFF)
  void farPairsDoNotDependOnTheContour(@ForAll long seed) {
    Random random = random(seed);
    HostileStack stack = HostileStack.random(random);
    if (stack.medium().layerCount() > 8) {
      return;
    }
    List<ReactionComponent> all = ReactionComponent.all(stack.medium());
    ReactionComponent component = all.get(random.nextInt(all.size()));
    double rho = 300 / component.singularities().rightBound(0);
    double height = heights(component, component.target(), stack.length(), random)[0];
    Separation pair = new Separation(rho, height, 0);
    Sommerfeld sommerfeld = new Sommerfeld(stack.medium());
    RadialFunctions functions = RadialFunctions.all();
    List<Quadrature> both =
        Stream.of(List.of(pair), List.of(pair, new Separation(rho / 2, height, 0)))
            .map(
                range ->
                    sommerfeld.integrate(
                        component, s -> s.nodes(component), functions, range, 0, 1e-14))
            .toList();
    double[] miss = both.get(0).values();
    Arrays.setAll(miss, j -> miss[j] - both.get(1).values()[j]);
    double[] sizes = new double[functions.groupCount()];
    functions.groupSizes(miss, 0, sizes);
    for (int g = 0; g < sizes.length; g++) {
      double error = both.get(0).gauge().errors()[g] + both.get(1).gauge().errors()[g];
      assertWithin(Complex.ZERO, Complex.real(sizes[g]), error, component + ", group " + g);
    }
  }

  /** Source i, a vertical or a horizontal q, acts on target i alone. */
  @Property(tries = 25, seed = "4", shrinking = ShrinkingMode.OFF)
  void nearTablesMatchTheQuadratureAtAnyTolerance(@ForAll long seed) {
    Random random = random(seed);
    HostileStack stack = HostileStack.random(random);
    List<ReactionComponent> all = ReactionComponent.all(stack.medium());
    ReactionComponent whole = all.get(random.nextInt(all.size()));
    ReactionComponent component = whole.wall().isPresent() ? whole.withoutImage() : whole;
    double tolerance = Math.pow(10, -2 - 3 * random.nextInt(5));
    double side = stack.length() * logUniform(random, 1e-2, 3);
    double[] x = random.doubles(PAIRS, side, 1.2 * side).toArray();
    double[] heights = heights(component, component.target(), side, random);
    double[] sourceHeights = heights(component, component.source(), side, random);
    double[] zero = new double[PAIRS];
    double[] q = new double[6 * PAIRS];
    Arrays.setAll(q, at -> at % 12 == 0 || at % 12 == 10 ? 1 : 0);
    double[] e = new double[6 * PAIRS];
    Sommerfeld sommerfeld = new Sommerfeld(stack.medium());
    NearPairs sum =
        new NearTables(sommerfeld, tolerance, List.of(FieldCoupling.E_FROM_Q), any -> RECURRING)
            .open(
                component,
                x,
                zero,
                heights,
                zero,
                zero,
                sourceHeights,
                List.of(new PairVectors(q, null, e, null)),
                false,
                StoreSlot.NONE);
    for (int i = 0; i < PAIRS; i++) {
      sum.addPair(i, i);
    }
    sum.finish();
    RadialFunctions functions = new RadialFunctions(List.of(FieldCoupling.E_FROM_Q));
    for (int i = 0; i < 4; i++) {
      Separation pair = new Separation(x[i], heights[i], sourceHeights[i]);
      double[] exact = new double[6];
      FieldCoupling.E_FROM_Q.addField(
          sommerfeld.values(component, functions, pair, 1e-15), 0, 1, 1, 0, q, 6 * i, exact, 0);
      Gauge gauge = sommerfeld.gauge(component, functions, pair);
      double allowed = tolerance * gauge.sizes()[i % 2] + MARGIN * gauge.errors()[i % 2];
      for (int part = 0; part < 6; part++) {
        double miss = Math.abs(e[6 * i + part] - exact[part]);
        assertTrue(miss <= allowed + Sommerfeld.UNDERFLOW, component + ": " + miss / allowed);
      }
    }
  }

  private static double[] heights(
      ReactionComponent component, Surface surface, double side, Random random) {
    double thickness = ReactionComponent.thickness(component.medium(), surface.layer());
    double most = random.nextInt(3) == 0 ? 0 : Math.min(side / 4, thickness);
    return random.doubles(PAIRS).map(share -> share * most).toArray();
  }
}
