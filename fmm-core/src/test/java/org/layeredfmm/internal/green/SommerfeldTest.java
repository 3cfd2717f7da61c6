package org.layeredfmm.internal.green;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.Stacks.AIR;
import static org.layeredfmm.Stacks.COPPER;
import static org.layeredfmm.Stacks.SILVER;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;

class SommerfeldTest {
  private static final RadialFunctions ALL = RadialFunctions.all();

  static Stream<Arguments> stacksWithStrayPoles() {
    Medium.Builder film = Stacks.normalized(0, -0.004);
    Medium.Builder chip = Medium.builder().frequency(1e8).interfaces(0, -1e-7, -1e-4);
    return Stream.of(
        Arguments.of("thin film's plasmon", film.layers(AIR, SILVER, AIR).build(), 0.3),
        Arguments.of("lossless plasmon", film.layers(AIR, Layer.of(-8), AIR).build(), 0.3),
        Arguments.of("gap plasmon", film.layers(SILVER, AIR, SILVER).build(), 0.3),
        Arguments.of(
            "complex modes near resonance",
            film.layers(AIR, Layer.of(new Complex(-1.01, 0.002)), AIR).build(),
            0.003),
        Arguments.of(
            "backward wave",
            film.layers(AIR, Layer.of(new Complex(-0.5, 0.02)), AIR).build(),
            0.004),
        Arguments.of(
            "slow wave on doped silicon",
            chip.layers(Layer.pec(), Layer.of(3.9), Stacks.conductor(100), Layer.pec()).build(),
            0.05));
  }

  /**
   * A rule that also covers ρ = 0 and 8 ρ cannot split and stays eight times nearer the real axis.
   * It differs from the usual one by the residue of any pole that the latter has swept over.
   */
  @ParameterizedTest(name = "{0}")
  @MethodSource("stacksWithStrayPoles")
  void contourSweepsOverNoPole(String name, Medium medium, double rho) {
    ReactionComponent component = ReactionComponent.all(medium).get(0);
    Sommerfeld sommerfeld = new Sommerfeld(medium);
    Separation pair = new Separation(rho, rho / 16, rho / 16);
    List<Separation> wide =
        List.of(pair, new Separation(0, rho / 16, rho / 16), new Separation(8 * rho, rho, rho));
    Nodes usual = sommerfeld.rule(component, ALL, List.of(pair), 1e-12);
    Nodes cautious = sommerfeld.rule(component, ALL, wide, 1e-12);
    assertTrue(Arrays.asList(usual.kind).contains(Bessel.Kind.H1) || usual.count < cautious.count);
    for (double difference : differences(component, cautious, usual, pair)) {
      assertEquals(0, difference, 1e-9, name);
    }
  }

  /** For each group, by what share of its size the integrals of two rules differ. */
  private static double[] differences(
      ReactionComponent component, Nodes trusted, Nodes tried, Separation pair) {
    double[] expected = new Integrand(component, ALL, trusted).integrate(pair);
    double[] miss = new Integrand(component, ALL, tried).integrate(pair);
    Arrays.setAll(miss, i -> miss[i] - expected[i]);
    double[] errors = new double[ALL.groupCount()];
    double[] sizes = new double[ALL.groupCount()];
    ALL.groupSizes(miss, 0, errors);
    ALL.groupSizes(expected, 0, sizes);
    Arrays.setAll(errors, g -> errors[g] / sizes[g]);
    return errors;
  }

  /**
   * With D² = ρ² + H², ∫ kρ² e^(−kρ H) (kρ R)ⁿ/n! Jₙ(kρ ρ) dkρ = (2n + 1)!!/n! (R ρ / D²)ⁿ ((2n +
   * 3) H²/D² − 1) / D³. R is half the largest allowed, as expansions have it in their highest
   * Bessel order.
   */
  @ParameterizedTest
  @CsvSource({"0.5, 1.5, 100", "3, 1.5, 60", "2, 0.5, 40", "4, 0.5, 100"})
  void ruleIntegratesHighPowersAndOrders(double rho, double height, int degree) {
    Medium medium = Stacks.normalized(0).omega(1e-9).layers(AIR, Layer.pec()).build();
    ReactionComponent component = ReactionComponent.all(medium).get(0);
    Nodes nodes =
        new Sommerfeld(medium)
            .rule(component, ALL, List.of(new Separation(rho, height, height)), degree, 1e-10);
    double distance = Math.hypot(rho, 2 * height);
    double radius = 0.435 * distance;
    Complex[] sums = new Complex[degree + 1];
    Arrays.fill(sums, Complex.ZERO);
    double[] re = new double[degree + 1];
    double[] im = new double[degree + 1];
    for (int i = 0; i < nodes.count; i++) {
      Complex kRho = nodes.kRho(i);
      Bessel.cylinder(nodes.kind[i], kRho.re() * rho, kRho.im() * rho, degree, re, im);
      Complex term = nodes.weight(i).times(kRho.times(-2 * height).exp());
      term = term.times(kRho).times(kRho).times(Math.pow(distance, 3));
      for (int n = 0; n <= degree; n++) {
        sums[n] = sums[n].plus(term.times(new Complex(re[n], im[n])));
        term = term.times(kRho).times(radius / (n + 1));
      }
    }
    double factor = 1;
    for (int n = 0; n <= degree; n++) {
      double expected = factor * ((2 * n + 3) * Math.pow(2 * height / distance, 2) - 1);
      assertEquals(0, sums[n].plus(-expected).abs(), 1e-9, "degree " + n);
      factor *= (2.0 * n + 3) / (n + 1) * radius * rho / (distance * distance);
    }
  }

  /** A rule that also covers half the distance is too wide for the far line, and follows J. */
  @ParameterizedTest
  @CsvSource({
    "waveguide, 150, 0",
    "waveguide, 90, 0.25",
    "parallel-plates, 200, 0.1",
    "permeable, 120, 0.3",
    "copper-board, 6, 2e-6",
    "silver-film, 3e-5, 2e-8"
  })
  void theFarLineAgreesWithThePathForJ(String name, double rho, double height) {
    Medium medium = Stacks.named(name);
    Sommerfeld sommerfeld = new Sommerfeld(medium);
    Separation pair = new Separation(rho, height, height);
    List<Separation> narrow = List.of(new Separation(1.01 * rho, height, 0), pair);
    List<Separation> wide = List.of(new Separation(rho / 2, height, height), pair);
    for (ReactionComponent component : ReactionComponent.all(medium).subList(0, 4)) {
      Nodes far = sommerfeld.rule(component, ALL, narrow, 1e-13);
      Nodes usual = sommerfeld.rule(component, ALL, wide, 1e-13);
      assertTrue(far.count < usual.count, far.count + " nodes for " + usual.count);
      double[] differences = differences(component, usual, far, pair);
      Gauge gauge = sommerfeld.gauge(component, ALL, pair);
      for (int g = 0; g < differences.length; g++) {
        double rounding = gauge.errors()[g] / gauge.sizes()[g];
        assertEquals(0, differences[g], 1e-12 + 10 * rounding, component + ", group " + g);
      }
    }
  }

  /** Far along the surface of a lossy dielectric the field falls as 1/ρ². */
  @Test
  void aMillionWavelengthsSidewaysTakeFewNodes() {
    Medium medium = Stacks.normalized(0).layers(AIR, Layer.of(new Complex(4, 1))).build();
    ReactionComponent through = ReactionComponent.all(medium).get(1);
    Sommerfeld sommerfeld = new Sommerfeld(medium);
    double[] sizes = new double[2];
    for (int n = 0; n < 2; n++) {
      Separation pair = new Separation((n + 1) * 3e6, 0, 0);
      assertTrue(sommerfeld.rule(through, ALL, List.of(pair), 1e-9).count < 3000);
      double[] f = sommerfeld.values(through, ALL, pair, 1e-9);
      sizes[n] = Math.hypot(f[8], f[9]);
    }
    assertEquals(4, sizes[0] / sizes[1], 1e-4);
  }

  @Test
  void copperNeedsNoMoreNodesThanTwiceAPerfectConductors() {
    assertTrue(
        nodeCount(Stacks.named("copper-board")) <= 2 * nodeCount(Stacks.named("circuit-board")));
    Medium bare = Medium.builder().frequency(2.4e9).interfaces(0).layers(AIR, COPPER).build();
    assertTrue(nodeCount(bare) <= 2 * nodeCount(Stacks.named("circuit-board")));
  }

  private static int nodeCount(Medium medium) {
    ReactionComponent component = ReactionComponent.all(medium).get(0);
    return new Sommerfeld(medium)
        .rule(
            component,
            ALL,
            List.of(new Separation(0.06, 0, 0), new Separation(0.04, 0, 0)),
            0,
            1e-9)
        .count;
  }

  @Test
  void aRuleDoesNotDependOnEarlierOnes() {
    Medium medium = Stacks.named("permeable");
    List<ReactionComponent> components = ReactionComponent.all(medium);
    Sommerfeld used = new Sommerfeld(medium);
    for (ReactionComponent component : components) {
      used.rule(
          component,
          ALL,
          List.of(new Separation(2.5, 0.1, 0.1), new Separation(2, 0.1, 0.1)),
          20,
          1e-7);
    }
    Nodes fresh =
        new Sommerfeld(medium)
            .rule(
                components.get(5),
                ALL,
                List.of(new Separation(3, 0.1, 0.1), new Separation(2, 0.1, 0.1)),
                20,
                1e-7);
    Nodes again =
        used.rule(
            components.get(5),
            ALL,
            List.of(new Separation(3, 0.1, 0.1), new Separation(2, 0.1, 0.1)),
            20,
            1e-7);
    assertArrayEquals(fresh.weightRe, again.weightRe);
    assertArrayEquals(fresh.sigmaTmIm, again.sigmaTmIm);
  }

  @Test
  void anIntegralThatDoesNotSettleIsRefusedByName() {
    Medium medium = Stacks.named("three-layers");
    ReactionComponent component = ReactionComponent.all(medium).get(0);
    Random random = new Random(1);
    Function<Spectrum, Nodes> noisy =
        spectrum -> {
          Nodes nodes = spectrum.nodes(component);
          Arrays.setAll(nodes.sigmaTeRe, i -> random.nextDouble());
          return nodes;
        };
    List<Separation> pair = List.of(new Separation(0, 1, 1));
    String message =
        assertThrows(
                InvalidInputException.class,
                () -> new Sommerfeld(medium).integrate(component, noisy, ALL, pair, 0, 1e-9))
            .getMessage();
    assertTrue(message.contains(component.name()), message);
  }

  @Test
  void aMillionWavelengthsBothSidewaysAndUpAreRefused() {
    Medium medium = Stacks.named("waveguide");
    ReactionComponent component = ReactionComponent.all(medium).get(0);
    Sommerfeld sommerfeld = new Sommerfeld(medium);
    assertThrows(
        InvalidInputException.class,
        () -> sommerfeld.rule(component, ALL, List.of(new Separation(1e6, 1e6, 0)), 0, 1e-6));
  }
}
