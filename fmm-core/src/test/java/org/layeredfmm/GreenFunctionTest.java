package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.layeredfmm.Matrices.assertClose;
import static org.layeredfmm.Stacks.AIR;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Convention;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;

class GreenFunctionTest {
  private static final Layer LOSSY = Layer.of(new Complex(2, 0.03)).withMu(new Complex(1.5, 0.01));

  @ParameterizedTest
  @CsvSource({
    "0.7, 0.2, 0.4",
    "0, 0.2, 0.4",
    "0.7, 0, 0",
    "1e-16, 0, 0",
    "0, 1e-40, 0",
    "55, 0.1, 0",
    "0, 50, 5"
  })
  void aPerfectConductorActsAsAMirror(double rho, double z, double sourceZ) {
    GreenFunction green =
        new GreenFunction(Stacks.normalized(0).layers(LOSSY, Layer.pec()).build());
    double[] target = {0.6 * rho, -0.8 * rho, z};
    Complex[][] image = unbounded(LOSSY).matrix(target, new double[] {0, 0, -sourceZ});
    double[] signs = {-1, -1, 1, 1, 1, -1};
    assertClose(
        Matrices.of((i, j) -> image[i][j].times(signs[j])),
        green.matrix(target, 0, new double[] {0, 0, sourceZ}, 0, Part.REACTION),
        1e-11,
        "image");
  }

  @Test
  void sixtyFourEqualLayersAreUnboundedSpace() {
    Layer[] layers = new Layer[Medium.MAX_LAYERS];
    Arrays.fill(layers, LOSSY);
    double[] interfaces = new double[layers.length - 1];
    Arrays.setAll(interfaces, i -> -0.01 * i);
    GreenFunction green = new GreenFunction(Stacks.normalized(interfaces).layers(layers).build());
    double[] target = {4, 1, -0.7};
    double[] source = {0, 0, -0.015};
    assertClose(
        unbounded(LOSSY).matrix(target, source), green.matrix(target, source), 1e-11, "all");
  }

  private static GreenFunction unbounded(Layer layer) {
    return new GreenFunction(Stacks.normalized().layers(layer).build());
  }

  /** Exchanging the points transposes the matrix, with a minus sign between q and H, m and E. */
  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void isReciprocal(@ForAll long seed) {
    Random random = new Random(seed);
    Medium medium = Stacks.random(random);
    GreenFunction green = new GreenFunction(medium);
    double side = Stacks.logUniform(random, 1e-3, 1);
    double[] a = Stacks.point(medium, Stacks.layer(medium, random), side, random);
    double[] b = Stacks.point(medium, Stacks.layer(medium, random), side, random);
    Complex[][] back = green.matrix(b, a);
    Complex[][] transposed = Matrices.of((i, j) -> back[j][i].times(i / 3 == j / 3 ? 1 : -1));
    assertClose(transposed, green.matrix(a, b), 1e-9, "reciprocity");
  }

  /** Tangential E and H, ε E_z and μ H_z are continuous. */
  @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
  void meetsTheInterfaceConditions(@ForAll long seed) {
    Random random = new Random(seed);
    Medium medium = Stacks.random(random);
    int above = random.nextInt(medium.layerCount() - 1);
    if (medium.isPec(above) || medium.isPec(above + 1)) {
      return;
    }
    GreenFunction green = new GreenFunction(medium);
    int from = Stacks.layer(medium, random);
    double[] source = Stacks.point(medium, from, 0.5, random);
    double[] target = {random.nextDouble(), random.nextDouble(), medium.interfaceZ(above)};
    Complex[][] upper = green.matrix(target, above, source, from, Part.TOTAL);
    Complex[][] lower = green.matrix(target, above + 1, source, from, Part.TOTAL);
    Complex epsilon = medium.permittivity(above + 1).over(medium.permittivity(above));
    Complex mu = medium.permeability(above + 1).over(medium.permeability(above));
    // Compare on the side where E_z is the smaller, so that its error is not magnified.
    boolean denserBelow = epsilon.abs() > 1;
    Complex[][] known = denserBelow ? upper : lower;
    Complex[] ratios = {Complex.ONE, Complex.ONE, epsilon, Complex.ONE, Complex.ONE, mu};
    Complex[][] carried =
        Matrices.of(
            (i, j) -> denserBelow ? known[i][j].over(ratios[i]) : known[i][j].times(ratios[i]));
    assertClose(denserBelow ? lower : upper, carried, 1e-8, "interface " + above);
  }

  /** Here TE and TM are reflected alike, and a radial function cancels at every node. */
  @Test
  void aMatchedImpedanceConvergesOnTheAxis() {
    Medium medium = Stacks.normalized(0).layers(AIR, Layer.of(3).withMu(Complex.real(3))).build();
    double[] point = {0, 0, 0.3};
    Complex[][] own = new GreenFunction(medium).matrix(point, point);
    assertEquals(0, own[0][4].abs() / own[0][0].abs(), 1e-13);
    assertEquals(0, own[0][0].minus(own[3][3]).abs() / own[0][0].abs(), 1e-13);
  }

  @Test
  void aFaintContrastKeepsItsDigits() {
    double[] target = {0.3, 0, 0.1};
    double[] source = {0, 0, 0.2};
    Complex[][][] reactions = new Complex[2][][];
    for (int n = 0; n < 2; n++) {
      Medium medium = Stacks.normalized(0).layers(AIR, Layer.of(1 + (n + 1) * 0x1p-42)).build();
      reactions[n] = new GreenFunction(medium).matrix(target, 0, source, 0, Part.REACTION);
    }
    assertClose(Matrices.of((i, j) -> reactions[0][i][j].times(2)), reactions[1], 1e-10, "linear");
  }

  @Test
  void theEngineeringConventionConjugates() {
    Medium physics = Stacks.normalized(0).layers(AIR, Layer.of(new Complex(4, 1))).build();
    Medium engineering =
        Stacks.normalized(0)
            .convention(Convention.ENGINEERING)
            .layers(AIR, Layer.of(new Complex(4, -1)))
            .build();
    double[] target = {0.3, 0.1, 0.1};
    double[] source = {0, 0, 0.2};
    Complex[][] expected = new GreenFunction(physics).matrix(target, source);
    assertClose(
        Matrices.of((i, j) -> expected[i][j].conjugate()),
        new GreenFunction(engineering).matrix(target, source),
        0,
        "conjugate");
  }

  @Test
  void infiniteTermsAreLeftOut() {
    double[] onInterface = {1, 2, 0};
    Complex[][] own =
        new GreenFunction(Stacks.named("quasi-static")).matrix(onInterface, onInterface);
    assertClose(Matrices.of((i, j) -> Complex.ZERO), own, 0, "own field");
  }

  @Test
  void badPointsAreRefused() {
    GreenFunction green = new GreenFunction(Stacks.named("circuit-board"));
    double[] good = {0, 0, 0};
    for (double[] bad : new double[][] {{0, 0}, {Double.NaN, 0, 0}, {0, 0, -1}}) {
      assertThrows(InvalidInputException.class, () -> green.matrix(bad, good));
      assertThrows(InvalidInputException.class, () -> green.matrix(good, bad));
    }
  }
}
